#include "commands/shared/ideas.h"

#include "core/text.h"

const Idea IDEAS[] = {
    {"cospark", "The fewest sensors whose false readings can agree with a false state",
     "Sensors read y = Ax. Adding Az to the readings makes them fit the state x + z perfectly, and "
     "takes every sensor where Az is not zero. Cospark 0 means that some state is unobservable.",
     "example plant; cospark"},
    {"workflows|workflow|start|tutorial", "Three ways to begin",
     "Explore: 'example lesson' loads a small pattern, 'cospark' gives its smallest attack, and "
     "'explain' shows how Algorithm 1 finds it. Change it with 'mutate add-sensor c1' or 'mutate "
     "remove-sensor r4', and 'undo'. Look: 'view' draws the optimal rows and says why they are so; "
     "there e steps through the algorithm, Space switches a sensor off, b adds the best one, and ? "
     "explains the rest. Script: 'run sensor-loss' tries the loss of each sensor, and 'run "
     "FILE.lua' runs a what-if of your own. WORKFLOWS in 'man spcospark-shell' goes through all "
     "three, and 'man spcospark-workflows' through spreadsheets, grids and plants.",
     "example lesson; cospark; explain"},
    {"paper|X_f|X_W|W|B|algorithm", "The sets in Zhong and Zhao's Algorithm 1",
     "X_f is the largest set of rows whose structural rank is below n. Some shift is invisible to "
     "them, so the attacker needs only the others, and the cospark is m - |X_f|. For each column "
     "v, W is the other columns, X_W has the rows with no entry in v, and B the further rows that "
     "keep the rank below n.",
     "example lesson; explain; sprank --rows {r1, r4-r7}"},
    {"generic|model|models", "The model in which only the pattern counts",
     "It looks at which sensor sees which state, holds for almost all values, and is fast at any "
     "size. Values that are related can only help the attacker, so a generic figure is an upper "
     "bound: a low one proves a weakness, but a high one does not prove safety. In a network the "
     "values are always related; see 'help exact'.",
     "cospark --generic"},
    {"exact", "The model in which the values count",
     "Grids and stream lists use it by default, and any other matrix with --exact. It needs a "
     "search, which gives bounds if it meets its --time-limit. For values that were rounded, see "
     "'help tolerance'.",
     "cospark --exact --time-limit 10"},
    {"index|indices|indexes|critical",
     "How hard it is to falsify one sensor, or to shift one state",
     "A low index is a weak spot, and a "
     "sensor of index 1 is critical: nothing checks it. The cospark is the least index of any "
     "state. Low indices are the quickest to prove, so on a large system use --below or --top.",
     "index --below 3"},
    {"devices|device|by|bus", "Sensors that an attacker takes together, such as an RTU or a PLC",
     "They come from a column of the file headed device, rtu, plc or substation, or from 'mutate "
     "group'. With --by device every size, index and target counts devices, and with --by bus all "
     "the meters at a bus count as one. A sensor in no device is one by itself.",
     "example flowsheet; cospark --by device"},
    {"protected|protection", "Sensors that the attacker cannot alter",
     "They come from a column headed protected, or from 'mutate protect'. The balances of a "
     "flowsheet and the zero injections of a grid are protected too. Such a sensor has no index, "
     "and stays true even when its device is taken.",
     "harden --target 3 --protect"},
    {"tolerance|rounding|fragile", "How far real values may be off",
     "Rounding breaks the relations between sensors, and makes a system look safer than it is. So "
     "the exact model takes as zero whatever a change within the tolerance could make zero. The "
     "tolerance follows the digits in the file, unless you give one. An answer that a coarser one "
     "would weaken is marked fragile; do not rely on it unless your values are precise.",
     "cospark --exact --tolerance 1e-4"},
    {"noise|sigma|sigmas|assets|law|laws", "What can hide in the noise",
     "The cospark counts a sensor as attacked however little it changes, but a change below its "
     "noise is not seen. A sensor's sigma is the standard deviation of its error: from a column "
     "'sigma', from 'load --sigmas' or 'mutate sigma', and otherwise assumed. A law, such as a "
     "balance, has none. An asset is a line's flow on a grid, and otherwise a state. Its exposure "
     "is how far K sensors can shift it while the others stay within Z sigmas in all. No test "
     "reliably catches that attack, and a real estimator may let more through. The model is "
     "linear, with independent errors and one snapshot.",
     "example ieee14; exposure --attacked 2 --top 5"},
    {"readings|reading|historian|reconcile|decoding", "From readings to estimates",
     "'estimate' takes a table of sensor and value; a meter file, stream list or pandapower file "
     "with values; or a historian's export, with a time and then a column for each sensor. An "
     "empty "
     "cell or Bad is a missing reading. A set of readings scores the chi-square without it, plus "
     "the threshold squared for each, and the set with the least score is set aside. If another "
     "set, no larger, scores within 6 of it, the answer is ambiguous and names both. Errors that "
     "agree with a false state stay unseen; 'cospark' and 'exposure' say how many and how large.",
     "example flowsheet; simulate --errors 0-2 --worst"},
    {"dynamics|dynamic|modes|mode", "Systems x' = Ax, y = Cx",
     "Load C with --dynamics A, or a .mat or .npz file that has both. A sensor then counts as "
     "attacked if any of its history is false, and the cospark is the fewest whose loss leaves a "
     "mode unobservable. An attack comes with that mode's eigenvalue. Values that are no whole "
     "numbers are taken both as written and in floating point, and the weaker answer wins. 'mutate "
     "static' leaves C alone.",
     "example platoon; cospark"},
    {"status|proved|bounded|bounds|witness", "What an answer promises",
     "Proved: the attack shown exists in the model named, and none is smaller. Bounded, or not "
     "proved: time ran out, and only the lower bound is a promise of safety. Either way the model "
     "is linear and free of noise, and an attack that hides in the noise may be smaller.",
     "set time-limit 300"},
    {"grids|grid|meters|pmu|pmus", "Power networks and their meters",
     "Load a MATPOWER, PSS/E, IEEE or pandapower file, and give your meters as a table with the "
     "columns type, bus and to. flow:4-7 is the meter at bus 4 on the line to bus 7, inj:4 an "
     "injection, angle:4 an angle and bus:4 a state. The device pmu:4 has the angle and all flows "
     "at its bus. A grid is taken as its DC power flow.",
     "example ieee14 --meters none; harden --pmu --target 1"},
    {"streams|stream|flowsheet|flowsheets", "A process plant as a list of streams",
     "Load a table with the columns stream, from and to, and perhaps measured, tag, device, "
     "protected and cost. An empty end is the outside. The streams are the states, and each unit "
     "gives a protected balance.",
     "example flowsheet; view --network --output flowsheet.svg"},
    {"labels|label|lists|wildcards|wildcard", "How to name rows and columns",
     "Use a number from 1, a label or a tag. A list has commas and no spaces, and may hold ranges, "
     "devices, and wildcards in which * is any text and ? one character. Digits always mean a "
     "position, so write the label 101 as label:101.",
     "show --rows 3,10-12,FT-1?\?"},
    {"output|json|csv", "Results as files, JSON or CSV",
     "COMMAND > FILE writes a result there: as CSV or JSON by the file's ending, and otherwise as "
     "text. A file of another kind is replaced only with --force. 'set format' changes what is "
     "printed, and report writes one page with all the findings.",
     "index > index.csv"},
    {0},
};

const Idea *idea_named(const char *name) {
    for (const Idea *idea = IDEAS; idea->names; idea++)
        if (choice_index(idea->names, name) >= 0)
            return idea;
    return NULL;
}

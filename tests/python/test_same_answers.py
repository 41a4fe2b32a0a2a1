"""Every command of the library gives Python what --json prints, but with positions from 0."""
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from support import last, write

pytestmark = [pytest.mark.plain_build, pytest.mark.filterwarnings("ignore")]

POSITIONS = ("rows columns row column optimal_rows other_rows unobservable critical bad matching "
             "candidate v W X_W X_f B tried rejected rows_added rows_removed").split()
READINGS = {"FT-101": 100, "FT-102": 10, "FT-103": 500, "FT-201": 90}
# The commands at the prompt; then the same as a function of the package and the first's pattern.
CASES = [
    ("example plant; load a.csv --transpose", lambda s, p: s.load("a.csv", transpose=True)),
    ("example plant", lambda s, p: p),
    ("example plant; random 9 4 0.5 --seed 3", lambda s, p: s.random(9, 4, density=.5, seed=3)),
    ("example plant; matrix [1 0; 2 3]", lambda s, p: s.matrix("[1 0; 2 3]")),
    ("example plant; sprank --rows 1,2,5 --matching",
     lambda s, p: p.sprank(rows=[0, 1, 4], matching=True)),
    ("example plant; cospark --optimal-rows", lambda s, p: p.cospark(optimal_rows=True)),
    ("example platoon; cospark", lambda s, p: s.cospark(p, generic=False, by=None)),
    ("example lesson; explain --column 2 --seed 1", lambda s, p: p.explain(column=1, seed=1)),
    ("example plant; mutate remove-row 2", lambda s, p: p.mutate("remove-row 2")),
    ("example plant; mutate remove-row 2; undo",
     lambda s, p: s.mutate("remove-row 2") and s.undo()),
    ("example plant; mutate remove-row 2; undo; redo",
     lambda s, p: s.mutate("remove-row 2") and s.undo() and s.redo()),
    ("example plant; mutate remove-row 2; edits",
     lambda s, p: s.mutate("remove-row 2") and s.edits()),
    ("example ieee14; index --top 6 --attacks 3", lambda s, p: p.index(top=6, attacks=3)),
    ("example plant; index --states", lambda s, p: p.index(states=True)),
    ("example ieee14; attack --sensor 3", lambda s, p: p.attack(sensor=2)),
    ("example ieee14; attack --line 4-7 --by bus", lambda s, p: p.attack(line="4-7", by="bus")),
    ("example flowsheet; observe --classes", lambda s, p: p.observe(classes=True)),
    ("example flowsheet; harden --target 3", lambda s, p: p.harden(target=3)),
    ("example ieee14; harden --target 5", lambda s, p: p.harden(target=5)),
    ("example ieee14; harden --target 6 --protect", lambda s, p: p.harden(target=6, protect=True)),
    ("example ieee14; exposure --attacked 2 --assets 4-7,1-2",
     lambda s, p: p.exposure(attacked=2, assets=["4-7", "1-2"])),
    ("example ieee14; outages --top 3", lambda s, p: p.outages(top=3)),
    ("example plant; example lesson; diff plant lesson", lambda s, p: p.diff(s.example("lesson"))),
    ("example plant; report r.html --force", lambda s, p: p.report(Path("r.html"), force=True)),
    ("example plant; verify --trials 2 --seed 1", lambda s, p: s.verify(trials=2, seed=1)),
    ("example flowsheet; estimate readings.csv", lambda s, p: p.estimate(READINGS)),
    ("example ieee14; simulate --errors 0-2 --trials 5 --seed 1",
     lambda s, p: p.simulate(errors="0-2", trials=5, seed=1)),
    ("example flowsheet; spark", lambda s, p: p.spark()),
    ("example ieee14; info", lambda s, p: p.info()),
    ("example flowsheet; show --rows 2-4", lambda s, p: p.show(rows="2-4")),
    ("example ieee14; lines", lambda s, p: p.lines()),
    ("example plant; save p.mtx --force", lambda s, p: p.save("p.mtx", force=True)),
    ("example plant; view --output v.svg --force", lambda s, p: p.view(output="v.svg", force=True)),
    ("example plant; list", lambda s, p: s.list()),
    ("example plant; use plant", lambda s, p: s.use("plant")),
    ("example plant; copy plant b", lambda s, p: s.copy("plant", "b")),
    ("example plant; rename plant b", lambda s, p: s.rename("plant", "b")),
    ("example plant; drop plant", lambda s, p: s.drop("plant")),
    ("example plant; workspace save w.spcw --force",
     lambda s, p: s.workspace("save", "w.spcw", force=True)),
    ("example plant; help cospark", lambda s, p: s.help("cospark")),
    ("example plant; set time-limit 5", lambda s, p: s.set("time-limit", 5)),
    ("example plant; ls a.csv", lambda s, p: s.ls("a.csv")),
    ("example plant; pwd", lambda s, p: s.pwd()),
]


def from_zero(value, is_position=False):
    if isinstance(value, dict):
        return {key: from_zero(item, key in POSITIONS) for key, item in value.items()}
    if isinstance(value, list):
        return [from_zero(item, is_position) for item in value]
    return value - 1 if is_position and type(value) is int else value


def in_new_thread(work):
    """A thread starts with an empty workspace, as the shell does."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(work).result()


@pytest.mark.parametrize("commands, call", CASES, ids=[case[0] for case in CASES])
def test_equal_to_json(spc, commands, call):
    write("a.csv", "1,0,2\n0,1,3\n")
    write("readings.csv", "sensor,value\n" + "".join(f"{a},{b}\n" for a, b in READINGS.items()))
    name = re.match(r"example (\w+)", commands)[1]
    answer = in_new_thread(lambda: call(spc, spc.example(name, as_=name)))
    result = answer.result if isinstance(answer, spc.Pattern) else answer
    typed = commands.replace(name, f"{name} --as {name}", 1)
    assert dict(result) == from_zero(last(typed))


def test_every_command_has_a_case(spc):
    tried = {re.split("; (?=[a-z])", commands)[-1].split()[0] for commands, _ in CASES}
    assert tried == set(spc._objects.COMMANDS)

"""Prints the grid tables of docs/performance.md. A wrong answer stops it."""
import argparse
import json
import random
import time
from collections import Counter
from pathlib import Path
from statistics import median
from typing import NamedTuple

import network
import peer_exposure
import peer_harden
import peer_index
import peer_within
from harness import figure, run_with_peak, table

DATA = Path(__file__).resolve().parents[3] / "shared" / "data"
CASES = {"IEEE 14": "pglib_opf_case14_ieee.m", "IEEE 30": "pglib_opf_case30_ieee.m",
         "IEEE 57": "pglib_opf_case57_ieee.m", "IEEE 118": "pglib_opf_case118_ieee.m",
         "IEEE 300": "pglib_opf_case300_ieee.m", "PEGASE 1354": "pglib_opf_case1354_pegase.m",
         "Polish 2383": "pglib_opf_case2383wp_k.m", "PEGASE 13659": "case13659pegase.m"}
LARGEST = CASES["PEGASE 13659"]
PEER_SECONDS_A_PLAN, PEER_SECONDS_A_METER, SAMPLED_METERS = 15, 2, 4


class MeterSet(NamedTuple):
    name: str
    case: Path
    meters: Path
    known: dict

    @property
    def source(self):
        return f'"{self.case}" --meters "{self.meters}"'


class Run(NamedTuple):
    result: dict
    seconds: float
    megabytes: float

    @property
    def proved(self):
        lines = [self.result, *self.result.get("table", [])]
        return all(line.get("status") != "bounded" for line in lines)


class Timing(NamedTuple):
    command: str
    grid: str
    cell: str
    megabytes: float = 0


def expected(name):
    return json.loads((DATA / "expected" / f"{name}.json").read_text())


def meter_sets(name="large-meter-sets"):
    return [MeterSet(Path(path).stem, DATA / known["grid"], DATA / path, known)
            for path, known in expected(name).items()]


def grid(name, options=""):
    return f'"{DATA / "grids" / CASES[name]}" {options}'


def measure(source, command, limit):
    """Only a quick command is repeated."""
    commands = f"set time-limit {limit}; {command}"
    runs = [run_with_peak(options.build, source, commands)]
    if runs[0][0]["seconds"] < 0.5:
        runs += [run_with_peak(options.build, source, commands) for _ in range(options.repeats - 1)]
    return Run(runs[0][0], median(result["seconds"] for result, _ in runs),
               max(peak for _, peak in runs) / 1e6)


def timed(function, *arguments):
    start = time.perf_counter()
    return function(*arguments), time.perf_counter() - start


def check_plan(run, optimum):
    plan = run.result
    assert plan["lower"] <= optimum <= (plan["upper"] or optimum), (plan["name"], optimum)


def what_is_open(result):
    if "table" in result:
        left = sum(line["status"] == "bounded" for line in result["table"])
        return f"{left:,} of {len(result['table']):,} open"
    return f"{result['lower']:,g} to {result['upper']:,g}" if result["upper"] else "no answer"


def timing(command, name, run):
    remark = "" if run.proved else f" ({what_is_open(run.result)})"
    return Timing(f"`{command}`", name, figure(run.seconds) + remark, run.megabytes)


def peer_plan(meters, target):
    possible = network.possible_meters(meters.case)
    count, seconds = timed(peer_harden.fewest_meters, possible,
                           network.installed_meters(meters.meters), target, PEER_SECONDS_A_PLAN)
    assert count in (None, meters.known["meters_to_reach"][str(target)]), (meters.name, count)
    return "cut off" if count is None else figure(seconds)


def plans():
    for target in 2, 3:
        for meters in meter_sets():
            command = f"harden --target {target}"
            run = measure(meters.source, command, 10)
            check_plan(run, meters.known["meters_to_reach"][str(target)])
            yield timing(command, meters.name, run)
            yield Timing(f"The peer, target {target}", meters.name, peer_plan(meters, target))
    for name, meters, command, optimum in [("IEEE 57", "none", "harden --target 2", 57),
                                           ("IEEE 118", "none", "harden --target 2", 118),
                                           ("IEEE 14", "all", "harden --target 100 --protect", 13)]:
        run = measure(grid(name, f"--meters {meters}"), command, 10)
        check_plan(run, optimum)
        yield timing(command, f"{name} with {'no' if meters == 'none' else meters} meters", run)


def hard_plans():
    command = "harden --target 4"
    for meters in meter_sets():
        run = measure(meters.source, command, 20)
        yield timing(command, meters.name, run)


def weak_meters():
    command = "index --below 4"
    for meters in meter_sets():
        run = measure(meters.source, command, 10)
        counts = Counter(line["index"] for line in run.result["table"])
        if run.proved:
            assert [counts[1], counts[2]] == [meters.known["index_1"], meters.known["index_2"]]
        yield timing(command, meters.name, run)
    command = "run sensor-gain --top 3"
    for meters in meter_sets("partly-metered"):
        if meters.name in ("ieee57", "ieee118"):
            run = measure(meters.source, command, 10)
            yield timing(command, f"{meters.name}, partly metered", run)


def indices():
    for meters in meter_sets():
        yield timing("index", meters.name, measure(meters.source, "index", 10))
    yield timing("index", "PEGASE 13659", measure(grid("PEGASE 13659"), "index", 10))


def pmus():
    """The slowest of each grid's plans."""
    for name, case in CASES.items():
        known, seconds = expected("pmus")[f"grids/{case}"], 23 if case == LARGEST else 5
        runs = []
        for kind, flag in ("plain", ""), ("with_zero_injection", "--zero-injection"):
            for request, optimum in known[kind].items():
                runs.append(measure(grid(name, f"--meters none {flag}"), f"harden --pmu {request}",
                                    seconds))
                check_plan(runs[-1], optimum)
        worst = max(runs, key=lambda run: (not run.proved, run.seconds))
        yield timing("harden --pmu", name,
                     worst._replace(megabytes=max(run.megabytes for run in runs)))


def devices():
    command = "cospark --by bus"
    for meters in meter_sets():
        yield timing(command, meters.name, measure(meters.source, command, 5))
    command = "index --by bus"
    for name in "IEEE 118", "PEGASE 1354":
        yield timing(command, name, measure(grid(name), command, 10))


def outages():
    for name, seconds in ("IEEE 300", 6), ("Polish 2383", 15):
        yield timing("outages", name, measure(grid(name), "outages", seconds))


def compare_meters(meters):
    """Both sides' times count only the meters that both finish."""
    possible = network.possible_meters(meters.case)
    installed = network.installed_meters(meters.meters)
    matrix = peer_index.scaled_matrix([possible[label] for label in installed])
    exposed = [(i, label) for i, label in enumerate(installed) if not installed[label]]
    finished, peer_finished, agreeing, both = 0, 0, 0, []
    for i, label in random.Random(1).sample(exposed, SAMPLED_METERS):
        run = measure(meters.source, f"attack --sensor {label}", PEER_SECONDS_A_METER)
        index, seconds = timed(peer_index.meter_index, matrix, installed.values(), i,
                               PEER_SECONDS_A_METER)
        finished += run.proved
        peer_finished += index is not None
        if run.proved and index is not None:
            agreeing += index == run.result["size"]
            both.append((run.seconds, seconds))
    ours, theirs = (figure(sum(pair[side] for pair in both)) for side in (0, 1))
    yield Timing("`attack --sensor`", meters.name, f"{ours} ({finished} finish)")
    yield Timing("The peer, one meter", meters.name,
                 f"{theirs} ({peer_finished} finish, {agreeing} agree)")


def single_meters():
    for meters in meter_sets():
        yield from compare_meters(meters)


def planned(name):
    return DATA / "planned" / f"after{name.split()[1]}.csv"


def peer_exposures(name, worst):
    case = DATA / "grids" / CASES[name]
    possible = network.possible_meters(case)
    meters = [possible[label] for label in network.installed_meters(planned(name))]
    found, seconds = timed(peer_exposure.exposures, meters, network.lines(possible))
    return f"{figure(seconds)} (off by {abs(max(found) / worst - 1):.2%})"


def exposures():
    large = "Polish 2383", "PEGASE 13659"
    for request, names in [("--attacked 1", large), ("--attacked 2", large),
                           ("--by bus", large[:1]), ("--attacked 3", ["IEEE 118"])]:
        for name in names:
            run = measure(grid(name, f'--meters "{planned(name)}"'), f"exposure {request}", 60)
            yield timing(f"exposure {request}", name, run)
            if (request, name) == ("--attacked 1", large[0]):
                cell = peer_exposures(name, run.result["exposure"])
                yield Timing("The peer, one attacked", name, cell)


def goal_cell(run):
    plan = run.result
    found, least = (plan["weak"], plan["weak_lower"]) if "weak" in plan else (plan["count"],
                                                                              plan["lower"])
    return figure(run.seconds) + (f" ({found})" if run.proved else f" ({least} to {found})")


def peer_limit(case):
    possible = network.possible_meters(DATA / case["grid"])
    count, seconds = timed(peer_within.fewest_meters, possible,
                           network.installed_meters(DATA / case["meters"]),
                           network.lines(possible), float(case["options"].split()[-1]),
                           PEER_SECONDS_A_PLAN)
    return "cut off" if count is None else f"{figure(seconds)} ({count})"


def goals(name, limit, more=()):
    for case in [*expected(name), *more]:
        source = f'"{DATA / case["grid"]}" --meters "{DATA / case["meters"]}"'
        run = measure(source, f"harden {case['options']}", limit)
        plan, meters = run.result, Path(case["meters"]).stem
        if "count" in case:
            check_plan(run, case["count"])
        if "weak" in case:
            assert plan["weak_lower"] <= case["weak"] <= plan["weak"], case
        yield Timing(f"`harden --{name}`", f"{meters}, {case['options'].split()[1]}, "
                     f"{case['options'].split()[-1]}", goal_cell(run), run.megabytes)
        if "ieee" in case["grid"] and case["options"].startswith("--target 2 --within"):
            yield Timing("The peer, within", f"{meters}, 2, {plan['within']}", peer_limit(case))


def limits():
    return goals("within", 60, [
        {"grid": f"grids/{CASES['Polish 2383']}", "meters": "meters/scada2383.csv",
         "options": f"--target {target} --within 30"} for target in (2, 3)])


def budgets():
    return goals("budget", 30)


def by_command(timings):
    groups = {}
    for one in timings:
        groups.setdefault(one.command, []).append(one)
    return groups.items()


def peak(timings):
    megabytes = max(one.megabytes for one in timings)
    return f"{megabytes:.0f}" if megabytes else ""


def report(timings):
    names = [meters.name for meters in meter_sets()]
    table(["Seconds", *names, "MB"],
          [[command, *(one.cell for one in group), peak(group)]
           for command, group in by_command(one for one in timings if one.grid in names)])
    table(["Command", "Seconds on other grids", "MB"],
          [[command, "; ".join(f"{one.grid}: {one.cell}" for one in group), peak(group)]
           for command, group in by_command(one for one in timings if one.grid not in names)],
          text_columns=2)


PARTS = {part.__name__.replace("_", "-"): part for part in
         (plans, hard_plans, weak_meters, indices, pmus, devices, outages, single_meters,
          exposures, limits, budgets)}

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("build", type=Path)
parser.add_argument("--repeats", type=int, default=3)
parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
options = parser.parse_args()

if not DATA.exists():
    parser.exit(message="The grids are skipped, since ../shared/data is not there.\n")
report([one for name in options.only for one in PARTS[name]()])

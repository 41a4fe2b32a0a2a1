"""Estimates from readings, and the search for the false ones."""
import itertools
import json
import math
import random

import numpy as np
import pytest
from scipy import stats

from least_squares import NoisySystem, random_system
from support import ROUNDS, SHARED, error, last, needs_data, run, succeed, text, write

ANSWERS = SHARED / "readings" / "cases.json"
CASES = json.loads(ANSWERS.read_text()) if ANSWERS.exists() else []
SHIFTED = """mpc.baseMVA = 50;
mpc.bus = [1 3 0 0; 2 1 5 0; 3 1 5 0];
mpc.branch = [1 2 0 0.1 0 0 0 0 0 0 1; 2 3 0 0.2 0 0 0 0 0.9 4 1; 1 3 0 0.4 0 0 0 0 0 0 1];
"""


def readings_file(values, name="z.csv"):
    pairs = values.items() if isinstance(values, dict) else (
        (f"r{i}", value) for i, value in enumerate(values, 1))
    return write(name, "sensor,value\n" + "".join(f"{label},{value!r}\n" for label, value in pairs))


def column(answer, field):
    return [line[field] for line in answer["table"]]


class Sample:
    """A system with readings, judged by the definitions alone."""

    def __init__(self, system, rng, gaps=0.1, errors=(0, 1, 2, 3)):
        self.system = system
        self.rows, self.sigmas = np.array(system.rows, float), np.array(system.sigmas, float)
        state = np.array([rng.uniform(-50, 50) for _ in system.rows[0]])
        self.values = self.rows @ state + self.sigmas * [rng.gauss(0, 1) for _ in self.rows]
        for unit in rng.choices(system.units("device") or [[]], k=rng.choice(errors)):
            self.values[unit] += self.sigmas[unit] * rng.choice([-40, 6, 15, 300])
        self.missing = {i for i in range(1, len(self.rows)) if rng.random() < gaps}
        self.values[list(self.missing)] = math.nan

    def fit(self, without=()):
        """The states, with None for the unobservable, the chi-square and the freedom."""
        kept = [i for i in range(len(self.rows)) if i not in self.missing and i not in without]
        rows, sigmas, values = self.rows[kept], self.sigmas[kept], self.values[kept]
        blank = [[0] * rows.shape[1]]
        laws = np.vstack([rows[sigmas == 0], blank])
        base = np.linalg.lstsq(laws, [*values[sigmas == 0], 0], rcond=None)[0]
        part = NoisySystem(rows.tolist() + blank, [*sigmas, 1], set(), [])
        shift, chi_square = part.estimate(np.append(values - rows @ base, 0))
        rank = np.linalg.matrix_rank
        freedom = sum(sigmas > 0) + rank(laws) - rank(np.vstack([rows, blank]))
        states = [None if math.isinf(spread) else state
                  for state, spread in zip(base + shift, part.deviations())]
        return states, chi_square, freedom, part.deviations()

    def scores(self, by, threshold):
        units = [[i for i in unit if i not in self.missing] for unit in self.system.units(by)]
        units, (_, whole, freedom, _) = [tuple(unit) for unit in units if unit], self.fit()
        tail = 2 * stats.norm.sf(threshold)
        lost = {unit: freedom - self.fit(unit)[2] for unit in units}
        costs = {unit: stats.chi2.isf(tail, max(lost[unit], 1)) for unit in units}
        found = {(): (whole, 0)}
        for size in range(1, len(units) + 1):
            if size * threshold ** 2 > min(found.values())[0]:
                break
            for taken in itertools.combinations(units, size):
                rows = tuple(sorted(sum(taken, ())))
                found[rows] = self.fit(rows)[1] + sum(costs[unit] for unit in taken), size
        return found


def positions(labels):
    return tuple(int(label[1:]) - 1 for label in labels)


@pytest.mark.parametrize("seed", range(100 * ROUNDS))
def test_the_answer_agrees_with_trying_every_set(seed):
    rng = random.Random(seed)
    sample, by = Sample(random_system(rng, 4, 6), rng), ["sensor", "device"][seed % 2]
    answer = last(f"{sample.system.load()}; estimate {readings_file(sample.values)} --by {by}")
    scores = sample.scores(by, answer["threshold"])
    bad = positions(answer["bad_labels"])
    best, size = scores[bad]
    assert answer["exhaustive"] and best == pytest.approx(min(scores.values())[0], abs=1e-5)
    assert sorted(map(positions, answer["alternatives"])) == sorted(
        rows for rows, (score, count) in scores.items()
        if rows != bad and count <= size and score <= best + 6)
    states, chi_square, freedom, deviations = sample.fit(bad)
    assert answer["chi_square"] == pytest.approx(chi_square, abs=1e-5)
    assert answer["freedom"] == freedom
    assert answer["consistent"] == (freedom == 0 or stats.chi2.sf(chi_square, freedom) >= 0.01)
    assert column(answer, "estimate") == pytest.approx(states, abs=1e-6)
    assert column(answer, "sigma") == pytest.approx(
        [None if math.isinf(one) else one for one in deviations], abs=1e-6)
    assert positions(answer["unchecked_labels"]) == tuple(
        i for i, sigma in enumerate(sample.sigmas)
        if sigma and i not in {*bad, *sample.missing} and sample.fit([*bad, i])[2] == freedom)


@pytest.mark.parametrize("seed", range(20 * ROUNDS))
def test_a_series_is_its_snapshots_one_by_one(seed):
    rng = random.Random(seed)
    system, by = random_system(rng), ["sensor", "sensor", "device"][seed % 3]
    samples = [Sample(system, rng, gaps=0.15) for _ in range(4)]
    lines = [",".join(["time", *(f"r{i}" for i in range(1, len(system.rows) + 1))])]
    lines += [",".join([f"0{i}:00", *map(repr, one.values)]) for i, one in enumerate(samples)]
    names = [write("day.csv", "\n".join(lines) + "\n")]
    names += [readings_file(one.values, f"{i}.csv") for i, one in enumerate(samples)]
    commands = "; ".join([system.load(), *(f"estimate {name} --by {by}" for name in names)])
    series, *singles = map(json.loads, succeed("--json", "-c", commands).stdout.splitlines()[2:])
    for line, single in zip(series["table"], singles, strict=True):
        assert all(line[field] == single[field] for field in ("bad_labels", "ambiguous"))
        assert line["consistent"] == (single["consistent"] if single["freedom"] else None)
        assert [line[label] for label in column(single, "label")] == pytest.approx(
            column(single, "estimate"), abs=1e-6)


@pytest.mark.parametrize("seed", range(10 * ROUNDS))
def test_residuals_are_what_a_sensor_adds_to_the_chi_square(seed):
    rng = random.Random(seed)
    sample = Sample(random_system(rng), rng)
    answer = last(f"{sample.system.load()}; estimate {readings_file(sample.values)} --sensors")
    bad = set(positions(answer["bad_labels"]))
    for i, line in enumerate(answer["table"]):
        assert line["bad"] == (i in bad)
        if sample.sigmas[i] and i not in sample.missing:
            gain = sample.fit(bad - {i})[1] - sample.fit(bad | {i})[1]
            assert (line["residual"] or 0) ** 2 == pytest.approx(gain, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_a_large_design_leaves_no_better_pair(seed):
    """Too large for every set. Two of the readings that one state's shift changes are false."""
    rng = np.random.default_rng(seed)
    ends = [(j, (j + step) % 60) for j in range(60) for step in (1, 7)]
    rows = np.vstack([np.eye(60)[:1], [np.eye(60)[a] - np.eye(60)[b] for a, b in ends]])
    values = rng.normal(size=len(rows))
    shifted = 300 * rows[:, rng.integers(1, 60)]
    false = rng.choice(np.flatnonzero(shifted), 2, replace=False)
    values[false] += shifted[false]
    system = NoisySystem(rows.tolist(), [1] * len(rows), set(), range(len(rows)))
    answer = last(f"{system.load()}; estimate {readings_file(values)}")
    assert not answer["exhaustive"] and answer["searched_size"] == 2
    assert answer["ambiguous"], "the other two readings explain it as well"
    assert tuple(sorted(false)) in map(positions, [answer["bad_labels"], *answer["alternatives"]])


def test_phase_shifts_taps_and_the_base_count():
    angles = {1: 0, 2: -0.03, 3: -0.05}
    flows = {"1-2": 50 * (angles[1] - angles[2]) / 0.1, "1-3": 50 * (angles[1] - angles[3]) / 0.4,
             "2-3": 50 * (angles[2] - angles[3] - math.radians(4)) / (0.2 * 0.9)}
    write("m.csv", "type,bus,to\nflow,3,2\nflow,1,2\ninjection,2,\ninjection,3,\nangle,3,\n")
    readings_file({"flow:3-2": -flows["2-3"], "flow:1-2": flows["1-2"],
                   "inj:2": flows["2-3"] - flows["1-2"], "inj:3": -flows["2-3"] - flows["1-3"],
                   "angle:3": math.degrees(angles[3])})
    answer = last(f"load {write('g.m', SHIFTED)} --meters m.csv; estimate z.csv")
    assert answer["chi_square_before"] == pytest.approx(0, abs=1e-12)
    assert dict(zip(column(answer, "label"), column(answer, "estimate"))) == pytest.approx(flows)


def test_a_zero_injection_holds_beside_a_phase_shifter():
    write("m.csv", "type,bus,to\nflow,1,2\nflow,1,3\nzero,2,\n")
    readings_file({"flow:1-2": 7, "flow:1-3": 3})
    answer = last(f"load {write('g.m', SHIFTED)} --meters m.csv; estimate z.csv --keep")
    first, second, _ = column(answer, "estimate")
    assert first == pytest.approx(second) and answer["bad"] == []


def test_the_sigmas_of_many_lines_are_those_of_exposure():
    load = "example ieee14 --meters all --zero-injection; mutate remove-row flow:4-7,flow:7-4"
    answer = last(f"{load}; simulate --errors 0 --trials 1 --output z.csv; estimate z.csv --keep")
    noise = {line["label"]: line["noise"] / 3 for line in last(f"{load}; exposure")["table"]}
    assert dict(zip(column(answer, "label"), column(answer, "sigma"))) == pytest.approx(noise)


def test_exact_readings_that_disagree_are_not_consistent():
    system = NoisySystem([[1], [2], [1]], [0, 0, 1], set(), [0, 1, 2])
    done = succeed("--json", "-c", f"{system.load()}; estimate {readings_file([1, 3, 1])}")
    assert not json.loads(done.stdout.splitlines()[-1])["consistent"]
    assert "contradict each other" in done.stderr


def test_the_text_names_both_explanations_and_what_is_unobservable():
    readings_file([10, 50, math.nan])
    shown = text("matrix [1 0; 1 0; 0 1]; estimate z.csv")
    assert "1 false reading, ambiguous" in shown and "r2 false instead of r1" in shown
    assert "Unobservable (1): c2" in shown and "No reading (1): r3" in shown


def test_a_search_without_time_says_so():
    answer = last(f"matrix [1; 1; 1]; estimate {readings_file([1, 1, 90])} --time-limit 0")
    assert answer["cut_short"] and not answer["exhaustive"] and answer["bad"] == [3]


def test_lua_takes_a_table():
    code = "local r = spc.current():estimate{readings = {r1 = 1, r2 = 1, r3 = 90}}"
    assert "r3" in text(f"matrix [1; 1; 1]; lua {code}; print(r.bad_labels[1])")


@pytest.mark.parametrize("commands, said", [
    ("random 5 2 0.5; estimate z.csv", "estimate needs real values"),
    ("matrix [1; 2]; estimate z.csv --sigma 1e-20", "r1 reads 5, which is too large to weigh")])
def test_what_cannot_be_estimated(commands, said):
    readings_file([5, 10])
    assert said in error(commands)


@needs_data
@pytest.mark.parametrize("case", CASES or [None], ids=lambda case: case and case["run"].split()[-1])
def test_public_readings(case):
    done = run("--json", "-c", case["run"], cwd=ANSWERS.parent)
    answer = json.loads(done.stdout.splitlines()[-1])
    assert {name: answer[name] for name in case["want"]} == case["want"]
    for name, value in case.get("near", {}).items():
        assert answer[name] == pytest.approx(value, rel=1e-5)
    lines = {line.get("label") or line["time"]: line for line in answer["table"]}
    for field, wanted in case.get("table", {}).items():
        found = {key: lines[key][field] for key in wanted}
        assert found == (wanted if field == "bad_labels" else pytest.approx(wanted, rel=1e-5))

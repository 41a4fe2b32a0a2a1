"""How much can hide in the noise."""
import json
import math
import random
from pathlib import Path

import numpy as np
import pytest

from least_squares import NoisySystem, random_system
from support import (ROUNDS, SHARED, error, last, needs_data, results, succeed, text, write)

ANSWERS = SHARED / "expected" / "exposure.json"
CASES = json.loads(ANSWERS.read_text()) if ANSWERS.exists() else []
STREAMS = "stream,from,to,{}\nfeed,,unit,{}\nproduct,unit,,{}\n"


def by_label(answer, field="exposure"):
    return {line["label"]: math.inf if line["unbounded"] and field == "exposure" else line[field]
            for line in answer["table"]}


def sigmas_after(commands):
    return [line.get("sigma") for line in last(commands + "; show")["table"]]


@pytest.mark.parametrize("seed", range(120 * ROUNDS))
def test_exposure_agrees_with_trying_every_set(seed):
    system = random_system(random.Random(seed))
    questions = [(attacked, by) for attacked in range(4) for by in ("sensor", "device")]
    commands = [f"exposure --attacked {attacked} --by {by}" for attacked, by in questions]
    for question, answer in zip(questions, results("; ".join([system.load(), *commands]))[2:]):
        truth = system.exposures(*question)
        assert answer["status"] == "proved", question
        assert by_label(answer) == pytest.approx(
            {f"c{j}": one for j, one in enumerate(truth, 1)}, rel=1e-4, abs=1e-9), question
        assert answer["unbounded"] == sum(np.isinf(truth))


@pytest.mark.parametrize("seed", range(40 * ROUNDS))
def test_an_estimator_is_moved_as_the_witness_says(seed):
    rng = random.Random(seed)
    system = random_system(rng)
    answer = last(f"{system.load()}; exposure --attacked {rng.randint(1, 3)} --threshold 4")
    readings = np.zeros(len(system.rows))
    readings[[row - 1 for row in answer["rows"]]] = answer["change"]
    states, chi_square = system.estimate(readings)
    assert not {row - 1 for row in answer["rows"]} & system.protected
    assert chi_square == pytest.approx(16 if answer["rows"] else 0, rel=1e-4)
    if answer["rows"]:
        moved = states[int(answer["bounded_asset"][1:]) - 1]
        assert moved == pytest.approx(answer["shift"], rel=1e-4)


@pytest.mark.parametrize("faintness", [1e-3, 1e-6, 1e-9])
def test_a_faint_check_is_large_but_bounded(faintness):
    system = NoisySystem([[1], [1]], [1, 1 / faintness], set(), [0, 1])
    answer = last(system.load() + "; exposure")
    assert answer["status"] == "proved"
    assert answer["exposure"] == pytest.approx(3 / faintness, rel=1e-3)


@needs_data
@pytest.mark.parametrize("case", [case for case in CASES if "13659" not in case["grid"]] or [None])
def test_public_grids(case):
    answer = last(f"load {SHARED / case['grid']} --meters {SHARED / case['meters']}; "
                  f"exposure {case['options']}")
    found = by_label(answer)
    assert answer["status"] == "proved" and answer["unbounded"] == case["unbounded"]
    assert sum(one > 30 for one in found.values()) == case["above_30"]
    assert sum(filter(math.isfinite, found.values())) == pytest.approx(case["sum_of_bounded"], 1e-3)
    assert {label: found[label] for label in case["worst_bounded"]} == \
        pytest.approx(case["worst_bounded"], 1e-3)


def test_bounds_hold_when_time_runs_out():
    start = "random 400 60 --per-column 40 --values --seed 1; exposure --attacked"
    answer, lesser = last(f"{start} 9 --time-limit 0"), last(f"{start} 0")
    assert answer["status"] == "bounded" and answer["exposure"] is answer["upper"] is None
    assert all(line["upper"] is None for line in answer["table"]) and lesser["status"] == "proved"


def test_the_text_has_units_and_owns_up_to_assumed_sigmas():
    start = "example ieee14 --meters all"
    said = text(f"{start}; exposure --top 1")
    assert "MW unseen" in said and "Assumed: a sigma of 1 MW" in said
    assert "Assumed" not in text(f"{start}; mutate sigma * 2; exposure")
    plain, given, assumed = (last(f"{start}; {rest}")["exposure"] for rest in (
        "exposure", "mutate sigma * 2; exposure", "exposure --sigma 2"))
    assert given == pytest.approx(2 * plain) == assumed


def test_only_patterns_with_values_have_an_exposure():
    assert "needs real values" in error("example lesson; exposure")
    assert "exposure" not in text("example lesson; cospark")
    for command in "cospark", "attack --state 1", "harden --target 3":
        assert "'exposure'" in text(f"example ieee14; {command}")


def test_a_line_is_unbounded_from_its_index_on():
    indices = {line["label"]: line["index"]
               for line in last("example ieee14; index --assets all")["table"]}
    assert len(indices) == 20
    for attacked in 1, 2, 3:
        unbounded = by_label(last(f"example ieee14; exposure --attacked {attacked}"), "unbounded")
        assert unbounded == {label: (index or 99) <= attacked for label, index in indices.items()}
    for label, index in indices.items():
        attack = last(f"example ieee14; attack --line {label}")
        shift = dict(zip(attack["column_labels"], attack["x"]))
        one, other = (shift.get(f"bus:{bus}", 0) for bus in label.split("-"))
        assert attack["size"] == index and one != other


def test_assets_come_from_a_list_or_a_file():
    write("a.csv", "asset\n4-7\nbus:4\n")
    for assets in "4-7,bus:4", "a.csv":
        assert set(by_label(last(f"example ieee14; exposure --assets {assets}"))) == \
            {"4-7", "bus:4"}
    write("a.csv", "asset\n4-7\n4-14\n")
    assert "a.csv:3" in error("example ieee14; exposure --assets a.csv")


@pytest.mark.parametrize("header, cells, sigmas", [
    ("sigma", ("2", "0.5"), [2, 0.5]), ("Std_Dev", ("2", ""), [2, None]),
    ("accuracy", ("2", "5"), [1, 2.5]), ("nominal,sigma", ("200,2%", "50,1"), [4, 1])])
def test_a_stream_list_gives_sigmas(header, cells, sigmas):
    assert sigmas_after("load " + write("s.csv", STREAMS.format(header, *cells)))[:2] == sigmas


@pytest.mark.parametrize("cell", ["-1", "0", "wide"])
def test_a_cell_that_is_no_sigma_counts_as_none(cell):
    write("s.csv", STREAMS.format("sigma", 2, cell))
    write("m.csv", f"type,bus,to,sigma\nflow,1,2,2\nflow,2,3,{cell}\n")
    for file, start in ("s.csv", "load s.csv"), ("m.csv", "example ieee14 --meters m.csv"):
        assert f"{file}:3" in succeed("-c", start).stderr
        assert sigmas_after(start)[:2] == [2, None]


def test_a_file_of_sigmas_is_strict():
    write("a.csv", "sensor,x,y\np,1,0\nq,0,1\nr,1,1\n")
    write("s.csv", "sensor,sigma\nq,4\nr,0\n")
    shown = last("load a.csv --sigmas s.csv; show")["table"]
    assert shown[1]["sigma"] == 4 and shown[2]["protected"]
    write("s.csv", "sensor,sigma\nq,4\nr,-2\n")
    assert "s.csv:3" in error("load a.csv --sigmas s.csv")


@pytest.mark.parametrize("corner", ["sensor", "tag"])
def test_a_column_of_sigmas_is_a_state_until_it_is_named(corner):
    write("a.csv", f"{corner},x,y,sigma\np,1,0,2\nq,0,1,0.5\nr,1,1,0\n")
    assert "--sigmas 'sigma'" in succeed("-c", "load a.csv").stderr
    assert last("load a.csv")["n"] == 3 and last("load a.csv --sigmas sigma")["n"] == 2
    assert sigmas_after("load a.csv --sigmas sigma") == [2, 0.5, 0]


def test_a_grid_without_its_base_cannot_weigh_angles_against_powers():
    succeed("-c", "example ieee14; mutate add-meter angle:4; workspace save w")
    write("w", Path("w").read_text().replace("with base 100\n", ""))
    assert "base MVA" in error("workspace load w; exposure")
    assert last("workspace load w; mutate remove-row angle:4; exposure")["exposure"] == \
        pytest.approx(last("example ieee14; exposure")["exposure"])


def test_a_factorisation_that_would_take_hours_is_not_begun():
    r = last("random 20000 10000 --per-column 6 --values --seed 1; exposure --time-limit 2 --top 1")
    assert (r["status"], r["upper"]) == ("bounded", None)

import csv
import io
import json
import math
import random
import shutil
import subprocess

import pytest

from reference import Truth
from support import PROGRAM, error, last, matrix_file, results, succeed, text
from systems import Grid, meter_label

STUDIES = ["sensor-loss", "sensor-gain", "random-failures", "density-sweep"]


@pytest.mark.parametrize("study", STUDIES)
def test_help_a_file_and_every_format(study):
    assert f"Usage: run {study}" in text(f"run {study} --help")
    assert "unexpected '--bogus'" in error(f"run {study} --bogus")
    seed = ["--seed", "1"] if study in STUDIES[2:] else []
    succeed("-c", "example plant; save plant.mtx")
    table = last(f"example plant; run {study} " + " ".join(seed))["table"]
    out = succeed("--format", "csv", "--lua", study, "plant.mtx", *seed).stdout
    rows = list(csv.DictReader(io.StringIO(out)))
    assert len(rows) == len(table) > 0 and rows[0]["model"] == "generic"
    assert "(generic model)" in succeed("--lua", study, "plant.mtx").stdout


def test_sensor_loss_agrees_with_brute_force():
    single = last("example plant; run sensor-loss")["table"]
    pairs = last("example plant; run sensor-loss --pairs")["table"]
    assert (len(single), len(pairs)) == (17, 17 * 16 // 2)
    for row in single + pairs[::15]:
        lost = f"{row['row']},{row.get('row2', row['row'])}"
        truth = last(f"example plant; mutate remove-row {lost}; cospark --method brute")["cospark"]
        assert (row["cospark"], row["drop"]) == (truth, 2 - truth)
    assert [row["cospark"] for row in pairs] == sorted(row["cospark"] for row in pairs)


def test_sensor_gain_ranks_the_steam_loop_first():
    table = last("example plant; run sensor-gain")["table"]
    assert {row["label"] for row in table[:3]} == {"steam", "header", "jacket"}
    assert [row["cospark"] for row in table] == [3] * 3 + [2] * 6
    assert [row["index_gain"] for row in table[:3]] == [3] * 3
    listed = matrix_file([[1] + [0] * 8, [0] * 8 + [1]])
    assert [row["candidate"] for row in
            last(f"example plant; run sensor-gain --from {listed}")["table"]] == [2, 1]


def test_random_failures_brackets_the_exact_chance():
    """Two states with two sensors each survive two failures unless both hit one state."""
    pattern = matrix_file([[1, 0], [1, 0], [0, 1], [0, 1]])
    table = last(f"run random-failures {pattern} --most 3 --trials 2000 --seed 1")["table"]
    assert [row["survival"] for row in table if row["failures"] != 2] == [1, 1, 0]
    assert table[2]["low"] < 2 / 3 < table[2]["high"]
    assert table[2]["high"] - table[2]["low"] == pytest.approx(
        2 * 1.96 * math.sqrt(2 / 9 / 2000), rel=0.05)
    assert "|####" in text(f"run random-failures {pattern} --seed 1")


def test_density_sweep_matches_the_binomial_mean():
    """With one state, the cospark is the number of entries."""
    table = last("run density-sweep --rows 40 --columns 1 --trials 400 --seed 1")["table"]
    assert [row["mean_cospark"] for row in table] == pytest.approx(range(4, 41, 4), abs=0.6)


def test_studies_leave_the_workspace_alone():
    lines = results("example plant; list; run density-sweep; run random-failures; list")
    assert lines[1] == lines[-1] and lines[2]["seed"] > 0


@pytest.mark.skipif(not shutil.which("parallel"), reason="GNU parallel is not installed")
@pytest.mark.parametrize("study", STUDIES[2:])
def test_shards_run_by_gnu_parallel_equal_one_whole_run(study):
    succeed("-c", "example plant; save plant.mtx")
    command = ["--format", "csv", "--lua", study, "plant.mtx", "--seed", "7"]
    header, *whole = succeed(*command).stdout.splitlines()
    shards = subprocess.run(["parallel", "--will-cite", PROGRAM, *command, "--shard", "{}/3",
                             ":::", "1", "2", "3"], capture_output=True, text=True, check=True)
    assert sorted(shards.stdout.splitlines()) == sorted(whole + [header] * 3)
    assert "needs --seed" in error(f"example plant; run {study} --shard 1/2")


@pytest.mark.parametrize("study", ["sensor-loss", "sensor-loss --pairs --top 5", "sensor-gain",
                                   "random-failures --seed 1 --trials 100000"])
def test_a_time_limit_covers_the_whole_study(study):
    """No analysis of this matrix ends by itself, so a limit for each would take minutes."""
    done = succeed("--json", "-c", "random 200 70 0.12 --values --seed 1; "
                   f"run {study} --exact --time-limit 0.3")
    assert "the time is up" in done.stderr
    assert json.loads(done.stdout.splitlines()[-1])["table"]


def test_sensor_loss_out_of_time_has_valid_bounds():
    start = "example ieee14; mutate remove-row 1-24; run sensor-loss"
    truth = {row["row"]: row["cospark"] for row in last(start)["table"]}
    for row in last(start + " --time-limit 0")["table"]:
        assert row["lower"] <= truth[row["row"]] <= row["upper"]


@pytest.mark.parametrize("seed", range(3))
def test_sensor_gain_on_a_grid_agrees_with_brute_force(seed):
    rng = random.Random(seed)
    grid = Grid(rng, 6, 2)
    meters = rng.sample(grid.points, 10)
    *_, whole, top = results(f"{grid.load(meters)}; run sensor-gain; run sensor-gain --top 3")
    assert top["table"] == whole["table"][:3]
    points = {meter_label(point): point for point in grid.points}
    for row in whole["table"]:
        states = Truth(grid.rows(meters + [points[row["label"]]])).states
        assert (row["cospark"], row["weakest_states"]) == (min(states), states.count(min(states)))


def fragile_after_a_loss():
    """The first state sets the cospark. Rows 3 to 5 are multiples, but for hidden rounding."""
    scale = 1.2345678912345
    alike = [[0, float(f"{k * 0.31415926:.5g}") * scale, float(f"{k * 0.2718281:.5g}") * scale]
             for k in (1.7, 2.9, 3.3)]
    return matrix_file([[scale, 0, 0], [2 * scale, 0, 0], *alike,
                        [0, scale, -2.123 * scale], [0, 0.7 * scale, 5.31 * scale]])


@pytest.mark.parametrize("study", ["sensor-loss", "random-failures --seed 1"])
def test_a_study_is_fragile_if_any_of_its_answers_is(study):
    start = f"load {fragile_after_a_loss()}; "
    assert "fragile" not in last(start + "cospark --exact")
    assert last(start + f"run {study} --exact")["fragile"]
    assert "may be too safe" in text(start + f"run {study} --exact")
    assert "fragile" not in text(start + f"run {study} --exact --tolerance 1e-3")


def test_the_text_of_diff_says_when_it_is_fragile():
    start = f"load {fragile_after_a_loss()}; mutate remove-row 7 --as b; "
    assert "may be too safe" in text(start + "diff a b --exact")
    assert "fragile" not in text(start + "diff a a --exact")


@pytest.mark.parametrize("arguments, message", [
    ("sensor-loss plnt", "plnt: No such file"),
    ("sensor-loss a.m --meters m.csv", "a.m: No such file"),
    ("sensor-loss --exact", "the exact model needs values"),
    ("sensor-loss --pairs=no", "--pairs takes no value"),
    ("sensor-loss --format csv", "--format goes before --lua"),
    ("random-failures --by bus", "--by bus needs a grid"),
    ("sensor-gain --by rtu", "--by must be one of"),
    ("sensor-gain --from list.csv", "list.csv: No such file"),
    ("density-sweep --most 20", "--most is a density"),
    ("density-sweep --columns 0", "N must be"),
])
def test_a_slip_gets_one_line_and_no_traceback(arguments, message):
    (line,) = error("example plant; run " + arguments).splitlines()
    assert line.startswith("error: " + message)

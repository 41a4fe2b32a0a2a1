"""Dynamic systems: x' = Ax, y = Cx."""
import itertools
import json
import math
import random
from pathlib import Path

import numpy as np
import pytest
from scipy.linalg import expm

from dynamics import System, random_matrices
from support import (HAS_MATIO, ROUNDS, SHARED, error, last, needs_data, results, run, succeed,
                     text, write)

ANSWERS = SHARED / "dynamic" / "cases.json"
CASES = json.loads(ANSWERS.read_text()) if ANSWERS.exists() else []


def load(a, c):
    np.savez("s.npz", A=a, C=c)
    return "load s.npz"


def sizes(answer):
    return [math.inf if line["index"] is None else line["index"] for line in answer["table"]]


def cospark_of(answer):
    assert answer["status"] != "bounded" and answer["dynamic"]
    return math.inf if answer["cospark"] is None else answer["cospark"]


def assert_hidden(a, c, attack):
    """Only the attacked sensors ever read anything of x."""
    x = np.zeros(len(a))
    x[[column - 1 for column in attack["columns"]]] = attack["x"]
    history = np.abs([c @ np.linalg.matrix_power(a, t) @ x for t in range(len(a))]).max(axis=0)
    assert list(np.flatnonzero(history > 1e-3) + 1) == attack["rows"]
    if "eigenvalue" in attack:
        value = complex(*attack["eigenvalue"])
        assert np.abs(a @ a @ x - 2 * value.real * a @ x + abs(value) ** 2 * x).max() < 1e-5


@pytest.mark.parametrize("seed", range(90 * ROUNDS))
def test_answers_agree_with_trying_every_set(seed):
    rng = random.Random(seed)
    a, c = random_matrices(rng)
    devices = [rng.randrange(4) for _ in c] if seed % 3 == 1 else list(range(len(c)))
    system = System(a.tolist(), c.tolist(), [i for i in range(len(c)) if rng.random() < 0.1],
                    devices)
    edits = [f"group {i} D{device}" for i, device in enumerate(devices, 1)]
    edits += [f"protect {i + 1}" for i in system.protected]
    model = "--by device --generic" if seed % 2 else "--by device --exact"
    questions = ["cospark", "index", "index --states", "observe", "attack --sensor 1"]
    *_, whole, rows, states, seen, through = results("; ".join(
        [load(a, c), f"mutate {' '.join(edits)}", *(f"{one} {model}" for one in questions)]))
    system = system.with_values_drawn(rng) if seed % 2 else system
    truth = system.smallest([None, *system.c, *np.eye(system.n, dtype=object)])
    rows["table"].sort(key=lambda line: line["row"])
    states["table"].sort(key=lambda line: line["column"])
    assert [cospark_of(whole), *sizes(rows), *sizes(states)] == truth
    assert (through["size"] or math.inf) == truth[1]
    assert seen["rank"] == system.rank_without()
    assert seen["critical"] == [i + 1 for i in range(len(c))
                                if system.rank_without([i]) < seen["rank"]]
    for attack in whole, through:
        if seed % 2 == 0 and attack["upper"] is not None:
            assert_hidden(a, c, attack)


@pytest.mark.parametrize("seed", range(30 * ROUNDS))
def test_a_plan_is_the_cheapest(seed):
    rng = random.Random(seed)
    a, c = random_matrices(rng)
    a, c, target = a[:4, :4], c[:3, :4], rng.randint(1, 3)
    *_, plan, after = results(f"{load(a, c)}; harden --target {target} --as h; cospark h")
    assert plan["status"] == "proved" and cospark_of(after) >= target
    for more in itertools.combinations_with_replacement(np.eye(len(a), dtype=int).tolist(),
                                                        max(plan["count"] - 1, 0)):
        assert not plan["count"] or System(a.tolist(), [*c.tolist(), *more]).smallest([None])[0] < (
            target)


def test_protection_and_candidates():
    assert last("example platoon; harden --target 9 --protect")["count"] == 2
    plan = last("example platoon; matrix [1 0 0 0 0] --as c; harden platoon --target 3 --from c")
    assert not plan["reaches_target"] and plan["row_labels"] == ["radar3", "speed3"]


@pytest.mark.parametrize("seed", range(60 * ROUNDS))
def test_sampling_and_rounding_make_no_system_safer_unless_it_is_fragile(seed):
    rng = random.Random(seed)
    a, c = random_matrices(rng, mixing=5)
    truth = System(a.tolist(), c.tolist()).smallest([None])[0]
    basis = np.linalg.qr(np.random.default_rng(seed).normal(size=a.shape))[0]
    sampled = expm(basis.T @ a @ basis * rng.choice([0.1, 0.5]))
    for digits in 17, 9, 6:
        np.savetxt("a.txt", sampled, f"%.{digits - 1}e")
        np.savetxt("c.txt", c @ basis, f"%.{digits - 1}e")
        answer = last("load c.txt --format table --dynamics a.txt; cospark")
        assert cospark_of(answer) <= truth or answer.get("fragile"), digits
        assert digits < 17 or cospark_of(answer) == truth


def test_plain_real_values_are_not_fragile():
    rng = np.random.default_rng(1)
    answer = last(f"{load(rng.normal(size=(20, 20)), rng.normal(size=(4, 20)))}; cospark")
    assert answer["cospark"] == 4 and "fragile" not in answer


def test_a_row_of_round_off_sees_nothing():
    assert last(f"{load([[0.5]], [[1], [1e-17]])}; cospark")["cospark"] == 1


@pytest.mark.parametrize("option, said, unstable", [
    ("", "0.5: unstable in continuous time, and stable if A is sampled", None),
    ("--continuous", "0.5: unstable.", True), ("--sampled", "0.5: stable.", False)])
def test_the_text_speaks_of_the_mode(option, said, unstable):
    commands = f"{load([[0.5]], [[1], [2], [3]])} {option}; cospark"
    shown = " ".join(text(commands).split())
    assert said in shown and "the state can be recovered under 1" in shown
    assert last(commands).get("unstable") == unstable


def test_a_workspace_and_edits_keep_the_dynamics():
    succeed("-c", "example platoon; mutate remove-row 3 add-row v3 protect 1 sigma 2 3; "
                  "workspace save w.spcw")
    *_, answer, info = results("workspace load w.spcw; cospark; info")
    assert (answer["cospark"], answer["unstable"], info["time"]) == (3, False, "continuous")
    static = last("workspace load w.spcw; mutate static; cospark")
    assert static["cospark"] == 0 and "dynamic" not in static
    assert not last("example platoon; mutate static --as c; diff platoon c")["same"]
    assert "cannot hold the dynamics" in succeed("-c", "example platoon; save c.mtx").stderr


@pytest.mark.parametrize("command", [
    "exposure", "explain", "sprank", "spark", "verify platoon", "simulate --errors 1",
    "estimate z.csv", "cospark --generic --method paper", "harden --target 2 --budget 1",
    "harden --target 2 --within 3", "mutate transpose", "mutate remove-column 1",
    "mutate add-column 1"])
def test_what_cannot_honour_the_dynamics_refuses(command):
    assert "'mutate static'" in error(f"example platoon; {command}")


def test_studies_and_pictures():
    lost = {line["label"]: line["cospark"]
            for line in last("example platoon; run sensor-loss")["table"]}
    assert lost == {"speed1": 1, "radar2": 1, "speed2": 2, "radar3": 1, "speed3": 1}
    best = last("example platoon; mutate add-row v1; run sensor-gain")["table"][0]
    assert best["label"] in ("gap3", "v3") and best["cospark"] == 3
    succeed("-c", "example platoon; report r.html --target 3; view --output v.svg")
    assert "eigenvalue" in Path("r.html").read_text() and "dynamic" in Path("v.svg").read_text()


@pytest.mark.parametrize("a, c, said", [
    (np.ones((2, 3)), np.ones((1, 3)), "A must be a square matrix, and is 2 x 3"),
    (np.eye(2), np.ones((1, 3)), "A has 2 states, and C has 3 columns"),
    ([[math.nan]], [[1]], "s.npz"), ([[1j]], [[1]], "must have real values"),
    ([[1]], np.ones((1, 2001)), "2,000 states at most")])
def test_a_system_that_does_not_fit(a, c, said):
    for option in "", "--dynamics A":
        assert said in error(f"{load(a, c)} {option}")


def test_where_a_comes_from():
    np.savez("s.npz", F=[[0, 1], [0, 0]], H=[[1, 0]])
    write("c.csv", "sensor,x,v\nposition,1,0\n")
    write("a.csv", "sensor,v,x\nv,0,0\nx,1,0\n")
    assert last("load s.npz --variable H --dynamics F; cospark")["cospark"] == 1
    assert "need one order" in error("load c.csv --dynamics a.csv")
    assert "no file, and no variable" in error("load s.npz --variable H --dynamics G")
    assert "add --dynamics" in error("load c.csv --sampled")


def test_a_search_out_of_time_gives_true_bounds():
    c = np.random.default_rng(1).integers(1, 99, size=(60, 25))
    answer = last(f"{load(np.eye(25, dtype=int), c)}; cospark --time-limit 0.1")
    assert answer["status"] == "bounded" and answer["lower"] <= 36 <= answer["upper"]


@needs_data
@pytest.mark.parametrize("case", CASES or [None], ids=lambda case: case and case["run"][5:])
def test_public_systems(case):
    if ".mat" in case["run"] and not HAS_MATIO:
        pytest.skip("built without matio")
    done = run("--json", "-c", case["run"], cwd=ANSWERS.parent)
    fields = {}
    for line in done.stdout.splitlines():
        fields.update(json.loads(line))
    assert {name: fields.get(name) for name in case["want"]} == case["want"]
    for field, wanted in case.get("table", {}).items():
        assert {line["label"]: line[field] for line in fields["table"]} == wanted
    assert "x is left out" not in done.stderr

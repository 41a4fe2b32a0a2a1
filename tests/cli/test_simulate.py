"""Drawn errors, the classes of assets, and the spark."""
import itertools
import math
import random

import numpy as np
import pytest
from scipy.linalg import hadamard

from support import ROUNDS, error, last, matrix_file, results, text, write

OUTCOMES = "recovered", "ambiguous", "detected", "fooled"


@pytest.mark.parametrize("rows, columns", [(9, 3), (10, 3), (16, 4)])
def test_recovery_holds_as_far_as_the_cospark_promises(rows, columns):
    cospark = rows - columns + 1
    answer = last(f"random {rows} {columns} 1 --values --seed 2; "
                  f"simulate --errors 0-{cospark} --worst --size 1e4 --trials 10 --seed 1")
    assert (answer["cospark"], answer["corrects"]) == (cospark, (cospark - 1) // 2)
    for line in answer["table"]:
        assert sum(line[name] for name in OUTCOMES) == line["trials"] == 10
        assert line["recovered"] >= 9 if line["errors"] <= answer["corrects"] else (
            line["recovered"] <= 1), line
    assert answer["table"][-1]["fooled"] >= 9


@pytest.mark.parametrize("source", ["example ieee14 --meters all --zero-injection",
                                    "example ieee14 --meters all; mutate sigma inj:* 0.2"])
def test_a_draw_can_be_estimated(source):
    *_, drawn, found = results(f"{source}; simulate --errors 2 --seed 5 --trials 1 --output z.csv; "
                               "estimate z.csv")
    assert len(drawn["corrupted"]) == 2 and found["bad_labels"] == drawn["corrupted_labels"]
    assert found["consistent"] and found["missing_labels"] == []


def test_a_seed_repeats_and_the_text_has_a_plot():
    commands = "example ieee14 --meters all; simulate --errors 1-2 --trials 5 --seed 3"
    assert text(commands) == text(commands) and "#" * 25 in text(commands)


@pytest.mark.parametrize("commands, said", [
    ("matrix [1; 2]; simulate --errors 2-1", "a number or a range"),
    ("matrix [1; 2]; mutate protect 1; simulate --errors 2", "the 1 that are not protected"),
    ("matrix [1 0; 2 0]; simulate --errors 1 --worst", "states shift with none"),
    ("matrix [1 2; 2 1]; save a.csv; simulate --errors 1 --output a.csv", "holds a matrix")])
def test_what_cannot_be_simulated(commands, said):
    assert said in error(commands)


def classes(commands):
    table = last(f"{commands}; observe --classes")["table"]
    return {line["label"]: line["class"] for line in table}


def test_streams_fall_into_four_classes():
    write("s.csv", "stream,from,to,tag\nin,,a,F1\nmid,a,b,F2\nside,b,,F3\nrest,b,c,none\n"
                   "left,c,,none\nright,c,,none\n")
    assert classes("load s.csv") == {"in": "redundant", "mid": "redundant", "side": "unchecked",
                                     "rest": "calculated", "left": "unobservable",
                                     "right": "unobservable"}


def test_a_line_is_measured_by_a_flow_meter():
    write("m.csv", "type,bus,to\nflow,1,2\nflow,2,1\nflow,2,5\n")
    found = classes("example ieee14 --meters m.csv")
    assert [found[line] for line in ("1-2", "2-5", "1-5", "2-3")] == [
        "redundant", "unchecked", "calculated", "unobservable"]


def brute_spark(matrix):
    for size in range(1, matrix.shape[1] + 1):
        for columns in itertools.combinations(range(matrix.shape[1]), size):
            if np.linalg.matrix_rank(matrix[:, columns]) < size:
                return size
    return None


def assert_dependent(matrix, answer):
    assert len(answer["columns"]) == answer["upper"] and all(answer["x"])
    product = matrix[:, [column - 1 for column in answer["columns"]]] @ answer["x"]
    assert np.abs(product).max() <= 1e-9 * np.abs(answer["x"]).max()


@pytest.mark.parametrize("seed", range(40 * ROUNDS))
def test_the_spark_agrees_with_trying_every_set(seed):
    rng = random.Random(seed)
    m, n, scale = rng.randint(1, 5), rng.randint(1, 8), rng.choice([1, 1, math.pi])
    matrix = scale * np.array([[rng.choice([-2, -1, 0, 1, 1, 3]) for _ in range(n)]
                               for _ in range(m)])
    answer, truth = last(f"load {matrix_file(matrix.tolist())}; spark"), brute_spark(matrix)
    assert (answer["spark"], answer["status"]) == (truth, "proved" if truth else "no-attack")
    assert answer["recovers"] == ((truth - 1) // 2 if truth else n)
    if truth:
        assert_dependent(matrix, answer)


@pytest.mark.parametrize("order, spark", [(4, 4), (8, 6), (16, 8), (32, 12), (64, 16)])
def test_the_identity_beside_a_hadamard_matrix(order, spark):
    matrix = np.hstack([np.eye(order, dtype=int), hadamard(order)])
    answer = last(f"load {matrix_file(matrix.tolist())}; spark")
    assert answer["spark"] == spark and answer["coherence"] == pytest.approx(order ** -0.5)
    assert_dependent(matrix, answer)


def test_the_spark_says_its_model():
    assert last("matrix [1 1 2; 1 1 3]; spark --generic")["spark"] == 3
    assert "over the reals" in text("matrix [1 1 0; 0 1 1; 1 0 1]; spark")

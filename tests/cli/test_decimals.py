"""Rounding to fixed decimals never gives an answer that is too safe and not marked."""
import math
import random
import re
from fractions import Fraction

import pytest

from reference import Truth
from support import ROUNDS, assert_witness, dense, last, results, succeed, write
from systems import indices


def table(rows, form, name="a.csv"):
    return write(name, "tag," + ",".join(f"x{j}" for j in range(len(rows[0]))) + "\n" + "".join(
        f"s{i}," + ",".join(form % value for value in row) + "\n" for i, row in enumerate(rows)))


def dependent_rows(rng, m, n):
    """Rows of very different scales, some of which miss one shift; and how many see it."""
    rows = [[Fraction(rng.randint(-99999, 99999), 10 ** rng.randint(4, 5)) * (rng.random() < 0.85)
             for _ in range(n)] for _ in range(m)]
    shift = [Fraction(rng.randint(1, 999), rng.choice([7, 130, 997])) for _ in range(n)]
    blind = rng.sample(rows, rng.randint(n, m))
    for row in blind:
        row[-1] = -sum(a * x for a, x in zip(row[:-1], shift)) / shift[-1]
    scales = [Fraction(10) ** rng.randint(-2, 3) * rng.randint(100, 999) / 317 for _ in rows]
    return [[a * scale for a in row] for row, scale in zip(rows, scales)], m - len(blind)


@pytest.mark.parametrize("seed", range(ROUNDS))
@pytest.mark.parametrize("extra, count", [((0, 5), 150), ((12, 16), 25)])
def test_the_cospark_is_no_higher_or_fragile(seed, extra, count):
    rng, cases = random.Random(seed), []
    for k in range(count):
        n = rng.randint(2, 5)
        rows, most = dependent_rows(rng, n + rng.randint(*extra), n)
        cases.append((table(rows, f"%.{rng.randint(2, 8)}f", f"a{k}.csv"), most))
    answers = results("; ".join(f"load {name} --as a; cospark --exact" for name, _ in cases))[1::2]
    for (name, most), answer in zip(cases, answers):
        assert answer["status"] == "proved" and (answer["cospark"] == 0 or answer["x"]), name
        assert answer["cospark"] <= most or answer.get("fragile"), name


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_indices_and_plans_are_no_higher_or_fragile(seed):
    rng = random.Random(seed)
    for _ in range(40):
        rows, _ = dependent_rows(rng, rng.randint(4, 7), 3)
        truth = Truth(rows)
        _, ranked, seen, plan = results(f"load {table(rows, '%.4f')}; index --exact --states; "
                                        "observe --exact; harden --exact --target 2")
        assert ranked.get("fragile") or min(indices(ranked)) <= truth.cospark
        assert seen.get("fragile") or truth.cospark > 0 or not seen["observable"]
        calls_it_safe = plan["reaches_target"] and plan["count"] == 0
        assert plan.get("fragile") or truth.cospark >= 2 or not calls_it_safe


@pytest.mark.parametrize("decimals", [2, 3, 6])
@pytest.mark.parametrize("m", [6, 30])
def test_a_well_separated_matrix_is_not_marked(decimals, m):
    """No two rows are within five degrees of parallel."""
    rng = random.Random(decimals)
    rows = [[size * math.cos(math.pi * k / m + 0.3), size * math.sin(math.pi * k / m + 0.3)]
            for k in range(m) for size in [rng.uniform(20, 900)]]
    for answer in results(f"load {table(rows, f'%.{decimals}f')}; cospark --exact; "
                          "attack --exact --sensor 2; index --exact; observe --exact")[1:]:
        assert "fragile" not in answer and answer.get("cospark", m - 1) == m - 1


@pytest.mark.parametrize("decimals", [1, 2, 3])
def test_a_rounded_grid_is_no_safer(decimals):
    _, shown, truth = results("example ieee14; show; index")
    answer = last(f"load {table(dense(shown), f'%.{decimals}f')}; index --exact")
    assert answer.get("fragile") or all(map(int.__le__, indices(answer), indices(truth)))


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_a_computed_null_space_always_gets_an_answer(seed):
    numpy, linalg = pytest.importorskip("numpy"), pytest.importorskip("scipy.linalg")
    rng = numpy.random.default_rng(seed)
    for k in range(60):
        numpy.save(f"a{k}.npy", linalg.null_space(rng.integers(-1, 2, (4, rng.integers(6, 11)))))
    lines = results("; ".join(f"load a{k}.npy --as a; cospark --exact" for k in range(60)))
    assert all(answer["status"] == "proved" and answer["columns"] for answer in lines[1::2])


def test_advice_on_round_off_works_when_followed():
    write("a.csv", "1,2.2e-17\n1,-6.1e-17\n2,1.3e-17\n-1,0\n")
    warnings = succeed("-c", "load a.csv; cospark --exact").stderr
    advice = re.search(r"fragile.*(--zero-below \S+|--tolerance \S+)", warnings)[1]
    assert "--tolerance" not in warnings
    assert last(f"load a.csv {advice}; cospark --exact")["cospark"] == 0


def test_rows_of_different_scales_are_no_round_off():
    write("a.csv", "1.5e26,2.5e26\n0.5,1.5\n2.5,0.25\n")
    assert "--zero-below" not in succeed("-c", "load a.csv; cospark --exact").stderr


def test_a_witness_also_comes_at_one_scale_and_in_units():
    _, shown, attack = results("matrix [1 2; 3 1; 4 3; 8 6]; show; attack --exact")
    assert_witness(shown, attack | {"x": attack["scaled_x"], "change": attack["scaled_change"]})
    assert max(attack["scaled_x"], key=abs) == 1
    attack = last("example ieee14; cospark")
    assert (attack["power_unit"], attack["state_unit"], attack["scaled_x"]) == ("MW", "degrees",
                                                                                [1])
    assert attack["scaled_change"][1] == pytest.approx(100 / 0.17615 / 57.29578)

"""Decimal and rounded values never make a system look safer than exact arithmetic does."""
import functools
import json
import random
import re
import struct
from decimal import Decimal

import pytest

from reference import Truth, rank
from support import (ROUNDS, SHARED, assert_witness, dense, last, needs_data, results, succeed,
                     write)
from systems import indices, market_file

TOLERANCES = [0, 1e-15, 1e-12, 1e-9, 1e-7, 3e-6, 1e-4, 1e-3, 0.02]


def said(commands):
    """The last result, and all warnings."""
    done = succeed("--json", "-c", commands)
    return (json.loads(done.stdout.splitlines()[-1]),
            "\n".join(line for line in done.stderr.splitlines() if line.startswith("warning:")))


def singular_decimals(rng):
    """A product of two thin matrices, whose entries a double holds to the last digit."""
    def draw(m, n, low, high):
        return [[Decimal(rng.randint(-99, 99) * (rng.random() < 0.7)).scaleb(rng.randint(low, high))
                 for _ in range(n)] for _ in range(m)]

    n = rng.randint(3, 6)
    left, right = draw(rng.randint(n, n + 3), n - 1, -3, 1), draw(n - 1, n, -3, 0)
    return [[sum(a * b for a, b in zip(row, column)) for column in zip(*right)] for row in left]


def singular_files(seed, count):
    rng = random.Random(seed)
    matrices = [singular_decimals(rng) for _ in range(count)]
    return [(market_file(rows, f"a{i}.mtx", "{:f}".format), rows)
            for i, rows in enumerate(matrices)]


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_singular_decimals_are_never_observable(seed):
    files = singular_files(seed, 100)
    lines = results("; ".join(f"load {name} --as a; observe --exact; cospark --exact; "
                              "observe --exact --tolerance 0" for name, _ in files))
    for (name, rows), seen, weakest, as_written in zip(files, lines[1::4], lines[2::4],
                                                       lines[3::4]):
        assert seen["rank"] <= as_written["rank"] == rank(rows), name
        assert (seen["observable"], weakest["cospark"]) == (False, 0), name


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_a_larger_tolerance_never_raises_a_rank(seed):
    for name, rows in singular_files(f"tolerance-{seed}", 25):
        ranks = [line["rank"] for line in results(f"load {name}" + "".join(
            f"; observe --exact --tolerance {tolerance}" for tolerance in TOLERANCES))[1:]]
        assert ranks == sorted(ranks, reverse=True) and ranks[0] == rank(rows), name


@pytest.mark.parametrize("seed", range(ROUNDS))
def test_no_index_is_above_that_of_the_decimals_as_written(seed):
    for name, rows in singular_files(f"index-{seed}", 30):
        _, as_written, *others = results(f"load {name}" + "".join(
            f"; index --exact {option}" for option in ("--tolerance 0", "", "--tolerance 1e-6")))
        truth = Truth(rows).sensors
        assert indices(as_written) == truth, name
        for answer in others:
            assert all(index <= true for index, true in zip(indices(answer), truth)), name


def single(value):
    return repr(struct.unpack("f", struct.pack("f", value))[0])


FORMS = {f"{digits}-digits": f"{{:.{digits}g}}".format for digits in (5, 6, 7, 9, 12, 15, 17)} | {
    "exponent": "{:.4e}".format, "6-decimals": "{:.6f}".format, "single": single}


@functools.cache
def metered(size):
    """The rows and indices of an IEEE grid."""
    _, shown, truth = results(
        "example ieee14; show; index" if size == 14 else
        f"load {SHARED}/grids/pglib_opf_case{size}_ieee.m --meters {SHARED}/meters/ieee{size}.csv; "
        "show; index")
    return dense(shown), indices(truth)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("size", [14, *(pytest.param(size, marks=needs_data)
                                        for size in (57, 118))])
def test_an_exported_grid_keeps_its_indices(size, form):
    rows, truth = metered(size)
    question = f"load {market_file(rows, form=FORMS[form])}; index --exact"
    answer, warnings = said(question)
    pairs = list(zip(indices(answer), truth))
    if answer.get("fragile"):  # Then the advice must lead to indices that are not too high.
        answer = last(f"{question} {re.search(r'--tolerance [-+.e0-9]*[0-9]', warnings)[0]}")
    assert all(index <= true for index, true in zip(indices(answer), truth))
    assert sum(index < true for index, true in pairs) <= 0.02 * len(pairs)


def five_digits():
    rows, truth = metered(14)
    return [[float(f"{value:.5g}") for value in row] for row in rows], truth


@pytest.mark.parametrize("steps", [
    "mutate add-row 1=0.123456789012; mutate remove-row 55", "mutate transpose transpose",
    "mutate protect 3; undo", "copy a b", "save b.mtx; load b.mtx", "save b.csv; load b.csv",
    "mutate add-row 1=0.123456789012; save b.mtx; load b.mtx; mutate remove-row 55",
    "workspace save w.spcw; drop a; workspace load w.spcw"])
def test_the_rounding_is_remembered(steps):
    rows, truth = five_digits()
    answer = last(f"load {market_file(rows)}; {steps}; index --exact")
    assert (answer["tolerance"], indices(answer)) == (pytest.approx(3e-4), truth)


@pytest.mark.parametrize("change", ["scaled", "weighted", "one-entry"])
def test_arithmetic_after_rounding_gives_the_right_answer_or_a_fragile_one(change):
    rng = random.Random(1)
    rows, truth = five_digits()
    if change == "one-entry":
        rows[0] = [value * 1.2345678912345 for value in rows[0]]
    else:
        weights = [1 / 0.03 if change == "scaled" else rng.uniform(1, 50) for _ in rows]
        rows = [[weight * value for value in row] for weight, row in zip(weights, rows)]
    answer, warnings = said(f"load {market_file(rows)}; index --exact")
    assert indices(answer) == truth or (answer["fragile"] and "fragile" in warnings)


@pytest.mark.parametrize("steps", ["", "save b.mtx; load b.mtx;", "save b.csv; load b.csv;"])
def test_whole_numbers_with_an_exponent_may_be_rounded(steps):
    rows, truth = metered(14)
    large = [[1e5 * value for value in row] for row in rows]
    start = f"load {market_file(large, form='{:.4e}'.format)}; {steps} index --exact"
    assert indices(last(start)) == indices(last(start + " --tolerance 3e-4")) == truth


def test_whole_numbers_written_in_full_are_exact():
    market_file([[505130, 505131], [505129, 505130]])
    answer, warnings = said("load a.mtx; observe --exact")
    assert (answer["rank"], answer.get("fragile"), warnings) == (2, None, "")


@pytest.mark.parametrize("seed", range(10 * ROUNDS))
def test_short_typed_decimals_are_exact_and_draw_no_warning(seed):
    rng = random.Random(seed)
    typed = ["1", "-1", "0.5", "50.1", "2.25", "0.98", "-4.2", "0.1", "0.3", "12", "0.015"]
    rows = [[rng.choice(typed) if rng.random() < 0.6 else 0 for _ in range(4)] for _ in range(9)]
    answer, warnings = said(f"load {market_file(rows)}; index --exact")
    assert (indices(answer), answer.get("fragile"), warnings) == (Truth(rows).sensors, None, "")


@pytest.mark.parametrize("noise", [1e-17, 2.220446049250313e-16, 5.6e-17])
def test_round_off_is_pointed_out_and_can_be_dropped(noise):
    market_file([[1, noise], [1, -3 * noise], [2, noise], [-1, 0]])
    answer, warnings = said("load a.mtx; observe --exact")
    assert "--zero-below" in warnings and (answer["rank"] == 1 or answer["fragile"])
    answer, warnings = said("load a.mtx --zero-below 1e-12; observe --exact")
    assert (answer["rank"], answer["unobservable"], warnings) == (1, [2], "")


@pytest.mark.parametrize("parts", [("0.1", "0.2", "-0.3"), ("1e5", "0.7", "-100000.7"),
                                   ("1.1", "-1.1"), ("3.3e-9", "-1.1e-9", "-2.2e-9")])
def test_duplicates_that_cancel_leave_no_entry(parts):
    write("a.mtx", f"%%MatrixMarket matrix coordinate real general\n2 2 {len(parts) + 1}\n1 1 1\n"
          + "".join(f"2 2 {part}\n" for part in parts))
    assert [line["rank"] for line in results("load a.mtx; observe; observe --exact")[1:]] == [1, 1]


RELEASE_1_PRIME = 1720187209 ** 2 - 1093464248


@pytest.mark.parametrize("prime", [2 ** 31 - 1, 2 ** 61 - 1, 2 ** 62 - 57, 2 ** 63 - 25,
                                   2 ** 64 - 59, 998244353, RELEASE_1_PRIME])
def test_a_determinant_that_is_a_known_prime_is_not_zero(prime):
    base = 2 ** 33
    rows = [[prime // base, -(prime % base)], [1, base], [1, 0], [1, 1]]
    _, index, _, seen = results(f"load {market_file(rows)}; index --exact; "
                                "mutate remove-row 3,4; observe --exact")
    assert (indices(index), seen["rank"]) == (Truth(rows).sensors, 2)


@pytest.mark.parametrize("row", [2, 4, 6])
def test_a_chance_zero_in_the_coarse_check_is_no_attack(row):
    _, _, shown, answer = results(f"random 200 70 0.12 --values --seed 1; mutate remove-row {row}; "
                                  "show; cospark --exact --time-limit 0.05")
    assert answer["upper"] > 10 and not answer.get("fragile")
    assert_witness(shown, answer)

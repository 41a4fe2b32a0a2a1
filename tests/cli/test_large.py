"""Patterns large enough for renumbering and the other fast paths, with answers known otherwise."""
import random

import pytest

from support import last, results, write


def pattern_file(m, columns):
    entries = [f"{row + 1} {j}" for j, rows in enumerate(columns, 1) for row in sorted(rows)]
    return write("a.mtx", "%%MatrixMarket matrix coordinate pattern general\n"
                 f"{m} {len(columns)} {len(entries)}\n" + "\n".join(entries) + "\n")


def test_a_shuffled_band_is_matched_in_its_own_numbering():
    n, rng = 70_000, random.Random(1)
    names = rng.sample(range(n + 2), n + 2)
    columns = [set(names[j:j + 3]) for j in rng.sample(range(n), n)]
    pairs = last(f"load {pattern_file(n + 2, columns)}; sprank --matching")["matching"]
    assert len({row for row, _ in pairs}) == len({column for _, column in pairs}) == n
    assert all(row - 1 in columns[column - 1] for row, column in pairs)


@pytest.mark.parametrize("m", [1500, 1990, 2000])
def test_the_sprank_of_a_wide_pattern_agrees_with_scipy(m):
    sparse, graph = pytest.importorskip("scipy.sparse"), pytest.importorskip("scipy.sparse.csgraph")
    rng = random.Random(m)
    columns = [rng.sample(range(m), 4) for _ in range(2000)]
    matrix = sparse.csr_matrix(([1] * 8000, sum(columns, []), range(0, 8001, 4)), shape=(2000, m))
    answer = last(f"load {pattern_file(m, columns)}; sprank")
    assert answer["sprank"] == graph.structural_rank(matrix)


def test_hardening_a_near_square_pattern_meets_the_counting_bound():
    """No cospark exceeds m - n + 1, so from m = n + 1 it takes three sensors to reach 5."""
    n, rng = 10_000, random.Random(2)
    columns = [{j, j + 1, *rng.sample(range(n + 1), 14)} for j in range(n)]
    _, plan, after = results(f"load {pattern_file(n + 1, columns)}; harden --target 5 --as h; "
                             "cospark")
    assert (plan["count"], after["cospark"]) == (3, 5)

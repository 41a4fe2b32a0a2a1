from pathlib import Path

import pytest

from support import HAS_MATIO, dense, error, expected, last, results, succeed, write


def market(kind, body):
    return write("a.mtx", f"%%MatrixMarket matrix {kind}\n{body}")


@pytest.mark.parametrize("path, answer", expected("formats"))
def test_public_samples(path, answer):
    if path.suffix == ".mat" and not HAS_MATIO:
        pytest.skip("built without matio")
    loaded, rank = results(f"load {path}; sprank")
    assert {key: {**loaded, **rank}[key] for key in answer} == answer


@pytest.mark.parametrize("kind, body, rows", [
    ("coordinate real general", "2 2 3\n2 2 1.5\n1 1 1\n2 2 1D0\n", [[1, 0], [0, 2.5]]),
    ("coordinate pattern symmetric", "2 2 1\n2 1\n", [[0, 1], [1, 0]]),
    ("coordinate integer skew-symmetric", "2 2 1\n2 1 3\n", [[0, -3], [3, 0]]),
    ("coordinate complex hermitian", "2 2 1\n2 1 1 2\n", [[0, 1 - 2j], [1 + 2j, 0]]),
    ("array real general", "2 2\n1\n0\n3\n4\n", [[1, 3], [0, 4]]),
    ("array real symmetric", "2 2\n1\n2\n3\n", [[1, 2], [2, 3]]),
    ("array real skew-symmetric", "3 3\n1\n2\n3\n", [[0, -1, -2], [1, 0, -3], [2, 3, 0]]),
])
def test_fields_and_symmetries(kind, body, rows):
    assert dense(last(f"load {market(kind, body)}; show")) == rows


def test_zeros_are_dropped_with_a_note_unless_kept():
    path = market("coordinate real general", "3 1 4\n1 1 -0\n2 1 5\n2 1 -5\n3 1 1\n")
    assert "dropped 2 stored zeros" in succeed("-c", f"load {path}").stderr
    assert last(f"load {path}; cospark")["cospark"] == 1
    assert last(f"load {path} --keep-zeros; cospark")["cospark"] == 3


@pytest.mark.parametrize("body, message", [
    ("2 2 2\n1 1 1\n", "a.mtx:2: the size line promises 2 entries, but the file holds 1"),
    ("2 2 1\n1 1 1\n2 2 1\n", "a.mtx:2: the size line promises 1 entries, but the file holds 2"),
    ("2 2 1\n\n3 1 1\n", "a.mtx:4: row 3 is outside 1 to 2"),
    ("2 2 1\n1 0 1\n", "a.mtx:3: column 0 is outside 1 to 2"),
    ("2 2 1\n1.5 1 1\n", "a.mtx:3: '1.5' is not a row number"),
    ("2 2 1\n1 1 NaN\n", "a.mtx:3: 'NaN' is not a finite number"),
    ("2 2 1\n1 1 1e-400\n", "a.mtx:3: '1e-400' is not a finite number"),
    ("2 2 1\n1 1\n", "a.mtx:3: a value is missing"),
    ("2 2 1\n1 1 1 1\n", "a.mtx:3: unexpected '1'"),
    ("2 2\n", "a.mtx:2: expected the size line"),
    ("2 100000001 0\n", "a.mtx:2: 100000001 columns is past the column limit"),
    ("2 2 2000000001\n", "a.mtx:2: 2000000001 entries is past the entry limit"),
])
def test_errors_name_the_file_line_and_cause(body, message):
    assert message in error("load " + market("coordinate real general", body))


def test_a_file_of_many_blocks_reads_whole_and_blames_the_right_line():
    succeed("-c", "random 40000 20000 --per-column 6 --values --seed 1; save a.mtx; "
            "load a.mtx; save b.mtx")
    lines = Path("a.mtx").read_text().splitlines()
    assert Path("b.mtx").read_text().splitlines() == lines
    lines[99999] = "oops"
    assert "c.mtx:100000: 'oops'" in error("load " + write("c.mtx", "\n".join(lines)))


def test_a_round_trip_keeps_labels_and_values():
    made = ("random 5 3 0.8 --values --seed 2; mutate remove-row 2 add-row 1=1e-300 "
            "--label ' 100% é ' add-column 1=-3 --label x; show; save random.mtx; ")
    lines = results(made + "load random.mtx; show")
    assert lines[2] == lines[-1]

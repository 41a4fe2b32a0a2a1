"""Inputs that the fuzzers once found. Each is named after the format that it was read as."""
import pytest

from support import ROOT, dense, last, run

FOUND = sorted((ROOT / "tests" / "fuzz" / "found").iterdir())


@pytest.mark.parametrize("path", FOUND, ids=lambda path: path.name)
def test_a_finding_is_refused_or_survives_every_round_trip(path):
    form = path.name.split("-")[0]
    load = f"load {path} --as p" + ("" if form == "any" else f" --format {form}")
    done = run("-c", load)
    if "refused" in path.name:
        assert done.returncode == 1 and f"error: {path}" in done.stderr
        return
    before = last(f"{load}; show")
    for name in ("a.mtx", "a.csv", "a.txt"):
        after = last(f"{load}; save {name}; load {name}; show")
        assert dense(after) == dense(before)
        assert [row["label"] for row in after["table"]] == [row["label"] for row in before["table"]]

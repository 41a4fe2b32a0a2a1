"""Scripts and files of every release keep working.

Each folder of tests/releases has a release's scripts, the files that it saved, and what it
answered. To record a release, run this file with the folder's name, and never again afterwards.
"""
import json
import math
import os
import shutil
import sys
import tempfile

import pytest

from support import HAS_MATIO, ROOT, run

RELEASES = ROOT / "tests" / "releases"
# Another witness of the same size is as good.
WITNESSES = {"rows", "row_labels", "change", "optimal_rows", "optimal_row_labels", "matching"}
ANY_LENGTH = {"columns", "column_labels", "x"}
# Release 1.1 put meters at the star points of transformers, where none can stand.
CORRECTED = {"load valley.raw; lines; load valley.cdf; lines; load valley.json; lines; show": [
    f"result.results[{k}].{field}" for k in (0, 4, 6) for field in ("m", "nnz")
] + ["result.results[6].table"]}


def replay(release, script):
    for folder in (ROOT / "tests" / "data", release / "saved"):
        for path in folder.iterdir():
            shutil.copyfile(path, path.name)
    done = run("--json", "-c", script)
    return {"script": script, "exit": done.returncode,
            "results": [json.loads(line) for line in done.stdout.splitlines()]}


def record_differences(old, new, where):
    command = old.get("command")
    has_witness = command in ("cospark", "attack", "sprank", "harden", "outages")
    for key, value in old.items():
        here = f"{where}.{key}"
        if key not in new:
            yield f"{here} is gone"
        elif has_witness and key in ANY_LENGTH:
            yield from differences(bool(value), bool(new[key]), here)
        elif has_witness and key in WITNESSES:
            yield from differences(len(value), len(new[key]), f"the length of {here}")
        elif command == "harden" and key == "nnz":
            continue  # of the pattern with the plan, which is a witness too
        elif command == "harden" and key == "table":
            yield from differences(*([dict.fromkeys(row) for row in table]
                                     for table in (value, new[key])), here)
        elif command == "example" and key == "table":
            yield from differences(value, new[key][:len(value)], here)
        else:
            yield from differences(value, new[key], here)


def differences(old, new, where="result"):
    """What `new` breaks of `old`. It may have more fields."""
    if isinstance(old, dict) and isinstance(new, dict):
        yield from record_differences(old, new, where)
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for i, pair in enumerate(zip(old, new)):
            yield from differences(*pair, f"{where}[{i}]")
    elif isinstance(old, float) and isinstance(new, float):
        if not math.isclose(old, new, rel_tol=1e-12):
            yield f"{where} was {old} and is {new}"
    elif old != new or type(old) is not type(new):
        yield f"{where} was {old!r} and is {new!r}"


def recorded():
    for path in sorted(RELEASES.glob("*/answers.jsonl")):
        for number, line in enumerate(path.read_text().splitlines(), 1):
            yield pytest.param(path.parent, json.loads(line), id=f"{path.parent.name}-{number}")


@pytest.mark.parametrize("release, old", recorded())
def test_a_released_script_gets_the_same_answers(release, old):
    if ".mat" in old["script"] and not HAS_MATIO:
        pytest.skip("built without matio")
    found = list(differences(old, replay(release, old["script"])))
    assert [line.split()[0] for line in found] == CORRECTED.get(old["script"], []), found


@pytest.mark.parametrize("change, breaks", [
    ({"more": 1}, False), ({"rows": [3, 4]}, False), ({"rows": [3]}, True), ({"cospark": 3}, True),
    ({"cospark": 2.0}, True), ({"cospark": None}, True), ({"columns": []}, True)])
def test_only_new_fields_and_equal_witnesses_pass(change, breaks):
    old = {"command": "cospark", "cospark": 2, "rows": [1, 2], "columns": [1]}
    assert bool(list(differences(old, old | change))) == breaks


def record(release):
    with open(release / "answers.jsonl", "x") as answers:
        for script in (release / "scripts.txt").read_text().splitlines()[1:]:
            with tempfile.TemporaryDirectory() as folder:
                os.chdir(folder)
                print(json.dumps(replay(release, script), separators=(",", ":")), file=answers)


if __name__ == "__main__":
    record(RELEASES / sys.argv[1])

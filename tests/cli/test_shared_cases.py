"""Replays the awkward inputs of ../shared/data, which come with their right results."""
import json
import re

import pytest

from support import HAS_MATIO, SHARED, needs_data, run

FOLDERS = [SHARED / "slips", SHARED / "sheets", SHARED / "misread"]


def cases():
    if not all((folder / "cases.json").exists() for folder in FOLDERS):
        return [pytest.param(None, None, marks=needs_data)]
    return [pytest.param(folder, case, id=case["run"].split()[1].rstrip(";"))
            for folder in FOLDERS for case in json.loads((folder / "cases.json").read_text())]


@needs_data
@pytest.mark.parametrize("folder, case", cases())
def test_case(folder, case):
    done = run("--json", "-c", case["run"], cwd=folder)
    if not HAS_MATIO and "cannot read MATLAB files" in done.stderr:
        pytest.skip("built without matio")
    if done.returncode == 1 and case.get("or") == "refusal":
        assert re.search(r"error: .* --[a-z]", done.stderr)
        return
    if done.returncode == 1 and "says" in case:
        assert case["says"] in done.stderr
        return
    assert done.returncode == 0, done.stderr
    fields = {}
    for line in done.stdout.splitlines():
        fields.update(json.loads(line))
    if case.get("or") == "warning" and re.search(r"warning: .*\bsafer?\b", done.stderr):
        return
    if case.get("or") == "fragile" and fields.get("fragile"):
        return
    assert {name: fields.get(name) for name in case["want"]} == case["want"]

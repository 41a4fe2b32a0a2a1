"""Runs the program as a user would."""
import json
import os
import re
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("SPC_BUILD", ROOT / "build"))
PROGRAM = str(BUILD / "spcospark-shell")
HAS_MATIO = "define HAVE_MATIO" in (BUILD / "config.h").read_text()
SONAMES = dict(re.findall(r'#define (\w+)_SONAME "(.*)"', (BUILD / "config.h").read_text()))
SHARED = Path(os.environ.get("SPC_SHARED", ROOT.parent / "shared" / "data"))
PATIENCE = 300  # seconds; against a hang only
ROUNDS = int(os.environ.get("SPC_ROUNDS", 1))  # multiplies the seeds of property tests


def run(*arguments, stdin="", **options):
    return subprocess.run([PROGRAM, *map(str, arguments)], input=stdin, capture_output=True,
                          encoding="utf-8", errors="surrogateescape", timeout=PATIENCE, **options)


def succeed(*arguments, **options):
    done = run(*arguments, **options)
    assert done.returncode == 0, done.stderr
    return done


def text(commands):
    return succeed("-c", commands).stdout


def results(commands, *arguments):
    lines = succeed("--json", *arguments, "-c", commands).stdout.splitlines()
    return [json.loads(line) for line in lines]


def last(commands, *arguments):
    return results(commands, *arguments)[-1]


def error(commands):
    done = run("-c", commands)
    assert done.returncode == 1, done.stdout + done.stderr
    return done.stderr[done.stderr.index("error: "):]


def write(name, content):
    Path(name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return name


def without_recipes(workspace):
    return re.sub(r"(?m)^(@recipe|line) .*\n", "", workspace)


def matrix_file(rows, name="a.mtx"):
    """Writes dense rows as Matrix Market."""
    entries = [f"{i} {j} {value!r}" for i, row in enumerate(rows, 1)
               for j, value in enumerate(row, 1) if value]
    return write(name, "%%MatrixMarket matrix coordinate real general\n"
                 f"{len(rows)} {len(rows[0])} {len(entries)}\n" + "\n".join(entries) + "\n")


def dense(shown):
    """The rows of a `show` result, with 1 for an entry that has no value."""
    rows = [[0] * shown["n"] for _ in shown["table"]]
    for row, line in zip(rows, shown["table"]):
        for k, column in enumerate(line["columns"]):
            row[column - 1] = line["values"][k] if "values" in line else 1
            if "imaginary" in line:
                row[column - 1] += line["imaginary"][k] * 1j
    return rows


def assert_witness(shown, attack):
    """Multiplies an attack's x out against the matrix."""
    changes = dict(zip(attack["rows"], attack["change"]))
    for number, row in enumerate(dense(shown), 1):
        terms = [row[column - 1] * x for column, x in zip(attack["columns"], attack["x"])]
        assert abs(sum(terms) - changes.get(number, 0)) <= 1e-12 * sum(map(abs, terms))
    assert all(attack["x"]) and all(attack["change"])


def expected(name):
    """Test cases from a file of right answers, or one skipped case without the public data."""
    path = SHARED / "expected" / f"{name}.json"
    if not path.exists():
        return [pytest.param(None, None, marks=needs_data)]
    return [pytest.param(SHARED / key, value, id=Path(key).name)
            for key, value in json.loads(path.read_text()).items()]


needs_data = pytest.mark.skipif(not SHARED.exists(), reason="../shared/data is not there")

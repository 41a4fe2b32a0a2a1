"""Prints the table of docs/performance.md on the Python package. A wrong answer stops it."""
import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

import numpy as np
import scipy.io
import scipy.sparse

from harness import run_shell, table

PACKAGE = Path(__file__).resolve().parents[2] / "python"
COLUMNS = 1000000


def milliseconds(work, repeats):
    def once():
        start = time.perf_counter()
        work()
        return 1000 * (time.perf_counter() - start)

    return median(once() for _ in range(repeats))


def start_time(code, folder):
    """With its compiled files, as an installed package has them."""
    command = ["env", "-u", "PYTHONDONTWRITEBYTECODE", f"PYTHONPYCACHEPREFIX={folder}",
               sys.executable, "-c", code]
    return milliseconds(lambda: subprocess.run(command, check=True), 21)


def large_rows(folder):
    rows = np.random.default_rng(1).integers(2 * COLUMNS, size=6 * COLUMNS)
    matrix = scipy.sparse.csc_matrix((np.ones(len(rows), bool), rows, range(0, len(rows) + 1, 6)))
    matrix.sum_duplicates()
    path = Path(folder) / "large.mtx"
    scipy.io.mmwrite(path, matrix, field="pattern")
    answers = []
    ways = {"A million columns from SciPy, and `cospark`":
            lambda: answers.append(spcospark.matrix(matrix).cospark().cospark),
            "The shell on their file":
            lambda: answers.append(run_shell(options.build, path, "cospark")[0][-1]["cospark"])}
    # They take turns, so that both meet the same noise.
    turns = [[milliseconds(work, 1) for work in ways.values()] for _ in range(15)]
    yield from zip(ways, map(median, zip(*turns)))
    assert len(set(answers)) == 1


def rows(folder):
    yield ["`import spcospark`, beyond Python's start",
           start_time("import spcospark", folder) - start_time("pass", folder)]
    plant = spcospark.example("plant")
    yield ["`cospark` on `example plant`, and reading its field",
           milliseconds(lambda: plant.cospark().cospark, 10000)]
    yield from large_rows(folder)


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("build", type=Path)
options = parser.parse_args()

os.environ.update(PYTHONPATH=str(PACKAGE), SPCOSPARK_LIBRARY=f"{options.build}/libspcospark.so.1")
sys.path.insert(0, str(PACKAGE))
spcospark = __import__("spcospark")
with tempfile.TemporaryDirectory() as scratch:
    table(["From Python", "Milliseconds"], rows(scratch))

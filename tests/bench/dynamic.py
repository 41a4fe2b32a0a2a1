"""Prints the table of docs/performance.md on dynamic systems. A wrong answer stops it."""
import argparse
import time
from pathlib import Path
from statistics import median

import numpy as np

import peer_modes
from harness import figure, run_shell, table

DATA = Path(__file__).resolve().parents[3] / "shared" / "data" / "dynamic"
SMALL = ["tank.mat", "two-constants.npz", "platoon4.npz", "path9.npz", "path9-sampled.npz",
         "ring8-two-sensors.npz", "star3.npz", "star20.npz"]


def measure(name, command):
    """Each run has a fresh process, and so pays for loading FLINT and LAPACK."""
    runs = [run_shell(options.build, f'"{DATA / name}"', command)[0][-1]
            for _ in range(options.repeats)]
    assert runs[0]["status"] == "proved", (name, command)
    return runs[0], median(run["seconds"] for run in runs)


def beside_peer(name, wanted):
    result, seconds = measure(name, "cospark")
    assert result["cospark"] == wanted, name
    system, start = np.load(DATA / name), time.perf_counter()
    found = peer_modes.cospark(system["A"].astype(float), system["C"].astype(float))
    return [f"`cospark`, {name}", seconds, f"{figure(time.perf_counter() - start)} (gives {found})"]


def rows():
    for command in "cospark", "index":
        yield [f"`{command}`, the slowest of up to 50 states",
               max(measure(name, command)[1] for name in SMALL), ""]
    for name, wanted in ("ring100.npz", 50), ("ring100-sampled.npz", 50), ("dense500.npz", 7):
        yield beside_peer(name, wanted)
    plan, seconds = measure("star20.npz", "harden --target 3")
    assert plan["count"] == 39
    yield ["`harden --target 3`, star20.npz", seconds, ""]


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("build", type=Path)
parser.add_argument("--repeats", type=int, default=3)
options = parser.parse_args()

if not DATA.exists():
    parser.exit(message="The dynamic systems are skipped, since ../shared/data is not there.\n")
table(["Proved", "Seconds", "The peer"], rows())

"""Prints the tables of docs/performance.md on readings and the spark. A wrong answer stops it."""
import argparse
import csv
import tempfile
import time
from pathlib import Path
from statistics import median

import numpy as np
from scipy.linalg import hadamard, null_space
from scipy.sparse import identity

import network
import peer_estimate
from harness import figure, run_shell, run_with_peak, table
from peer_exposure import as_matrix

DATA = Path(__file__).resolve().parents[3] / "shared" / "data"
CASES = {118: "pglib_opf_case118_ieee.m", 2383: "pglib_opf_case2383wp_k.m",
         13659: "case13659pegase.m"}
TRIALS, SNAPSHOTS, PEER_SNAPSHOTS, LAW_WEIGHT = 300, 1440, 100, 1000


class Metered:
    """A grid's meters for the peer, which knows no phase shifts, and weighs laws heavily."""

    def __init__(self, buses, is_planned=True):
        case, meters = DATA / "grids" / CASES[buses], DATA / "planned" / f"after{buses}.csv"
        possible = network.possible_meters(case)
        installed = network.installed_meters(meters) if is_planned else dict.fromkeys(possible)
        self.source = f'"{case}" --meters "{meters if is_planned else "all"}"'
        self.labels = [label for label, is_law in installed.items() if not is_law]
        laws = [{bus: LAW_WEIGHT * value for bus, value in possible[label].items()}
                for label, is_law in installed.items() if is_law]
        numbers = sorted({bus for row in possible.values() for bus in row})
        self.m = len(self.labels)
        self.h = as_matrix([possible[label] for label in self.labels] + laws,
                           {bus: j for j, bus in enumerate(numbers[1:])})
        self.lawful = null_space(self.h[self.m:].toarray()) if laws else identity(len(numbers) - 1)

    def draw(self, rng):
        z = self.h @ (self.lawful @ rng.normal(size=self.lawful.shape[1]))
        z[:self.m] += rng.normal(size=self.m)
        return z

    def write_series(self, snapshots):
        with (folder / "series.csv").open("w", newline="") as file:
            csv.writer(file).writerows([["step", *self.labels],
                                        *([i, *one[:self.m]] for i, one in enumerate(snapshots))])
        return f'estimate "{folder / "series.csv"}"'


def measure(source, command):
    runs = [run_with_peak(options.build, source, command) for _ in range(options.repeats)]
    return runs[0][0], median(result["seconds"] for result, _ in runs), f"{runs[0][1] / 1e6:.0f}"


def time_peer(h, snapshots, threshold):
    start = time.perf_counter()
    found = [peer_estimate.remove_largest(h, z, threshold) for z in snapshots]
    return found, time.perf_counter() - start


def snapshot(buses, false):
    """The peer gets a draw of its own with as many false readings, and one fit on the largest."""
    grid, rng = Metered(buses), np.random.default_rng(buses)
    result, seconds, peak = measure(grid.source,
                                    f'estimate "{DATA / "readings" / f"snapshot{buses}.csv"}"')
    assert len(result["bad"]) == false
    z, is_large = grid.draw(rng), buses > 10000
    z[rng.choice(grid.m, 0 if is_large else false)] += 100
    peer = time_peer(grid.h, [z], np.inf if is_large else result["threshold"])[1]
    return [f"{buses:,} buses, {false} false", seconds, peak,
            figure(peer) + (" for each removal" if is_large else "")]


def day():
    grid, rng = Metered(118), np.random.default_rng(1)
    snapshots = [grid.draw(rng) for _ in range(SNAPSHOTS)]
    for z in snapshots:
        z[rng.choice(grid.m, rng.integers(4))] += 100
        z[rng.choice(grid.m, rng.integers(4))] = np.nan
    _, seconds, peak = measure(grid.source, grid.write_series(snapshots))
    peer = time_peer(grid.h, snapshots[:PEER_SNAPSHOTS], 4.1)[1] * SNAPSHOTS / PEER_SNAPSHOTS
    return [f"{SNAPSHOTS:,} snapshots of IEEE 118", seconds, peak, figure(peer)]


def least_score_of_two(w, z, cost):
    r, own = w @ z, np.diag(w)
    determinants = np.outer(own, own) - w * w
    pairs = np.outer(r * r, own) + np.outer(own, r * r) - 2 * w * np.outer(r, r)
    gains = (pairs / np.where(determinants > 1e-9, determinants, np.inf)).max()
    return r @ r + min(0, cost - (r * r / own).max(), 2 * cost - gains)


def agreeing_errors(name, is_planned):
    grid, rng = Metered(118, is_planned), np.random.default_rng(2)
    h, snapshots, truths = grid.h.toarray(), [], []
    shiftable = np.flatnonzero(np.count_nonzero(h[:grid.m], axis=0) >= 2)
    for _ in range(TRIALS):
        change = h[:grid.m, rng.choice(shiftable)]
        false = sorted(rng.choice(np.flatnonzero(change), 2, replace=False))
        snapshots.append(grid.draw(rng))
        snapshots[-1][false] += 200 * change[false] / np.abs(change[false]).min()
        truths.append(false)
    lines = run_shell(options.build, grid.source,
                      grid.write_series(snapshots) + " --threshold 4")[0][-1]["table"]
    free = h[:grid.m] @ grid.lawful
    w = np.eye(grid.m) - free @ np.linalg.pinv(free)
    for line, z in zip(lines, snapshots):
        assert (line["chi_square"] + 16 * len(line["bad_labels"])
                <= least_score_of_two(w, z[:grid.m], 16) + 1e-3), line["time"]
    named = [[grid.labels[i] for i in false] for false in truths]
    right = sum(any(set(labels) <= set(one) for one in [line["bad_labels"], *line["alternatives"]])
                for line, labels in zip(lines, named))
    peer = sum(set(false) <= set(found)
               for found, false in zip(time_peer(grid.h, snapshots, 4)[0], truths))
    return [name, str(len(lines)), str(right), str(peer)]


def spark(order, wanted):
    np.savetxt(folder / "d.txt", np.hstack([np.eye(order), hadamard(order)]), fmt="%d")
    result, seconds, _ = measure(f'"{folder / "d.txt"}"', "spark")
    assert result["spark"] == wanted
    return [str(order), str(wanted), seconds]


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("build", type=Path)
parser.add_argument("--repeats", type=int, default=5)
options = parser.parse_args()

if not DATA.exists():
    parser.exit(message="The readings are skipped, since ../shared/data is not there.\n")
with tempfile.TemporaryDirectory() as name:
    folder = Path(name)
    table(["`estimate`", "Seconds", "MB", "The peer"],
          [snapshot(2383, 5), snapshot(13659, 20), day()])
    table(["Two agreeing errors", "No better pair", "Both named", "By the peer"],
          [agreeing_errors("All meters", False), agreeing_errors("`after118.csv`", True)])
    table(["Hadamard order", "Spark, proved", "Seconds"],
          [spark(*case) for case in ((16, 8), (32, 12), (64, 16))])

"""Prints the generic model's tables of docs/performance.md. A wrong answer stops it."""
import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import geometric_mean, median

from harness import figure, run_shell, run_with_peak, table

FAMILIES = ["random", "tight", "planted", "wide", "hubs", "near-square", "comb", "clusters", "band",
            "mesh", "ladder", "ragged", "chain", "shortcuts"]
NUMBERINGS = ["natural", "shuffled"]
KNOWN_COSPARK = {"planted": 3, "band": 6, "mesh": 5, "ladder": 3, "wide": 0}
PEER_SETUP_SECONDS = 4  # for reading, and for igraph's graph
STARTS = 200

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("build", type=Path)
parser.add_argument("--columns", type=int, default=1_000_000)
parser.add_argument("--repeats", type=int, default=3)
parser.add_argument("--limit", type=float, default=6, help="seconds for a peer")
parser.add_argument("--families", nargs="*", default=FAMILIES)
options = parser.parse_args()
TOOL = options.build / "tests" / "bench-tool"


def ours(path, commands, threads=2):
    return run_shell(options.build, path, commands, threads)


def median_and_first(results):
    return median(result["seconds"] for result in results), results[0]


def timed(path, command):
    """The median seconds of one command, and its result."""
    return median_and_first([ours(path, command)[0][-1] for _ in range(options.repeats)])


def timed_by_threads(path, command):
    """The same on two threads and on one. They take turns, so that both meet the same noise."""
    turns = [[ours(path, command, threads)[0][-1] for threads in (2, 1)]
             for _ in range(options.repeats + 2)]
    return map(median_and_first, zip(*turns))


def peer_once(peer, path, limit):
    """Seconds to read, seconds to match and the matching's size; None if it is cut off."""
    try:
        done = subprocess.run([TOOL, "match", peer, path], capture_output=True, check=True,
                              timeout=limit + PEER_SETUP_SECONDS)
    except subprocess.TimeoutExpired:
        return None
    return tuple(map(float, done.stdout.split()))


def reader_and_peer(path, sprank):
    """The seconds to read and to match with the faster peer. Only a close one is repeated."""
    first, fastest = {}, options.limit
    for peer in "igraph", "cxsparse":
        if run := peer_once(peer, path, fastest):
            first[peer], fastest = run, min(fastest, run[1])
    matching, reading = [options.limit], []
    for peer, run in first.items():
        repeats = options.repeats - 1 if run[1] < 1.5 * fastest else 0
        runs = [run, *filter(None, (peer_once(peer, path, options.limit) for _ in range(repeats)))]
        assert all(size == sprank for _, _, size in runs), peer
        matching.append(median(run[1] for run in runs))
        reading += [run[0] for run in runs]
    return median(reading or [0]) + min(matching)


def write(folder, family, columns, numbering):
    path = Path(folder) / f"{columns}.mtx"
    subprocess.run([TOOL, "write", family, str(columns), numbering, path], check=True)
    return path


def measure(folder, family, numbering):
    print(f"measuring {family}, {numbering}", file=sys.stderr)
    large = write(folder, family, options.columns, numbering)
    row = {"MB": run_with_peak(options.build, large, "cospark")[1] / 1e6}
    runs = [ours(large, "cospark") for _ in range(options.repeats)]
    answer = runs[0][0][-1]
    row["Process"] = median(seconds for _, seconds in runs)
    row["`cospark`"] = median(results[-1]["seconds"] for results, _ in runs)
    (row["`index`"], sensors), (row["One thread"], alone) = timed_by_threads(large, "index --top 1")
    row["`--states`"], states = timed(large, "index --states --top 1")
    row["Peer"] = reader_and_peer(large, ours(large, "sprank")[0][-1]["sprank"])
    assert answer["cospark"] == len(answer["rows"]) == KNOWN_COSPARK.get(family, answer["cospark"])
    assert states["table"][0]["index"] == answer["cospark"]
    assert sensors["table"][0]["index"] == max(answer["cospark"], 1)
    assert sensors["table"] == alone["table"]

    small = write(folder, family, options.columns // 10, numbering)
    target = ours(small, "cospark")[0][-1]["cospark"] + 2
    row["`harden`"] = timed(small, f"harden --target {target}")[0]
    assert ours(small, f"harden --target {target} --as h; cospark")[0][-1]["cospark"] >= target
    return row


def ratio_row(rows, above, below, title):
    ratios = {name: row[above] / row[below] for name, row in rows.items()}
    ends = [end(ratios, key=ratios.get) for end in (min, max)]
    return [title, f"{geometric_mean(ratios.values()):.2f}",
            *(f"{ratios[name]:.2f} ({', '.join(name)})" for name in ends)]


def report(rows):
    headings = ["Process", "Peer", "`cospark`", "`index`", "One thread", "`--states`", "`harden`",
                "MB"]
    table(["Natural / shuffled", *headings],
          [[family, *(" / ".join(figure(rows[family, numbering][heading])
                                 for numbering in NUMBERINGS) for heading in headings)]
           for family in options.families])
    table(["Ratio", "Geometric mean", "Least", "Most"],
          [ratio_row(rows, "Process", "Peer", "Process to peer"),
           ratio_row(rows, "`index`", "`cospark`", "`index` to `cospark`"),
           ratio_row(rows, "`--states`", "`cospark`", "`index --states` to `cospark`"),
           ratio_row(rows, "One thread", "`index`", "`index`, one thread to two")])


def start_once(*command):
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def small_runs(folder):
    shell = options.build / "spcospark-shell"
    starts = [(start_once(shell, "-c", "example plant; cospark"), start_once("/bin/true"))
              for _ in range(STARTS)]
    whole, idle = map(median, zip(*starts))
    path = write(folder, "planted", 4000, "shuffled")
    slow, first = timed(path, "cospark --method paper")
    fast, second = timed(path, "cospark")
    assert first["cospark"] == second["cospark"]
    table(["Small runs", "Milliseconds"],
          [[title, f"{1000 * seconds:.1f}"] for title, seconds in [
              ("Start, `example plant; cospark`, exit", whole),
              ("`/bin/true`, timed alike", idle),
              ("`cospark` on planted, 4,000 columns", fast),
              ("The same with `--method paper`", slow)]])


with tempfile.TemporaryDirectory() as scratch:
    small_runs(scratch)
    if options.families:
        report({(family, numbering): measure(scratch, family, numbering)
                for family in options.families for numbering in NUMBERINGS})

"""Workspace files, and that no write can lose what was there."""
import gzip
import os
import resource
import signal
import subprocess
import time
from pathlib import Path

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from support import PROGRAM, ROOT, dense, error, last, results, run, succeed, write

VERSION_1 = ROOT / "tests" / "data" / "version-1.spcw"
LARGE = "random 600000 300000 --per-column 6 --values --seed 1"


def test_a_version_1_file_opens_whole():
    lines = results(f"workspace load {VERSION_1}; list; show 'the plant'; show values; show waves; "
                    "info grid; mutate grid close-line 1-2/2; show grid; harden grid --protect "
                    "--target 9")
    assert [(row["name"], row["kind"], row["current"]) for row in lines[1]["table"]] == [
        ("the plant", "pattern", False), ("values", "real", True), ("waves", "complex", False),
        ("grid", "grid", False)]
    assert lines[2]["column_labels"] == ["level", " 50% é"]
    assert [(row["label"], row["protected"]) for row in lines[2]["table"]] == \
        [("FT-101", False), ("r7", True)]
    assert (dense(lines[3]), lines[3]["nnz"]) == ([[0.1, 0], [0, -1e-300]], 3)
    assert dense(lines[4]) == [[1 - 2j]]
    assert (lines[5]["open_lines"], lines[5]["references"]) == (["2-1/2", "30-99"], [])
    assert [row["label"] for row in lines[7]["table"]] == ["flow:1-2", "flow:2-1/2", "inj:2",
                                                           "angle:30"]
    assert dense(lines[7]) == [[2, -2, 0], [-2, 2, 0], [-4, -6, 10], [0, 0, 1]]
    assert (lines[8]["cost"], lines[8]["count"]) == (3.5, 2)


def test_saving_gives_back_what_was_loaded():
    succeed("-c", f"workspace load {VERSION_1}; workspace save again.spcw")
    shows = "list; show 'the plant'; show values; show waves; info grid; show grid"
    assert results("workspace load again.spcw; " + shows)[1:] == \
        results(f"workspace load {VERSION_1}; " + shows)[1:]
    assert "meter flow:2-1/2 0 2.5" in Path("again.spcw").read_text()


def test_loading_over_a_name_can_be_undone():
    assert last(f"example plant --as values; workspace load {VERSION_1}; undo")["m"] == 17


@pytest.mark.parametrize("old, new, message", [
    ("workspace 1", "workspace 4", "w:1: this workspace is of version 4"),
    ("workspace 1", "workspace 1 x", "w:1: there is stray text"),
    ("real general\n", "real general\n%spcospark: colour 1 red\n", "the key 'colour' is not known"),
    ("2 2 -1e-300", "2 2 -1e-300\n%spcospark: flowsheet", "w:19: this line must stand before"),
    ("@current", "with colour red\n@current", "'with colour' does not fit"),
    ("@current", "@recipe grid\nstep load\n@current", "the key 'step' is not known"),
    ("@current", "@recipe nothing\n@current", "@recipe must name an earlier pattern"),
    ("@current", "@notes grid\n@current", "expected @matrix or @grid"),
    ("@end\n", "", "the workspace is cut short"),
    ("2 2 -1e-300", "2 3 -1e-300", "w:18: column 3 is outside 1 to 2"),
    ("inj:2 ", "inj:5 ", "w:35: the grid has no bus 5"),
    ("@matrix waves", "@matrix values", "w:19: expected @matrix or @grid, and a name"),
])
def test_a_bad_workspace_is_refused_and_changes_nothing(old, new, message):
    write("w", VERSION_1.read_text().replace(old, new))
    assert message in error("workspace load w")
    assert last("lua pcall(spc.workspace, 'load', 'w')\nlist")["table"] == []


def test_load_and_workspace_load_point_to_each_other():
    assert "open it with 'workspace load'" in error(f"load {VERSION_1}")
    assert "'load' reads a single" in error("example plant; save p.mtx; workspace load p.mtx")


@pytest.mark.parametrize("command", ["save", "workspace save", "view --output"])
def test_a_full_disk_leaves_the_old_file(command):
    write("old", "precious")
    # No lower: Clang's OpenMP library makes a file of that size when it starts.
    done = run("-c", f"example ieee14; {command} old --force",
               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1024, 1024)))
    assert done.returncode == 1 and "error: cannot write old: File too large" in done.stderr
    assert Path("old").read_text() == "precious" and os.listdir() == ["old"]
    assert "No space left on device" in error(f"example ieee14; {command} /dev/full")


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM, signal.SIGINT])
def test_a_kill_during_a_save_leaves_the_old_file(how):
    write("old", "precious")
    with subprocess.Popen([PROGRAM, "-c", LARGE + "; workspace save old --force"],
                          stdout=subprocess.DEVNULL) as process:
        while len(os.listdir()) == 1 and process.poll() is None:
            time.sleep(0.001)
        process.send_signal(how)
        assert process.wait(60) in (-how, 130)
    assert Path("old").read_text() == "precious"
    assert how == signal.SIGKILL or os.listdir() == ["old"]


def test_a_save_keeps_links_and_permissions():
    Path(write("target.mtx", "")).chmod(0o640)
    Path("link.mtx").symlink_to("target.mtx")
    succeed("-c", "example plant; save link.mtx")
    assert Path("link.mtx").is_symlink() and Path("target.mtx").stat().st_mode & 0o777 == 0o640
    assert last("load target.mtx")["m"] == 17


def test_a_script_replaces_a_workspace_with_any_other():
    succeed("-c", "example plant; workspace save w")
    succeed("-c", "example flowsheet; workspace save w")
    assert last("workspace load w")["patterns"] == ["flowsheet"]
    succeed("-c", "workspace save w")
    assert last("workspace load w")["patterns"] == []


def test_loading_says_when_it_hides_unsaved_changes():
    start = "example plant; workspace save w; "
    assert succeed("-c", start + "workspace load w").stderr == ""
    assert "'plant' had unsaved changes" in \
        succeed("-c", start + "mutate remove-row 1; workspace load w").stderr


@pytest.mark.parametrize("saving, loading", [
    ("save /dev/stdout", "load -"), ("save /dev/stdout --format csv", "load -"),
    ("workspace save /dev/stdout", "workspace load -")])
def test_what_is_saved_to_a_pipe_loads_again(saving, loading):
    piped = succeed(write("p.txt", "a: u\nb: u, v\nc: v\n"), "-c", saving).stdout
    assert "3 sensors x 2 states" in succeed("-c", loading + "; info", stdin=piped).stdout


def test_a_picture_in_a_pipe_ends_with_its_last_tag():
    assert succeed("-c", "example plant; view --output /dev/stdout").stdout.endswith("</svg>\n")


def test_a_compressed_workspace_opens():
    write("w.gz", gzip.compress(VERSION_1.read_bytes()))
    assert last("workspace load w.gz; list") == last(f"workspace load {VERSION_1}; list")


def test_a_plain_file_may_have_keys_of_a_later_release():
    write("a.mtx", "%%MatrixMarket matrix coordinate pattern general\n%spcospark: colour 1 red\n"
          "1 1 1\n1 1\n")
    assert last("load a.mtx")["nnz"] == 1


def test_a_reopened_workspace_knows_its_recipes_and_warnings():
    write("é 1.csv", "sensor,a,b\nr,1,1e-17\ns,1,2\nt,3,1\n")
    made = "load 'é 1.csv' --as p; mutate add-row a"
    succeed("-c", f"{made}; report direct.html; workspace save w")
    succeed("-c", "workspace load w; report direct.html; workspace save again")
    page = Path("direct.html").read_text()
    assert "may be round-off" in page and "mutate add-row a" in page and "not known" not in page
    assert Path("again").read_text() == Path("w").read_text() and Path("w").read_text().isascii()


def read_arrays(name):
    if name.endswith(".mat"):
        return {key: value.toarray() for key, value in scipy.io.loadmat(name).items()
                if not key.startswith("_")}
    arrays = np.load(name)
    return {"H": scipy.sparse.load_npz(name).toarray()} if "format" in arrays else dict(arrays)


@pytest.mark.parametrize("name", ["a.npz", "a.mat"])
@pytest.mark.parametrize("source", ["example flowsheet", "example plant", "matrix [0 0; 0 0]",
                                    "matrix [0.1 0 -1e-300; 0 0 3]", "example platoon"])
def test_scipy_and_load_read_saved_arrays(source, name):
    _, before, _, _, after = results(f"{source}; show; save {name}; load {name} --as b; show")
    arrays = read_arrays(name)
    assert arrays["C" if "A" in arrays else "H"].tolist() == dense(before) == dense(after)
    assert ("A" in arrays) == (source == "example platoon") == ("dynamic" in last(
        f"load {name}; cospark"))


def test_arrays_warn_of_what_they_lose():
    assert "labels" in succeed("-c", "example plant; save a.npz").stderr
    assert succeed("-c", "matrix [1 2]; save a.mat").stderr == ""


def test_other_variables_are_not_lost():
    scipy.io.savemat("s.mat", {"A": np.eye(2), "B": np.ones((2, 1)), "C": np.eye(2)})
    assert "--force" in error("load s.mat; save s.mat")
    assert "B" in scipy.io.loadmat("s.mat")
    succeed("-c", "load s.mat; save s.mat --force")

"""No command replaces a file with one of another kind, unless it is forced."""
import bz2
import gzip
import os
import subprocess
from pathlib import Path

import pytest

from support import PROGRAM, ROOT, error, last, succeed, write

DATA = ROOT / "tests" / "data"
CASE = (DATA / "case.m").read_bytes()
WRITERS = {"matrix": "save {}", "meters": "save {} --format meters",
           "workspace": "workspace save {}", "picture": "view --output {}"}
FILES = [
    *(("matrix", (DATA / name).read_bytes()) for name in (
        "array.npy", "labelled.csv", "list.txt", "sparse.npz", "symmetric.mtx", "triplets.txt",
        "values.rb")),
    ("matrix", "1 1 4\n2 1 5\n2 2 6\n"),
    ("matrix", "sensor,type,bus,cost\nflow,1,0,2\nangle,0,1,1\n"),
    ("matrix", "FT-1: level\nFT-2: flow\n"),
    ("matrix", gzip.compress(b"1,0\n0.5,1\n", mtime=0)),
    ("network", CASE),
    ("network", bz2.compress(CASE)),
    ("network", CASE.decode().encode("utf-16")),
    ("meters", "type,bus,to\nflow,1,2\n"),
    ("meters", "type,bus,to,circuit,protected,cost\n"),
    ("meters", "North, June\n\nTo;Bus;Kind;Cost\r\n2;1;flow;1,5\r\n;3;injection;2\r\n"),
    ("meters", '"","type","bus","to"\n"1","flow",1,2\n"2","injection",2,NA\n'),
    ("meters", "sensor,type,bus,to\nMW-1,P,1,2\n"),
    ("meters", "tag,type,bus,to\nN:1,flow,1,2\nN:2,flow,2,1\n"),
    ("meters", "flow 1 2\nflow 2 3\n"),
    ("meters", gzip.compress("bus\ttype\n4\tinj\n".encode("utf-16"), mtime=0)),
    ("workspace", (DATA / "version-1.spcw").read_bytes()),
    ("picture", '<?xml version="1.0"?>\n<!-- mine -->\n<svg xmlns="a:b"></svg>\n'),
    ("picture", "<!DOCTYPE html>\n<title>Audit</title>\n"),
    ("other", "state,cost\nsteam,5\n"),
    ("other", "sensor,cost\nFT-101,5\n"),
    ("other", "Price;Weeks;Meter\n5;2;7\n6;1;8\n"),
    ("other", "steam,5\nheader,0.5\n"),
    ("other", "flow:1-2,inf\nflow:2-3,inf\n"),
    ("other", (DATA / "commands.spc").read_bytes()),
    ("other", "# audit\nattack --sensor inj:4\nattack --state bus:4\n"),
    ("other", "random 20 5\n"),
    ("other", "local p = spc.current()\nprint(p:cospark())\n"),
    ("other", "precious"),
    ("other", "To do: ring Ann\nFriday: the audit\n"),
    ("other", "Notes on the visit.\nThe pump was off.\nWe came back later.\n2026 10 3\n"),
    ("other", '{"buses": [1, 2]}\n'),
    ("other", b"%PDF-1.4\n\0\1\2"),
    ("other", gzip.compress(b"1,0\n0,1\n", mtime=0)[:-6]),
    ("other", (DATA / "packed.tar.gz").read_bytes()),
]


@pytest.mark.parametrize("kind, content", FILES, ids=range(len(FILES)))
def test_only_the_same_kind_is_replaced(kind, content):
    for writing, command in WRITERS.items():
        before = Path(write("old", content)).read_bytes()
        commands = "example ieee14; " + command.format("old")
        if writing != kind:
            assert "--force" in error(commands) and Path("old").read_bytes() == before
        succeed("-c", commands + (" --force" if writing != kind else ""))
        assert Path("old").read_bytes() != before and os.listdir() == ["old"]


@pytest.mark.parametrize("content", ["", "\ufeff\r\n"])
@pytest.mark.parametrize("command", WRITERS.values())
def test_an_empty_file_has_no_kind_and_a_command_may_repeat(command, content):
    succeed("-c", "example ieee14" + f"; {command.format(write('old', content))}" * 2)


@pytest.mark.parametrize("start", ["example plant", "example ieee14", "random 1 1",
                                   "random 900 700 0.2 --values", "example ieee14 --meters none"])
def test_any_saved_matrix_may_be_saved_over(start):
    formats = ["mtx", "csv", "sensors", "mtx"]
    succeed("-c", start + "".join(f"; save old --format {name}" for name in formats))
    assert "holds a matrix" in error("workspace save old")


@pytest.mark.parametrize("form", ["text", "csv", "json"])
@pytest.mark.parametrize("command", ["cospark", "index", "index --states", "observe", "sprank",
                                     "show", "list", "harden --target 3", "explain", "attack"])
def test_results_are_a_kind(command, form):
    succeed("-c", "example plant; save plant.mtx")
    write("out", succeed("--format", form, "plant.mtx", "-c", command).stdout)
    assert "out holds results" in error("example plant; save out")


def test_the_guard_follows_links_and_reaches_lua():
    Path("link.mtx").symlink_to(write("case.m", CASE))
    assert "holds a network" in error("lua spc.example('plant'):save('link.mtx')")
    succeed("-c", "lua spc.example('plant'):save('link.mtx', {force = true})")
    assert last("load case.m")["m"] == 17


def test_warnings_come_before_the_file_is_written():
    done = subprocess.run([PROGRAM, "-c", "example ieee14; save /dev/stdout"], text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, check=True)
    assert done.stdout.index("cannot hold the network") < done.stdout.index("%%MatrixMarket")


def test_an_ending_that_misleads_is_pointed_out():
    assert "report.pdf gets Matrix Market" in succeed("-c", "example plant; save report.pdf").stderr
    assert "a.csv gets SVG" in succeed("-c", "example plant; view --output a.csv").stderr
    assert succeed("-c", "example plant; save a.mtx; save b; save c.pdf --format csv").stderr == ""


@pytest.mark.parametrize("path", ["/dev/stdout", "/dev/stderr", "/dev/fd/1", "link"])
@pytest.mark.parametrize("mode", ["a", "r+"])
def test_saving_to_a_descriptor_adds_to_the_log(path, mode):
    Path("link").symlink_to("/dev/stdout")
    with open(write("log", "earlier\n"), mode) as log:
        log.seek(0, os.SEEK_END)
        subprocess.run([PROGRAM, "-c", f"example plant; save {path}; sprank"], stdout=log,
                       stderr=log, check=True)
    lines = Path("log").read_text().splitlines()
    assert [line.split()[0] for line in lines[:3] + lines[-2:]] == [
        "earlier", "plant:", "%%MatrixMarket", "Saved" if "stderr" in path else "17", "sprank"]

"""Devices, tags, PMUs and zero injections: how they are made, and that nothing loses them."""
import csv
import random
import re
from pathlib import Path
from urllib.parse import unquote

import pytest

from reference import Truth
from support import ROOT, dense, error, last, results, run, succeed, without_recipes, write
from systems import indices

VERSION_2 = ROOT / "tests" / "data" / "version-2.spcw"
# A ring 1-2-3-4-1 with a second circuit on 1-2. Only bus 3 has neither load nor generator.
CASE = """function mpc = ring
mpc.version = '2';
mpc.bus = [1 3 0 0; 2 1 5 0; 3 1 0 0; 4 1 0 2];
mpc.gen = [1 9 0 0 0 1 100 1; 3 9 0 0 0 1 100 0];
mpc.branch = [
1 2 0 0.5 0 0 0 0 0 0 1;
2 3 0 0.25 0 0 0 0 0 0 1;
3 4 0 0.125 0 0 0 0 0 0 1;
4 1 0 1 0 0 0 0 0 0 1;
1 2 0 0.2 0 0 0 0 0 0 1];
"""
METERS = """type,bus,to,tag,device
flow,1,2,FT 1,"RTU, é"
flow,1,2,=1+1,50%
injection,2,,,"RTU, é"
pmu,4,,PMU-4,
zero,3,,,
"""
NAMED = [("flow:1-2", "FT 1", "RTU, é"), ("flow:1-2#2", "=1+1", "50%"), ("inj:2", None, "RTU, é"),
         ("angle:4", "PMU-4", "pmu:4"), ("flow:4-3", None, "pmu:4"), ("flow:4-1", None, "pmu:4"),
         ("zero:3", None, None)]


def ring(meters=METERS):
    source = meters if meters in ("none", "all") else write("m.csv", meters)
    return f"load {write('ring.m', CASE)} --meters {source}"


def named(commands):
    """Each sensor's label, tag and device, as a saved matrix has them."""
    shown = last(f"{commands}; save named.mtx; show")
    names = {(key, int(row)): unquote(name) for key, row, name in re.findall(
        r"^%spcospark: (tag|device) (\d+) (.*)", Path("named.mtx").read_text(), re.MULTILINE)}
    return [(line["label"], names.get(("tag", line["row"])), names.get(("device", line["row"])))
            for line in shown["table"]]


def labels(commands):
    return [line["label"] for line in last(commands + "; show")["table"]]


def test_a_meter_file_gives_tags_devices_pmus_and_zero_injections():
    assert named(ring()) == NAMED
    shown = last(ring() + "; show")
    assert [line["protected"] for line in shown["table"]] == [False] * 6 + [True]
    assert dense(shown) == [[2, -2, 0, 0], [2, -2, 0, 0], [-7, 11, -4, 0], [0, 0, 0, 1],
                            [0, 0, -8, 8], [-1, 0, 0, 1], [0, -4, 12, -8]]
    assert indices(last(ring() + "; index")) == Truth(dense(shown), [6]).sensors


@pytest.mark.parametrize("steps", [
    "save n.csv --format meters; load ring.m --meters n.csv", "save n.mtx; load n.mtx",
    "workspace save w; drop ring; workspace load w",
    "save n.mtx; load n.mtx; workspace save w; drop n; workspace load w", "copy ring other",
    "mutate group 1-7 all; undo", "mutate ungroup 1-7; undo", "mutate remove-row 1,4; undo",
    "mutate open-line 1-2; mutate close-line 1-2", "mutate protect 1 unprotect 1",
    "mutate open-line 3-4; save n.csv --format meters; load ring.m --meters n.csv",
    "mutate open-line 1-2; workspace save w; workspace load w; mutate close-line 1-2",
    "harden --target 1 --as other"])
def test_nothing_is_lost(steps):
    assert named(f"{ring()}; {steps}") == NAMED
    before, after = last(ring() + "; show"), last(f"{ring()}; {steps}; show")
    if ".mtx" in steps:  # a matrix has no zero injections, so it must say which row is a law
        assert [line.pop("sigma") for line in after["table"]] == [None] * 6 + [0]
    assert (after["table"], after["column_labels"]) == (before["table"], before["column_labels"])


@pytest.mark.parametrize("steps, kept", [
    ("remove-row 1,5", [1, 2, 3, 5, 6]), ("remove-column 1", range(7)), ("set 1 3 2", range(7)),
    ("clear 1 1", range(7)), ("add-column 1,2", range(7)), ("flip 3 --seed 1", range(7))])
def test_names_follow_their_rows_through_edits_of_a_matrix(steps, kept):
    assert named(f"{ring()}; save n.mtx; load n.mtx; mutate {steps}") == [NAMED[i] for i in kept]


def test_a_hardened_system_keeps_its_names():
    write("more.csv", "type,bus,tag,device\nangle,2,NEW,RTU 9\n")
    assert named(f"{ring()}; harden --target 2 --from more.csv --as h; use h") == \
        NAMED + [("angle:2", "NEW", "RTU 9")]
    matrix = f"{ring()}; save n.mtx; load n.mtx"
    assert named(f"{matrix}; harden --target 4 --as h; use h")[:7] == NAMED
    assert named(f"{matrix}; harden --protect --target 4 --as h; use h") == NAMED


@pytest.mark.parametrize("start", ["example plant", "example ieee14"])
def test_group_and_ungroup(start):
    found = named(f"{start}; mutate group 1-3 A group 3,5 'B 2' ungroup 2")
    assert [device for _, _, device in found[:6]] == ["A", None, "B 2", None, "B 2", None]
    assert "99" in error(f"{start}; mutate group 99 A")


def test_a_tag_names_its_meter():
    assert named(ring() + "; mutate remove-row 'FT 1'") == NAMED[1:]
    assert last(ring() + "; attack --sensor PMU-4")["sensor"] == \
        last(ring() + "; attack --sensor angle:4")["sensor"]


def test_a_pmu_measures_its_angle_and_every_branch_against_a_clock():
    start = ring("none") + "; mutate add-pmu 2"
    assert named(start) == [(label, None, "pmu:2")
                            for label in ("angle:2", "flow:2-1", "flow:2-3", "flow:2-1/2")]
    assert last(start + "; observe")["unobservable_labels"] == ["bus:4"]
    assert last(start + "; undo")["n"] == 3
    assert "already has pmu:2" in error(start + " add-pmu 2")
    assert "no bus 9" in error(start + " add-pmu 9")


def test_a_second_meter_at_a_point_raises_its_index():
    start = ring("none") + "; mutate add-meter flow:1-2,flow:2-3,flow:3-4"
    assert indices(last(start + " add-meter flow:1-2#2; index")) == [2, 1, 1, 2]
    assert "#2" in error(start + " add-meter flow:1-2")
    assert "#3" in error(start + " add-meter flow:1-2#2 add-meter flow:1-2#2")
    assert labels(start + " add-meter flow:1-2#2 remove-row flow:1-2; "
                  "save n.csv --format meters; load ring.m --meters n.csv")[-1] == "flow:1-2#2"


def test_zero_injections_are_at_buses_with_no_load_and_no_running_generator():
    shown = last(ring("none") + " --zero-injection; show")
    assert [(line["label"], line["protected"]) for line in shown["table"]] == [("zero:3", True)]
    assert labels("example ieee14 --meters none --zero-injection") == ["zero:7"]
    again = succeed("-c", ring() + " --zero-injection")
    assert "7 sensors" in again.stdout and "has one already" in again.stderr


@pytest.mark.parametrize("lines, message", [
    ("flow,1,2,,,\nflow,1,2,,,", "m.csv:3: the meter flow:1-2 is listed twice"),
    ("flow,1,2,,A,\nflow,1,2,,A,", "m.csv:3: the meter flow:1-2 is listed twice"),
    ("pmu,1,,,,\npmu,1,,,,", "m.csv:3: the grid already has pmu:1"),
    ("flow,1,2,,,2\nflow,1,2,,,2", "m.csv:3: the grid already has the meter flow:1-2#2"),
    ("flow,1,2,,,-1", "m.csv:2: "), ("pmu,1,2,,,", "m.csv:2: only a flow meter")])
def test_a_bad_meter_file_is_refused(lines, message):
    assert message in error(ring(f"type,bus,to,tag,device,copy\n{lines}\n"))


def test_a_repeated_tag_is_left_out_with_a_warning():
    done = run("-c", ring("type,bus,to,tag\nflow,1,2,T\nflow,2,3,T\n") + "; show --rows T")
    assert "warning: m.csv:3: the tag 'T' is used twice" in done.stderr
    assert "2 sensors" in done.stdout and done.returncode == 1


def test_names_in_a_saved_meter_file_are_no_formulas():
    succeed("-c", ring() + "; save n.csv --format meters")
    with open("n.csv", encoding="utf-8") as file:
        assert [line["tag"] for line in csv.DictReader(file)][:2] == ["FT 1", "'=1+1"]


@pytest.mark.parametrize("seed", range(3))
def test_any_edits_survive_a_meter_file_and_a_workspace(seed):
    rng = random.Random(seed)
    edits = ["add-pmu 1", "add-pmu 2", "add-pmu 3", "add-meter flow:4-3#3", "add-meter inj:2#2",
             "add-meter angle:4#2", "remove-row 2", "remove-row 4", "group 3-5 G", "ungroup 4",
             "group 1,6 pmu:4", "protect 5", "unprotect 3"]
    for _ in range(4):
        start = f"{ring()}; mutate {' '.join(rng.sample(edits, 5))}"
        lines = results(f"{start}; show; save a.mtx; save n.csv --format meters; workspace save w; "
                        "load ring.m --meters n.csv; save b.mtx; workspace load w; save c.mtx")
        assert lines[2]["m"] > 4
        assert len({Path(f"{name}.mtx").read_text() for name in "abc"}) == 1, start


def test_a_version_2_file_opens_whole():
    start = f"workspace load {VERSION_2}"
    assert named(start + "; mutate close-line 30-1") == [
        ("flow:1-2", "FT-1", "RTU A"), ("flow:1-2#2", "FT-2", None), ("zero:2", None, None),
        ("angle:30", None, "pmu:30"), ("flow:30-2", None, "pmu:30"), ("flow:30-1", None, "pmu:30")]
    assert dense(last(start + "; show")) == \
        [[2, -2, 0], [2, -2, 0], [-2, 6, -4], [0, 0, 1], [0, -4, 4]]
    assert named(start + "; use rounded") == \
        [("r1", None, "PLC é"), ("r2", "FT 101", None), ("r3", None, "PLC é")]
    assert last(start + "; cospark rounded --exact")["tolerance"] == pytest.approx(3e-4)
    succeed("-c", start + "; workspace save again.spcw")
    again = without_recipes(Path("again.spcw").read_text())
    assert again == VERSION_2.read_text().replace("workspace 2", "workspace 3")


@pytest.mark.parametrize("old, new, message", [
    ("device 3 ", "device 4 ", "w:7: there is no row 4"),
    ("device 3 ", "device 1 ", "w:7: row 1 is listed twice"),
    ("digits 5", "digits 0", "w:4: '0' is not a count of digits"),
    ("with tag FT-2", "with phasor", "w:29: 'with phasor' does not fit"),
    ("with tag FT-2", "with tag", "w:29: expected a name"),
    ("flow:1-2#2", "flow:1-2", "flow:1-2")])
def test_a_bad_version_2_file_is_refused(old, new, message):
    assert message in error("workspace load " + write("w", VERSION_2.read_text().replace(old, new)))

"""Star points, joined busbars, and the names and versions of PSS/E."""
import os

import pytest

from networks import read
from support import ROOT, error, last, run, succeed, text, write

VALLEY = ROOT / "tests" / "data" / "valley.raw"


def raw(header="0, 100.0, 33", titles="a\nb\n", name="B", circuits=("1", "3", "2")):
    lines = "".join(f"1,2,'{circuit}',0.0,0.{k}\n" for k, circuit in enumerate(circuits, 1))
    return (f"{header}\n{titles}1,'A',110.0,3\n2,'{name}',110.0,1\n0\n2,'1',1,1,1,5.0,1.0\n0\n0\n"
            f"1,'1',5.0\n0\n{lines}0\nQ\n")


def test_a_star_point_has_no_meter_and_injects_nothing():
    labels = [row["label"] for row in last(f"load {VALLEY}; show")["table"]]
    assert [label for label in labels if ":6" in label] == ["zero:6"]
    start = f"load {VALLEY} --meters none"
    for question in ("harden --target 2", "harden --pmu --target 2",
                     "harden --target 1 --from inj:*"):
        assert not any(":6" in row["label"] for row in last(f"{start}; {question}")["table"])
    assert "star point" in error(f"{start}; mutate add-pmu 6")


def test_a_saved_meter_at_a_star_point_is_kept_with_a_warning():
    write("m.csv", "type,bus\ninj,6\n")
    done = succeed("-c", f"load {VALLEY} --meters m.csv")
    assert "inj:6 is at a star point" in done.stderr and "2 sensors" in done.stdout


@pytest.mark.parametrize("heading, cell, label, warns", [
    ("circuit", "2", "flow:1-2/2", True), ("circuit", "1", "flow:1-2", False),
    ("ckt", "2", "flow:1-2/3", False), ("CKT", "'3 '", "flow:1-2/2", False),
    ("circuit", "b", "flow:1-2/4", False)])
def test_circuits_by_position_and_by_name(heading, cell, label, warns):
    write("m.csv", f"type,bus,to,{heading}\nflow,1,2,{cell}\n")
    network = read(raw(circuits="132B"), "--meters m.csv")
    assert (network.meters, "head the column 'ckt'" in network.said) == ([label], warns)
    text("load data --meters none; workspace save w --force")
    assert last("workspace load w; harden --target 1 --from m.csv")["table"][0]["label"] == label


def test_a_name_that_the_case_lacks_is_refused():
    write("m.csv", "type,bus,to,ckt\nflow,1,2,2\n")
    assert "m.csv:2: buses 1 and 2 have no circuit 2" in error(
        f"load {write('a.raw', raw(circuits='13'))} --meters m.csv")


@pytest.mark.parametrize("change", [{"titles": "a\n"}, {"titles": ""}, {"name": "6' BAY"}])
def test_odd_titles_and_quotes(change):
    assert read(raw(**change)).lines == read(raw()).lines


def test_the_base_and_the_shifts_survive_a_workspace():
    write("a.m", "function mpc = a\nmpc.baseMVA = 50;\nmpc.bus = [1 3 0 0; 2 1 1 0];\n"
                 "mpc.branch = [1 2 0 0.1 0 0 0 0 1 -30 1];\n")
    text("load a.m; workspace save a; workspace load a; workspace save b")
    assert "with base 50\n" in open("b").read() and "with shift -30\n" in open("b").read()


def test_the_program_opens_a_workspace():
    text("example plant; example lesson; workspace save w.spcw")
    assert len(last("list", "w.spcw")["table"]) == 2


def test_graphviz_is_heard():
    os.chmod(write("dot", "#!/bin/sh\necho 'Error: out of ink' >&2\nexit 1\n"), 0o755)
    done = run("-c", "example ieee14; view --network --output n.svg",
               env=os.environ | {"PATH": os.getcwd()})
    assert "Graphviz failed: Error: out of ink" in done.stderr

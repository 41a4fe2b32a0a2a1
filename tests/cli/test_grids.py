import random
from pathlib import Path

import pytest

from support import (SHARED, assert_witness, dense, error, expected, last, needs_data, results,
                     succeed, text, write)


def indices(commands):
    table = last(commands + "; index --time-limit 250")["table"]
    assert all(row["status"] != "bounded" for row in table)
    return {row["label"]: row["index"] for row in table}


def case(buses, branches, after="", name="case.m"):
    """Buses are (number, type) and branches (from, to, x) or (from, to, x, tap, status)."""
    bus_rows = "".join(f"\t{number}\t{kind}\t0\t0;\n" for number, kind in buses)
    template = "\t{}\t{}\t0\t{}\t0\t0\t0\t0\t{}\t0\t{};\n"
    branch_rows = "".join(template.format(*branch, *(0, 1)[len(branch) - 3:])
                          for branch in branches)
    return write(name, f"function mpc = c\nmpc.version = '2';\nmpc.bus = [\n{bus_rows}];\n"
                 f"mpc.branch = [\n{branch_rows}];\n{after}")


TRIANGLE = [(1, 3), (2, 1), (3, 1)], [(1, 2, 0.5), (2, 3, 0.25), (3, 1, 0.1)]


@pytest.mark.parametrize("path, answer", expected("fully-metered"))
def test_fully_metered(path, answer):
    assert indices(f"load {path}") == answer


@pytest.mark.parametrize("path, answer", expected("partly-metered"))
def test_partly_metered(path, answer):
    start = f"load {SHARED / answer['grid']} --meters {path}"
    found = indices(start)
    assert len(found) == answer["meters"] and answer["index"].items() <= found.items()
    hardest = max(found, key=lambda label: found[label] or 0)
    _, shown, attack = results(f"{start}; show; attack --sensor {hardest}")
    assert attack["size"] == found[hardest]
    assert_witness(shown, attack)


@needs_data
def test_every_public_grid_loads_and_the_example_is_the_published_one():
    for path in (SHARED / "grids").glob("*.m"):
        assert last(f"load {path}; observe")["observable"]
    published = last(f"load {SHARED}/grids/pglib_opf_case14_ieee.m --as ieee14; show")
    assert last("example ieee14; show") == published


def test_the_matrix_follows_the_model():
    path = case([(30, 1), (7, 3), (12, 1), (99, 4)],
                [(7, 12, 0.5), (12, 7, 0.25, 2, 0), (12, 7, -0.1, 2), (12, 30, 0.25), (30, 99, 1)])
    shown = last(f"load {path} --meters none; mutate add-meter flow:7-12/3,inj:12,angle:30; show")
    assert shown["column_labels"] == ["bus:30", "bus:12"]
    assert dense(shown) == [[0, 5], [-4, 1], [1, 0]]


def test_matlab_as_people_write_it():
    write("old.m", """function [baseMVA, bus, gen, branch] = old
        baseMVA = 50/3; z = 0.125;  % it's 100% fine; bus = [9 9];
        names = {'a;b]', 'it''s'};
        %{
        branch = [1 2 0 9 0 0 0 0 0 0 1];
        %}
        bus = [ 1 3 Inf -Inf
                2, 1, 135/sqrt(3), - 2   % no semicolon
                3 1 ...  continued
                  0 -1e3; ];
        branch = [1 2 0 1/2 0 0 0 0 0 0 1; 2 3 0 2 * z 0 0 0 0 0 0 1
                  3 1 0 (0.3 - 0.2)^1 0 0 0 0 +1 0 1];
        """)
    assert "version 1" in succeed("-c", "load old.m").stderr
    assert dense(last("load old.m; show")) == dense(last(f"load {case(*TRIANGLE)}; show"))


def test_warnings_name_the_line_and_the_branch():
    after = "mpc.bus(:, [PD, QD]) = 0;\nmpc.branch(:, BR_X) = scaled(mpc.branch(:, BR_X));\n"
    notes = succeed("-c", "load " + case(TRIANGLE[0], [(1, 2, 0), (2, 3, 1)], after)).stderr
    assert "case.m:9: branch 1-2 has zero reactance, which is taken as 1e-06" in notes
    assert "case.m:13: the branch table is left as if this statement" in notes
    assert notes.count("warning") == 2


def test_many_odd_branches_are_counted_and_not_all_named():
    path = case(TRIANGLE[0], [(1, 2, 0)] * 8 + [(2, 3, 1), (3, 3, 1)])
    notes = succeed("-c", f"load {path}").stderr
    assert notes.count("has zero reactance") == 5 and "the same holds for 3 more" in notes
    assert "case.m:18: branch 3-3" in notes and notes.count("is a loop") == 1


@pytest.mark.parametrize("old, new, message", [
    ("\t3\t1\t0\t0;", "\t2\t1\t0\t0;", "case.m:6: bus 2 is listed twice"),
    ("\t3\t1\t0\t0.1", "\t3\t8\t0\t0.1", "case.m:11: this branch ends at bus 8"),
    ("0.25", "NaN", "case.m:10: this branch's reactance"),
    ("0.25", "mystery", "case.m:10: this branch's reactance"),
    ("0.25\t0", "0.25", "case.m:10: this row of the branch table has 10 columns"),
    ("0.25", "0.2.5", "case.m:10: cannot read '0.2.5'"),
    ("0.1\t0\t0\t0\t0\t0\t0\t1;\n];", "0.1 0 0 0 0 0 0 1",
     "case.m:8: the branch table has no closing"),
])
def test_a_bad_case_is_refused(old, new, message):
    content = Path(case(*TRIANGLE)).read_text()
    assert message in error("load " + write("case.m", content.replace(old, new)))


@pytest.mark.parametrize("row, message", [
    ("flow,1,9", "m.csv:2: the grid has no bus 9"),
    ("flow,1,2,2", "m.csv:2: buses 1 and 2 have no circuit 2"),
    ("flow,1", "m.csv:2: 'to' must be a whole number"),
    ("volt,1", "m.csv:2: the type 'volt' is not"),
    ("injection,1,,,maybe", "m.csv:2: 'protected' must be yes or no"),
    ("inj,1\nInjection,1", "m.csv:3: the meter inj:1 is listed twice"),
])
def test_a_bad_meter_file_is_refused(row, message):
    write("m.csv", f"type,bus,to,circuit,protected,cost\n{row}\n")
    assert message in error(f"load {case(*TRIANGLE)} --meters m.csv")


@pytest.mark.parametrize("seed", range(12))
def test_order_and_reference_change_no_index(seed):
    draw = random.Random(seed)
    pairs = {(draw.randint(max(1, b - 4), b - 1), b) for b in list(range(2, 13)) * 2}
    branches = [(*pair, draw.choice([0.1, 0.2, 0.35, -0.2])) for pair in sorted(pairs)]
    meters = [f"flow,{a},{b}" for a, b in sorted(pairs)] + [f"injection,{b}" for b in range(1, 13)]
    meters = draw.sample(meters, len(meters) * 2 // 3)
    answers = []
    for reference in (1, 7, 12):
        buses = [(b, 3 if b == reference else 1) for b in draw.sample(range(1, 13), 12)]
        draw.shuffle(branches)
        draw.shuffle(meters)
        write("m.csv", "type,bus,to\n" + "\n".join(meters))
        answers.append(indices(f"load {case(buses, branches)} --meters m.csv"))
    assert answers[0] == answers[1] == answers[2]


def test_an_angle_meter_trusts_the_reference_unless_it_is_free():
    attack = "; mutate add-meter angle:8; attack --sensor angle:8"
    trusted, free = last("example ieee14" + attack), last("example ieee14 --free-reference"
                                                          + attack)
    assert (trusted["size"], trusted["reference_trusted"]) == (5, True)
    assert (free["size"], len(free["columns"]), "reference_trusted" in free) == (1, 14, False)
    assert "reference angle is trusted" in text("example ieee14" + attack)


def test_a_line_takes_its_meters_along_and_brings_them_back():
    lines = results("example ieee14; mutate remove-row flow:7-4 protect flow:4-7; show; "
                    "mutate open-line 7-4; info; mutate close-line 4-7; show")
    assert (lines[4]["m"], lines[4]["open_lines"], lines[4]["protected"]) == (52, ["4-7"], 0)
    assert lines[2] == lines[-1]
    assert last("example ieee14; mutate open-line 7-8; info")["references"] == [1, 8]


def test_observable_islands_and_the_meters_that_join_them():
    start = f"load {case(*TRIANGLE)} --meters none; mutate add-meter flow:2-3; "
    answer = last(start + "observe")
    assert (answer["islands"], answer["unobservable_labels"]) == ([[1], [2, 3]], ["bus:2", "bus:3"])
    write("cost.csv", "meter,cost\nflow:3-2,0\ninj:3,0.5\n")
    _, _, plan, after = results(start + "harden --target 1 --cost cost.csv --as h; observe")
    assert [row["label"] for row in plan["table"]] == ["inj:3"] and after["islands"] == [[1, 2, 3]]


def test_hardening_a_grid():
    write("more.csv", "type,bus,protected,cost\nangle,8,no,3\nangle,7,no,1\n")
    _, plan, after = results("example ieee14; harden --target 5 --from more.csv --as h; cospark")
    assert ([row["label"] for row in plan["table"]], plan["cost"]) == (["angle:8"], 3)
    assert after["cospark"] == 5
    _, plan, after = results("example ieee14; harden --target 8 --protect --as h; cospark")
    assert plan["status"] == "proved" and after["cospark"] >= 8
    stuck = last("example ieee14; harden --target 5")
    assert (stuck["status"], stuck["column_labels"]) == ("unreachable", ["bus:8"])


def test_a_bounded_plan_still_reaches_its_target():
    _, plan, after = results("example ieee14 --meters none; harden --target 3 --time-limit 0.02 "
                             "--as h; cospark")
    assert plan["lower"] <= plan["cost"] == plan["count"]
    assert after["cospark"] >= 3 if plan["reaches_target"] else after["cospark"] == 0


def test_operations_that_make_no_sense_say_so():
    assert "makes no sense on a grid" in error("example ieee14; mutate transpose")
    assert "this is for a grid" in error("example plant; mutate open-line 1-2")
    assert "already has the meter inj:4" in error("example ieee14; mutate add-meter inj:4")
    assert "no branch joins buses 1 and 9" in error("example ieee14; mutate open-line 1-9")


def test_studies_and_lua_work_on_grids():
    loss = last("example ieee14; run sensor-loss --top 4")
    assert loss["model"] == "exact" and [row["cospark"] for row in loss["table"]] == [3] * 4
    gain = last("example ieee14; mutate remove-row inj:8,inj:1; run sensor-gain")["table"]
    assert [(row["label"], row["cospark"]) for row in gain] == [("inj:8", 4), ("inj:1", 3)]
    assert last("example ieee14; run random-failures --trials 5")["table"][0]["mean_cospark"] == 4

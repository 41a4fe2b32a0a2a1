"""Tables, sensor lists and triplets, as people write and save them."""
import csv
from pathlib import Path

import pytest

from support import dense, error, last, results, succeed, write

ROWS = [[1.5, 0, -2], [0, 4, 0], [3, 0, 0.25]]
MARKS = [[1, 0, 1], [0, 1, 0], [1, 0, 1]]
STATES, SENSORS = ["level", "flow", "temp"], ["A", "B", "C"]
PLAIN_STATES, PLAIN_SENSORS = ["c1", "c2", "c3"], ["r1", "r2", "r3"]


def read(content, options=""):
    shown = last(f"load {write('data', content)} {options}; show")
    return dense(shown), shown["column_labels"], [row["label"] for row in shown["table"]]


@pytest.mark.parametrize("content, rows, states, sensors", [
    ("1.5,0,-2\n0,4,-0\n3,0,.25\n", ROWS, PLAIN_STATES, PLAIN_SENSORS),
    ("1.5,0,-2,\n0,4,0,\n3,0,.25,\n", ROWS, PLAIN_STATES, PLAIN_SENSORS),
    ("# saved\n 1.5  0 -2\n0\t4 0\n\n3 0 2.5e-1", ROWS, PLAIN_STATES, PLAIN_SENSORS),
    ("level,flow,temp\n1.5,,-2\n,4,\n3,,.25\n", ROWS, STATES, PLAIN_SENSORS),
    ("A\t1.5\t0\t-2\nB\t0\t4\t0\nC\t3\t0\t.25\n", ROWS, PLAIN_STATES, SENSORS),
    ('"",level,"flow", temp \nA,1.5,0,-2\nB,"0",4,0\nC,3,0,.25\n', ROWS, STATES, SENSORS),
    ("level flow temp\nA 1.5 0 -2\nB 0 4 0\nC 3 0 .25\n", ROWS, STATES, SENSORS),
    ("Plant 2, north;;;\n;;;\nTag;level;flow;temp\nA;1,5;0;\u22122\nB;0;4;0\n;;;\nC;3;0;0,25\n",
     ROWS, STATES, SENSORS),
    ("sep=|\n|level|flow|temp\nA|1.5|0|-2\nB|0|4|0\nC|3|0|.25\n", ROWS, STATES, SENSORS),
    (",,,,\n,,level,flow,temp\n,A,1.5,0,-2\n,B,0,4,0\n,C,3,0,.25\n", ROWS, STATES, SENSORS),
    (",0,1,2\n0,1.5,0,-2\n1,0,4,0\n2,3,0,.25\n", ROWS, ["0", "1", "2"], ["0", "1", "2"]),
    ("sensor,level,flow,temp\nA,x,,X\nB,,*\nC,1,0,x\n", MARKS, STATES, SENSORS),
    ("x,y,z\n1.5,0,-2\n0,4,0\n3,0,.25\n", ROWS, ["x", "y", "z"], PLAIN_SENSORS),
    ("x,,x\n,x,\nx,,x\n", MARKS, PLAIN_STATES, PLAIN_SENSORS),
    ("x . x\n. x .\nx - x\n", MARKS, PLAIN_STATES, PLAIN_SENSORS),
    ("101,x,,x\n102,,x,\n103,x,,x\n", MARKS, PLAIN_STATES, ["101", "102", "103"]),
    ("f:1-2,1.5,0,-2\nf:2,0,4,0\nTank A: top,3,0,.25\n", ROWS, PLAIN_STATES,
     ["f:1-2", "f:2", "Tank A: top"]),
    ("My plant\n@States: level, flow\nA: level, temp # both\n\n B :flow\nC:level;temp,\n",
     MARKS, STATES, SENSORS),
    ("@states: level, flow\nA: level=1,5; temp=-2\nB: flow = 4\n\"C\": level=3, temp=.25\n",
     ROWS, STATES, SENSORS),
    ("row,col,value\n1,1,1.5\n1,3,-2\n2,2,4\n3,1,3\n3,3,.25\n", ROWS, PLAIN_STATES, PLAIN_SENSORS),
])
def test_forms(content, rows, states, sensors):
    assert read(content) == (rows, states, sensors)


@pytest.mark.parametrize("content", [",x,x\n,x,\n,,x\n", "x,x,\nx,,\n,x,\n", "a,b,c\n1,2,\n3,4,\n"])
def test_a_state_that_no_sensor_sees_is_not_lost(content):
    assert last(f"load {write('data', content)}; cospark")["cospark"] == 0


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_every_text_reader_takes_any_encoding_and_line_end(encoding, line_end):
    def saved(name, content):
        return write(name, content.replace("\n", line_end).encode(encoding))

    saved("t", "sensor;Füllstand;b\n°C;1,5;0\nB;0;1\n")
    saved("l", "°C: Füllstand\nB: b\n")
    saved("x", "  %%MATRIXMARKET Matrix Coordinate Real General\n1 1 1\n 1 1 1,5 \n")
    saved("cost", "Kosten\n\nState;Cost\nFüllstand;2,5\nb;1\n")
    saved("meters", "Zähler\nTYPE;Bus;To\n\n Flow ;4;7\n")
    saved("commands", "load t; show\nload l; harden --target 2 --cost cost\nload x; show\n"
          "example ieee14 --meters meters\n")
    lines = results("source commands")
    assert lines[1]["table"][0] == {"row": 1, "label": "°C", "columns": [1], "values": [1.5]}
    assert (lines[3]["cost"], dense(lines[5]), lines[6]["m"]) == (3.5, [[1.5]], 1)


def test_another_code_page_by_name():
    assert read("Уровень,b\n1,2\n".encode("cp1251"), "--encoding cp1251")[1] == ["Уровень", "b"]


@pytest.mark.parametrize("content, doubt, choices", [
    ("1 1 2\n2 1 3\n2 2 5\n", "--format triplets or --format table",
     {"--format triplets": [[2, 0], [3, 5]], "--format table": [[1, 1, 2], [2, 1, 3], [2, 2, 5]],
      "--base 0": [[0, 0, 0], [0, 2, 0], [0, 3, 5]]}),
    ("1,.5,0\n2,0,7\n3,1,1\n", "--labels yes or --labels no",
     {"--labels yes": [[.5, 0], [0, 7], [1, 1]],
      "--labels no": [[1, .5, 0], [2, 0, 7], [3, 1, 1]]}),
    ("0,1,2,3\n.5,0,0,1\n", "--header yes or --header no",
     {"--header yes": [[.5, 0, 0, 1]], "--header no": [[0, 1, 2, 3], [.5, 0, 0, 1]]}),
    ("a;b\n1,500;2\n", "--decimal point or --decimal comma",
     {"--decimal comma": [[1.5, 2]], "--decimal point": [[1500, 2]]}),
    ("A,1,oops\nB,1,2\n", "--header yes", {"--header yes": [[1, 2]]}),
])
def test_a_doubt_names_the_option_that_settles_it(content, doubt, choices):
    assert doubt in error("load " + write("data", content))
    for options, rows in choices.items():
        assert read(content, options)[0] == rows


@pytest.mark.parametrize("base", [0, 1])
@pytest.mark.parametrize("line", ["{} {} 2.5\n", "{},{}\n"])
def test_a_long_list_of_triplets_needs_no_option(base, line):
    entries = [(i + base, j + base) for i in range(8) for j in range(4) if (i + j) % 2]
    rows = read("".join(line.format(*entry) for entry in entries))[0]
    assert [[bool(x) for x in row] for row in rows] == \
        [[(i + j) % 2 == 1 for j in range(4)] for i in range(8)]


@pytest.mark.parametrize("content, message", [
    ("", "data:1: the file is empty"),
    ("a,b\n1,2\n3\n", "data:3: this row has 1 cell, where the table has 2"),
    ("a,b\nA,1,2\nB,3,4,5\n", "data:"),
    ("a,b\n1,2\n3,NaN\n", "data:3: 'NaN' in column 2 is not a finite number"),
    ("1.5,2\n1O,3\n4,5\n", "data:2: the first column, with '1O', could be labels or a state"),
    ("a,b\nx,\n,2\n", "data:3: '2' in column 2 is a value, in a table of marks"),
    ("a;b\n1.5;2,5\n", "data:2: '2,5' in column 2 has another decimal mark"),
    ("name,a\nA,1\nA,2\n", "data:3: the label 'A' is used twice"),
    ('a,b\n1,2\n"3,4\n', "data:3: a quote is not closed"),
    ("name,a\n" + "x" * 1001 + ",1\n", "data:2: a label is longer than the label limit"),
    ("A: a, b\nB: b\nC a\nD: a\n", "data:3: expected a sensor, a colon"),
    ("A: a=1, b\n", "data:1: 'b' has no value"),
    ("A: a b\nB: a\n", "data:1: is 'a b' one state or several?"),
    ("row,col\n1,100000002\n", "data:2: 100000002 columns is past the column limit"),
    (b"\x01\x02\x00\x03", "data:1: a zero byte"),
    ("Dear reader,\nthis is prose.\n", "data:1: this is in no format that load knows"),
])
def test_errors_name_the_line_and_cause(content, message):
    assert message in error("load " + write("data", content))


AWKWARD = ["=1+1", "'=x", "-5", "a,b;c|d", 'say "hi"', " edge ", "#1", "x", "12", "k: v", "@states",
           "two\nlines", "\x1b[31m", "50%41", "温度", "r7"]


@pytest.mark.parametrize("name", ["out.mtx", "out.csv", "out.txt"])
@pytest.mark.parametrize("with_values", [False, True])
def test_labels_and_values_survive_a_round_trip(name, with_values):
    labels = ",".join('"' + "".join(f"\\{byte:03}" for byte in label.encode()) + '"'
                      for label in AWKWARD)
    count = len(AWKWARD)
    rows = "{{}," + ",".join(f"{{{i % (count - 1) + 1},{(i + 3) % (count - 1) + 1}}}"
                             for i in range(count - 1)) + "}"
    values = ", values = {{}," + "{1/3, -1.234}," * (count - 1) + "}" if with_values else ""
    lines = results(f"lua spc.patterns.out = spc.from_rows({rows}, {{row_labels = {{{labels}}}, "
                    f"column_labels = {{{labels}}}{values}}})\n"
                    f"show; save {name}; load {name}; show")
    assert lines[1] == lines[-1] and lines[1]["column_labels"] == AWKWARD


def test_a_spreadsheet_sees_no_formula():
    succeed("-c",
            "example plant; mutate add-row 1 --label =1+1 add-column 1 --label @x; save o.csv")
    cells = [cell for row in csv.reader(Path("o.csv").read_text().splitlines()) for cell in row]
    assert "'=1+1" in cells and not any(cell.startswith(("=", "@")) for cell in cells)


def test_save_says_what_a_format_cannot_hold():
    notes = succeed("-c", "example ieee14; mutate protect 1; save g.csv").stderr
    assert "cannot hold the network" in notes and "cannot hold which sensors are protected" in notes
    assert "cannot write .xlsx files" in error("example plant; save p.xlsx")


def test_load_says_how_it_read_the_file():
    write("t.csv", "Title\nid;a\nA;1,5\n".encode("utf-16"))
    assert succeed("-c", "load t.csv").stderr == (
        "note: read t.csv: a table of numbers, a header, labels in the first column, separated by "
        "semicolons with decimal commas, 1 title line skipped, in UTF-16LE\n")


def test_a_row_of_totals_draws_a_warning():
    write("t.csv", "sensor,a,b\nA,1,0\nB,0,2\nTotal,1,2\n")
    assert "warning: t.csv: the last row, 'Total', is taken as a sensor" in \
        succeed("-c", "load t.csv").stderr

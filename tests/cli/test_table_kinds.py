"""Tables that are no plain matrix: triplets however dressed, runs of digits, rows of units."""
import random

import pytest

from loading import load, quietly, refusal

A = [[0, 0.5, 0, 0], [1.25, 0, -0.75, 0], [0, 2.5, 0, 0.25], [3.5, 0, 0, 0], [0, 0, 1.5, 4.5],
     [0.75, -1.5, 0, 0], [0, 0, 2.25, 5.5]]
ENTRIES = [(i, j, x) for i, row in enumerate(A) for j, x in enumerate(row) if x]
MARKS = [[int(x != 0) for x in row] for row in A]


def listing(header, line, entries=ENTRIES):
    """In `line`, k, i and j count from 0, and K, I and J from 1."""
    return header + "".join(line.format(k=k, K=k + 1, i=i, I=i + 1, j=j, J=j + 1, x=x) + "\n"
                            for k, (i, j, x) in enumerate(entries))


@pytest.mark.parametrize("header, line", [
    (",row,col,data\n", "{k},{i},{j},{x}"),
    (",Unnamed: 0,row,col,data\n", "{k},{k},{i},{j},{x}"),
    ("index,row,col,data\n", "{k},{i},{j},{x}"),
    (",data,col,row\n", "{k},{x},{j},{i}"),
    (",0,1,2\n", "{k},{i},{j},{x}"),
    (",,0\n", "{i},{j},{x}"),
    (",,gain\n", "{i},{j},{x}"),
    ("level_0,level_1,0\n", "{i},{j},{x}"),
    ("", "{k},{i},{j},{x}"),
    ("    row  col  data\n", "{k:<4} {i}  {j}  {x}"),
    ('"","i","j","x"\n', '"{K}",{I},{J},{x}'),
    ('"i","j","x"\n', '"{K}",{I},{J},{x}'),
    ('"i" "j" "x"\n', '"{K}" {I} {J} {x}'),
    ('"X","i","j","x"\n', "{K},{I},{J},{x}"),
    ("# row,col,val\n", "{i:.18e},{j:.18e},{x:.18e}"),
    ("Export of 4 May\nSensor ID;State ID;Weight\n", "{I};{J};{x}"),
    ("stateIdx\tsensorIdx\tH\n", "{J}\t{I}\t{x}"),
    ("Messung,Zustand,Faktor\n", "{I},{J},{x}"),
    (",p,q,w\n", "{k},{i},{j},{x}"),
    ("My triplets\n", "{I} {J} {x}"),
    (",level_0,level_1,0\n", "{k},{i},{j},{x}"),
    ("0,1,2\n", "{I}.0,{J}.0,{x}"),
    ("row,col,value,remark\n", "{i},{j},{x},as built"),
    ("Var1,Var2,Var3\n", "{I},{J},{x}"),
    ("row,col,sigma,value\n", "{i},{j},0.01,{x}"),
])
def test_triplets_with_any_header_and_index(header, line):
    assert quietly(listing(header, line)) == A


def test_triplets_of_marks_and_complex_values():
    assert quietly(listing(",row,col\n", "{k},{i},{j}")) == MARKS
    assert quietly(listing(",row,col,data\n", "{k},{i},{j},True") + "12,0,0,False\n") == MARKS
    assert quietly(listing('"row" "col"\n', '"{K}" {I} {J}')) == MARKS
    turned = [[x + 2j if x else 0 for x in row] for row in A]
    assert quietly(listing("row,col,real,imag\n", "{i},{j},{x},2")) == turned
    assert "--format triplets" in refusal(listing("", "{I} {J} {x} 2"))
    assert quietly(listing("", "{I} {J} {x} 2"), "--format triplets") == turned


def test_an_index_that_was_shuffled_or_filtered():
    lines = [f"{3 * k},{i},{j},{x}\n" for k, (i, j, x) in enumerate(ENTRIES)]
    random.Random(1).shuffle(lines)
    assert quietly(",row,col,data\n" + "".join(lines)) == A
    assert quietly("".join(lines), "--format triplets") == A


@pytest.mark.parametrize("content, rows", [
    (listing("a,b,c\n", "{I},{J},{x}", random.Random(2).sample(ENTRIES, len(ENTRIES))), A),
    (listing("a,b,c\n", "{I},{J},{x}", ENTRIES[:8]), A[:5]),
    (listing("a,b,c\n", "{x},{I},{J}"), A),
    (listing("a,b\n", "{I},{J}"), MARKS),
])
def test_likely_triplets_are_asked_about(content, rows):
    assert "--format triplets or --format table" in refusal(content)
    assert quietly(content, "--format triplets") == rows
    assert len(quietly(content, "--format table")) == content.count("\n") - 1


def test_possible_triplets_stay_a_matrix_with_a_warning():
    content = listing("a,b,c\n", "{I},{J},{x}", ENTRIES[:5])
    loaded = load(content)
    assert loaded.rows == [[i + 1, j + 1, x] for i, j, x in ENTRIES[:5]]
    assert "--format triplets" in loaded.warnings
    assert quietly(content, "--format triplets") == A[:3]


def test_a_header_of_numbers_above_triplets():
    assert quietly(listing("0,1,2\n", "{i},{j},{x}")) == A
    from_one = listing("0,1,2\n", "{I},{J},{x}")
    assert "--header yes" in load(from_one, "--format triplets").warnings
    assert quietly(from_one, "--header yes") == A


def test_an_index_before_bare_places():
    content = listing("", "{k},{i},{j}")
    assert "--labels yes" in load(content, "--format triplets").warnings
    assert quietly(content, "--format triplets --labels yes") == MARKS


@pytest.mark.parametrize("header", ["sensor,row,col,data", "sensor,stream,from,to"])
def test_a_saved_table_is_a_matrix_whatever_its_labels(header):
    assert quietly(listing(header + "\n", "{k},{i},{j},{x}")) == [list(e) for e in ENTRIES]


def test_small_integer_tables_stay_matrices():
    rng = random.Random(3)
    for _ in range(150):
        width, low, high = rng.randint(2, 4), rng.choice([-1, 0]), rng.randint(1, 3)
        rows = [[rng.randint(low, high) for _ in range(width)] for _ in range(rng.randint(2, 12))]
        corner, label = rng.choice([("sensor,", "S{},"), (",", "{},"), ("name,", "FT-{},")])
        content = corner + ",".join("pqrs"[:width]) + "\n" + "".join(
            label.format(k) + ",".join(map(str, row)) + "\n" for k, row in enumerate(rows))
        assert load(content).rows == rows


BITS = [[1, 0, 1], [0, 1, 1], [1, 1, 0]]


@pytest.mark.parametrize("content, sensors", [
    ("101\n011\n110\n", ["r1", "r2", "r3"]),
    ("My plant\n\n 101\r\n 011\r\n 110\n", ["r1", "r2", "r3"]),
    ("x.x\n.xx\nxx.\n", ["r1", "r2", "r3"]),
    ("A 101\nB 011\nC 110\n", ["A", "B", "C"]),
    ('sensor,pattern\nA,"101"\nB,"011"\nC,"110"\n', ["A", "B", "C"]),
    (",0\n0,101\n1,011\n2,110\n", ["0", "1", "2"]),
])
def test_runs_of_digits_or_marks(content, sensors):
    loaded = load(content)
    assert (loaded.rows, loaded.sensors, loaded.warnings) == (BITS, sensors, "")


def test_runs_in_doubt():
    assert load("level flow temp\n101\n011\n110\n").states == ["level", "flow", "temp"]
    assert "--format bits or --format table" in refusal("101\n110\n111\n")
    assert quietly("101\n110\n111\n", "--format table") == [[101], [110], [111]]
    assert quietly("101\n110\n111\n", "--format bits") == [[1, 0, 1], [1, 1, 0], [1, 1, 1]]
    assert "--format bits" in refusal("A: 101\nB: 011\nC: 110\n")
    assert load("A: 101\nB: 011\nC: 110\n", "--format bits")[:3:2] == (BITS, ["A", "B", "C"])
    assert "--format bits" in refusal("1010 01\n0110 11\n")
    assert quietly("1010 01\n0110 11\n", "--format bits") == \
        [[1, 0, 1, 0, 0, 1], [0, 1, 1, 0, 1, 1]]
    stripped = load("101\n11\n110\n")
    assert stripped.rows == [[101], [11], [110]] and "--format bits" in stripped.warnings
    assert quietly("101\n11\n110\n", "--format bits") == BITS
    assert "data:2: this row has 2 entries" in refusal("101\n01\n110\n", "--format bits")
    assert quietly("120\n35\n101\n") == [[120], [35], [101]]
    assert quietly("sensor,a\n010,1\n011,0\n") == [[1], [0]]
    assert quietly("1\n0\n1\n") == [[1], [0], [1]]
    assert quietly("sensor,a\nA,101\nB,110\nC,111\n") == [[101], [110], [111]]


@pytest.mark.parametrize("units", [",m,m3/h", ",-,-", "unit,-,-", "Units,furlong,1", ",[kg],[-]",
                                   "-,%,°C", "[unit],(m),kg s-1", ",m,m", ",bar,", "Maß,kg,t/h",
                                   ",–,p.u."])
@pytest.mark.parametrize("place", [0, 1, 3])
@pytest.mark.parametrize("corner", ["sensor", ""])
def test_a_row_of_units_is_no_sensor(units, place, corner):
    lines = ["A,1.5,0", "B,0,2.5", "C,0.5,1"]
    lines.insert(place, units)
    loaded = load(f"{corner},level,flow\n" + "\n".join(lines) + "\n")
    assert loaded[:4] == ([[1.5, 0], [0, 2.5], [0.5, 1]], ["level", "flow"], ["A", "B", "C"], "")
    assert f"units on line {place + 2} skipped" in loaded.notes


@pytest.mark.parametrize("content", [
    "level,flow\nm,m3/h\n1,0\n0,1\n", "level,flow\n-,-\n1,0\n0,1\n", "level,flow\nm,-\n1,0\n0,1\n",
    "level,flow\n1,0\n0,1\n[m],[kg]\n", "Tank 4\nlevel;flow\nm;s\nx;\n;x\n",
    "tag level flow\n m kg/s\nA 1 0\nB 0 1\n", "Tag,level,flow\n,-,-\n,m,m3/h\nA,x,-\nB,-,x\n",
    ",level,flow\n,m,kg\n0,1,0\n1,0,1\n", ",,level,flow\n,,m,kg\n,A,1,0\n,B,0,1\n"])
def test_units_in_other_layouts(content):
    assert load(content)[:2] == ([[1, 0], [0, 1]], ["level", "flow"])


def test_what_only_resembles_units_is_kept():
    assert quietly("Tag,a,b\nA,-,-\nB,x,-\n") == [[0, 0], [1, 0]]
    assert quietly("Tag,a,b\nA,-,1\n,1,-\n") == [[0, 1], [1, 0]]
    assert quietly("a,b\n-,-\nx,x\n") == [[0, 0], [1, 1]]
    assert quietly("a,b\n-,-\nx,-\n") == [[0, 0], [1, 0]]
    assert quietly("Tag,a,b\nunit,1,1\nB,1,0\n") == [[1, 1], [1, 0]]
    assert load("Plant 4, October\nV,A\n1,0\n").states == ["V", "A"]
    assert load("Group,tank,pipe\n,level,flow\nA,1,0\n").states == ["level", "flow"]
    assert "data:3: 'v'" in refusal("Tag,a,b\nA,x,\nB,v,\nC,,x\n")
    assert quietly(listing("row,col,value\n-,-,kg/s\n", "{i},{j},{x}")) == A

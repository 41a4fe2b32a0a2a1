"""Lists of meters, costs, candidates and streams, as people and spreadsheets save them."""
import random
from pathlib import Path

import pytest

from loading import load, refusal
from support import error, last, results, succeed, text, write

STREAMS = [("feed", "", "mixer"), ("mix", "mixer", "still"), ("top", "still", "")]


def meters(content, options=""):
    return [row["label"] for row in last(
        f"example ieee14 --meters {write('m.csv', content)} {options}; show")["table"]]


def streams(heading, cells):
    return f"stream,from,to,{heading}\n" + "".join(
        f"{','.join(stream)},{cell}\n" for stream, cell in zip(STREAMS, cells))


@pytest.mark.parametrize("heading, on, off", [
    ("status", "1", "0"), ("In service", "TRUE", "FALSE"), ("Status", "OK", "failed"),
    ("sigma", "0.5", "inf"), ("tag", "A", "#N/A")])
def test_a_meter_that_measures_nothing_is_set_aside(heading, on, off):
    assert meters(f"type,bus,to,{heading}\nflow,1,2,{on}\nflow,2,3,{off}\n") == ["flow:1-2"]


def test_an_unclear_status_is_named_with_its_line():
    write("m.csv", "type,bus,to,status\nflow,1,2,1\nflow,2,3,perhaps\n")
    assert "m.csv:3: a status such as 'perhaps'" in succeed("-c",
                                                            "example ieee14 --meters m.csv").stderr


@pytest.mark.parametrize("heading, cells", [
    ("MorU", "MUM"), ("kind", ["measured", "unmeasured", "measured"]), ("status", "101"),
    ("sigma", [1, "Inf", 2]), ("reading", [5, "", 5]), ("value", [5, "#N/A", 5]),
    ("tag", ["feed", "#REF!", "top"])])
def test_a_stream_that_nothing_measures_has_no_sensor(heading, cells):
    assert load(streams(heading, cells)).sensors[:-2] == ["feed", "top"]


def test_flows_with_gaps_draw_a_warning():
    assert "head it 'reading'" in load(streams("kg/h", [5, "", 5])).warnings


def test_a_failed_formula_is_no_device_and_no_unit():
    loaded = load(streams("device", ["#N/A", "#N/A", "A"]).replace("feed,,", "feed,#REF!,"))
    assert "data:2: #N/A is a failed formula" in loaded.warnings and "#REF!" in loaded.warnings
    assert [row["device"] for row in last("load data; show")["table"]][:3] == [None, None, "A"]


@pytest.mark.parametrize("extra", [",,,[kEUR]", "unit,-,-,EUR", "Total,,,4", ",,Sum:,4",
                                   "type,bus,to,cost"])
def test_units_totals_and_headers_are_no_meters(extra):
    assert meters(f"type,bus,to,cost\n{extra}\nflow,1,2,3\nflow,2,3,1\n") == ["flow:1-2",
                                                                              "flow:2-3"]


@pytest.mark.parametrize("content, cost", [
    ("state,cost\nsteam,5\nheader,\njacket,2\n", 1),
    ("state,Cost (EUR)\n,EUR\nsteam,5\nheader,0.5\njacket,2\nTotal,7.5\n", 0.5),
    ("state,cost\nsteam,5\nheader,0.5\njacket,2\n,7.5\n", 0.5),
    ("state;price\nsteam;1 200,00 €\nheader;0,50 €\njacket;2,00 €\n", 0.5),
    ('state,cost\nsteam,"$1,200.00"\nheader,$0.50\njacket,2\n', 0.5),
    ("state,cost\nsteam,5 kEUR\nheader,0.5 kEUR\njacket,2 kEUR\n", 0.5)])
def test_costs(content, cost):
    assert last(f"example plant; harden --target 3 --cost {write('c', content)}")["cost"] == cost


@pytest.mark.parametrize("other", ["€2", "2 k$", "2k"])
def test_costs_in_two_units_are_refused(other):
    write("c", f"state,cost\nsteam,$5\nheader,{other}\n")
    assert "c:3: the cost" in error("example plant; harden --target 3 --cost c")


def test_candidates_take_the_same_liberties():
    write("c", "label,Cost [EUR]\n,[EUR]\npmu:2,€ 4\npmu:6,\npmu:9,2 €\nTotal,6\n")
    assert last("example ieee14 --meters none --zero-injection; "
                "harden --pmu --target 1 --from c")["cost"] == 7


@pytest.mark.parametrize("listed", ["inj:8,3\nflow:8-7,2\n", "bus:8,3\n", "bus:8,1\ninj:8,3\n"])
def test_devices_are_priced_by_name_or_by_their_sensors(listed):
    write("c", "name,cost\n*,9\n" + listed)
    plan = last("example ieee14; harden --target 3 --protect --by bus --cost c")
    assert [(row["label"], row["cost"]) for row in plan["table"]] == [("bus:8", 3)]


def test_what_harden_names_can_be_protected():
    shown = last("example ieee14; mutate protect bus:8; show")["table"]
    assert [row["label"] for row in shown if row["protected"]] == ["flow:8-7", "inj:8"]


def test_a_junction_with_a_pipe_listed_backwards():
    content = "stream,from,to\nin,source,A\npipe,B,A\na,A,\nb,B,\n"
    assert "'B'" in load(content).warnings and "balance:B" not in load(content).sensors
    named = load(content, "--outside sour*")
    assert (named.sensors[4:], named.warnings) == (["balance:A", "balance:B"], "")
    assert "'C'" in refusal(content, "--outside C")


def test_streams_in_columns():
    content = ",feed,mix,top\nFrom,-,mixer,still\nTo,mixer,still,-\nT,20,30,40\n"
    assert "--transpose" in refusal(content)
    assert load(content, "--transpose").rows == load(streams("T", "123")).rows


def test_a_stream_list_is_never_told_to_transpose():
    write("s", streams("measured", ["no"] * 3))
    assert "transpose" not in succeed("-c", "load s; cospark").stderr


@pytest.mark.parametrize("seed", range(8))
def test_a_hardened_flowsheet_is_saved_as_a_list(seed):
    rng = random.Random(seed)
    units = ["", "=A1", "b, c", "#3", "é"]
    write("s.csv", "stream,from,to,measured,protected,device,cost\n" + "".join(
        '"-s{}","{}","{}",{},{},{},{}\n'.format(
            k, *rng.sample(units, 2), rng.choice(["yes", "no"]), rng.choice(["yes", "no", "no"]),
            rng.choice(["", "P1", "P2"]), rng.randint(1, 4)) for k in range(9)))
    difference = last("load s.csv --outside none; harden --target 4 --as h; "
                      "save t.csv --format streams; load t.csv --outside none; diff h t")
    assert difference["same"] and not difference["repriced"]
    assert len({answer["cost"] for answer in results(
        "load s.csv; harden --target 4 --as h; harden --target 6; save t.csv --format streams "
        "--force; load t.csv; harden --target 6")[2::3]}) == 1


def test_only_a_flowsheet_is_saved_as_streams():
    assert "only a flowsheet" in error("example plant; save s.csv --format streams")
    assert "cannot hold sum" in error(
        "example flowsheet; mutate add-row 1,2 --label sum; save s.csv --format streams")


@pytest.mark.parametrize("content, start, options", [
    ("type,bus,to\nP,1,2\nQ,1,2\n", "example ieee14 --meters f.csv", "--format meters"),
    ("type,bus,to,owner\nP,1,2,us\n", "example ieee14 --meters f.csv", "--format meters"),
    ("type,bus,to,status\nP,1,2,1\nP,2,3,0\n", "example ieee14 --meters f.csv", "--format meters"),
    (streams("phase", ["gas"] * 3), "load f.csv", "--format streams"),
    ("tag,description,a,b\nA,main feed,1,0\nB,spare line,2,1\n", "load f.csv", ""),
    ("tag,a,b,c\nA,1,0,7\nB,2,1,7\n", "load f.csv --ignore c", ""),
    ("Unit 7\ntag,a,b\nA,1,0\nB,2,1\n", "load f.csv", "")])
def test_what_loading_set_aside_is_not_deleted_unasked(content, start, options):
    write("f.csv", content)
    assert "--force" in error(f"{start}; save f.csv {options}")
    assert Path("f.csv").read_text() == content
    text(f"{start}; save f.csv {options} --force; save f.csv {options}".replace(" --ignore c", ""))
    assert Path("f.csv").read_text() != content


@pytest.mark.parametrize("content", [
    "%%MatrixMarket matrix coordinate real general\n1 1 1\n1 1 12", "1.5,2\n3,1", "a: u=1\nb: u=2"])
def test_a_last_line_without_an_end_draws_a_warning(content):
    assert "the last line has no end" in load(content).warnings
    assert load(content + "\n").warnings == ""


def test_balances_are_not_called_sensors():
    write("s.csv", streams("measured", ["yes", "no", "no"]))
    answer = last("load s.csv; observe")
    assert (answer["critical_sensor_labels"], len(answer["critical_labels"])) == (["feed"], 3)
    assert "Critical sensors (1)" in text("load s.csv; observe")
    assert [row.get("equation") for row in last("load s.csv; run sensor-loss")["table"]] == [
        None, True, True]


def test_observe_names_critical_devices():
    write("s.csv", streams("device,protected", ["A,yes", "A,no", "A,no"]))
    assert last("load s.csv; observe --by device")["critical_devices"] == ["A"]
    assert last("example ieee14; observe --by bus")["critical_devices"] == []

"""Files of readings, as people keep them."""
import datetime
import gzip
import json

import openpyxl
import pytest

from networks import pandapower
from support import error, last, succeed, write

PLANT = "stream,from,to,tag\nin,,a,FT-1\nmid,a,b,FT-2\nout,b,,FT-3\nspill,b,,none\n"
WANTED = {"FT-1": 1200.5, "FT-2": 1199.25, "FT-3": None}


def load():
    return f"load {write('plant.csv', PLANT)}"


def read(content, options="", setup=None):
    answer = last(f"{setup or load()}; estimate {write('z', content)} --sensors {options}")
    return {line["label"]: line["reading"] for line in answer["table"]}


@pytest.mark.parametrize("content", [
    "sensor,value\nFT-1,1200.5\nFT-2,1199.25\n",
    "FT-1,1200.5\nFT-2,1199.25\nFT-3,\n",
    "FT-1 1200.5\nFT-2 1199.25\n",
    "Tag;Reading\nft-1;1.200,5\nFt-2;1199,25\nft-3;Bad\n",
    "\ufeffvalue\tsensor\r\n1200.5\tFT-1 \r\n1199.25\tFT-2\r\n#N/A\tFT-3\r\n",
    "Night shift\n\nsensor,value (t/h)\nFT-1,\"1,200.5\"\nFT-2,1199.25\nFT-3,NaN\nTotal,2399.75\n",
    "sensor,value\n,t/h\nFT-1,1200.5\nFT-2,1199.25\nFT-3,I/O Timeout\n",
    ",sensor,value\n0,FT-1,1200.5\n1,FT-2,1199.25\n2,FT-3,9.9e37\n",
    '"sensor","value"\n"1","FT-1",1200.5\n"2","FT-2",1199.25\n"3","FT-3",NA\n',
    "tag,value,quality\nFT-1,1200.5,Good\nFT-2,1199.25,192\nFT-3,0,Bad\n",
    "time,tag,value\n08:00:01,FT-1,1200.5\n08:00:02,FT-2,1199.25\n",
    "stream,reading\nin,1200.5\nmid,1199.25\nspill,\n",
    "stream,from,to,tag,reading,measured\nin,,a,FT-1,1200.5,\nmid,a,b,FT-2,1199.25,\n"
    "out,b,,FT-3,,\nspill,b,,,4,no\n",
    "FT-1,FT-2,FT-3\n1200.5,1199.25,\n",
    "1200.5\n1199.25\nnan\nnan\nnan\n",
    "1200.5,1199.25,nan\n",
    ",0\nFT-1,1200.5\nFT-2,1199.25\n",
    "Messstelle;Durchfluss\nFT-1;1200,5\nFT-2;1199,25\nFT-3;BadSensorFailure\n",
    "# FT-1,FT-2\n1200.5,1199.25\n",
    "sensor,value\nFT-1,1200.5\nFT-2,1199.25\n".encode("utf-16"),
    gzip.compress(b"sensor,value\nFT-1,1200.5\nFT-2,1199.25\n", mtime=0)])
def test_one_snapshot(content):
    assert read(content) == WANTED


@pytest.mark.parametrize("content", [
    "time,FT-1,FT-2\n08:00,10,10\n09:00,Bad,20\n",
    "Export of unit 4\nTimestamp;ft-2 [t/h];ft-1 [t/h]\n08:00;10,0;10,0\n09:00;20,0;\n",
    "time,FT-1,FT-2\nDescription,Feed to a,Flow to b\nUnits,t/h,t/h\n08:00,10,10\n"
    "time,FT-1,FT-2\n09:00,,20\nAverage,10,15\n",
    ",FT-1,FT-2\n08:00,10,10\n09:00,No Data,20\n",
    "FT-1,FT-2\n08:00,10,10\n09:00,NA,20\n",
    "FT-1,time,FT-2\n10,08:00,10\n20,09:00,20\n",
    "Tag,08:00,09:00\nFT-1,10,???\nFT-2,10,20\n",
    "time,FT-1,FT-2\nHigh,99,99\n08:00,10,10\n09:00,20,20\n",
    "tag,time,value\nFT-1,08:00,10\nFT-2,08:00,10\nFT-2,09:00,20\n"])
def test_a_series(content):
    table = last(f"{load()}; estimate {write('z', content)}")["table"]
    assert {line["time"]: line["in"] for line in table} == pytest.approx({"08:00": 10, "09:00": 20})


def test_a_date_and_a_time_may_stand_apart_and_repeat():
    write("z", "Date;Time;FT-1\n25.10.2026;02:00;1\n25.10.2026;02:00;2\n")
    table = last(f"{load()}; estimate z")["table"]
    assert [line["time"] for line in table] == ["25.10.2026 02:00"] * 2


def test_a_workbook():
    book = openpyxl.Workbook()
    book.active.append(["Notes", "none"])
    for line in ("sensor", "value"), *WANTED.items():
        (book["Today"] if "Today" in book else book.create_sheet("Today")).append(line)
    book.save("z.xlsx")
    assert read(open("z.xlsx", "rb").read()) == WANTED


def test_a_workbook_keeps_times_of_day_and_percentages():
    book = openpyxl.Workbook()
    book.active.append(["time", "tag", "value", "sigma"])
    for hour in 5, 6:
        book.active.append([datetime.datetime(2026, 3, 2, hour), "FT-1", 200, 0.02])
        book.active.append([datetime.datetime(2026, 3, 2, hour), "FT-2", 204, 3])
        book.active.cell(book.active.max_row - 1, 4).number_format = "0%"
    book.save("z.xlsx")
    first, _ = last(f"{load()}; estimate z.xlsx")["table"]
    assert (first["time"], first["chi_square"]) == ("2026-03-02 05:00:00", pytest.approx(16 / 25))


@pytest.mark.parametrize("content, command, said", [
    ("tag,value,uncertainty\nFT-1,1,10\n", "", "the column 'uncertainty' is not used"),
    ("time,tag,value\n01:00,FT-1,1\n07:00,FT-2,1\n", "", "z:3: the times differ"),
    ("time,tag,value\n01:00,FT-1,1\n01:01,FT-2,9\n02:00,FT-1,1\n", "", "need the same"),
    ("tag,value\nFT-1,1\nFT-2,90\n", "> out.csv", "other sets of false readings fit as well")])
def test_what_draws_a_remark(content, command, said):
    done = succeed("-c", f"{load()}; estimate {write('z', content)} {command}")
    assert said in " ".join((done.stdout + done.stderr).split())


@pytest.mark.parametrize("content, said", [
    ("sensor,value\nFT-1,1\nFT-9,2\n", "z:3: the pattern has no sensor 'FT-9'"),
    ("sensor,value\nFT-1,1\nft-1,2\n", "z:3: FT-1 is listed twice, here and on line 2"),
    ("sensor,value\nFT-1,1\n,2\n", "z:3: this reading names no sensor"),
    ("sensor,value\nFT-1,12,5\nFT-2,12,5\n", "z:2: this row has more than 2 cells"),
    ("sensor,value\nFT-1,12 t/h\n", "z:2: '12 t/h' is no reading"),
    ("sensor;value\nFT-1;1.200\n", "z:2: '1.200' could have a decimal mark"),
    ("sensor;value\nFT-1;1,5\nFT-2;1.5\n", "z:3: '1.5' has another decimal mark"),
    ("sensor,value,unit\nFT-1,1,t/h\nFT-2,1000,kg/h\n", "z:3: FT-2 is in 'kg/h' and others"),
    ("tag,value (t/h),sigma (kg/h)\nFT-1,1,50\n", "z:2: FT-1 is in 'kg/h' and others"),
    ("sensor,value,quality\nFT-1,1,so-so\n", "z:2: a reading's quality must be good or bad"),
    ("sensor,value\nFT-1,\n", "there are no readings here"),
    ("time,FT-1,TT-7\n08:00,1,2\n", "z:1: the pattern has no sensor 'TT-7'"),
    ("time,FT-1,ft-1\n08:00,1,2\n", "z:1: two columns are for the sensor 'ft-1'"),
    ("time,FT-1,FT-2\n,t/h,kg/h\n08:00,1,2\n", "z:2: FT-2 is in 'kg/h'"),
    ("time,FT-1,FT-2\n08:00,1,2\n09:00,1\n", "z:3: this row has 2 cells and the header 3"),
    ("1\n2\n", "z:1: there are 2 values for 3 sensors"),
    ("a,b,c\nd,e,f\n", "z:1: expected a header")])
def test_what_is_refused(content, said):
    assert said in error(f"{load()}; estimate {write('z', content)}")


def test_options_settle_what_the_file_leaves_open():
    assert read("sensor;value\nFT-1;1.200\n", "--decimal comma")["FT-1"] == 1200
    assert read("FT-1,TT-7,FT-2\n1,300,2\n", "--ignore TT-7")["FT-2"] == 2


def test_sigmas_of_the_readings_count_once():
    write("z", "sensor,value,sigma\nFT-1,100,2%\nFT-2,100,2\n")
    answer = last(f"{load()}; estimate z")
    assert answer["table"][0]["sigma"] == pytest.approx(2 ** 0.5) and answer["assumed"] == 0
    assert last(f"{load()}; estimate z; exposure")["assumed"] == 3


def test_a_meter_file_gives_the_values_of_its_own_part():
    content = "type,bus,to,tag,value\nP,1,2,a,5\nQ,1,2,b,77\nP,1,2,c,6\nP,3,,,-9\n"
    setup = f"example ieee14 --meters {write('m.csv', content)}"
    wanted = {"flow:1-2": 5, "flow:1-2#2": 6, "inj:3": -9}
    assert read(content, setup=setup) == wanted
    assert read("type,bus,to,tag,value\nP,3,,,-9\nP,1,2,c,6\nP,1,2,a,5\n", setup=setup) == wanted


@pytest.mark.parametrize("content, said", [
    ("sensor,value (kW)\ninj:1,5\n", "z:2: inj:1 is in 'kW' here, and must be in MW"),
    ("type,bus,to\nflow,1,2\n", "no column 'value'"),
    ("type,bus,to,value\npmu,1,,5\n", "z:2: a PMU has several readings")])
def test_what_a_grid_refuses(content, said):
    assert said in error(f"example ieee14; estimate {write('z', content)}")


def test_pandapower_draws_what_we_inject():
    def measured(element_type, element, value, std_dev=1, side=None):
        return {"measurement_type": "p", "element_type": element_type, "element": element,
                "value": value, "std_dev": std_dev, "side": side}

    content = pandapower(
        bus=[{"vn_kv": 20}] * 3, ext_grid=[{"bus": 0}], load=[{"bus": 1}, {"bus": 2}],
        line=[{"from_bus": 0, "to_bus": 1, "length_km": 1, "x_ohm_per_km": 2}],
        switch=[{"bus": 1, "element": 2, "et": "b", "closed": True}],
        measurement=[measured("bus", 1, 3), measured("bus", 2, 4),
                     measured("line", 0, 6, 1, "from"), measured("line", 0, 11, 2, "from")])
    assert read(content, setup="load z") == pytest.approx({"inj:1": -7, "flow:0-1": 7})


def test_load_points_an_export_to_estimate():
    write("day.csv", "time,a,b\n2026-03-02 08:00,1,2\n2026-03-02 09:00,3,5\n")
    assert "historian's export" in succeed("-c", "load day.csv").stderr
    assert "historian" not in succeed("-c", "load day.csv --format table").stderr
    write("day.csv", "Time,a,b\n3/2/2026 1:00:00 AM,1,2\n3/2/2026 2:00:00 AM,3,5\n")
    assert "historian's export" in succeed("-c", "load day.csv").stderr
    write("day.csv", "time,a,b\n02.03.2026,1,2\n03.03.2026,Bad,5\n04.03.2026,1,5\n")
    assert "give this file to 'estimate'" in error("load day.csv")


def test_an_asset_may_be_called_as_a_column_is():
    write("m.csv", "sensor,time,x\na,1,0\nb,0,1\n")
    write("z", "time,a,b\n08:00,1,2\n")
    done = succeed("--json", "-c", "load m.csv; estimate z")
    line, = json.loads(done.stdout.splitlines()[-1])["table"]
    assert (line["time"], line["asset:time"]) == ("08:00", pytest.approx(1))

"""pandapower's JSON, written from its documentation."""
import json
import math
from pathlib import Path

import pytest

from loading import refusal
from networks import assert_lines, frame, pandapower, pandapower_tables, read, wrapped
from support import last, text, write

NAN = float("nan")


def buses(*voltages):
    return [{"name": None, "vn_kv": kv, "in_service": True} for kv in voltages]


def line(start, end, ohms=4.0, **more):
    return {"from_bus": start, "to_bus": end, "length_km": 2.0, "x_ohm_per_km": ohms / 2, **more}


def switch(bus, element, kind="b", closed=True, **more):
    return {"bus": bus, "element": element, "et": kind, "closed": closed, **more}


def trafo(**more):
    return {"hv_bus": 0, "lv_bus": 1, "sn_mva": 25, "vn_hv_kv": 110, "vn_lv_kv": 21,
            "vk_percent": 13, "vkr_percent": 5, "tap_neutral": 1, "tap_pos": 3,
            "tap_step_percent": 2.5, "tap_step_degree": NAN, **more}


def trafo3w(**more):
    return {"hv_bus": 0, "mv_bus": 1, "lv_bus": 2, "sn_hv_mva": 50, "sn_mv_mva": 40,
            "sn_lv_mva": 10, "vn_hv_kv": 110, "vn_mv_kv": 20, "vn_lv_kv": 10, "vk_hv_percent": 12,
            "vk_mv_percent": 5, "vk_lv_percent": 7, "tap_neutral": 0, "tap_pos": 5,
            "tap_step_percent": 2, **more}


def measured(kind, element_type, element, side=None, name=None):
    return {"name": name, "measurement_type": kind, "element_type": element_type,
            "element": element, "value": 1.0, "side": side}


SMALL = {"bus": {7: {"vn_kv": 20, "name": "NaN"}, 2: {"vn_kv": 20}, 5: {"vn_kv": 20}},
         "line": {4: line(7, 2, max_i_ka=NAN), 1: line(2, 5, parallel=2, max_i_ka=float("inf"))},
         "ext_grid": [{"bus": 5}]}


@pytest.mark.parametrize("content", [
    pandapower(sn_mva=10, **SMALL),
    pandapower(sn_mva={"_module": "numpy", "_class": "float64", "_object": "10.0"}, **SMALL),
    wrapped({**pandapower_tables(10, **SMALL), "f_hz": NAN}),
    wrapped(json.dumps(pandapower_tables(10, "2.0.1", **SMALL))),
    json.dumps(pandapower_tables(10, 2.0, **SMALL)),
    json.dumps(pandapower_tables(10, "2.0.0", "columns", **SMALL))])
def test_every_wrapping(content):
    network = read(content)
    assert_lines(network.lines, [(7, 2, 0.1), (2, 5, 0.05)])
    assert network.zero_injection == [2, 7]
    assert last("load data; show")["column_labels"] == ["bus:2", "bus:7"]
    assert "7 NaN" in text("load data; show")


def test_switches_join_buses_and_open_branches():
    network = read(pandapower(
        bus=buses(20, 20, 20, 20, 20, 20) + [{"vn_kv": 20, "in_service": False}],
        line=[line(0, 3), line(0, 2), line(4, 0, in_service=False), line(0, 5)],
        impedance=[{"from_bus": 0, "to_bus": 5, "xft_pu": 0.5, "sn_mva": 10}], load=[{"bus": 3}],
        switch=[switch(3, 2), switch(1, 2), switch(0, 1, closed=False), switch(2, 1, "l", False),
                switch(0, 0, "l"), switch(3, 4, z_ohm=5), switch(6, 0), switch(6, 5)]))
    assert_lines(network.lines, [(0, 1, 0.01), (0, 5, 0.01), (0, 5, 0.05),
                                 (1, 4, math.sqrt(5) / 400)])
    assert_lines(network.open_lines, [(0, 1, 0.01), (4, 0, 0.01)])
    assert (network.buses, network.zero_injection) == (4, [0, 4, 5])


@pytest.mark.parametrize("more, high, low", [
    ({}, 110, 21), ({"tap_side": "hv"}, 115.5, 21), ({"tap_side": "lv"}, 110, 22.05),
    ({"tap_side": "hv", "tap_pos": NAN}, 110, 21),
    ({"tap_side": "hv", "tap_phase_shifter": True}, 110, 21),
    ({"tap_side": "hv", "tap_step_degree": 90}, math.hypot(110, 5.5), 21),
    ({"tap_side": "hv", "tap_changer_type": "Symmetrical"}, 115.5, 21),
    ({"tap_side": "hv", "tap_changer_type": "Ideal"}, 110, 21),
    ({"tap_side": "hv", "tap_changer_type": None}, 110, 21),
    ({"tap_side": "hv", "tap2_side": "lv", "tap2_pos": -1, "tap2_neutral": 0,
      "tap2_step_percent": 10}, 115.5, 18.9)])
def test_tap_changers(more, high, low):
    network = read(pandapower(sn_mva=100, bus=buses(110, 20), trafo=[trafo(parallel=2, **more)]))
    ohms_at_low_side = 0.12 * low ** 2 / 25 / 2
    assert_lines(network.lines, [(0, 1, ohms_at_low_side / 4 * (high / low) / 5.5)])


def test_a_table_of_taps():
    steps = [{"id_characteristic": 4, "step": step, "voltage_ratio": ratio, "vk_percent": vk,
              "vkr_percent": 0} for step, ratio, vk in [(2, 1.0, 9), (3, 1.1, 10)]]
    tabled = trafo(vn_lv_kv=20, tap_side="hv", tap_changer_type="Tabular",
                   tap_dependency_table=True, id_characteristic_table=4)
    network = read(pandapower(bus=buses(110, 20), trafo=[tabled], trafo_characteristic_table=steps))
    assert_lines(network.lines, [(0, 1, 0.1 / 25 * 1.1)])


@pytest.mark.parametrize("more, factors", [
    ({}, [1, 1, 1]), ({"tap_side": "hv"}, [1.1, 1, 1]), ({"tap_side": "lv"}, [1, 1, 1.1]),
    ({"tap_side": "mv", "tap_at_star_point": True}, [1, 1 / 1.1, 1])])
def test_three_windings(more, factors):
    network = read(pandapower(bus=buses(110, 20, 10), trafo3w=[trafo3w(**more)]))
    legs = [(0, 3, 0.0025), (3, 1, 0.0005), (3, 2, 0.0045)]
    assert_lines(network.lines, [(a, b, x * factor) for (a, b, x), factor in zip(legs, factors)])


def test_a_switch_opens_one_winding():
    network = read(pandapower(bus=buses(110, 20, 10), trafo=[trafo()], trafo3w={6: trafo3w()},
                              switch=[switch(1, 6, "t3", False), switch(1, 0, "t", False)]))
    assert [ends[:2] for ends in network.open_lines] == [(0, 1), (3, 1)]


def test_what_injects():
    kinds = ["load", "sgen", "gen", "storage", "motor", "ward", "xward", "asymmetric_load", "shunt"]
    tables = {kind: [{"bus": bus, "in_service": True, "scaling": 0},
                     {"bus": 11, "in_service": False}] for bus, kind in enumerate(kinds)}
    tables["load"].append({"bus": 11, "in_service": True, "p_mw": 0.0, "q_mvar": 0.0})
    network = read(pandapower(bus=buses(*[20] * 12), line=[line(i, i + 1) for i in range(11)],
                              dcline=[{"from_bus": 9, "to_bus": 10}], **tables))
    assert network.zero_injection == [8, 11] and "count as injections" in network.said


def test_a_balanced_bridge_stays_balanced():
    ohms = {(0, 1): 0.7, (0, 2): 2.1, (1, 3): 1.3, (2, 3): 3.9, (1, 2): 1}
    meters = [measured("p", "bus", 1), measured("p", "bus", 2), measured("p", "line", 4, "from")]
    write("a.json", pandapower(
        bus=buses(110, 110, 110, 110, 20), line=[line(*ends, x) for ends, x in ohms.items()],
        trafo=[trafo(lv_bus=4, vkr_percent=1)],
        measurement=meters + [measured("p", "trafo", 0, "hv")]))
    assert last("load a.json; cospark --exact")["cospark"] == 0


MEASURED = {
    "bus": buses(110, 20, 10, 20, 20), "trafo": [trafo()], "trafo3w": [trafo3w()],
    "line": {8: line(3, 4)}, "switch": [switch(1, 3)],
    "measurement": [measured("p", "bus", 3, name="P-MILL"), measured("p", "bus", 1),
                    measured("p", "line", 8, "to", "twin"), measured("p", "line", 8, 4),
                    measured("p", "line", 8, 3.0, "twin"), measured("p", "trafo", 0, "lv"),
                    measured("p", "trafo3w", 0, "mv"), measured("va", "bus", 2),
                    measured("q", "bus", 2), measured("v", "bus", 2), measured("p", "load", 0)]}


def test_measurements_become_meters():
    network = read(pandapower(**MEASURED))
    assert network.meters == ["inj:1", "flow:4-1", "flow:1-4", "flow:1-0", "flow:1-5", "angle:2",
                              "zero:5"]
    assert "6 meters from 8 rows of the measurement table, and 3 set aside" in network.said
    assert last("load data; show --rows P-MILL")["table"][0]["label"] == "inj:1"
    assert len(read(pandapower(**MEASURED), "--meters all").meters) == 12


@pytest.mark.parametrize("metered, counts", [([1], False), ([3], False), ([1, 3], True)])
def test_joined_busbars_need_a_meter_on_each_that_injects(metered, counts):
    loads = [{"bus": bus, "p_mw": 2.0, "q_mvar": 0.0} for bus in (1, 3)]
    tables = MEASURED | {"load": loads, "measurement": [measured("p", "bus", k) for k in metered]}
    assert ("inj:1" in read(pandapower(**tables)).meters) == counts


def test_measurements_keep_their_sigmas():
    rows = [measured("p", "line", 4, "from") | {"std_dev": 0.25},
            measured("p", "bus", 2) | {"std_dev": -1.0}]
    assert "measurement 1 has a std_dev" in read(pandapower(**SMALL, measurement=rows)).said
    assert [row["sigma"] for row in last("load data; show")["table"]] == [0.25, None]


def test_measurements_without_active_power_leave_no_meters():
    network = read(pandapower(**SMALL, measurement=[measured("v", "bus", 2)]))
    assert network.meters == [] and "warning: data: 0 meters" in network.said


def test_the_reactive_part_takes_q_and_v():
    rows = [measured("v", "bus", 2), measured("q", "bus", 7), measured("p", "bus", 2)]
    network = read(pandapower(**SMALL, measurement=rows), "--part reactive")
    assert network.meters == ["angle:2", "inj:7"] and "1 set aside" in network.said


def test_places_survive_in_a_workspace():
    point = {"coordinates": [7.5, 48.25], "type": "Point"}
    write("a.json", pandapower(
        bus=[{"vn_kv": 20, "geo": geo} for geo in (json.dumps(point), "{", None)],
        bus_geodata={2: {"x": -1, "y": 3}}, line=[line(0, 1), line(1, 2)]))
    text("load a.json; workspace save a.spcw")
    places = [row for row in Path("a.spcw").read_text().splitlines() if "with place" in row]
    assert places == ["with place 7.5 48.25", "with place -1 3"]


@pytest.mark.parametrize("tables, said", [
    ({"line": {3: line(7, 9)}}, "data: the line table, index 3: to_bus is 9, which the bus table"),
    ({"line": [line(7, 2, length_km=NAN)]}, "the line table, index 0: length_km is missing"),
    ({"line": [line(7, 2, length_km="far")]}, "length_km is not a number"),
    ({"line": [line(7, 2, in_service="no")]}, "in_service is neither true nor false"),
    ({"switch": [switch(7, 0, "l", False)]}, "the switch table, index 0: element is 0, which the"),
    ({"trafo": [trafo(hv_bus=2, lv_bus=5, vk_percent=1)]}, "vkr_percent is more than vk_percent"),
    ({"measurement": [measured("p", "line", 4, 5)]}, "index 0: side is not from or to"),
    ({"bus": []}, "data: the network has no buses"), ({"sn_mva": 0}, "sn_mva is not a number")])
def test_a_bad_cell_is_named(tables, said):
    assert said in refusal(pandapower(**{**SMALL, **tables}))


def test_damaged_json():
    whole = pandapower(**SMALL)
    assert "data:6: the JSON is cut short" in refusal(whole[:whole.index("pandas.core")])
    assert "data:7: the JSON is damaged" in refusal(whole.replace('"DataFrame"', "DataFrame"))
    for stored, said in [('{"columns":["a"],"index":[0],"data":[[]]}', "0 cells for 1 columns"),
                         ('{"columns":[],"index":[1,1],"data":[[],[]]}', "the index 1 twice"),
                         ('{"columns":[', "the bus table: the JSON is cut short")]:
        assert said in refusal(wrapped({"bus": {"_object": stored}}))
    assert "pandapower version 1" in refusal(wrapped({"bus": frame([]), "sn_kva": 1000}))

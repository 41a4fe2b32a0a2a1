"""PSS/E raw data, written from the format's description in every version."""
import math

import pytest

from loading import load, refusal
from networks import assert_lines, read
from support import ROOT

VERSIONS = [30, 31, 32, 33, 34, 35]
BUSES = ["1,'DAM',220.0,3", "2,'MILL',110.0,1", "3,'TOWN',20.0,1", "4,'PIT',110.0,1"]
SAMPLE = (ROOT / "tests" / "data" / "valley.raw").read_text()


def branch(version, start, end, x, status=1):
    ratings = "'name'," + "0.0," * 12 if version >= 34 else "0.0," * 3
    return f"{start},{end},'1 ',0.01,{x},0.0,{ratings}0.0,0.0,0.0,0.0,{status},1,0.0,1,1.0"


def generator(version, bus, status):
    node = "0," if version >= 35 else ""
    return f"{bus},'1 ',9.0,0.0,99,-99,1.0,0,{node}100.0,0.0,1.0,0.0,0.0,1.0,{status},100.0"


def raw(version=33, header=None, comments=True, **given):
    """Sections are given by name, as lists of lines."""
    order = ["system_wide"] * (version >= 34) + ["bus", "load"] + ["fixed_shunt"] * (version > 30)
    order += ["generator", "branch"] + ["system_switching_device"] * (version >= 34)
    order += ["transformer", "area", "dc", "vsc"] + ["switched_shunt"] * (version == 30)
    order += ["correction", "dc_network", "multi_section", "zone", "transfer", "owner", "facts"]
    order += ["switched_shunt"] * (version > 30) + ["gne"] * (version > 31)
    order += ["machine"] * (version > 32) + ["substation"] * (version > 33)
    given = {"bus": BUSES, "branch": ["2,4,'1',0.0,0.5"], **given}
    lines = [header or f"0, 100.0, {version}, 0, 1, 50.0", "1, a title / with 'a quote", ""]
    for name, following in zip(order, order[1:] + ["no"]):
        comment = f" / END OF {name} DATA, BEGIN {following} DATA".replace("_", " ").upper()
        lines += [*given.get(name, []), "0" + comment * comments]
    return "\n".join(lines + ["Q", ""])


def whole_case(version, **options):
    return raw(
        version, **options, system_wide=["GENERAL, THRSHZ=0.0001", 'RATING, 1, "RATE1 ", "A/B"'],
        load=["3,'1 ',1,1,1,0.0,0.0,0.0,0.0,0.0,2.5,1", "4,'1 ',0,1,1,7.0,1.0", "2,'1 ',1,1,1,0.0"],
        fixed_shunt=["2,'1 ',1,0.0,19.0"], switched_shunt=["2,1,1.1,0.9"],
        generator=[generator(version, 1, 1), generator(version, 4, 0)],
        branch=[branch(version, 2, -4, 0.25), branch(version, 4, 2, 0.75, 0)],
        transformer=["1,2,0,'1 ',1,1,1,0.0,0.0,2,'A, B / C',1", "0.0,0.1,100.0", "1.05,0.0", "1.0",
                     "2,3,0,'1 ',1,1,1,0.0,0.0,2,'',1", "0,0.2,100.0", "1.0,0.0", "1.0"])


def assert_whole_case(content):
    network = read(content)
    assert_lines(network.lines, [(2, 4, 0.25), (1, 2, 0.105), (2, 3, 0.2)])
    assert_lines(network.open_lines, [(4, 2, 0.75)])
    assert network.zero_injection == [2, 4] and "warning" not in network.said


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("separator, comments", [(",", True), ("  ", False), (" ,\t", False)])
def test_every_version_with_commas_or_blanks(version, separator, comments):
    assert_whole_case(whole_case(version, comments=comments).replace(",", separator))


@pytest.mark.parametrize("version, header", [
    (30, "0, 100.00 / PSS/E-30.3 MON, JAN 05 2009"), (30, "0 100.0 / made by rawd30"),
    (30, "0, 100.0"), (32, "0, 100.0"), (33, ",,33"), (34, "@!IC,SBASE\n0,100,34, , , / note")])
def test_the_version_need_not_be_a_field(version, header):
    assert_whole_case(whole_case(version, header=header, comments=False))


def test_sections_that_other_programs_leave_out():
    lines = whole_case(34).splitlines()
    kept = [line for line in lines if not line.startswith(("GENERAL", "RATING", "0 / END OF SYS"))]
    assert_whole_case("\n".join(kept).replace("SYSTEM SWITCHING DEVICE", "TRANSFORMER"))


def test_comments_show_which_later_sections_are_there():
    start = whole_case(33).split("0 / END OF TRANSFORMER")[0]
    network = read(start + "0 / BEGIN FACTS DATA\n'A',4\n0 / BEGIN SWITCHED SHUNT\n2,0,0\n0\nQ")
    assert network.zero_injection == [2]


@pytest.mark.parametrize("version", [30, 31, 33, 35])
@pytest.mark.parametrize("order", [
    ["SWITCHED SHUNT", "MULTI-TERMINAL DC", "FACTS"],
    ["FACTS", "SWITCHED SHUNT", "MULTI-TERMINAL DC"]])
def test_comments_give_the_order_of_the_later_sections(version, order):
    records = {"SWITCHED SHUNT": "2,0,0", "MULTI-TERMINAL DC": "'N',1,0,0,1\n3,2", "FACTS": "'A',4"}
    start = raw(version).split("0 / END OF TRANSFORMER")[0]
    rest = "".join(f"0 / BEGIN {name} DATA\n{records[name]}\n" for name in order)
    assert read(start + rest + "0\nQ").zero_injection == [1, 2]


def test_fields_that_are_left_out_have_defaults():
    network = read(raw(bus=["1,,,3", "2", '3,"O\'HARE, N/S"', "4,'O'HARE'"], load=["3,,,,,,1.5"],
                       generator=["1"], branch=["1,2,,,0.5 / a comment, with 'a quote"],
                       transformer=["2,3", ",0.25", "1.1", "", "3,4,,'1'", ",0.125", ",", ""]))
    assert_lines(network.lines, [(1, 2, 0.5), (2, 3, 0.275), (3, 4, 0.125)])
    assert network.zero_injection == [2, 4]


# One transformer of 50 MVA, with r = 0.03 and x = 0.04 on its own base, at 231 kV to 107.8 kV.
IMPEDANCES = {1: "0.06,0.08,50", 2: "0.03,0.04,50", 3: "1500000,0.05,50"}
WINDINGS = [(1, "1.05,225", "0.98,115"), (2, "231,225", "107.8,115"), (3, "1.1,210", "1.1,98"),
            (3, "1.05,0", "0.98")]


@pytest.mark.parametrize("cz", IMPEDANCES)
@pytest.mark.parametrize("cw, first, second", WINDINGS)
def test_every_code_gives_the_same_transformer(cz, cw, first, second):
    network = read(raw(transformer=[f"1,2,0,'1',{cw},{cz}", IMPEDANCES[cz], first, second]))
    assert_lines(network.lines[1:], [(1, 2, 0.08 * 1.05 * 0.98)])


def three_windings(status=1, cz=1, impedances="0,0.3,100,0,0.1,100,0,0.5,100"):
    return [f"1,2,3,'1',2,{cz},1,0,0,2,'',{status}", impedances, "242", "", "110", "19"]


LEGS = [(1, 5, 0.35 * 1.1), (2, 5, -0.05), (3, 5, 0.15 * 0.95)]


@pytest.mark.parametrize("status, closed", [(1, [0, 1, 2]), (2, [0, 2]), (3, [0, 1]), (4, [1, 2]),
                                            (0, [])])
def test_the_status_of_three_windings(status, closed):
    network = read(raw(transformer=three_windings(status)))
    assert_lines(network.lines[1:], [LEGS[i] for i in closed])
    assert (5 in network.zero_injection) == bool(closed)


@pytest.mark.parametrize("cz, impedances", [
    (2, "0,0.15,50,0,0.02,20,0,0.05,10"),
    (3, f"2e6,{math.hypot(0.15, 0.04)},50,0,0.02,20,1e5,{math.hypot(0.05, 0.01)},10")])
def test_each_pair_of_windings_has_its_own_base(cz, impedances):
    assert_lines(read(raw(transformer=three_windings(1, cz, impedances))).lines[1:], LEGS)


def test_a_leg_that_cancels_is_zero_and_not_round_off():
    network = read(raw(transformer=three_windings(1, 1, "0,0.1,100,0,0.3,100,0,0.2,100")))
    assert "branch 1-5 has zero reactance" in network.said


@pytest.mark.parametrize("version", [34, 35])
def test_switching_devices_are_branches(version):
    devices = [f"1,{bus},'@1',0.0002,{'0,' * 12}{status},1,1,2,'CB'"
               for bus, status in [(2, 1), (3, 2), (4, 0)]]
    network = read(raw(version, system_switching_device=devices + ["3,4"]))
    assert_lines(network.lines[1:], [(1, 2, 0.0002), (1, 3, 0.0002), (3, 4, 0.0001)])
    assert_lines(network.open_lines, [(1, 4, 0.0002)])


@pytest.mark.parametrize("version", [30, 33, 35])
@pytest.mark.parametrize("section, lines, buses", [
    ("dc", ["'A',1,5.0", "1,2", "3,2", "'B',0", "2,2", "4,2"], [1, 3]),
    ("vsc", ["'A',1,5.0", "2,1", "3,2"], [2, 3]),
    ("dc_network", ["'A',2,2,1,1", "1,2", "4,2", "1,1", "2,4", "1,2,'1'"], [1, 4]),
    ("facts", ["'A',1,0,1", "'B',2,3,3", "'C',4,0,0"], [1, 2, 3])])
def test_dc_lines_and_facts_inject(version, section, lines, buses):
    network = read(raw(version, comments=False, **{section: lines}))
    assert network.zero_injection == sorted({1, 2, 3, 4} - set(buses))
    assert "count as injections" in network.said


def test_the_later_sections():
    network = read(raw(34, load=["1,'1',1,1,1,0,0,0,0,0,0,1,1,0,5.0,0.0,1"],
                       correction=["1,0.9,1.1,0.0", "0.0,0.0,0.0"], machine=["3,'1',1", "4,'1',0"],
                       gne=["'G','M',1,2,0,1,0", "1,1,2", "0"], substation=["1,'A'"]))
    assert network.zero_injection == [4]
    assert "correction tables are not applied" in network.said and "one piece" in network.said


def test_an_isolated_bus_opens_its_branches():
    network = read(raw(bus=BUSES[:3] + ["4,'PIT',110.0,4"], branch=["1,2,,,0.1", "2,4,,,0.2"]))
    assert (network.buses, len(network.lines)) == (3, 1) and "data:13: branch 2-4" in network.said


@pytest.mark.parametrize("old, new, said", [
    ("1,-2,", "1,-9,", "data:19: in the branch data: field 2 names bus 9"),
    ("0.01,0.05", "0.01,O.05", "data:19: in the branch data: field 5, the reactance X, is 'O.05'"),
    (",0.01,0.05", "", "data:19: in the branch data: field 5, the reactance X, is missing"),
    ("2,'BRIDGE      '", "2,'BRIDGE", "data:8: in the bus data: a quote on this line is not"),
    ("2,'BRIDGE", "1,'BRIDGE", "data:8: bus 1 is listed twice"),
    ("1,-2,", "'DAM 220',-2,", "save the case with bus numbers"),
    ("'1',2,3,1", "'1',4,3,1", "data:23: in the transformer data: field 5, the winding code CW"),
    ("90000,0.12", "9e9,0.12", "data:24: in the transformer data: with CZ 3"),
    ("20.0,1", "0.0,1", "data:27: in the transformer data: CW 2 needs the base voltage of bus 4"),
    ("0.98\n", "", "data:31: in the transformer data: the winding's ratio is 0"),
    ("100.0, 35", "100.0, 28", "data:2: this is PSS/E version 28; save the case as one of 29")])
def test_damage_is_named_with_its_line(old, new, said):
    assert said in refusal(SAMPLE.replace(old, new))


def test_a_file_cut_short_never_passes_in_silence():
    lines = SAMPLE.splitlines(keepends=True)
    for count in range(2, 32):
        assert "cut short" in refusal("".join(lines[:count]))
    assert "DC lines and FACTS devices may be missing" in read("".join(lines[:33])).said


def test_a_table_of_numbers_is_no_case():
    assert load("0,100,33,0\n1,0,0,1\n0,1,0,1\n1,1,1,0\n0,0,0,0\n").rows[0] == [0, 100, 33, 0]

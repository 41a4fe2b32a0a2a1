"""The IEEE common format, saved MATPOWER cases, buses' names, and formats that are only named."""
import io
import json
import shutil
import zipfile

import pytest

from loading import load_file, refusal
from networks import assert_lines, cdf, cdf_branch, cdf_bus, read, read_file
from support import HAS_MATIO, ROOT, error, expected, last, results, text, write

DATA = ROOT / "tests" / "data"
needs_matio = pytest.mark.skipif(not HAS_MATIO, reason="built without matio")


@pytest.mark.parametrize("path, right", expected("networks"))
def test_public_networks(path, right):
    path = path.parent.parent / "networks" / path.parent.name / path.name
    if path.suffix == ".mat" and not HAS_MATIO:
        pytest.skip("built without matio")
    network = read_file(path)
    assert (network.buses, len(network.lines), network.islands, len(network.zero_injection)) == (
        right["buses"], right["lines"], right["islands"], right["zero_injection"])
    if "branches" in right:
        known = {end for line in right["branches"] for end in line[:2]}
        found = [(*sorted(end if end in known else -1 for end in line[:2]), line[2])
                 for line in network.lines]
        assert_lines(sorted(found), sorted(right["branches"]), 1e-5)
    if "tng_unreduced" in path.name:
        # The reference takes seven meters of one busbar for those of a whole bus, and leaves out
        # that the star point injects nothing, which checks three critical meters.
        right |= {"meters": right["meters"] - 7 + 1, "meter_rows": right["meter_rows"] - 7,
                  "set_aside": right["set_aside"] + 7, "critical": right["critical"] - 3}
    if "meters" in right:
        made, seen = results(f"load {path}; observe")
        assert (made["m"], made["n"], seen["rank"], len(seen["critical"])) == (
            right["meters"], right["n"], right["rank"], right["critical"])
        assert f"from {right['meter_rows']} rows" in network.said
        assert f"{right['set_aside']} set aside" in network.said


BUSES = [cdf_bus(1, "Dam", 3), cdf_bus(20, "Mühle Süd 12", 0, -12345.67, -123456.78),
         cdf_bus(300, "", 1, generation=5), cdf_bus(4000, "Pit", 2), cdf_bus(5, "Fork"),
         cdf_bus(6, "Coil", reactive=2)]
BRANCHES = [cdf_branch(1, 20, -123.456789, 0.975), cdf_branch(20, 300, 0.1)[:40],
            cdf_branch(4000, 300, 0.2), cdf_branch(5, 6, 0.3), cdf_branch(5, 1, 0.4)]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252"])
def test_the_common_format_goes_by_columns(encoding):
    network = read(cdf(BUSES, BRANCHES).encode(encoding))
    assert_lines(network.lines, [(1, 20, -123.456789 * 0.975), (20, 300, 0.1), (4000, 300, 0.2),
                                 (5, 6, 0.3), (5, 1, 0.4)])
    assert network.zero_injection == [5]
    assert "Buses: 1 Dam, 20 Mühle Süd 12\n" in text("load data; show --rows 1")


@pytest.mark.parametrize("first_column", [76, 77, 78])
def test_a_ratio_that_is_one_column_off(first_column):
    branch = cdf_branch(1, 20, 0.5)[:74].ljust(first_column - 1) + "1.0255    0.0"
    assert_lines(read(cdf(BUSES, [branch])).lines, [(1, 20, 0.5 * 1.0255)])


@pytest.mark.parametrize("content, said", [
    (cdf(BUSES, [cdf_branch(1, 7, 0.1)]), "data:11: this branch ends at bus 7"),
    (cdf(BUSES, []), "data: the network has no branches"),
    (cdf(BUSES + BUSES[:1], BRANCHES), "data:9: bus 1 is listed twice"),
    (cdf(BUSES, ["1 20 1 1 1 0 0.01 0.1"]), "data:11: columns 1 to 4 hold '1 20'"),
    (cdf(BUSES, [BRANCHES[1][:28]]), "data:11: this line ends before the reactance"),
    (cdf(BUSES, BRANCHES).replace("0.200000", "0.2OOOOO"), "data:13: columns 30 to 40 hold"),
    (cdf(BUSES, BRANCHES).rsplit("-999", 1)[0], "data:15: the branch data do not end in -999"),
    (cdf(BUSES, BRANCHES).split("BRANCH")[0], "data:9: no BRANCH DATA")],
    ids=lambda value: value[-24:])
def test_a_damaged_common_format_file(content, said):
    assert said in refusal(content)


def case(x=0.05, end=3):
    numpy = pytest.importorskip("numpy")
    return {"bus": numpy.array([[1, 3, 0, 0], [2, 1, 0, 0], [3, 1, 20, 4]], "i4"),
            "branch": numpy.array([[1, 2, 0, x, 0, 0, 0, 0, 0, 0, 1],
                                   [2, end, 0, 0.1, 0, 0, 0, 0, 0.975, 0, 1]]),
            "gen": numpy.array([[1, 20, 0, numpy.inf, 0, 1, 100, 1]])}


def saved(variables, **options):
    pytest.importorskip("scipy.io").savemat("a.mat", variables, **options)
    return "a.mat"


def assert_case(arguments, x=0.05):
    network = read_file(arguments)
    assert_lines(network.lines, [(1, 2, x), (2, 3, 0.0975)])
    assert network.zero_injection == [2]


@needs_matio
def test_a_case_in_a_struct_or_loose():
    assert_case(saved({"grid": case()}, do_compression=True))
    assert_case(saved(case()))
    assert_case(saved(case(), format="4"))
    assert_case(saved({"results": {**case(), "order": {"int": case(9)}}, **case(8)}))
    assert "row 2 of the branch table: this branch ends at bus 7" in error(
        f"load {saved({'mpc': case(end=7)})}")


@needs_matio
def test_variable_chooses_a_case_or_one_matrix():
    saved({"summer": case(), "winter": case(0.25)})
    assert "several MATPOWER cases" in error("load a.mat")
    assert_case("a.mat --variable winter", 0.25)
    assert load_file("a.mat --variable winter.bus").rows == case()["bus"].tolist()


@needs_matio
def test_a_case_in_version_7_3():
    h5py = pytest.importorskip("h5py")
    with h5py.File("a.mat", "w", userblock_size=512) as file:
        group = file.create_group("mpc")
        group.attrs.create("MATLAB_class", b"struct", dtype="S6")
        for name, table in case().items():
            group[name] = table.T
    assert "plain HDF5" in error("load a.mat")
    with open("a.mat", "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")
    assert_case("a.mat")


@pytest.mark.parametrize("name", [pytest.param("valley.mat", marks=needs_matio),
                                  "valley-octave.mat"])
def test_a_saved_case_names_its_buses_and_is_not_overwritten(name):
    shutil.copy(DATA / name, "a.mat")
    assert_case("a.mat")
    assert "Buses: 2 Bridge, 3 Mill\n" in text("load a.mat; attack --state bus:3")
    assert "holds a network" in error("example plant; save a.mat --format mtx")


def test_names_are_in_text_alone_and_survive_edits_and_workspaces():
    text(f"load {DATA / 'valley.raw'}; mutate remove-row 1; workspace save a.spcw")
    assert "4 VILLAGE, 6 star point" in text("workspace load a.spcw; attack --state bus:4")
    assert "VILLAGE" not in json.dumps(last("workspace load a.spcw; attack --state bus:4"))
    assert "Buses" not in text("example ieee14; cospark; show")


@pytest.mark.parametrize("command", ["cospark", "index", "lines", "outages", "show",
                                     "harden --pmu --target 9"])
def test_text_answers_name_their_buses(command):
    assert "  Buses: " in text(f"load {DATA / 'valley.cdf'}; {command}")


@pytest.mark.parametrize("name", ["valley.raw", "valley.cdf"])
def test_no_break_spaces_are_blanks(name):
    title, body = (DATA / name).read_text().split("\n", 1)
    assert read(title + "\n" + body.replace(" ", "\xa0")).lines == read_file(DATA / name).lines


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


CIM = ('<?xml version="1.0"?>\n<rdf:RDF xmlns:cim="http://iec.ch/TC57/CIM100#">\n'
       '<cim:ACLineSegment rdf:ID="_1"/>\n</rdf:RDF>\n')
NODES = {"node": [{"id": 1, "u_rated": 10500}]}


@pytest.mark.parametrize("content, name, way", [
    (CIM, "CGMES", "from_cim"), (CIM.encode("utf-16"), "CGMES", "from_cim"),
    (zipped({"a_EQ.xml": CIM, "a_TP.xml": CIM}), "CGMES", "from_cim"),
    (zipped({f"a_{part}_1.zip": zipped({"a.xml": CIM}) for part in ("EQ", "TP")}), "CGMES", "raw"),
    (json.dumps({"version": "1.0", "type": "input", "data": NODES}), "power-grid-model", "raw"),
    (json.dumps(NODES, indent=2), "power-grid-model", "pandapower"),
    ('{"network": {"caseid": {"fields": ["ic"], "data": [0]}}}', "RAWX", ".raw"),
    (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), ".xls workbook", ".xlsx"),
    (zipped({"mimetype": "application/vnd.oasis.opendocument.spreadsheet", "content.xml": "<a/>"}),
     ".ods", ".xlsx"),
    (b"\x89HDF\r\n\x1a\n" + bytes(600), "HDF5", "h5py")], ids=lambda value: str(value)[:16])
def test_a_format_that_is_not_read_is_named(content, name, way):
    said = error(f"load {write('data', content)}")
    assert name in said and way in said

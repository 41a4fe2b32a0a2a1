"""Workbooks: those that openpyxl writes, and parts written out here."""
import datetime
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest

from loading import load_file
from support import ROOT, error, last, succeed, write

TABLE = [["Tag", "level", "flow"], ["LT-1", 1.5, None], ["Débit", 0.1, -2], ["FT-3", None, 4]]
READ = ([[1.5, 0], [0.1, -2], [0, 4]], ["level", "flow"], ["LT-1", "Débit", "FT-3"], "")


def book(sheets, top=1, left=1, edit=None):
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                sheet.cell(top + i, left + j, value)
    if edit:
        edit(workbook.worksheets[0])
    workbook.save("b.xlsx")
    return "b.xlsx"


def raw(rows, strings="", prologue="", settings="", styles="", after=""):
    """A workbook with prefixes on its names, and paths from the root."""
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    with zipfile.ZipFile("b.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", f'<x:workbook xmlns:x="m" xmlns:q="{kind}"><x:sheets>'
                         f'<x:sheet name="S" q:id="b"/></x:sheets>{settings}</x:workbook>')
        archive.writestr("xl/_rels/workbook.xml.rels", "<Relationships>"
                         f'<Relationship Id="a" Type="{kind}/sharedStrings" Target="texts.xml"/>'
                         f'<Relationship Id="b" Type="{kind}/worksheet" Target="/xl/s/7.xml"/>'
                         f'<Relationship Id="c" Type="{kind}/styles" Target="./looks.xml"/>'
                         "</Relationships>")
        archive.writestr("xl/looks.xml", f"<styleSheet>{styles}</styleSheet>")
        archive.writestr("xl/texts.xml", f"{prologue}<sst>{strings}</sst>")
        archive.writestr("xl/s/7.xml",
                         f"<worksheet><sheetData>{rows}</sheetData>{after}</worksheet>")
    return "b.xlsx"


@pytest.mark.parametrize("top, left", [(1, 1), (4, 3), (900, 40)])
def test_a_table_anywhere_under_a_merged_title(top, left):
    def add_title(sheet):
        if top > 1:
            sheet["A1"] = "Unit 4, instruments"
            sheet.merge_cells("A1:F2")
    assert load_file(book({"S": TABLE}, top, left, add_title))[:4] == READ
    assert load_file(book({"S": [[1, None], [2, 3]]}, top, left, add_title)).rows == \
        [[1, 0], [2, 3]]


def test_dates_flags_and_a_device_merged_downwards():
    day = datetime.date(2026, 3, 31)
    rows = [["PLC", "Tag", "Date", "a", "Protected"], ["P1", "A", day, 2, False],
            [None, "B", day, 3, True], [None, "C", day, 5, False]]
    loaded = load_file(book({"S": rows}, edit=lambda sheet: sheet.merge_cells("A2:A3")))
    assert loaded[:4] == ([[2], [3], [5]], ["a"], ["A", "B", "C"], "")
    last("load b.xlsx; save o.mtx")
    saved = Path("o.mtx").read_text()
    assert "device 2 P1" in saved and "device 3" not in saved and "protected 2" in saved


@pytest.mark.parametrize("merged, top, read, hidden", [
    ("A2:B2", 4, [[1, 2, 3], [4, 0, 6], [7, 8, 9]], "B2"),
    ("B2:C3", 4, [[1, 2, 3], [4, 5, 0], [7, 5, 0]], "C2"),
    ("A2:A3", "", [[1, 2, 3], [0, 5, 6], [0, 8, 9]], "A3"),
    ("A2:A3", 4, [[1, 2, 3], [4, 5, 6], [4, 8, 9]], None),
    ("C2:D2", 4, [[1, 2, 3], [4, 5, 6], [7, 8, 9]], None)])
def test_what_a_merged_cell_hides_is_not_read(merged, top, read, hidden):
    rows = "".join("<row>" + "".join(f"<c><v>{value}</v></c>" for value in row) + "</row>"
                   for row in [[1, 2, 3], [top, 5, 6], [7, 8, 9]])
    path = raw(rows, after=f'<mergeCells><mergeCell ref="{merged}"/></mergeCells>')
    assert load_file(f"{path} --format table").rows == read
    said = succeed("-c", f"load {path} --format table").stderr
    assert re.findall(r"cell (\w+) stores a value", said) == [hidden] * bool(hidden)


def test_strings_and_stored_values_of_formulas():
    strings = ("<si><t>Tag</t></si><si><r><t>le</t></r><r><rPr/><t>vel</t></r><rPh><t>no</t></rPh>"
               "</si><si/><si><t>A_x005F_x0041_ &amp; B</t></si>")
    rows = ('<row><c t="s"><v>0</v></c><c t="s"><v>1</v></c>'
            '<c t="inlineStr"><is><r><t>fl</t></r><r><t>ow</t></r></is></c></row>'
            '<row><c t="s"><v>3</v></c><c><f>1/4</f><v>2.5E-1</v></c><c t="s"><v>2</v></c></row>'
            '<row r="9"><c t="str"><f>"C"</f><v>C</v></c><c t="str"><f>""</f><v></v></c>'
            '<c r="C9"><v>1.1000000000000001</v></c></row>')
    assert load_file(raw(rows, strings))[:3] == (
        [[0.25, 0], [0, 1.1]], ["level", "flow"], ["A_x0041_ & B", "C"])


def labelled(first_cell, **parts):
    """Loads one sensor, whose label is the first cell."""
    header = '<row><c t="str"><v>Tag</v></c><c t="str"><v>a</v></c></row>'
    return load_file(raw(f"{header}<row>{first_cell}<c><v>2</v></c></row>", **parts))


@pytest.mark.parametrize("stored, label", [
    ("D_x00E9_bit_x20ac_", "Débit€"), ("T_xD835__xDEFC_", "T\U0001d6fc"),
    ("a_xD835_b_xDEFC__x0000__x00E_", "a_xD835_b_xDEFC__x0000__x00E_")])
def test_any_character_may_be_escaped(stored, label):
    assert labelled('<c t="s"><v>0</v></c>', strings=f"<si><t>{stored}</t></si>").sensors == [label]


@pytest.mark.parametrize("kind", ["inlineStr", "str", "n"])
def test_a_value_beside_an_inline_string_counts_once(kind):
    assert labelled(f'<c t="{kind}"><v>7</v><is><t>7</t></is></c>').sensors == ["7"]


@pytest.mark.parametrize("number, code, value, shown", [
    (14, "", 46112, "2026-03-31"), (31, "", 46112, "2026-03-31"), (57, "", 46112, "2026-03-31"),
    (14, "", 59, "1900-02-28"), (14, "", 61, "1900-03-01"), (20, "", 0.375, "09:00:00"),
    (164, "[$-409]mmmm;@", 46112, "2026-03-31"), (164, "mm:ss.00", 0.0625, "01:30:00"),
    (164, "0.0 dB", 3, "3"), (164, "[Red]General\\m&quot;days&quot;", 3, "3"), (49, "", 3, "3")])
def test_dates_and_times_are_told_by_their_format(number, code, value, shown):
    formats = f'<numFmts><numFmt numFmtId="{number}" formatCode="{code}"/></numFmts>' * bool(code)
    styles = f'{formats}<cellXfs><xf numFmtId="0"/><xf numFmtId="{number}"/></cellXfs>'
    assert labelled(f'<c s="1"><v>{value}</v></c>', styles=styles).sensors == [shown]


def test_days_may_count_from_1904():
    loaded = labelled('<c s="1"><v>1</v></c>', settings='<x:workbookPr date1904="true"/>',
                      styles='<cellXfs><xf/><xf numFmtId="14"/></cellXfs>')
    assert loaded.sensors == ["1904-01-02"]


def test_a_zero_that_stands_in_for_a_result():
    rows = "<row><c><v>1</v></c><c><f>1+1</f><v>0</v></c></row>"
    assert load_file(raw(rows)).warnings == ""
    loaded = load_file(raw(rows, settings='<x:calcPr fullCalcOnLoad="1"/>'))
    assert "the formula in cell B1 stores 0, but may never have been worked out" in loaded.warnings


def test_a_flag_that_is_neither_true_nor_false():
    assert "cell A1: 'no' is stored as true or false" in error(
        "load " + raw('<row><c t="b"><v>no</v></c></row>'))


def test_a_workbook_from_libreoffice():
    assert load_file(ROOT / "tests/data/libreoffice.xlsx")[:4] == READ


def test_each_use_finds_its_sheet():
    book({"Cover": [["Plant 2"], ["Issued in March"]], "Empty": [], "Sensors": TABLE,
          "Meters": [["Type", "Bus", "To"], ["P", 1, 2], ["P", 4, None], ["Q", 4, None]],
          "Costs": [["State", "Cost"], ["level", 2.5], ["flow", 7]]}, 2, 2)
    loaded = load_file("b.xlsx")
    assert loaded[:4] == READ and "only the sheet 'Sensors' is read" in loaded.notes
    assert last("example ieee14 --meters b.xlsx")["m"] == 2
    assert last("load b.xlsx; harden --target 3 --cost b.xlsx")["cost"] == 9.5


def test_the_user_chooses_among_tables():
    book({"Now": TABLE, "On offer": [["Tag", "flow", "level"], ["new", 1, 1]],
          "Streams": [["stream", "from", "to"], ["in", None, "t"], ["out", "t", None]]})
    assert "--sheet chooses among Now, On offer, Streams" in error("load b.xlsx")
    assert "no sheet has that name" in error("load b.xlsx --sheet Then")
    assert load_file("b.xlsx --sheet streams").sensors == ["in", "out", "balance:t"]
    plan = last("load b.xlsx --sheet Now; harden --target 3 --from b.xlsx --sheet 'On offer'")
    assert [row["label"] for row in plan["table"]] == ["new"]
    assert "--sheet is for a workbook" in error(f"load {write('t', '1,0')} --sheet Now")


@pytest.mark.parametrize("value, message", [
    ("=1+1", "b.xlsx[S]: the formula in cell E6 has no stored value"),
    ("#DIV/0!", "b.xlsx[S]:6: '#DIV/0!' in column E is not a finite number"),
])
def test_a_cell_without_a_value(value, message):
    assert message in error("load " + book({"S": TABLE + [["X", 1, value]]}, 2, 3))


@pytest.mark.parametrize("rows, message", [
    ('<row><c t="s"><v>5</v></c></row>', "cell A1: the workbook has no shared string '5'"),
    ('<row><c r="B2"><v>1x</v></c></row>', "cell B2: '1x' is stored as a number"),
    ('<row><c r="XFE1"><v>1</v></c></row>', "no cell 'XFE1'"),
    ('<row><c r="A1"><v>1</v></c><c r="A1"><v>2</v></c></row>', "the cell A1 is given twice"),
    ("<row><c><v>1</c></row>", "xl/s/7.xml: its XML is damaged at line 1"),
    ("", "the sheet is empty"),
    ('<row><c><v>1</v></c></row>' + "".join(
        f'<row><c r="XFD{k}"><v>1</v></c></row>' for k in range(2, 2200)), "256 MB"),
], ids=range(7))
def test_damage(rows, message):
    assert message in error("load " + raw(rows))


def test_entities_are_never_expanded():
    raw('<row><c t="s"><v>0</v></c><c><v>1</v></c></row>', "<si><t>&e;</t></si>",
        '<!DOCTYPE sst [<!ENTITY e "text">]>')
    assert "entities are never expanded" in error("load b.xlsx")


def test_a_workbook_that_is_cut_short():
    whole = Path(book({"S": TABLE})).read_bytes()
    assert "damaged or cut short" in error("load " + write("c.xlsx", whole[:len(whole) // 3]))


def test_save_does_not_replace_a_workbook():
    assert "--force" in error(f"load {book({'S': TABLE})}; save b.xlsx --format csv")

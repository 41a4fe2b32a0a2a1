from pathlib import Path
from xml.etree import ElementTree

from support import error, last, succeed


def drawn(setup, options=""):
    succeed("-c", f"{setup}; view --output a.svg {options}")
    return ElementTree.parse("a.svg").getroot()


def texts(svg, **attributes):
    return [node.text for node in svg.findall("{*}text")
            if attributes.items() <= node.attrib.items()]


def test_the_picture_marks_the_attack_and_has_a_legend():
    svg, answer = drawn("example plant"), last("example plant; cospark")
    assert texts(svg, fill="#d55e00") == answer["row_labels"]
    assert texts(svg, fill="#a8487f") == answer["column_labels"]
    assert {"plant: cospark 2 (proved)", "attacked sensor", "matching of X_f"} <= set(texts(svg))
    assert len(svg.findall("{*}circle")) == 31 - 8 + 1


def test_order_and_sensor():
    svg = drawn("example plant", "--order attack --sensor LT-104")
    labels = texts(svg, **{"text-anchor": "end"})
    assert labels[:3] == last("example plant; attack --sensor LT-104")["row_labels"]


def test_labels_stay_text():
    svg = drawn("example plant; mutate add-row 1 --label '<b>&\"\x01\uffff' --as '<i>'")
    assert '<b>&"\\x01\\uffff' in texts(svg) and texts(svg)[0].startswith("<i>: ")


def test_a_large_pattern_is_binned():
    svg = drawn("random 200000 100000 --per-column 3 --seed 1")
    assert Path("a.svg").stat().st_size < 100_000 and "a cell is 1000 x 500" in texts(svg)


def test_without_a_terminal():
    assert "view needs a terminal" in error("example plant; view")
    assert "SVG only" in error("example plant; view --output a.png")

"""The report under a reader's hands: by mouse, keyboard and finger, in Chromium and Firefox."""
import re
from itertools import combinations
from pathlib import Path

import pytest

from support import BUILD, last, text, write

# The page is the same from any build, and a browser takes long to start.
pytestmark = pytest.mark.plain_build

AXE = BUILD / "node_modules" / "axe-core" / "axe.min.js"
GRID = "example ieee14; mutate remove-row flow:2-3,inj:3,flow:7-8,flow:8-7"
LONG = "load long.csv"
PHONE = 390, 844


@pytest.fixture(params=["browser", "firefox"])
def reader(request):
    return request.getfixturevalue(request.param)


@pytest.fixture(autouse=True)
def long_flowsheet():
    write("long.csv", "stream,from,to\nin,,u0\nout,u60,\n" + "".join(
        f"Cooling water return line to the main header {i},u{i},u{i + 1}\n" for i in range(60)))


def page(reader, start, options="", window=(1300, 800)):
    text(f"{start}; report r.html {options}")
    reader.open("r.html", window=window)


def is_within(inner, outer):
    return all(inner[side] >= outer[side] - 1 for side in ("left", "top")) and all(
        inner[side] <= outer[side] + 1 for side in ("right", "bottom"))


def can_see(reader, selector):
    [picture], signs = reader.boxes("#picture"), reader.boxes(f"#picture {selector}")
    window = reader.value("({left: 0, top: 0, right: innerWidth, bottom: innerHeight})")
    return signs and is_within(picture, window) and all(is_within(sign, picture) for sign in signs)


def titles(reader, selector):
    return [title.split(",")[0] for title in reader.texts(f"#picture {selector} > title")]


def view(reader):
    return [float(n) for n in reader.each("#picture", "e.getAttribute('viewBox')")[0].split()]


@pytest.mark.parametrize("start, options, legend", [
    (GRID, "--target 4", "new meter of the plan"),
    (GRID, "--target 4 --protect", "to be protected"),
    ("example flowsheet", "--target 3", "a second meter at its point")])
def test_each_row_of_the_plan_leads_to_its_mark(reader, start, options, legend):
    page(reader, start, options)
    plan = last(f"{start}; harden {options}")["table"]
    assert len(titles(reader, ".new")) == len(plan) and legend in reader.texts(".legend")[0]
    for place, line in enumerate(plan, 1):
        reader.click(f"#plan .whole tbody tr:nth-child({place})")
        assert titles(reader, ".found")[0].endswith(line["label"]) and can_see(reader, ".found")
    reader.click("[title='Back to where you were']")
    assert reader.value("document.activeElement.dataset.show.trim()") == f"p{len(plan)}"


def test_a_pmu_of_the_plan_leads_to_all_its_meters(browser):
    page(browser, "example ieee14 --meters none", "--target 1 --pmu")
    browser.click("#plan .whole tbody tr")
    bus = browser.texts("#plan .chosen code")[0].split(":")[1]
    found = titles(browser, ".found")
    assert len(found) > 2 and all(re.match(rf"\w+:{bus}\b", title) for title in found)


def test_what_is_taken_is_marked(reader):
    page(reader, GRID, "--by bus")
    for target in None, "#ranking tbody tr:nth-child(30)":
        if target:
            reader.click(target)
        assert sorted(f"bus:{bus}" for bus in reader.texts("#picture .n.taken text")) == sorted(
            reader.texts("#attack p:first-of-type code"))
    page(reader, "example flowsheet", "--by device")
    reader.click("#weakest code")
    table = last("example flowsheet; show")["table"]
    for kind, device in (".taken", "PLC-1"), (".found", "PLC-2"):
        assert titles(reader, kind) == [row["label"] for row in table if row["device"] == device]


@pytest.mark.parametrize("window", [(1300, 800), PHONE])
def test_whatever_is_chosen_or_named_comes_into_view(reader, window):
    page(reader, LONG, window=window)
    first = view(reader)
    for target in ("#exposure tbody tr:nth-child(9)", "#verdict .lead code", "#ranking tbody tr",
                   "#attack p:last-of-type code:nth-of-type(3)"):
        reader.click(target)
        assert can_see(reader, ".found")
    for _ in range(4):
        reader.click("[title='Zoom in']", "nearest")
    assert can_see(reader, ".m.found")
    reader.click("[title='Return to the first view']")
    assert view(reader) == pytest.approx(first, abs=1) and reader.texts(".found, .chosen") == []


@pytest.mark.parametrize("typed, found", [("1", "n1"), ("bus 12", "c11"), ("INJ:14", "r54")])
def test_a_name_is_found(reader, typed, found):
    page(reader, "example ieee14", window=PHONE)
    reader.type(".tools input", typed)
    assert reader.each(".found", "e.id") == [found] and can_see(reader, ".found")
    reader.insert("zz")
    assert "not in the picture" in reader.texts("figure p")[0]


def test_a_table_is_one_tab_stop_and_arrows_move_in_it(reader):
    page(reader, "example ieee14")
    labels = reader.texts("#ranking tbody td:first-child")
    reader.click("#ranking tbody tr")
    for key, place in ("ArrowDown", 1), ("ArrowDown", 2), ("ArrowUp", 1), ("End", -1):
        reader.press(key)
        assert reader.texts("#attack h3 code") == [labels[place]] and can_see(reader, ".m.hit")
    reader.press("Tab")
    assert not reader.value("!!document.activeElement.closest('#ranking')")
    assert len(reader.texts("tr[tabindex]")) == len(reader.texts("table.sortable"))


def test_a_filter_says_when_nothing_matches_and_keeps_in_step(reader):
    page(reader, "example ieee14")
    reader.type("#ranking input", "zz")
    assert reader.texts("#ranking [role=status]") == ['No row matches "zz".']
    reader.leave_and_return(write("other.html", "<!DOCTYPE html><title>other</title>"))
    [typed] = reader.each("#ranking input", "e.value")
    assert sum(reader.each("#ranking tbody tr", "!e.hidden")) == (0 if typed else 54)


def test_a_long_list_opens(reader):
    page(reader, LONG)
    assert reader.texts("#verdict .lead button") == ["and 58 more"]
    reader.click("#verdict .lead button")
    assert sum(reader.each("#verdict .lead code", "e.checkVisibility()")) == 62


@pytest.mark.parametrize("start", [GRID, LONG, "example plant"])
def test_a_phone_shows_text_that_can_be_read(browser, start):
    page(browser, start, "--target 3", PHONE)
    assert browser.value("document.documentElement.scrollWidth <= innerWidth")
    sizes = browser.each("#picture :is(.n text, .say), .matrix > text, .legend li",
                         "parseFloat(getComputedStyle(e).fontSize) * (e.getScreenCTM ? "
                         "Math.hypot(e.getScreenCTM().a, e.getScreenCTM().b) : 1)")
    assert len(sizes) > 10 and min(sizes) >= 10.9


def test_two_fingers_zoom_and_one_scrolls_the_page(browser):
    page(browser, LONG, window=PHONE)
    x, y = browser.centre("#picture")
    before, top = view(browser), browser.value("scrollY")
    browser.touch(((x - 90, y), (x - 30, y)), ((x + 90, y), (x + 30, y)))
    assert view(browser)[2] > 2 * before[2] and browser.value("scrollY") == top
    browser.touch(((x, y + 100), (x, y - 100)))
    assert browser.value("scrollY") > top + 50


def test_a_long_flowsheet_is_folded_and_its_names_differ(browser):
    text(f"{LONG}; view --network --output n.svg")
    names = re.findall(r"class='say aside'[^>]*>(.*?)<", Path("n.svg").read_text())
    assert len(set(names)) == 62
    page(browser, LONG)
    [whole] = browser.boxes("#picture .net")
    assert 0.7 < whole["width"] / whole["height"] < 2.5
    assert not any(a["left"] < b["right"] and b["left"] < a["right"] and a["top"] < b["bottom"]
                   and b["top"] < a["bottom"] for a, b in combinations(browser.boxes(".unit"), 2))


@pytest.mark.skipif(not AXE.exists(), reason="scripts/setup installs axe-core")
@pytest.mark.parametrize("start, options, window", [
    ("example ieee14 --as old; " + GRID, "--target 4 --against old --assets all", (1300, 800)),
    ("example flowsheet", "--target 3 --by device", PHONE), ("example platoon", "", (1300, 800))])
def test_axe_finds_no_barrier(reader, start, options, window):
    page(reader, start, options, window)
    reader.click("#ranking tbody tr")
    found = reader.value(f"(() => {{ {AXE.read_text()}; return window.axe.run() }})().then("
                         "r => r.violations.map(v => v.id + ' ' + v.nodes[0].html))")
    assert found == []

"""The report, as a reader sees it in Chromium, against what the commands say."""
import html
import os
import re
from collections import Counter
from pathlib import Path

import pytest

from support import SHARED, error, last, matrix_file, needs_data, run, text, write, without_recipes

HOSTILE = ["</script><script>alert(1)</script>", "<img src=x onerror=alert(2)>", "<!--", "a&amp;b",
           "'\"\\"]
GRID = "example ieee14; mutate remove-row flow:2-3,inj:3,flow:7-8 add-pmu 2,9 open-line 6-12"


def page_text(name="r.html"):
    body = Path(name).read_text().split("<main>")[1].split("</main>")[0]
    return html.unescape(re.sub(r"<[^>]*>", "", body))


def marked(browser, axis):
    return sorted(int(name[1:]) for name in browser.each(f"#picture .hit[id^={axis}]", "e.id"))


@pytest.mark.parametrize("start", ["example plant", "example flowsheet", GRID])
def test_a_click_shows_the_attack_that_the_command_gives(browser, start):
    table = last(f"{start}; report r.html; index --attacks 1000")["table"]
    browser.open("r.html")
    assert marked(browser, "r") == last(f"{start}; cospark")["rows"]
    assert browser.texts("#ranking tbody td:first-child") == [
        line["label"] for line in table if not line["label"].startswith("balance:")]
    attacked = [line for line in table if line["attack"]]
    for place, line in enumerate(attacked[::len(attacked) // 6]):
        in_picture = f"#r{line['row']}"
        browser.click("[title='Show everything']")
        browser.click(f"#ranking [data-row='{line['row']}']" if place % 2 else in_picture)
        assert marked(browser, "r") == line["rows"] and marked(browser, "c") == line["columns"]
        assert browser.texts("#attack code") == (
            [line["label"]] + line["row_labels"] + line["column_labels"])
        noun = "meter" if "flowsheet" in start else "sensor"
        assert f": {line['index']} {noun}" in browser.texts("#attack h3")[0]
        assert browser.texts(".chosen td:first-child") == [line["label"]]
    assert browser.problems == []


@pytest.mark.parametrize("start, by, heading", [
    ("example flowsheet", "device", "Devices taken"), (GRID, "device", "Devices taken"),
    (GRID, "bus", "Buses taken")])
def test_an_attack_names_the_devices_that_it_takes(browser, start, by, heading):
    def assert_named(devices):
        assert browser.texts("#attack b")[0] == f"{heading} ({len(devices)}):"
        assert browser.texts("#attack p:first-of-type code") == devices

    table = last(f"{start}; report r.html --by {by}; index --by {by} --attacks 1000")["table"]
    browser.open("r.html", scripts=False)
    assert_named(last(f"{start}; cospark --by {by}")["devices"])
    browser.open("r.html")
    device_of = {line["label"]: line.get("device") or line["label"] for line in table}
    if by == "bus":
        device_of = {label: "bus:" + re.search(r"\d+", label)[0] for label in device_of}
    for line in [line for line in table if line["attack"]][::4]:
        browser.click(f"#ranking [data-row='{line['row']}']")
        named = browser.texts("#attack p:first-of-type code")
        assert sorted(named) == sorted({device_of[label] for label in line["row_labels"]})
        assert browser.texts("#attack b")[0] == f"{heading} ({line['index']}):"
    assert browser.problems == []


def is_in_window(browser, selector):
    box = browser.each(selector, "e.getBoundingClientRect().toJSON()")[0]
    return box["top"] > -1 and box["bottom"] < browser.value("innerHeight") + 1


@pytest.mark.parametrize("window", [(1300, 1000), (1280, 720), (600, 720)])
@pytest.mark.parametrize("start", ["example ieee14", "example flowsheet"])
def test_the_chosen_attack_is_in_the_window(browser, start, window):
    text(f"{start}; report r.html")
    for target in ("#r1", "#ranking tbody tr"):
        browser.open("r.html", window=window)
        browser.click("[title='Show everything']")
        browser.click(target)
        assert "through" in browser.texts("#attack h3")[0]
        assert is_in_window(browser, "#attack") and is_in_window(browser, target)
    browser.centre("#ranking", "start")
    browser.click("#ranking tbody tr:nth-child(2)", "nearest")
    assert is_in_window(browser, "#attack") and is_in_window(browser, ".chosen")


@pytest.mark.parametrize("sensors, named", [(25, 25), (26, 24)])
def test_the_script_shortens_a_long_attack_as_the_page_does(browser, sensors, named):
    text(f"load {matrix_file([[1]] * sensors)}; report r.html")
    browser.open("r.html")
    written = browser.texts("#attack p")
    browser.click("#ranking [data-row='1']")
    assert browser.texts("#attack p") == written
    shown = "#attack p:first-of-type code", "e.checkVisibility()"
    assert sum(browser.each(*shown)) == named
    if named < sensors:
        browser.click("#attack .unfold")
    assert sum(browser.each(*shown)) == sensors


def quoted(label):
    return '"' + label.replace('"', '""') + '"'


@pytest.mark.parametrize("by", ["sensor", "device"])
@pytest.mark.parametrize("kind", ["matrix", "streams", "grid"])
def test_labels_stay_text(browser, kind, by):
    cells = [quoted(label) for label in HOSTILE]
    if kind == "matrix":
        write("t.csv", f"sensor,{cells[0]},{cells[1]}\n" + "".join(f"{c},x,x\n" for c in cells))
        start = "load t.csv"
    elif kind == "streams":
        write("t.csv", "stream,from,to,device\n" + "".join(
            f"{cell},{cells[i - 1]},{cell},{cell}\n" for i, cell in enumerate(cells)))
        start = "load t.csv"
    else:
        write("t.csv", "type,bus,tag,device\n" + "".join(
            f"injection,{bus},{cell},{cell}\n" for bus, cell in enumerate(cells, 1)))
        start = "example ieee14 --meters t.csv"
    text(f"{start} --as '</title><b>'; report r.html --target 2 --by {by} --time-limit 2")
    browser.open("r.html")
    assert browser.texts("h1") == ["</title><b>"]
    assert set(HOSTILE) <= set(browser.texts("#ranking td:first-child"))
    for row, label in enumerate(HOSTILE, 1):
        browser.click(f"#ranking [data-row='{row}']")
        assert label in browser.texts("#attack p code")
    assert len(browser.texts("script")) == 2 and browser.texts("img") == []
    assert browser.problems == []


def test_tables_sort_and_filter(browser):
    table = last(f"{GRID}; report r.html; index")["table"]
    browser.open("r.html")
    for descending in (False, True):
        browser.click("#ranking th:nth-child(2) button")
        assert [int(index) for index in browser.texts("#ranking .chip")] == sorted(
            (line["index"] for line in table), reverse=descending)
    browser.type("#ranking input", "INJ:1")
    assert sorted(browser.texts("#ranking tbody tr:not([hidden]) td:first-child")) == sorted(
        line["label"] for line in table if line["label"].startswith("inj:1"))
    assert browser.problems == []


@pytest.mark.parametrize("typed, found", [
    ("inj:*", ["inj:1", "inj:12"]), ("INJ:?", ["inj:1"]), ("*j:*2**", ["inj:12"]), ("nj:*", []),
    ("f?t", ["f.t", "f\U0001d465t"]), ("f.*", ["f.t"]), ("[*", ["[a*b]"]), ("a*b", ["[a*b]"]),
    ("*a" * 20 + "*c", [])])
def test_the_filter_takes_wildcards(browser, typed, found):
    labels = ["inj:1", "inj:12", "f.t", "f\U0001d465t", "[a*b]"] + ["a" * n for n in range(50, 58)]
    write("t.csv", "sensor,u,v\n" + "".join(f"{label},x,x\n" for label in labels))
    text("load t.csv; report r.html")
    browser.open("r.html")
    browser.type("#ranking input", typed)
    assert browser.texts("#ranking tbody tr:not([hidden]) td:first-child") == found
    assert browser.problems == []


def test_the_picture_zooms_and_pans(browser):
    def view():
        return [float(n) for n in browser.each("#picture", "e.getAttribute('viewBox')")[0].split()]

    text("example ieee14; report r.html")
    browser.open("r.html")
    whole, before = view(), marked(browser, "r")
    browser.click("[title='Zoom in']")
    near = view()
    assert near[2] < whole[2]
    browser.drag("#picture", -30, 20)
    assert view()[0] > near[0] and view()[1] < near[1] and marked(browser, "r") == before
    browser.click("[title='Show everything']")
    assert view() == whole and browser.problems == []


def test_in_a_large_matrix_the_attack_is_marked_by_its_bins(browser):
    start = "random 900 400 --per-column 4 --seed 1"
    line = last(f"{start}; report r.html; index --attacks 1000")["table"][50]
    browser.open("r.html")
    browser.click(f"#ranking [data-row='{line['row']}']")
    assert marked(browser, "r") == sorted({(row - 1) * 200 // 900 + 1 for row in line["rows"]})
    assert browser.problems == []


def test_it_reads_without_scripts_and_prints(browser):
    text(f"{GRID}; report r.html --target 4")
    browser.open("r.html", scripts=False)
    assert browser.texts("button, input") == [] and len(browser.texts("#attack code")) > 1
    shown = browser.value("document.body.innerText")
    assert "Choose one" not in shown
    for heading in ("Verdict", "weakest sensors", "whole devices", "outages", "plan", "repeat"):
        assert heading in shown
    assert 2 <= len(re.findall(rb"/Type\s*/Page\b", browser.printed())) <= 6


def test_its_figures_are_those_of_the_commands(browser):
    plan = last(f"{GRID}; report r.html --target 4; harden --target 4")
    browser.open("r.html")
    assert browser.texts("#plan .whole td:first-child") == [line["label"] for line in plan["table"]]
    for column, change in ((2, ""), (3, "; harden --target 4 --as h")):
        counts = Counter(line["index"] for line in last(f"{GRID}{change}; index")["table"])
        bars = zip(browser.texts("#plan .histogram tbody th"),
                   browser.texts(f"#plan .histogram td:nth-child({column})"))
        for index, count in bars:
            higher = sum(n for k, n in counts.items() if "more" in index and k > int(index[:2]))
            assert int(count) == counts[int(index[:2])] + higher
    assert [int(size) for size in browser.texts("#devices td strong")] == [
        last(f"{GRID}; cospark --by {by}")["cospark"] for by in ("sensor", "device", "bus")]
    outages = last(f"{GRID}; outages")
    assert sorted(browser.texts("#outages td:first-child")) == sorted(
        line["line"] for line in outages["table"] if line["cospark"] < outages["intact"])


@pytest.mark.parametrize("start, options, said, unsaid", [
    ("example plant", "", "corrupts 2 sensors (", "an upper bound"),
    ("example plant; mutate add-column 1 clear 1 10", "", "is not observable", "can be detected"),
    ("example plant; mutate protect 1-17", "", "No undetected attack exists", "who corrupts"),
    ("example flowsheet", "", "Taking 1 whole device is enough", "Generic"),
    ("example flowsheet", "--by device", "takes 1 device (PLC-", "counted singly"),
    ("example flowsheet", "--generic", "which were not analysed, even fewer", "can be detected"),
    ("example plant", "--by device", "counted singly", "Check the input"),
    ("example flowsheet", "--by device --target 2", "a device of its own", "Check the input"),
    ("example ieee14", "", "noted: every injection and both ends", "Generic"),
    ("example ieee14 --meters all", "", "up to 3 sensors can be detected", "Check the input"),
    ("example ieee14", "--target 50", "The target cannot be reached", "With the plan"),
    ("example ieee14", "--target 2", "Nothing is needed", "With the plan"),
    ("example ieee14 --meters none", "--target 1 --pmu", "Add 4 PMUs", "Nothing is needed"),
    ("random 90 45 0.5 --values --seed 1", "--exact --time-limit 0", "not proved", "no smaller"),
])
def test_the_verdict_says_no_more_than_is_known(start, options, said, unsaid):
    text(f"{start}; report r.html {options}")
    assert said in page_text() and unsaid not in page_text()


def test_a_warning_of_load_outlives_edits_and_reaches_the_page_and_the_picture():
    write("<s>.csv", "stream,from,to,tag\nin,,a,FT-1\nmid,a,b,\nout,b,,FT-2\n")
    text("load <s>.csv; mutate protect 1; report r.html; view --network --output n.svg")
    verdict = page_text().split("The weakest sensors")[0]
    assert "<s>.csv: 1 stream without a tag counts as measured" in verdict
    assert "&#60;s&#62;.csv: 1 stream without a tag" in Path("n.svg").read_text()


def cautions():
    return re.findall(r"Check the input: (.*)\.", page_text())


def step_warnings():
    return re.findall(r"Check the analysis: (.*)\.", page_text().split("The weakest sensors")[0])


def test_a_warning_of_its_own_steps_stands_once_beside_the_verdict():
    write("a.csv", "sensor,u,v\na,0.33333,0.14286\nb,0.66667,0.28571\nc,0.90909,0.76923\n")
    text("load a.csv; report r.html --exact")
    assert step_warnings() == []
    done = run("-c", "load a.csv; report r.html --exact --tolerance 1e-12")
    assert "may overstate safety" in done.stderr
    rounded = [line for line in step_warnings() if "may overstate safety" in line]
    assert len(rounded) == 1 and rounded[0].startswith("when 'cospark' ran")


def test_a_warning_of_the_plan_reaches_the_page_as_text():
    write("<b>.csv", "type,bus,tag\ninjection,1,<i>\ninjection,2,<i>\n")
    text("example ieee14 --meters none; report r.html --target 1 --from <b>.csv")
    assert step_warnings() == ["when 'harden' ran, it noted: <b>.csv:3: the tag '<i>' is used "
                               "twice; tags that repeat are left out"]


SPLIT = "open-line 7-8 close-line 7-8 "


def test_a_warning_names_its_command_since_an_edit_may_cure_it():
    text("example ieee14 --meters all; mutate open-line 7-8; mutate close-line 7-8; report r.html")
    assert [caution[:50] for caution in cautions()] == [
        "when 'mutate' ran, it noted: that splits the grid "]


@pytest.mark.parametrize("edits, count", [
    ("mutate " + SPLIT * 50, 50),
    ("mutate protect 1 unprotect 1;" * 1000 + "mutate " + SPLIT, 1)], ids=["warnings", "edits"])
def test_no_warning_is_lost_among_many_warnings_or_edits(edits, count):
    text(f"example ieee14 --meters all; {edits}; report r.html")
    assert len(cautions()) == count and all("splits the grid" in line for line in cautions())
    assert ("further edits" in page_text()) == (count == 1)


@pytest.mark.parametrize("edits", ["mutate " + SPLIT * 200, f"mutate {SPLIT};" * 200],
                         ids=["one edit", "many edits"])
def test_the_page_says_where_warnings_are_left_out(edits):
    text(f"example ieee14 --meters all; {edits}; report r.html")
    assert ["further warnings" in line for line in cautions()][-2:] == [False, True]
    assert "further edits" not in page_text()


@pytest.mark.parametrize("start", [
    "workspace load w.spcw; report r.html",
    "workspace load w.spcw; mutate protect 1; report r.html",
    "lua spc.from_rows({{1}, {1}}):report('r.html')"])
def test_the_page_says_where_warnings_are_not_known(start):
    text("example ieee14; workspace save w.spcw")
    write("w.spcw", without_recipes(Path("w.spcw").read_text()))
    text(start)
    assert len(cautions()) == 1 and "not known" in cautions()[0]


def test_the_picture_has_the_whole_of_a_long_warning():
    text("example ieee14 --meters all; mutate open-line 7-8; view --network --output n.svg")
    lines = re.findall(r"<text [^>]*fill='#c21f30'>(.*)</text>", Path("n.svg").read_text())
    assert len(lines) == 2 and "".join(lines).endswith("can rise with no gain in safety")


def test_a_long_flowsheet_opens_at_its_attack(browser):
    write("s.csv", "stream,from,to\nin,,u0\nout,u40,\nside,u30,\n" + "".join(
        f"s{i},u{i},u{i + 1}\n" for i in range(40)))
    text("load s.csv; report r.html")
    browser.open("r.html")
    assert browser.each(".unit", "e.getBoundingClientRect().height")[0] > 10
    assert browser.problems == []


def test_its_commands_repeat_it():
    matrix_file([[1, 0], [0, 1], [1, 1], [1, 2]], "it's a.mtx")
    first = last("""load "it's a.mtx"; rename "it's a" b; example plant;
                 mutate b remove-row 1 --as c; mutate add-row 2 --label 'x y'; report r.html --exact
                 """.replace("\n", " "))
    before = page_text()
    commands = before.split("by these commands:\n")[1]
    assert str(os.path.getsize("it's a.mtx")) + " bytes" in commands
    os.remove("r.html")
    assert last(f"source {write('again.spc', commands)}") and page_text() == before
    assert (first["file"], first["model"], first["cospark"]) == ("r.html", "exact", 2)


def test_a_drawn_pattern_and_a_workspace_are_traced_too():
    seed = last("random 9 3")["seed"]
    text(f"random 9 3 --seed {seed}; workspace save w.spcw")
    text("workspace load w.spcw; report r.html")
    assert re.search(rf"random 9 3 --seed {seed}\n(.*\n)*report r.html", page_text())
    write("w.spcw", without_recipes(Path("w.spcw").read_text()))
    text("workspace load w.spcw; report r.html")
    assert re.search(r"workspace load w.spcw\n#.*\nuse random\nreport r.html", page_text())
    text("random 9 3; report r.html")
    assert re.search(r"random 9 3 --seed \d+", page_text())


def test_without_graphviz_it_shows_the_matrix():
    done = run("-c", "example ieee14; report r.html", env={**os.environ, "PATH": "/nowhere"})
    assert done.returncode == 0 and "install graphviz" in done.stderr
    assert "Rows are sensors" in page_text()


@pytest.mark.parametrize("command, cause", [
    ("report plant", "name its file FILE.html"),
    ("report r.pdf", "prints it as PDF"),
    ("report no/r.html", "cannot write no/r.html"),
    ("report r.html --protect", "add --target"),
    ("report notes.html", "--force"),
])
def test_mistakes_are_named_and_nothing_is_written(command, cause):
    write("notes.html", "to do: ring the plant\n")
    assert cause in error(f"example plant; {command}")
    assert os.listdir() == ["notes.html"] and Path("notes.html").read_text().startswith("to do")


def test_from_lua():
    text("lua local p = spc.example('flowsheet'); assert(p:report('r.html').cospark == 2)")
    assert "example flowsheet" in page_text()


@needs_data
def test_a_grid_of_2383_buses_stays_small(browser):
    text(f"load {SHARED}/grids/pglib_opf_case2383wp_k.m; report r.html --time-limit 20")
    assert os.path.getsize("r.html") < 5_000_000
    browser.open("r.html")
    assert len(browser.each("#picture .m", "0")) == 8175 and browser.problems == []

"""What the report says of exposure, plans, weak points, outages and changes."""
import html
import random
import re
from pathlib import Path

import pytest

from support import ROUNDS, SHARED, error, last, needs_data, results, text, write

SPARSE = "example ieee14 --meters m.csv"
FAINT = "matrix [1 0; 0 1; 1 1; 1 -1; 0.001 0] --as faint; mutate remove-row 3,4"


def markup(start, options="", name="r.html"):
    text(f"{start}; report {name} {options}")
    return Path(name).read_text()


def words(page, element):
    """The text of a paragraph, a tile or a section, by its id."""
    found = re.search(rf"<(\w+) id='{element}'.*?</\1>", page, re.DOTALL)[0]
    return html.unescape(re.sub(r"<[^>]*>", "", found))


def names(page, element):
    return re.findall("<code>(.*?)</code>", re.search(rf"<p id='{element}'.*", page)[0])


def some_meters(seed, count):
    labels = [line["label"] for line in last("example ieee14; show")["table"]]
    kept = random.Random(seed).sample(labels, count)
    return "example ieee14 --meters all; mutate remove-row " + ",".join(set(labels) - set(kept))


@pytest.mark.parametrize("options", ["", "--sigma 2 --threshold 4", "--assets 1-2,4-7 --by bus"])
def test_the_exposure_is_that_of_the_command(options):
    page = markup("example ieee14", options)
    wanted = last(f"example ieee14; exposure {options}")
    assert f"line {wanted['asset']} by {wanted['exposure']:.4g} MW" in words(page, "noise")
    assert names(page, "noise") == wanted["table"][0]["attack"] + [wanted["asset"]]
    assert "Sigmas were assumed" in words(page, "noise")
    for line in wanted["table"]:
        assert f"{line['label']}{line['exposure']:.4g} MW" in words(page, "exposure")


def test_there_is_no_exposure_without_values_or_with_dynamics():
    assert "id='exposure'" not in markup("example plant") + markup("example platoon")
    assert "Every sensor has its own sigma" in markup("example ieee14; mutate sigma 1-54 2")
    assert "real values" in error("example plant; report r.html --sigma 2")


def test_a_plan_that_leans_on_a_faint_check_says_so():
    page = markup(FAINT, "--exact --target 2")
    wanted = last(f"{FAINT}; harden --exact --target 2 --as h; exposure")["exposure"]
    assert "leaves a large exposure" in words(page, "left") and f"{wanted:,.0f}" in page
    assert "large" not in words(markup(FAINT, "--exact --target 2 --within 10"), "left")
    assert "large" not in words(markup("example flowsheet", "--target 3"), "left")


@pytest.mark.parametrize("options, said", [
    ("--target 2 --within 4.05", "an exposure to 1 meter within 4.05 on each of 11 assets"),
    ("--target 3 --assets feed --sigma 2", "for an index of 3 or more on 1 asset."),
    ("--budget 1", "Still weak:"), ("--target 2 --within 0.01 --protect", "nothing on offer")])
def test_the_plan_takes_the_goals_of_harden(options, said):
    page = markup("example flowsheet", options)
    plan = last(f"example flowsheet; harden {options.replace('--sigma 2', '')}")
    assert said in words(page, "order") and page.count("<tr data-show") == len(plan["table"])
    assert page.count("<tr data-row") == 10


@pytest.mark.parametrize("seed", range(6 * ROUNDS))
@pytest.mark.parametrize("by", ["sensor", "bus"])
def test_every_weak_point_is_named(seed, by):
    start = some_meters(seed, 36)
    page = markup(start, f"--by {by}")
    attack, indices = results(f"{start}; cospark --by {by}; index --by {by}")[-2:]
    least = max(attack["cospark"], 1)
    weak = {line["label"] for line in indices["table"] if line["index"] == least}
    if by == "bus":
        weak = {"bus:" + re.search(r"\d+", label)[0] for label in weak}
    assert set(names(page, "weakest")) == weak - set(attack.get("devices", attack["row_labels"]))


def test_both_controllers_are_named():
    for options in "", "--by device":
        verdict = words(markup("example flowsheet", options), "verdict")
        assert "PLC-1" in verdict and "PLC-2" in verdict and "PLC-3" not in verdict


@pytest.mark.parametrize("seed", range(6 * ROUNDS))
@pytest.mark.parametrize("model", ["--exact", "--generic"])
def test_outages_blind_what_opening_the_line_does(seed, model):
    start = some_meters(seed, 12 + seed % 8)
    *_, before, outages = results(f"{start} --as g; observe {model}; outages {model}")
    opened = results(f"{start} --as g;" + "".join(
        f"mutate g open-line {line['line']} --as t; observe {model};" for line in outages["table"]))
    for line, after in zip(outages["table"], opened[3::2]):
        lost = set(after["unobservable_labels"]) - set(before["unobservable_labels"])
        assert set(line["blinded_labels"]) == lost and line["blinds"] == len(lost)
    said = words(markup(start, model), "outages")
    assert all(line["line"] in said for line in outages["table"] if line["blinds"])
    assert before["observable"] or "weaker than it is intact" not in said


@needs_data
def test_an_outage_of_the_polish_grid_blinds_more_buses():
    start = f"load {SHARED}/grids/pglib_opf_case2383wp_k.m --meters {SHARED}/meters/scada2383.csv"
    _, before, outages, _, after = results(
        f"{start}; observe; outages; mutate open-line 6-8; observe")
    line = next(line for line in outages["table"] if line["line"] in ("6-8", "8-6"))
    assert line["blinds"] == len(after["unobservable"]) - len(before["unobservable"]) > 0


@pytest.mark.parametrize("seed", range(4 * ROUNDS))
def test_diff_and_the_page_compare_the_indices(seed):
    start = f"{some_meters(seed, 30)} --as old; {some_meters(seed + 50, 34)} --as new"
    *_, old, new, diff = results(f"{start}; index old; index new; diff old new --index")
    old, new = ({line["label"]: line["index"] for line in r["table"]} for r in (old, new))
    assert {line["label"]: (line["before"], line["after"]) for line in diff["table"]} == {
        label: (old.get(label), new.get(label)) for label in {*old, *new}
        if old.get(label) != new.get(label)}
    steps = [new[label] - old[label] for label in old if label in new]
    rose, fell = sum(step > 0 for step in steps), sum(step < 0 for step in steps)
    assert (diff["improved"], diff["worsened"], diff["status"]) == (rose, fell, "proved")
    page = markup(start, "--against old")
    assert re.search(f"rose for {rose} sensors?, and fell for {fell}", words(page, "since"))
    assert all(line["label"] in words(page, "changes") for line in diff["table"])


def test_lua_gives_candidates_and_an_earlier_pattern_at_once():
    text("lua local p = spc.example('lesson'); p:mutate('remove-row 1'):report{'r.html', "
         "against = p, target = 2, from = p}")
    assert "removed" in words(Path("r.html").read_text(), "changes")
    assert "none" in error("example plant; report r.html --against none")


def test_an_unsettled_index_is_neither_better_nor_worse():
    diff = last("random 90 45 0.5 --values --seed 1 --as a; mutate a remove-row 1 --as b; "
                "diff a b --index --exact --time-limit 0")
    assert (diff["status"], diff["improved"], diff["worsened"]) == ("bounded", 0, 0)
    assert diff["unsettled"] == 89


def test_the_banner_is_no_surer_than_the_body():
    dense = ";".join(" ".join(["0"] + [str(random.Random(i * 99 + j).randrange(1, 99))
                                       for j in range(40)]) for i in range(80))
    start = f"matrix [1{' 0' * 40}; {dense}]"
    done = last(f"{start}; report r.html --exact --time-limit 2")
    status = words(Path("r.html").read_text(), "status")
    assert done["cospark"] == 1 and "some indices" in done["unproved"]
    assert "partly proved" in status and "some indices" in status
    assert last("example plant; report r.html")["unproved"] == []


def test_each_kind_of_system_has_its_own_words():
    page = markup("example flowsheet", "--target 3")
    body = re.sub(r"<[^>]*>", "", page.split("<header>")[1].split("id='repeat'")[0])
    assert "10 meters &#183; 6 balances &#183; 11 streams" in body
    assert not re.search("(?i)sensor|state", body)
    page = markup("example platoon", "--target 3")
    assert "eigenvalue" in words(page, "verdict") and "States that start false" in page


def test_a_plan_is_drawn_only_on_a_network():
    write("m.csv", "type,bus\ninjection,1\n")
    assert "--network" in error(f"{SPARSE}; view --output v.svg --target 2")
    assert "--target" in error(f"{SPARSE}; view --network --output v.svg --pmu")
    plan = last(f"{SPARSE}; view --network --output v.svg --target 2; harden --target 2")
    drawn = re.findall(r"class='new' id='p\d+'[^>]*><title>(.*?),", Path("v.svg").read_text())
    assert drawn == [line["label"] for line in plan["table"]]


def test_a_limit_says_that_the_new_meters_have_assumed_sigmas():
    start = "matrix [1 0; 0 1]; mutate sigma 1-2 0.5"
    plan = last(f"{start}; harden --exact --target 2 --within 9")
    assert plan["assumed"] == plan["count"] == 2
    assert "a sigma of 1 for 2 sensors" in text(f"{start}; harden --exact --target 2 --within 9")
    assert "1 for the 2 sensors" in words(markup(start, "--exact --target 2 --within 9"), "left")


def test_noise_is_not_blamed_on_an_attacker():
    assert "noise alone" in words(markup("example flowsheet; mutate protect FT-*"), "noise")


def test_no_promise_outruns_its_model():
    assert "happen to be related" in words(markup("example plant; mutate protect 1-17"), "verdict")
    write("c.csv", "1,-1\n2,-2\n1,-1\n1,-1\n3,-3\n")
    write("a.csv", "1,1\n1,1\n")
    assert "recovered" not in markup("load c.csv --dynamics a.csv", "--generic")
    page = markup("example ieee14; save g.mtx; load g.mtx", "--against ieee14")
    assert "do not compare" in words(page, "since") and "MW" not in words(page, "since")

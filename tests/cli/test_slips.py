"""The mistakes that new users make: each is refused or pointed out, and loses nothing."""
from pathlib import Path

import pytest

from support import ROOT, error, last, succeed, write, without_recipes

CASE = ROOT / "tests" / "data" / "case.m"


@pytest.mark.parametrize("commands, advice", [
    ("example plant; harden 3", "did you mean --target 3?"),
    ("example plant; harden", "--target K, or else --budget C"),
    ("example plant; attack PT-203", "--sensor PT-203"),
    ("example plant; attack steam", "--state steam"),
    ("example plant; index 3", "--top 3"),
    ("example plant; cospark exact", "--exact"),
    ("example plant; cospark --json", "set format json"),
    ("example plant; add-row steam", "mutate add-row"),
    ("example plant; mutate add-row steam, header", "without spaces"),
    ("example plant; mutate remove-row PT-203 QT-204", "commas"),
    ("example plant; save plant", "name a file too"),
    ("example plant; save m.csv --format meters", "only a grid"),
    ("example plant; lua spc.current():without_rows(1, 2)", "one list"),
    ("example plant; lua spc.current():with_row(1, 2)", "one list"),
    ("lua spc.example('plant'); spc.cospark()", "p:cospark()"),
    ("example ieee14; attack --state bus:1", "reference"),
    ("example ieee14 --meters none; attack --sensor flow:2-1", "no meter flow:2-1")])
def test_an_error_points_the_right_way(commands, advice):
    assert advice in error(commands)
    assert not list(Path().iterdir())


@pytest.mark.parametrize("content, advice", [
    ("sensor,u,v\nA,x,\nB,,x\n#D,x,\n", "a.csv:4: this row could be a comment"),
    ("Bus,2,3\nP2,1,0\nP3,0,1\n", "--header"),
    (",1,2\n101,1,0\n102,0,1\n103,1,1\n", "--header"),
    ("LT-1,x,?\nB,x,\nC,,x\n", "a.csv:1: '?'"),
    ("type,bus,to\nflow,1,2\n", "--meters")])
def test_a_doubtful_table_is_not_guessed_at(content, advice):
    assert advice in error("load " + write("a.csv", content))


def test_a_label_may_start_like_a_comment():
    write("a.csv", "sensor,u,v\nA,x,\n%RH,,x\n")
    assert last("load a.csv --labels yes")["m"] == 2


@pytest.mark.parametrize("command, advice", [
    ("mutate protect 4-7", "write flow:4-7"), ("attack --state 8", "write bus:8"),
    ("mutate open-line 7-8", "no gain in safety")])
def test_a_grid_warns_of_what_may_mislead(command, advice):
    assert advice in succeed("-c", "example ieee14; " + command).stderr


def test_costs_on_a_grid_need_labels():
    write("c.csv", "bus,cost\n2,100\n")
    assert "c.csv:2: name the meter" in error("example ieee14 --meters none; "
                                              "harden --target 1 --cost c.csv")


@pytest.mark.parametrize("command", ["view --output m.csv", "workspace save m.csv", "save m.csv"])
def test_data_is_not_replaced_by_another_kind_of_file(command):
    content = "type,bus,to\nflow,1,2\n"
    assert "another name" in error(f"example ieee14 --meters {write('m.csv', content)}; {command}")
    assert Path("m.csv").read_text() == content


def test_meters_survive_a_round_trip():
    succeed("-c", f"load {CASE} --meters {CASE.with_name('meters.csv')}; workspace save a; "
                  "save m.csv --format meters")
    succeed("-c", f"load {CASE} --meters m.csv; workspace save b")
    assert without_recipes(Path("a").read_text()) == without_recipes(Path("b").read_text())


def test_a_study_takes_meters():
    write("m.csv", "type,bus,to\nflow,1,2\ninjection,2,\n")
    table = last(f"run sensor-loss {CASE} --meters m.csv")["table"]
    assert sorted(row["label"] for row in table) == ["flow:1-2", "inj:2"]


def test_csv_keeps_the_qualifications():
    def lines(command):
        return succeed("--format", "csv", "-c", "example ieee14; " + command).stdout.splitlines()

    assert lines("harden --target 50")[1:] == [",,,exact,unreachable"]
    assert lines("harden --target 2")[1:] == []
    assert lines("index --generic")[0].endswith("upper_bound_only")


@pytest.mark.parametrize("commands, phrases", [
    ("example ieee14; harden --target 50", ["unreachable", "stops this attack of size 4"]),
    ("example ieee14 --meters none; mutate add-meter flow:1-2; observe", ["{1-2}", "12 new"]),
    ("example plant; mutate transpose; sprank", ["sprank 9 of 17", "unobservable"])])
def test_bad_news_is_told_in_words(commands, phrases):
    output = succeed("-c", commands).stdout
    assert all(phrase in output for phrase in phrases), output

"""What the Lua manual promises a script, beyond the commands themselves."""
import json
import signal
import subprocess

import pytest

from support import PROGRAM, error, last, text, write


def value(code, start="example plant"):
    return last(f"{start}\nlua {code}")["values"][0]


@pytest.mark.parametrize("start, options, table, content", [
    ("example plant", "target = 4, cost", "{mix = 3, steam = math.huge}", "mix,3\nsteam,inf"),
    ("example plant", "target = 4, cost", "{[5] = 3, [7] = 0.5}", "5,3\n7,0.5"),
    ("example plant", "target = 4, cost", "{2, 3, 4, 5, 6}", "1,2\n2,3\n3,4\n4,5\n5,6"),
    ("example plant", "target = 4, cost", "{{'mix', 3}, {'*', 2}}", "mix,3\n*,2"),
    ("example plant; mutate rename-column mix 12 rename-column steam 'a, \"b\"'",
     "target = 4, cost",
     "{['12'] = 3, ['a, \"b\"'] = 0.5}", 'label:12,3\n"a, ""b""",0.5'),
    ("example plant", "target = 3, from", "{A = {'feed'}, B = {'jacket', 'mix'}}",
     "A: feed\nB: jacket, mix"),
    ("example flowsheet", "target = 3, from", "{A = {feed = 2}, B = {bypass = 1}}",
     "A: feed=2\nB: bypass=1"),
    ("example ieee14", "target = 5, from", "{'angle:8', 'inj:7#2'}", "angle:8\ninj:7#2"),
    ("example ieee14", "target = 5, from", "{['angle:8'] = 3, ['inj:7'] = 2}",
     "label,cost\nangle:8,3\ninj:7,2"),
    ("example ieee14 --meters none", "target = 1, pmu = true, from", "{2, 6, 7, 9, 12}",
     "2\n6\n7\n9\n12")])
def test_a_table_does_what_its_file_would(start, options, table, content):
    write("f.txt", content + "\n")
    plan = value(f"spc.harden{{{options} = {table}}}", start)
    assert plan == value(f"spc.harden{{{options} = 'f.txt'}}", start)


@pytest.mark.parametrize("meters", [
    "{{type = 'flow', bus = 1, to = 2}, {type = 'inj', bus = 4}}", "{{'flow', 1, 2}, {'inj', 4}}",
    "{'flow:1-2', 'inj:4'}"])
def test_meters_come_from_a_table(meters):
    assert value(f"spc.example('ieee14', {{meters = {meters}}}):row_labels()") == [
                 "flow:1-2", "inj:4"]


@pytest.mark.parametrize("table, message", [
    ("{mox = 3}", "(the table for cost):2: no column is labelled 'mox'"),
    ("{mix = -1}", "the cost '-1' is not"), ("{}", "the table for --cost is empty"),
    ("{feed = 1, mix = {1}}", "different kinds")])
def test_a_bad_table_is_refused(table, message):
    assert message in error(f"example plant; lua spc.harden{{target = 4, cost = {table}}}")


def test_labels_and_facts():
    start = "example lesson; mutate remove-row 2 protect r3 rename-column 4 z\n"
    start += "lua p = spc.current()"
    assert value("{p:row_labels(), p:column_labels()}", start) == [
        ["r1", "r3", "r4", "r5", "r6", "r7"], ["c1", "c2", "c3", "z"]]
    assert value("{p:find_row('r3'), p:find_column('z'), p:find_row('r2') == nil, "
                 "p:is_protected('r3'), p:is_protected(1), p:cost(1)}", start) == [
        2, 4, True, True, False, 1]


def test_the_workspace_prints():
    assert "plant: 17 x 9" in text("example plant; lua print(spc.patterns)")
    assert value("spc.patterns") == {"plant": "plant: 17 x 9, 31 entries"}


def test_a_zero_byte_is_kept():
    write("s.lua", "print('c\\0d') return {['k\\0'] = 'a\\0b'}")
    result = last("run s.lua")
    assert (result["output"], result["k\0"]) == ("c\0d\n", "a\0b")
    assert text("run s.lua") == "c\\x00d\nk\\x00: a\\x00b\n"
    assert text("lua x = spc.run('s.lua')\nlua x['k\\0'] == 'a\\0b'").endswith("true\n")


def test_any_text_is_valid_json():
    assert value("'\\1\\b\\t\\127\"\\\\é\\u{1F600}\\xff/'") == '\1\b\t\x7f"\\é\U0001F600?/'


def test_whole_numbers_need_not_be_integers():
    assert value("spc.from_rows({{1.0}}, {n = 3.0}).n") == 3
    assert "whole number" in error("lua spc.from_rows({{1}}, {n = 2.5})")


def test_rows_of_one_number_are_no_bits():
    assert value("{spc.matrix({{10}, {11}}):column(1)}") == [[1, 2], [10, 11]]


def test_defining_a_command_again_frees_the_old_one():
    write("s.lua", """
        local function used() collectgarbage() return collectgarbage("count") end
        local before = used()
        for i = 1, 20000 do spc.command("mine", function() return {round = i} end) end
        print(used() - before < 100)""")
    assert text("run s.lua; mine") == "true\nround: 20000\n"


def test_a_plot_needs_no_scale():
    lines = value("require('study').plot({{x = 1, y = 2}, {x = 'b', y = 4}, {x = 3}}, 'x', 'y')")
    assert [line.count("#") for line in lines[2:]] == [25, 50, 0]


@pytest.mark.parametrize("study", [
    "sensor-loss --pairs", "sensor-gain --top 2", "density-sweep --levels 100000 --seed 1",
    "random-failures --trials 1 --levels 100000 --seed 1"])
def test_ctrl_c_leaves_a_partial_report(study):
    # The script says when the long part is under way, and then makes it endless.
    write("s.lua", """
        local study, calls, progress = require "study", 0, spc.progress
        spc.progress = function(...)
          calls = calls + 1
          if calls == 5 then io.stderr:write("ready\\n") while true do progress(...) end end
        end""")
    commands = f"random 60 20 --per-column 4 --seed 1; run s.lua; run {study}; example plant"
    with subprocess.Popen([PROGRAM, "--json", "-c", commands], stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE, text=True) as process:
        assert process.stderr.readline() == "ready\n"
        process.send_signal(signal.SIGINT)
        report = json.loads(process.stdout.read().splitlines()[-1])
        assert process.wait(60) == 130
    assert report["partial"] and report["table"] and "Partial" in report["text"][-1]


def test_a_second_ctrl_c_stops_a_script_that_caught_the_first():
    code = ("lua while true do spc.until_interrupt(function() "
            "io.stderr:write('ready\\n') while true do end end) end")
    with subprocess.Popen([PROGRAM, "-c", code], stderr=subprocess.PIPE) as process:
        for _ in range(2):
            assert process.stderr.readline() == b"ready\n"
            process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130

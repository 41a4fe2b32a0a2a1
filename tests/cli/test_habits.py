"""What users of other shells reach for: help, wildcards, options, folders and typed matrices."""
import fnmatch
import os
import random
import re
from pathlib import Path

import numpy
import pytest
import scipy.io
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import structural_rank

from support import (HAS_MATIO, ROOT, dense, error, last, matrix_file, results, run, succeed, text,
                     write)


def labels(commands):
    return [line["label"] for line in last(commands)["table"]]


def test_every_idea_and_study_has_help_and_every_example_runs():
    listed = last("help")
    assert {"generic", "index", "devices"} <= set(listed["ideas"]) and len(listed["studies"]) == 5
    for idea in listed["ideas"]:
        about = last(f"help {idea}")
        assert about["details"].split()[-1] in text(f"help {idea}")
        start = "matrix [1.5 0; 0 1; 1 1]" if "--exact" in about["example"] else "example plant"
        succeed("-c", f"{start}; {about['example']}")
    for study in listed["studies"]:
        assert text(f"help {study}") == text(f"run {study} --help")
    assert "nothing checks" in " ".join(text("help index").split())
    assert "did you mean 'devices'" in error("help devises")


def test_wildcards_choose_what_fnmatch_does():
    rng = random.Random(1)
    names = sorted({"".join(rng.choices("abé", k=rng.randint(1, 5))) for _ in range(80)})
    write("t.csv", "sensor,s\n" + "".join(f"{name},x\n" for name in names))
    wildcards = ["".join(rng.choices("abé*?", k=rng.randint(1, 5))) for _ in range(200)]
    wildcards = [each for each in wildcards if fnmatch.filter(names, each)]
    shown = results("load t.csv" + "".join(f"; show --rows {each}" for each in wildcards))[1:]
    for wildcard, answer in zip(wildcards, shown, strict=True):
        assert [line["label"] for line in answer["table"]] == fnmatch.filter(names, wildcard)


def test_a_label_beats_a_wildcard_and_brackets_are_plain():
    write("t.csv", "sensor,s\na*,x\nab,x\nx[1],x\nx1,x\n")
    assert labels("load t.csv; show --rows a*") == ["a*"]
    assert labels("load t.csv; show --rows x[1]*,a?") == ["a*", "ab", "x[1]"]
    assert "no row matches 'z*'" in error("load t.csv; mutate protect z*")
    assert "a single one" in error("load t.csv; attack --sensor x*")


def test_wildcards_find_tags_devices_and_states():
    write("m.csv", "type,bus,tag\ninjection,1,MW-1\ninjection,2,MW-2\ninjection,3,X\n")
    assert labels("example ieee14 --meters m.csv; show --rows MW-?") == ["inj:1", "inj:2"]
    assert len(labels("example flowsheet; show --rows PLC-*")) == 10
    assert last("example plant; mutate remove-column *e*r")["n"] == 8
    write("t.csv", "sensor,a,note 1,note 2\ns,x,5,7\n")
    assert last("load t.csv --ignore note*")["n"] == 1


def test_wildcards_name_the_points_that_have_no_meter():
    start = "example ieee14 --meters none; mutate add-meter inj:4"
    assert len(labels(f"{start} add-meter inj:*; show")) == 14
    assert labels(f"{start} add-meter flow:8-*; show") == ["inj:4", "flow:8-7"]
    assert last(f"{start} add-pmu 1?; cospark --by device")["cospark"] == 0
    assert "no point without a meter" in error(f"{start} add-meter inj:4*")
    plan = labels(f"{start}; harden --target 1 --from inj:*")
    assert len(plan) == 12 and all(re.fullmatch(r"inj:\d+", label) for label in plan)


def test_in_a_cost_file_a_name_overrides_a_wildcard():
    write("c.csv", "label,cost\ninj:3,1\n*,5\ninj:*,2\n")
    plan = last("example ieee14 --meters none; harden --target 1 --cost c.csv")
    assert plan["cost"] == 1 + 12 * 2


def test_load_options_on_the_command_line():
    case, meters = ROOT / "tests/data/case.m", write("m.csv", "type,bus\ninjection,1\n")
    for arguments in ([case, "--meters", meters], [f"--meters={meters}", case]):
        assert last("info", *arguments, "--format", "json")["m"] == 1
    write("a.txt", "1 0 1\n0 1 1\n")
    listed = last("list", "--input-format", "table", "a.txt", "--transpose", "--as", "t", "a.txt")
    assert [(line["name"], line["m"]) for line in listed["table"]] == [("t", 3), ("a", 2)]


@pytest.mark.parametrize("arguments, cause", [
    (["--meters", "m.csv", "-c", "list"], "none is given"), (["a.m", "--meters"], "needs a value"),
    (["a.m", "--part", "both"], "active"), (["a.m", "--transpose=yes"], "takes no value")])
def test_a_bad_load_option_is_a_bad_option(arguments, cause):
    done = run(*arguments)
    assert done.returncode == 2 and cause in done.stderr


def test_short_forms_of_the_older_options_still_work():
    assert succeed("--t", "1", "--f", "json", "-c", "list").stdout.startswith("{")
    assert succeed("--v").stdout.startswith("spcospark-shell 1.")
    assert succeed("--h").stdout.startswith("Usage")


def test_ls_cd_and_pwd():
    os.makedirs("my cases/old")
    for name in ("b.csv", "a.m", ".hidden", "e\x1b[2J"):
        write(f"my cases/{name}", "12")
    assert text("ls 'my cases'").split() == ["a.m", "b.csv", "e\\x1b[2J", "old/"]
    assert last("cd 'my cases'; ls *.csv")["table"] == [
        {"name": "b.csv", "is_folder": False, "bytes": 2}]
    assert last("cd 'my cases'; cd old; pwd")["folder"] == os.path.abspath("my cases/old")
    assert last("cd /; cd; pwd")["folder"] == os.getcwd()
    text("example plant; cd /; save ~/p.mtx; index > ~/i.csv; cd ~; load p.mtx")
    assert Path("i.csv").exists()
    assert "cannot go to nowhere" in error("cd nowhere") and "no file matches" in error("ls *.x")


@pytest.mark.parametrize("typed, rows, has_values", [
    ("[1 0; -2 0.5]", [[1, 0], [-2, 0.5]], True), ("[[1, 0], [3, 4]]", [[1, 0], [3, 4]], True),
    ("1,0 -2,3", [[1, 0], [-2, 3]], True), ("'1 0; 2 3'", [[1, 0], [2, 3]], True),
    ("110 011", [[1, 1, 0], [0, 1, 1]], False), ("xx. ..x", [[1, 1, 0], [0, 0, 1]], False)])
def test_a_typed_matrix(typed, rows, has_values):
    shown = last(f"matrix {typed} --as a; show a")
    assert dense(shown) == rows and ("values" in shown["table"][0]) == has_values


@pytest.mark.parametrize("typed, cause", [
    ("1 0; 0 1", "in brackets"), ("2 5", "in brackets"), ("[1 0; 0 1", "not closed"),
    ("[1 0; 1]", "the matrix:1"), ("[1 0] [0 1]", "unexpected"), ("110 01", "the matrix:2"),
    ("[1 2] --exact", "no option"), ("", "ROWS is missing")])
def test_a_mistyped_matrix(typed, cause):
    assert cause in error(f"matrix {typed}")


def test_the_sprank_of_some_rows():
    rng = random.Random(2)
    rows = [[int(rng.random() < 0.25) for _ in range(6)] for _ in range(10)]
    choices = [sorted(rng.sample(range(1, 11), rng.randint(1, 10))) for _ in range(30)]
    answers = results(f"load {matrix_file(rows)}" + "".join(
        f"; sprank --matching --rows {','.join(map(str, chosen))}" for chosen in choices))[1:]
    for chosen, answer in zip(choices, answers, strict=True):
        assert answer["sprank"] == structural_rank(csr_matrix([rows[i - 1] for i in chosen]))
        assert answer["rows"] == chosen and len(answer["matching"]) == answer["sprank"]
        assert all(i in chosen and rows[i - 1][j - 1] for i, j in answer["matching"])


def test_a_set_can_be_pasted_from_explain():
    assert last("example plant; sprank --rows {1-3, 7, 9} --matching")["rows"] == [1, 2, 3, 7, 9]
    assert "does not end in }" in error("example plant; sprank --rows {1-3,")


@pytest.mark.parametrize("command, hint", [
    ("view --network n.svg", "--output n.svg"), ("report r.html plant", "report [NAME] FILE"),
    ("load a.m m.csv", "after --meters"), ("sprank --rows 1 2 3", "commas and no spaces")])
def test_a_likely_slip_gets_its_cure(command, hint):
    write("m.csv", "type,bus\n")
    assert hint in error(f"example plant; {command}")


def test_print_shows_a_result():
    shown = text("example plant; lua local r = spc.cospark(); print(r); print(r.row_labels)")
    attacked = ", ".join(last("example plant; cospark")["row_labels"])
    assert "cospark: 2\n" in shown and shown.endswith(f"{{{attacked}}}\n") and "0x" not in shown
    assert "label" in text("example plant; lua print(spc.index().table)")
    assert text("lua print(setmetatable({}, {__tostring = function() return 'a' end}))") == "a\n"
    assert text("lua local t = {}; t[1] = t; print(t, {'\\27'})").endswith("\t{\\x1b}\n")


def test_a_script_may_name_a_command_as_a_later_release_did():
    write("s.lua", "spc.command('report', function() return spc.lines().buses end)\n"
                   "spc.command('lines', function() end)")
    assert text("example ieee14; run s.lua; report").endswith("14\n")
    assert "built-in" in error("lua spc.command('index', print)")


def octave_text(matrices):
    return "# Created by Octave\n" + "".join(
        f"# name: {name}\n# type: matrix\n# rows: {len(rows)}\n# columns: {len(rows[0])}\n"
        + "".join(" ".join(map(str, row)) + "\n" for row in rows) + "\n\n"
        for name, rows in matrices.items())


@pytest.mark.parametrize("form", ["octave", pytest.param("mat", marks=pytest.mark.skipif(
    not HAS_MATIO, reason="built without matio"))])
def test_a_dynamic_system_is_analysed_as_one_or_said_not_to_be(form):
    def loading(options="", **matrices):
        if form == "mat":
            scipy.io.savemat("s.mat", matrices)
        else:
            write("s.mat", octave_text(matrices))
        done = run("-c", f"load s.mat {options}")
        return done.returncode, "dynamics are not taken into account" in done.stderr

    a, b, c = numpy.eye(3), numpy.ones((3, 1)), numpy.ones((4, 3))
    assert loading(A=a, B=b, C=c) == (0, False)
    assert last("load s.mat; cospark")["dynamic"]
    assert loading("--dynamics A", A=a, B=b, C=c[:1]) == (0, False)
    assert loading("--variable C", A=a, B=b, C=c) == (0, True)
    assert loading(A=a, B=b, C=c[:1]) == (0, True)
    assert loading("--variable C", A=a, B=b, C=c.T) == (0, False)


@pytest.mark.parametrize("arguments, status, advice", [
    (["-c", "sensor-loss"], 1, "did you mean 'run sensor-loss'?"),
    (["-c", "spc.cospark()"], 1, "for Lua, use 'lua CODE' or 'run FILE'"),
    (["-c", "local p = 1"], 1, "for Lua, use"),
    (["-c", "cospark --format json"], 1, "use 'set format'"),
    (["-c", "index | head"], 1, "takes no pipe"),
    (["-c", "lua spc:cospark()"], 1, "call it with a dot, as in spc.cospark()"),
    (["-c", "lua spc.cospark('plant', '--exact')"], 1, "in Lua goes in a table"),
    (["-c", "lua", "-c", "cospark --exact"], 0, "write spc.cospark(), or quit"),
    (["cospark"], 1, "it goes after -c"),
    (["-c", "cospark", "--exact"], 2, "a command such as cospark, and goes inside -c"),
])
def test_a_habit_from_elsewhere_is_told_the_way_here(arguments, status, advice):
    done = run("-c", "example plant", *arguments)
    assert done.returncode == status and advice in done.stderr

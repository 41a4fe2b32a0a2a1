"""The contract for scripts: streams, exit statuses and the three output formats."""
import csv
import io
import json
import signal
import subprocess

import pytest

from support import PROGRAM, error, last, matrix_file, results, run, succeed, text, write


def test_the_first_error_stops_the_run():
    done = run("-c", "example plant; use nothing; cospark", "-c", "info")
    assert done.returncode == 1
    assert done.stdout == "plant: 17 sensors x 9 states, 31 entries\n"
    assert done.stderr == "error: no pattern is named 'nothing'; 'list' shows them\n"


@pytest.mark.parametrize("options", [["--bogus"], ["-c"], ["--format", "xml"], ["--threads", "-1"],
                                     ["--color", "sometimes"]])
def test_bad_options_exit_2(options):
    done = run(*options)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("error: ")


def test_interrupt_exits_130():
    with subprocess.Popen([PROGRAM, "-c", "example plant; verify --trials 100000000"],
                          stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == 130


def test_a_full_standard_output_is_an_error():
    with open("/dev/full", "w") as full:
        done = subprocess.run([PROGRAM, "-c", "help"], stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 1 and b"cannot write" in done.stderr


def test_commands_come_from_standard_input_and_files():
    script = "# a comment\nexample plant --as 'a;b'  # another\n\ncospark; quit\nbogus\n"
    for done in (succeed("--json", stdin=script), succeed("--json", "-f", write("s.spc", script))):
        lines = [json.loads(line) for line in done.stdout.splitlines()]
        assert [line["command"] for line in lines] == ["example", "cospark", "quit"]
        assert lines[0]["name"] == "a;b"


def test_a_script_error_names_its_line():
    write("inner.spc", "example plant\n\nmutate remove-row 99\n")
    assert "inner.spc:3: remove-row: there is no row 99 among 17" in error("source inner.spc")
    assert "standard input:2: unknown command" in run(stdin="list\nbogus\n").stderr


def test_source_cannot_nest_without_end():
    assert "nesting limit of 32" in error("source " + write("loop.spc", "source loop.spc\n"))


def test_file_arguments_are_loaded_and_the_last_is_current():
    files = matrix_file([[1]], "a.mtx"), matrix_file([[1], [2]], "b.mtx")
    (listed,) = results("list", *files)
    assert [(row["name"], row["current"]) for row in listed["table"]] == [("a", 0), ("b", 1)]


def test_json_is_one_line_a_command_with_timing_on_request():
    commands = ["example plant", "set timing on", "help", "help mutate", "set", "show", "info",
                "copy plant b", "rename b c", "mutate transpose", "undo", "redo", "drop c", "list",
                "use plant", "sprank", "explain", "save p.mtx", "load p.mtx", "example"]
    lines = results("; ".join(commands))
    assert [line["command"] for line in lines] == [command.split()[0] for command in commands]
    assert "seconds" not in lines[0] and all(line["seconds"] >= 0 for line in lines[1:])


def test_csv_is_the_table_or_one_row():
    out = succeed("--format", "csv", "-c", "example plant; cospark").stdout
    (row,) = csv.DictReader(io.StringIO(out))
    assert (row["cospark"], row["model"], row["columns"]) == ("2", "generic", "7;8;9")


def test_users_text_stays_text():
    label = '=1+1,"\x1b[31m\x9b\u202eé'
    commands = f"example plant; mutate add-row 1 --label '{label}'; show --rows 18"
    assert last(commands)["table"][0]["label"] == label
    for format in ("text", "json", "csv"):
        out = succeed("--format", format, "-c", commands).stdout
        assert not set(out) & set("\x1b\x9b\u202e")
    assert list(csv.reader(io.StringIO(out)))[1][1].startswith("'=1+1,\"")


@pytest.mark.parametrize("commands, message", [
    ("cospark", "there is no pattern yet"),
    ("example plant; cospark --methd fast", "did you mean --method?"),
    ("example plant; cospark --method", "--method needs a value"),
    ("example plant; cospark plant more", "unexpected 'more' (quote a name with spaces); usage"),
    ("example plant; use plnat", "did you mean 'plant'?"),
    ("load", "FILE is missing"),
    ("load 'open", "a quote is not closed"),
    ("load nowhere.mtx", "nowhere.mtx: No such file"),
    ("random 5 x", "N must be a whole number, not 'x'"),
    ("random 5 5 1.5", "DENSITY must be at most 1"),
    ("random 100000001 5", "row limit of 100,000,000"),
    ("random 100000000 100000000 0.5", "entry limit of 2,000,000,000"),
    ("random 3 5 --per-column 4", "cannot hold 4 entries in 3 rows"),
])
def test_errors_name_their_cause(commands, message):
    assert message in error(commands)


def test_every_command_has_help_with_an_example():
    for row in last("help")["table"]:
        assert f"Example: {row['name']}" in text(f"help {row['name']}")
    assert text("cospark --help") == text("help cospark")

"""The manual and the README stay true to the program."""
import re
import subprocess
from pathlib import Path

import pytest

import manual
import screenshot
import transcripts
from support import PROGRAM, ROOT, last, succeed

COMPLETION = ROOT / "completion" / "spcospark-shell"
ADVICE = "if the program is right, run scripts/update-manual"


def test_the_reference_matches_the_command_table():
    page = manual.PAGE.read_text()
    assert manual.with_reference(page) == page, ADVICE
    page = manual.FURTHER_PAGE.read_text()
    assert manual.with_further_reference(page) == page, ADVICE


@pytest.mark.parametrize("path", transcripts.PAGES, ids=lambda path: path.name)
def test_every_transcript_gives_the_output_shown(path):
    page = path.read_text()
    assert transcripts.PROMPT.search(page)
    assert transcripts.replayed(page) == page, ADVICE


def test_the_picture_of_the_view_is_what_a_terminal_shows():
    picture = screenshot.PICTURE.read_text()
    assert screenshot.of_view(picture) == picture, ADVICE


def test_the_core_comes_first():
    page = manual.PAGE.read_text()
    assert re.findall(r"(?m)^\.SH (.*)", page)[2:5] == ["DESCRIPTION", "WORKFLOWS", "COMMANDS"]
    assert len(page.splitlines()) <= 1403  # its length in release 1.1
    listed = last("help")["table"]
    assert {"load", "random", "sprank", "cospark", "explain", "mutate", "view", "run"} <= {
        row["name"] for row in listed if row["group"] == listed[0]["group"]}
    assert "explain" in last("help workflows")["details"]


def test_a_wrong_transcript_is_noticed():
    page = ".EX\nspc:plant> lua 1 + 1\n{}\n.EE\n"
    assert transcripts.replayed(page.format(3)) == page.format(2)


@pytest.mark.parametrize("example", manual.PICTURES)
def test_each_picture_is_what_view_draws(example):
    def without_places(path):
        """Those depend on the version of Graphviz."""
        return re.sub(r" (d|x|y|transform|width|height|viewBox)='[^']*'", "", path.read_text())

    manual.draw_picture(example, "a.svg")
    assert without_places(Path("a.svg")) == without_places(manual.PICTURES[example]), ADVICE


@pytest.mark.parametrize("path", [manual.PAGE, COMPLETION])
def test_every_option_is_there(path):
    options = set(re.findall(r"(?<= )--?[a-z][a-z-]*", succeed("--help").stdout))
    assert len(options) > 10
    assert options <= set(re.findall(r"--?[a-z][a-z-]*", transcripts.from_roff(path.read_text())))


def test_help_finds_the_manual():
    assert Path(last("help")["manual"]).read_text() == manual.PAGE.read_text()


@pytest.mark.parametrize("before, typed, offered", [
    ("a.mtx", "--fo", ["--format"]), ("a.m", "--zero-i", ["--zero-injection"]),
    ("--format", "j", ["json"]), ("-c", "cosp", ["cospark"]),
    ("--lua", "", sorted(path.stem for path in (ROOT / "scripts").glob("*.lua"))), ("-f", "", [])])
def test_bash_completion(before, typed, offered):
    script = ('source "$1"; COMP_WORDS=("$2" "$3" "$4"); COMP_CWORD=2; _spcospark_shell "$2"; '
              'echo "${COMPREPLY[@]}"')
    done = subprocess.run(["bash", "-c", script, "bash", COMPLETION, PROGRAM, before, typed],
                          capture_output=True, text=True, check=True)
    assert done.stdout.split() == offered

"""The manual and the README stay true to the program."""
import re
from pathlib import Path

import pytest

import manual
import transcripts
from support import ROOT, succeed

ADVICE = "if the program is right, run scripts/update-manual"


def test_the_reference_matches_the_command_table():
    page = manual.PAGE.read_text()
    assert manual.with_reference(page) == page, ADVICE


@pytest.mark.parametrize("path", transcripts.PAGES, ids=lambda path: path.name)
def test_every_transcript_gives_the_output_shown(path):
    page = path.read_text()
    assert transcripts.PROMPT.search(page)
    assert transcripts.replayed(page) == page, ADVICE


def test_a_wrong_transcript_is_noticed():
    page = ".EX\nspc:plant> lua 1 + 1\n{}\n.EE\n"
    assert transcripts.replayed(page.format(3)) == page.format(2)


def test_the_picture_is_what_view_draws():
    manual.draw_picture("a.svg")
    assert Path("a.svg").read_text() == manual.PICTURE.read_text(), ADVICE


@pytest.mark.parametrize("path", [manual.PAGE, ROOT / "completion" / "spcospark-shell"])
def test_every_option_is_there(path):
    options = set(re.findall(r"(?<= )--?[a-z][a-z-]*", succeed("--help").stdout))
    assert len(options) > 10
    assert options <= set(re.findall(r"--?[a-z][a-z-]*", transcripts.from_roff(path.read_text())))

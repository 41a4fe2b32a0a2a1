import signal
from pathlib import Path

import pytest

from support import matrix_file, write


@pytest.mark.parametrize("typed, completed", [
    ("cosp", "cospark"),
    ("cospark --me", "cospark --method"),
    ("cospark --method pa", "cospark --method paper"),
    ("info; use pl", "info; use plant"),
    ("mutate remove-row FT-101,QT", "mutate remove-row FT-101,QT-204"),
    ("mutate plant set FT-101 ja", "mutate plant set FT-101 jacket"),
    ("mutate tra", "mutate transpose"),
    ("explain --column he", "explain --column header"),
    ("set format j", "set format json"),
    ("load my", 'load "my data.mtx"'),
    ("use two", 'use "two words"'),
    ('use "two w', 'use "two words"'),
])
def test_tab_completes(terminal, typed, completed):
    matrix_file([[1]], "my data.mtx")
    shell = terminal("-i", "-c", "example plant --as 'two words'; example plant")
    shell.type(typed)
    shell.keys("Tab")
    shell.wait_prompt("spc:plant> " + completed)


def test_history_outlives_the_shell_and_two_shells_keep_theirs(terminal):
    first, second = terminal(), terminal()
    first.enter("example plant")
    first.wait_prompt("spc:plant>")
    second.enter("random 3 2 --seed 4")
    second.wait_prompt("spc:random>")
    for shell in (first, second):
        shell.keys("C-d")
        shell.assert_restored()
    third = terminal()
    third.keys("Up")
    third.wait_prompt("> random 3 2 --seed 4")
    third.keys("Up")
    third.wait_prompt("> example plant")
    assert Path(".local/state/spcospark-shell/history").stat().st_mode & 0o077 == 0


def test_ctrl_c_clears_the_line_and_stops_work_but_keeps_the_workspace(terminal):
    shell = terminal("-i", "-c", "example plant")
    shell.type("drop plant")
    shell.wait_prompt("drop plant")
    shell.keys("C-c")
    shell.wait_prompt("spc:plant>")
    shell.enter("verify --trials 100000000; drop plant")
    shell.wait("verifying [", "Ctrl-C stops")
    shell.keys("C-c")
    shell.wait("interrupted")
    shell.enter("cospark")
    shell.wait("cospark 2 (generic model, proved)")


def test_an_error_leaves_the_prompt_alive(terminal):
    shell = terminal()
    shell.enter("cospork")
    shell.wait("unknown command 'cospork'; did you mean 'cospark'?")
    shell.enter("example plant")
    shell.wait_prompt("spc:plant>")


def test_long_output_is_paged(terminal):
    shell = terminal("-i", "-c", "example plant")
    shell.enter("explain")
    assert "cospark =" not in shell.wait("v = feed")
    shell.wait_prompt(":")
    shell.keys("G")
    shell.wait("cospark = m - |X_f| = 17 - 15 = 2")
    shell.keys("q")
    shell.wait_prompt("spc:plant>")


def test_colour_honours_no_color(terminal):
    assert "\x1b[" in terminal("-i", "-c", "example plant").screen(styles=True)
    assert "\x1b[" not in terminal("-i", "-c", "example plant", env="NO_COLOR=1").screen(True)


def test_init_file_runs_unless_refused(terminal):
    Path("config/spcospark-shell").mkdir(parents=True)
    write("config/spcospark-shell/init", "example plant\n")
    terminal(env="XDG_CONFIG_HOME=$PWD/config").wait_prompt("spc:plant>")
    terminal("--no-init", env="XDG_CONFIG_HOME=$PWD/config").wait_prompt("spc>")


def test_sigterm_at_the_prompt_restores_the_terminal(terminal):
    shell = terminal()
    shell.signal(signal.SIGTERM)
    shell.assert_restored()


@pytest.mark.parametrize("how", ["Ctrl-Z", "SIGSTOP", "through the background"])
def test_the_line_can_be_edited_after_a_stop(terminal, how):
    shell = terminal("-i", "-c", "example plant")
    shell.type("cosp")
    shell.wait_prompt("cosp")
    if how == "SIGSTOP":
        shell.signal(signal.SIGSTOP)
    else:
        shell.keys("C-z")
    shell.wait("Stopped")
    shell.assert_restored()
    if "background" in how:
        shell.enter("bg; wait; echo waited-$((1 + 1))")
        shell.wait("waited-2")
    shell.enter("fg")
    shell.wait_prompt("spc:plant> cosp")
    shell.keys("Tab")
    shell.wait_prompt("spc:plant> cospark")
    shell.keys("Enter")
    shell.wait("cospark 2 (generic model, proved)")
    shell.keys("C-d")
    shell.wait_prompt("sh$")
    shell.enter("clear")
    shell.wait_gone("modes-2")
    shell.assert_restored()

import signal
from pathlib import Path

import pytest

from support import error, last, results, succeed

EDIT = "example plant; mutate remove-row 1-{}"


def left_behind():
    return list(Path(".local/state/spcospark-shell").glob("recovery-*"))


@pytest.mark.parametrize("ending", ["quit", "hang-up", "SIGTERM", "SIGTERM in the view"])
def test_unsaved_work_is_kept_and_mentioned(terminal, ending):
    shell = terminal("-i", "-c", EDIT.format(3))
    if "view" in ending:
        shell.enter("view")
        shell.wait("sprank")
    if ending == "quit":
        shell.enter("quit")
    elif ending == "hang-up":
        shell.close()
    else:
        shell.signal(signal.SIGTERM)
    waiting = terminal("--no-init")
    waiting.until(lambda _: left_behind(), "the recovery file")
    shell = terminal()
    shell.wait("1 earlier shell left unsaved work")
    shell.enter("workspace recover; info")
    shell.wait("plant: 14 sensors")
    assert left_behind()
    shell.enter("workspace save safe.spcw")
    shell.wait("Saved: plant")
    assert not left_behind()


def test_two_shells_keep_their_own_work(terminal):
    shells = [terminal("-i", "-c", EDIT.format(count)) for count in (1, 2)]
    for shell in shells:
        shell.enter("quit")
        shell.wait_prompt("sh$")
    table = last("workspace recover; workspace recover; list")["table"]
    assert [(row["name"], row["m"]) for row in table] == [("plant", 15), ("plant-2", 16)]
    assert len(left_behind()) == 2
    last("workspace discard")
    assert not left_behind()


@pytest.mark.parametrize("commands", ["example plant", EDIT.format(1) + "; undo",
                                      EDIT.format(1) + "; save p.mtx"])
def test_nothing_is_kept_when_nothing_is_unsaved(terminal, commands):
    shell = terminal("-i", "-c", commands)
    shell.enter("quit")
    shell.wait_prompt("sh$")
    assert not left_behind()


def test_saving_does_not_lose_the_patterns_of_another_day(terminal):
    last("example plant; example flowsheet; workspace save w")
    shell = terminal("-i", "-c", "example plant")
    shell.enter("workspace save w")
    shell.wait("w holds 'flowsheet', which would be lost")
    shell.enter("workspace load ./w; rename flowsheet unit; workspace save w")
    shell.wait("Saved: plant, unit")
    shell.enter("workspace save new; rename plant rest; workspace save new")
    shell.wait("Saved: rest, unit")


@pytest.mark.parametrize("name", ["workspace", "audit.spcw"])
def test_save_is_not_mistaken_for_workspace_save(terminal, name):
    shell = terminal("-i", "-c", "example plant")
    shell.enter("save " + name)
    shell.wait("use 'workspace save FILE'")
    assert not Path(name).exists()


def test_a_dash_is_no_name_for_a_workspace(terminal):
    shell = terminal("-i", "-c", "example plant")
    shell.enter("workspace save -")
    shell.wait("/dev/stdout")
    assert not Path("-").exists()


def snapshots():
    return list(Path(".local/state/spcospark-shell").glob("snapshot-*"))


def await_snapshot(shell, *lines):
    """Waits until the index ends its lines so; how soon that is belongs in the benchmark."""
    def is_kept(_):
        indexes = [path / "index" for path in snapshots() if (path / "index").exists()]
        return any([line.split(" ", 1)[1] for line in index.read_text().splitlines()] == list(lines)
                   for index in indexes)
    shell.until(is_kept, "the snapshot")


@pytest.mark.parametrize("ending", [signal.SIGKILL, signal.SIGSEGV])
def test_a_crash_costs_no_work(terminal, ending):
    work = "example ieee14; mutate open-line 4-7; example plant; mutate remove-row 1 --as 'a b'"
    shell = terminal("-i", "-c", work)
    shell.enter("drop plant; use ieee14")
    await_snapshot(shell, "whole current ieee14", "whole other a b")
    assert "no earlier shell" in error("workspace recover")  # as it is still running
    shell.signal(ending)
    shell.wait_prompt("sh$")
    looks = "; show; edits; show 'a b'"
    recovered, direct = results("workspace recover" + looks), results(work + "; use ieee14" + looks)
    assert (recovered[-3], recovered[-1]) == (direct[-3], direct[-1])
    assert recovered[-2]["table"][-1]["edit"] == "mutate open-line 4-7"
    shell = terminal()
    shell.wait("1 earlier shell left unsaved work")
    shell.enter("workspace recover; workspace save safe.spcw; quit")
    shell.wait_prompt("sh$")
    assert not snapshots() and not left_behind()


def test_work_is_kept_while_a_script_runs(terminal):
    shell = terminal()
    shell.enter("lua spc.patterns.mine = spc.example('plant') while true do end")
    await_snapshot(shell, "whole current mine")
    shell.signal(signal.SIGKILL)
    shell.wait_prompt("sh$")
    assert last("workspace recover; info")["m"] == 17


def test_a_pattern_that_is_slow_to_keep_is_named_and_holds_no_other_back(terminal):
    shell = terminal()
    shell.enter("random 900000 300000 --per-column 9 --values --as big; example plant")
    shell.wait("'big' is too large to keep at once")
    await_snapshot(shell, "behind other big", "whole current plant")
    shell.signal(signal.SIGKILL)
    shell.wait_prompt("sh$")
    done = succeed("-c", "workspace recover")
    assert "'big' was not kept" in done.stderr and "Recovered: plant" in done.stdout


def test_a_state_folder_that_cannot_be_made_is_mentioned(terminal):
    Path("file").touch()
    terminal(env="XDG_STATE_HOME=$PWD/file").wait("cannot be kept against a crash")

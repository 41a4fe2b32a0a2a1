import signal
from pathlib import Path

import pytest

from support import last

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

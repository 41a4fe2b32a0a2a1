"""Edits say what they did, and the method's sets come in one naming."""
import re

import pytest

from support import error, last, results, succeed, text


@pytest.mark.parametrize("start, operation, done, undone", [
    ("lesson", "add-sensor c1,c3 --label T", "added sensor T, on c1, c3",
     "removed sensor T, on c1, c3"),
    ("lesson", "remove-sensor 2,4", "removed sensors r2, r4", "added sensors r2, r4"),
    ("lesson", "rename-sensor r2 T", "renamed r2 to T", "renamed T to r2"),
    ("lesson", "rename-column 1 level", "renamed c1 to level", "renamed level to c1"),
    ("lesson", "set 4 1", "set the entry (r4, c1)", "cleared the entry (r4, c1)"),
    ("lesson", "protect 1", "made r1 protected", "made r1 unprotected"),
    ("lesson", "group 1 A", "made the device of r1 A", "made the device of r1 none"),
    ("plant", "remove-row 1-7", "removed sensors FT-101, FT-102, LT-103, LT-104, WT-105 and 2 more",
     "added sensors FT-101, FT-102, LT-103, LT-104, WT-105 and 2 more"),
    ("ieee14", "open-line 4-7", "opened line 4-7", "closed line 4-7"),
    ("ieee14", "add-sensor angle:4", "added sensor angle:4, on bus:4",
     "removed sensor angle:4, on bus:4"),
    ("ieee14", "rename-row inj:4 P4", "made the tag of inj:4 P4", "made the tag of inj:4 none")])
def test_an_edit_its_undo_and_its_redo_name_the_change(start, operation, done, undone):
    commands = f"example {start}; mutate {operation}; undo; redo"
    assert [line["changes"][0] for line in results(commands)[1:]] == [done, undone, done]
    assert done[1:] in " ".join(text(commands).split())


def test_an_edit_that_changes_nothing_says_so():
    assert "No sensor, state or entry changed" in text("example lesson; mutate set 1 1")


def test_a_label_stays_unique():
    assert "used twice" in error("example lesson; mutate rename-row 1 r2")
    assert "cannot be a tag" in error("example ieee14; mutate rename-row 1 inj:4")


def test_a_pattern_may_have_the_name_of_a_recent_operation():
    assert last(
        "example lesson --as add-sensor; example plant; mutate add-sensor add-row 1")["m"] == 8


def test_the_edits_of_a_pattern():
    table = last("example lesson; mutate remove-row 1 --as p; mutate protect 1; mutate set 1 4; "
                 "undo; edits")["table"]
    assert [(row["edit"], row["changes"], row["undone"]) for row in table] == [
        ("example lesson", None, False), ("mutate remove-row 1 --as p", None, False),
        ("mutate protect 1", ["made r2 protected"], False),
        ("mutate set 1 4", ["set the entry (r2, c4)"], True)]


def test_the_history():
    shown = succeed(stdin="example lesson\nsprank\ncospark\nhistory 3\n").stdout
    assert re.findall(r"(?m)^ +(\d)  (.*)", shown) == [("2", "sprank"), ("3", "cospark"),
                                                       ("4", "history 3")]


@pytest.mark.parametrize("start", [
    "random 12 5 0.35 --seed 4; mutate remove-row 2", "example plant"])
def test_the_sets_of_explain_are_labels_that_sprank_takes(start):
    answer = last(start + "; explain")
    printed = " ".join(re.search(r"(?ms)^X_f = (.*?})", text(start + "; explain"))[1].split())
    assert not re.search(r"[{ ]\d", printed)
    assert last(f"{start}; sprank --rows {printed}")["rows"] == answer["X_f"]


def test_explain_says_when_cospark_picks_another_set():
    differing = 0
    for seed in range(25):
        start = f"random 12 5 0.35 --seed {seed}; "
        explained, fast = results(start + "explain; cospark")[1:]
        differs = explained["rows"] != fast["rows"]
        assert explained.get("other_rows") == (fast["rows"] if differs else None)
        assert ("several optimal sets" in text(start + "explain")) == differs
        differing += differs
    assert differing > 0

"""Drives the view in tmux and compares what is on the screen."""
import random
import re
import signal

import pytest

from reference import Truth
from support import last, matrix_file, succeed
from systems import integer_rows

PLANT = """\
 plant  17 x 9  generic  sprank 9  cospark 2 (proved)
             feed level outflow pressure mix temp steam header jacket
       index                                        ▼     ▼      ▼
▌ FT-101   4  ●     ·      ·       ·      ·   ·     │     │      │
▌ FT-102   4  ●     ·      ●       ·      ·   ·     │     │      │
▌ LT-103   4  ·     ●      ·       ·      ·   ·     │     │      │
"""
WEAK = ["TT-201", "FT-202", "PT-203", "QT-204"]


@pytest.fixture
def view(terminal):
    def open_view(setup="example plant", options="", ready=r"index \d+ .* index \d", **more):
        shell = terminal("-i", "-c", setup, **more)
        shell.enter("view " + options)
        shell.until(lambda screen: re.search(ready, screen), ready)
        return shell
    return open_view


def marked(screen, mark):
    return re.findall(rf"^{mark}.(\S+) +(?:\d+|[ujo]| ) ", screen, re.MULTILINE)


def press(shell, keys, *texts):
    shell.keys(*keys.split())
    return shell.wait(*texts)


def test_first_screen_agrees_with_the_commands(view):
    shell = view()
    screen, answer = shell.screen(), last("example plant; cospark --optimal-rows")
    assert screen.replace("◆", "●").startswith(PLANT)
    assert marked(screen, "▶") == answer["row_labels"]
    assert marked(screen, "▌") == answer["optimal_row_labels"]
    shell.until(lambda screen: screen.count("◆") == 8 + 1, "the matching of X_f")
    assert "▶ attacked  ▌ optimal X_f  ▼ shifted  ● entry  ◆ matched" in screen
    assert "row 1 FT-101: index 4   column 1 feed: index 4" in screen


def test_highlights_have_colour_unless_refused(view):
    lines = view(env="TERM=tmux-256color").screen(styles=True).splitlines()
    attack = last("example plant; cospark")
    assert "38;5;166m" + attack["row_labels"][0] in lines[attack["rows"][0] + 2]
    assert "38;5;32mFT-102" in lines[4].replace("\x1b[49m", "") and "38;5;133m" in lines[2]
    plain = view(env="NO_COLOR=1").screen(styles=True)
    assert not re.search(r"\x1b\[(3[0-8]|9[0-7])", plain) and "\x1b[7m" in plain


def test_ascii_without_a_utf8_locale(view):
    screen = view("example lesson; mutate add-row 1 --label café", env="LC_ALL=C").screen()
    assert screen.isascii() and "caf?" in screen
    assert "> attacked  | optimal X_f  v shifted  o entry  @ matched" in screen


def test_wide_and_hostile_labels_keep_the_grid_straight(view):
    setup = "example plant; mutate remove-row 3,4 add-row 1 --label 温度計 add-row 1 --label 'a\x1bb'"
    succeed("-c", setup + "; save odd.mtx")
    screen = view("load odd.mtx").screen()
    assert re.search("^▌ 温度計   \\d  [●◆] ", screen, re.MULTILINE)
    assert re.search(r"^▌ a\\x1bb   \d  [●◆] ", screen, re.MULTILINE)


def test_moving_scrolls_and_the_labels_stay(view):
    shell = view("random 300 100 --per-column 5 --seed 1")
    assert "r300" in press(shell, "G End", "row 300 r300", "column 100 c100")
    press(shell, "k Up h Left", "row 298 r298", "column 98 c98")
    press(shell, "g Home j Down l Right", "row 3 r3:", "column 3 c3:")
    screen = press(shell, "NPage L", "row 17 r17:", "column 37 c37:")
    assert " r15 " in screen and " r14 " not in screen
    assert screen.splitlines()[3].split()[:3] == ["5", "6", "7"]
    press(shell, "PPage H", "row 3 r3:", "column 3 c3:")


def test_search_and_next_attacked_row(view):
    shell = view()
    press(shell, "/ t t - Enter", "row 11 TT-111")
    press(shell, "n n", "row 14 TT-201")
    press(shell, "N", "row 12 TT-112")
    press(shell, "/ h e x BSpace a d Enter", "column 8 header")
    press(shell, "/ q q Enter", "No label contains 'qq'")
    for label in marked(shell.screen(), "▶"):
        press(shell, "a", f"{label}: index 2")


def test_mouse_clicks_and_scrolls(view):
    shell = view()

    def report(button, x, y):
        modern = shell.property("mouse_sgr_flag") == "1"
        shell.type(f"\x1b[<{button};{x};{y}M" if modern else
                   "\x1b[M" + "".join(chr(32 + part) for part in (button, x, y)))

    report(0, 28, 8)
    shell.wait("row 5 WT-105", "column 3 outflow")
    report(65, 28, 8)
    shell.wait("row 8 FT-108")
    report(64, 28, 8)
    shell.wait("row 5 WT-105")


def test_the_list_of_keys_fits_and_goes_away(view):
    shell = view()
    press(shell, "?", "Keys", "q              leave", "▌ left true: X_f")
    press(shell, "x", "FT-101")
    assert "change" not in shell.screen()


def test_orders(view):
    shell = view()
    screen = press(shell, "o", "order: attack first")
    assert re.findall(r"^[▶▌]", screen, re.MULTILINE)[:3] == ["▶", "▶", "▌"]
    assert screen.splitlines()[1].split()[:3] == ["steam", "header", "jacket"]
    screen = press(shell, "o", "order: weakest first")
    assert marked(screen, "[▶▌]") == [row["label"] for row in last("example plant; index")["table"]]
    rows = [[0, 0, 0, 1], [0, 0, 1, 1], [0, 0, 0, 1], [1, 1, 1, 0]]
    screen = view(f"load {matrix_file(rows)}", "--order blocks").screen()
    assert re.findall(r"(r\d) +([ujo]) ", screen) == [("r4", "u"), ("r2", "j"), ("r1", "o"),
                                                      ("r3", "o")]


def test_overview_fits_a_million_columns_and_shows_the_attack(view):
    shell = view("random 2000000 1000000 --per-column 3 --seed 1", ready="row \\d+")
    press(shell, "G End", "row 2000000 r2000000", "column 1000000 c1000000")
    press(shell, "z", "(proved)", "density ", " ░▒▓█ ")
    shell.until(lambda screen: screen.count("▒") > 100 and screen.count("X") > 1, "the overview")
    assert re.search("r\\d+ +▶ ", shell.screen())
    press(shell, "g z", "row 1 r1:", "◆ matched")


def test_what_if_undo_and_keeping(view):
    shell = view()
    screen = press(shell, "G Space", "cospark 1 (proved)", "1 change", "QT-204: off")
    assert marked(screen, "×")[0] == "QT-204" and len(marked(screen, "▶")) == 1
    press(shell, "u", "cospark 2 (proved)", "17 x 9")
    press(shell, "r Space g End x", "cospark 3 (proved)", "1 change")
    press(shell, "j Space q", "Keep the changes?")
    press(shell, "Escape", "? keys")
    press(shell, "q y", "Kept: mutate set 1 9 remove-row 2", "16 sensors")
    shell.enter("undo")
    shell.wait("31 entries\n  Added sensor FT-102, on feed, outflow.\n"
               "  Cleared the entry (FT-101, j")


def test_a_whole_device_is_switched_off_and_back(view):
    shell = view("example ieee14", "--by bus")
    screen = press(shell, "g d", "3 changes", "cospark by bus")
    assert marked(screen, "×")[:2] == ["flow:1-2", "flow:1-5"] and "bus:2" in screen
    press(shell, "u", "54 x 13")
    press(shell, "r q y", "Kept: mutate remove-row 1,3,41")


def test_discarding_changes_nothing(view):
    shell = view()
    press(shell, "Space q n", "spc:plant> view")
    shell.enter("undo")
    shell.wait("nothing to undo")


def test_enter_shows_the_attack_through_the_sensor(view):
    shell = view()
    press(shell, "Space", "16 x 9")
    screen = press(shell, "j j j Enter", "Through LT-104: attack 3 (proved)")
    assert marked(screen, "▶") == \
        last("example plant; mutate remove-row 1; attack --sensor LT-104")["row_labels"]
    assert set(marked(press(shell, "Escape", "optimal X_f"), "▶")) <= set(WEAK)


def test_stepping_through_the_algorithm(view):
    shell = view()
    press(shell, "e", "v = feed: X_W is the 13 rows with no entry in v; sprank 8")
    screen = press(shell, ".", "with FT-101 the sprank is 9 = n, so it is rejected")
    assert marked(screen, "▶") == ["FT-101"] and len(marked(screen, "▌")) == 13
    for name in "level outflow pressure mix temp steam".split():
        press(shell, ">", f"v = {name}: |X_W| + |B|")
    assert "14 + 1 = 15; best so far 15" in shell.screen()
    screen = press(shell, ", , ,", "with TT-201 the sprank is 8 < n, so it joins B")
    assert marked(screen, "B") == ["TT-201"] and marked(screen, "▶") == []
    press(shell, ">", "v = header")
    press(shell, ">", "v = jacket")
    screen = press(shell, ".", "cospark = m - |X_f| = 17 - 15 = 2")
    assert marked(screen, "▶") == last("example plant; explain")["row_labels"]
    press(shell, ",", "v = jacket")
    press(shell, "e", "optimal X_f")


@pytest.mark.parametrize("keys", ["", "z", "?", "e"])
def test_any_resize_and_back(view, keys):
    shell = view()
    shell.keys(*keys)
    before = shell.wait({"": "matched", "z": "a dot", "?": "Keys", "e": "v = feed"}[keys])
    for size in [(120, 40), (30, 9), (9, 3), (1, 1), (2, 30), (60, 1)]:
        shell.resize(*size)
        shell.until(lambda screen: screen != before, "a new screen")
    shell.resize(34, 6)
    if keys != "?":
        shell.wait("cospark 2 (proved)")
    shell.resize(80, 24)
    shell.until(lambda screen: screen == before, "the first screen")


@pytest.mark.parametrize("way", ["q", "C-c", "C-z", "SIGTERM"])
def test_the_terminal_is_as_it_was(view, way):
    shell = view()
    assert shell.property("alternate_on") == "1"
    if way == "SIGTERM":
        shell.signal(signal.SIGTERM)
    else:
        shell.keys(way)
    if way in ("q", "C-c"):
        shell.wait_prompt("spc:plant>")
        shell.enter("quit")
    shell.assert_restored()
    if way == "C-z":
        shell.enter("fg")
        shell.wait("cospark 2 (proved)")
        press(shell, "Down", "row 2 FT-102")


def test_a_terminal_that_cannot_draw_is_refused(terminal):
    shell = terminal("-i", "-c", "example plant", env="TERM=dumb")
    shell.enter("view")
    shell.wait("view cannot drive this terminal")


def test_a_grid_is_viewed_in_the_exact_model(view):
    shell = view("example ieee14")
    assert "54 x 13  exact  sprank 13  cospark 4 (proved)" in shell.screen()
    press(shell, "Space", "cospark 3 (proved)")
    press(shell, "x", "A grid's entries follow from its lines")


def test_a_running_search_shows_its_bounds_and_the_keys_stay_live(view):
    shell = view("random 300 100 0.08 --values --seed 1", "--exact --time-limit 1e6",
                 ready=r"cospark between \d+ and \d+ \(searching\)")
    press(shell, "G", "row 300 r300", "(searching)")
    press(shell, "q", "spc:random> view")
    shell.wait_prompt("spc:random>")


def test_rows_on_screen_get_their_indices_while_the_rest_are_searched(view):
    rng = random.Random(1)
    blocks = [integer_rows(rng, 10, 4, 0.8) for _ in range(5)]
    truth = [index for block in blocks for index in Truth(block).sensors]
    rows = [[0] * 4 * i + row + [0] * (117 - 4 * i)
            for i, block in enumerate(blocks) for row in block]
    # The last state is unseen, which settles the cospark at once.
    endless = [[0] * 20 + row + [0] for row in integer_rows(rng, 300, 100, 0.15)]
    shell = view(f"load {matrix_file(rows + endless)}", "--exact --time-limit 600", ready="r1 ")

    def shown(screen):
        return {int(row): int(index) for row, index in re.findall(r" r(\d+) +(\d+) ", screen)}

    for row in (1, 25):
        found = shown(shell.until(lambda screen: row in shown(screen) and len(shown(screen)) > 5,
                                  f"the indices from r{row} on"))
        assert len(found) > 5 and found == {number: truth[number - 1] for number in found}
        shell.keys("NPage")


def test_a_grids_columns_drop_the_prefix_that_they_share(view):
    screen = view("example ieee14", ready=r"index \d").wait("flow:7-8")
    assert screen.splitlines()[1].split() == ["bus:", *map(str, range(2, 15))]


def test_the_legend_fits_with_protection_and_changes(view):
    press(view("example flowsheet"), "Space", "* protected + added × off")


def diamonds(screen):
    """The matched entries, as (row's mark, row's label, column on the screen)."""
    return [(line[0], line[2:].split()[0], line.index("◆")) for line in screen.splitlines()
            if re.match(r". r\d+ .*◆", line)]


def assert_matching(shell, size, rows):
    def is_drawn(screen):
        found = diamonds(screen)
        return len({x for _, _, x in found}) == len(found) == size and all(
            mark in rows or label in rows for mark, label, _ in found)
    shell.until(is_drawn, f"a matching of {size}")


def test_the_reason_and_its_matching(view):
    shell = view("matrix xxxx xxx. x.xx ..xx x..x x.x. ...x x...")
    shell.wait("These 6 rows have sprank 3 of 4, so they cannot see c2 move; corrupt the other 2",
               "e explain")
    assert_matching(shell, 3, ["▌"])


def test_each_step_draws_the_matching_that_its_words_are_about(view):
    shell = view("random 8 4 0.4 --seed 3")
    press(shell, "e", "v = c1: X_W")
    for step in last("random 8 4 0.4 --seed 3; explain")["steps"]:
        shell.wait(f"v = c{step['v']}: X_W is")
        assert_matching(shell, step["sprank_X_W"], ["▌"])
        for row in step["tried"]:
            screen = press(shell, ".", f"v = c{step['v']}: with r{row} ")
            assert_matching(shell, int(re.search(r"sprank is (\d)", screen)[1]),
                            ["▌", "B", f"r{row}"])
        shell.keys(".", ".")


def test_sensors_are_added_undone_and_kept(view):
    shell = view("example lesson")
    press(shell, "i", "Add a sensor on these states")
    press(shell, ", n o Enter", "no column is labelled 'no'")
    press(shell, "i , c 3 Enter", "Added r8", "8 x 4", "cospark 3 (proved)")
    press(shell, "u", "7 x 4", "cospark 2 (proved)")
    shell.wait_gone("r8")
    press(shell, "r End x g Space", "3 changes")
    press(shell, "q y", "Kept: mutate add-sensor c1,c3 set 8 4 remove-row 1",
          "Added sensor r8, on c1, c3, c4.")


def test_the_best_sensor_belongs_to_a_cheapest_plan(view):
    shell = view()
    press(shell, "b", "enough for cospark 3", "cospark 3 (proved)")
    count = last("example plant; harden --target 3 --as p; harden --target 4")["count"]
    press(shell, "b", f"one of {count} in a cheapest plan for cospark 4")


def test_a_meter_is_added_to_a_grid(view):
    shell = view("example ieee14")
    press(shell, "b", "No sensors on offer")
    press(shell, "i", "Add the meter (Esc cancels): inj:")
    press(shell, "Enter", "55 x 13", "#2; u takes it back")


def test_short_labels_keep_the_heading_and_ascii_names_the_traced_column(view):
    shell = view("example lesson", env="LC_ALL=C")
    assert "index" in shell.screen().splitlines()[2]
    press(shell, "e", "v traced column")


EVERY_KEY = ("Up Down Left Right h j k l PPage NPage C-b C-f H L g G Home End 0 $ n N a A Tab o O "
             "z - + Enter s Escape Space d x u r e . , > < b i / ?").split()


@pytest.mark.parametrize("setup", ["example lesson", "example ieee14", "example flowsheet",
                                   "matrix [1]", "random 300 200 0"])
def test_every_key_can_be_the_first_and_follow_any_other(terminal, setup):
    shell = terminal("-i", "-c", setup)
    shuffled = random.Random(setup).choices(EVERY_KEY, k=300)
    firsts = [[key] for key in EVERY_KEY] if "lesson" in setup else []
    for number, keys in enumerate(firsts + [EVERY_KEY, shuffled]):
        shell.enter("view")
        shell.wait("sprank")
        # Enter ends any typing, and shows that every key before it was taken.
        shell.keys("--", *keys, "Enter", "/", "q", "q", "q", "Enter")
        shell.wait("No label contains 'qqq'")
        shell.keys("C-c")
        shell.wait_prompt(">")
        shell.enter(f"lua 1000 + {number}")
        shell.wait(f"\n{1000 + number}\n")


def test_without_a_pattern_there_is_nothing_to_view(terminal):
    shell = terminal()
    shell.enter("view")
    shell.wait("there is no pattern yet")

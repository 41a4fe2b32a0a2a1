"""index, attack, observe, harden and diff in the generic model."""
import pytest

from support import error, expected, last, matrix_file, results, succeed, text, write


@pytest.mark.parametrize("path, answer", expected("matrices"))
def test_public_matrices(path, answer):
    table = last(f"load {path}; index --states")["table"]
    assert [row["index"] for row in sorted(table, key=lambda row: row["column"])] == \
        answer["state_index"]
    assert [row["index"] for row in table] == sorted(answer["state_index"])
    for target, count in answer.get("sensors_to_reach", {}).items():
        _, plan, after = results(f"load {path}; harden --target {target} --as h; cospark")
        assert (plan["status"], plan["count"], len(plan["table"])) == ("proved", count, count)
        assert after["cospark"] >= int(target) and plan["m"] == answer["m"] + count


def test_an_empty_row_has_no_attack_and_comes_last():
    start = f"load {matrix_file([[0, 0], [1, 0], [1, 1], [1, 0]])}; "
    table = last(start + "index")["table"]
    assert [(row["row"], row["index"]) for row in table] == [(3, 1), (2, 2), (4, 2), (1, None)]
    assert table[-1]["status"] == last(start + "attack --sensor 1")["status"] == "no-attack"
    assert "no attack exists" in text(start + "attack --sensor 1")


def test_index_top_keeps_the_whole_histogram():
    out = text("example plant; index --top 2")
    assert "index of 17 sensors (generic model, proved)" in out
    assert "      2        4  ##" in out and out.count("-20") == 2


def test_attack_meets_its_target():
    _, through, on = results("example plant; attack --sensor LT-103; attack --state header")
    assert "LT-103" in through["row_labels"] and through["size"] == len(through["rows"]) == 4
    assert "header" in on["column_labels"] and on["size"] == 2
    assert "not both" in error("example plant; attack --sensor 1 --state 1")


def test_observe_says_what_would_mend_it():
    start = "example plant; mutate remove-row 15-17; observe"
    answer = last(start)
    assert (answer["observable"], answer["rank"], answer["sensors_needed"]) == (False, 7, 2)
    assert (answer["unobservable"], answer["critical"]) == ([7, 8, 9], [14])
    assert "2 new sensors would mend that" in text(start)


def test_harden_takes_the_cheapest_state_and_changes_nothing():
    write("cost.csv", "state,cost\nsteam,5\nheader,0.5\n9,2\n")
    _, plan, info = results("example plant; harden --target 3 --cost cost.csv; info")
    assert plan["table"] == [{"column": 8, "label": "header", "cost": 0.5}]
    assert (plan["cost"], info["m"]) == (0.5, 17)


@pytest.mark.parametrize("content, message", [
    ("steam,1\nhedaer,2\n", "cost.csv:2: no column is labelled 'hedaer'; did you mean 'header'?"),
    ("steam,-1\n", "cost.csv:1: the cost '-1' is not a number"),
    ("steam,cheap\nheader,1\n", "cost.csv:1: the cost 'cheap'"),
    ("steam,1\nsteam,2\n", "cost.csv:2: 'steam' is listed twice"),
    ("state,cost\nsteam,1,5\n", "cost.csv:2: too many cells"),
    ("steam;1,500\n", "cost.csv:1: '1,500' could have a decimal mark or a thousands separator"),
])
def test_a_bad_cost_file_is_refused(content, message):
    assert message in error(f"example plant; harden --target 3 --cost {write('cost.csv', content)}")


def test_diff_goes_by_label():
    answer = last("example plant; mutate remove-row 1 add-row steam --label new set TT-111 mix "
                  "clear FT-102 feed --as b; diff plant b")
    assert (answer["rows_added"], answer["rows_removed"]) == (["new"], ["FT-101"])
    assert answer["entries"] == [{"entry": "added", "row": "TT-111", "column": "mix"},
                                 {"entry": "removed", "row": "FT-102", "column": "feed"}]
    assert [row["cospark"] for row in answer["table"]] == [2, 2] and not answer["same"]
    assert "No differences" in succeed("-c", "example plant; copy plant b; diff plant b").stdout

"""sprank, cospark, explain and verify."""
import pytest

from support import dense, error, expected, last, matrix_file, results, succeed, text


@pytest.mark.parametrize("path, answer", expected("matrices"))
def test_public_matrices(path, answer):
    loaded, rank, fast, shown = results(f"load {path}; sprank --matching; cospark; show")
    assert [loaded[key] for key in ("m", "n", "nnz")] == [answer[key] for key in ("m", "n", "nnz")]
    assert rank["sprank"] == answer["sprank"] == len(dict(rank["matching"]))
    assert len({column for _, column in rank["matching"]}) == answer["sprank"]
    assert all(column in shown["table"][row - 1]["columns"] for row, column in rank["matching"])
    for result in (fast, last(f"load {path}; cospark --method paper")):
        assert result["cospark"] == answer["cospark"] == len(result["rows"])
        touched = {row["row"] for row in shown["table"]
                   if set(row["columns"]).intersection(result["columns"])}
        assert len(touched - set(result["rows"])) < len(result["columns"])


def test_plant_is_weaker_than_its_thinnest_column():
    _, info, answer = results("example plant; info; cospark --optimal-rows")
    assert (answer["cospark"], info["min_column_degree"]) == (2, 3)
    assert (answer["status"], answer["lower"], answer["upper"]) == ("proved", 2, 2)
    assert (answer["detects"], answer["corrects"]) == (1, 0)
    assert answer["column_labels"] == ["steam", "header", "jacket"]
    assert sorted(answer["rows"] + answer["optimal_rows"]) == list(range(1, 18))


@pytest.mark.parametrize("method", ["fast", "paper", "brute"])
@pytest.mark.parametrize("rows, cospark, columns", [
    ([[1], [0], [1], [1]], 3, [1]),
    ([[1, 0], [1, 0], [0, 0]], 0, [2]),
    ([[1, 1, 0], [0, 0, 1]], 0, [1, 2]),
    ([[1, 1], [1, 1]], 1, [1, 2]),
    ([[0]], 0, [1]),
])
def test_edge_shapes(rows, cospark, columns, method):
    answer = last(f"load {matrix_file(rows)}; cospark --method {method}")
    assert (answer["cospark"], answer["columns"]) == (cospark, columns)
    assert answer["detects"] == max(cospark - 1, 0)


def test_a_wide_matrix_gets_a_hint_and_values_a_caveat():
    done = succeed("-c", f"load {matrix_file([[1, 2, 3]])}; cospark")
    assert "--transpose" in done.stderr and "Unobservable states (3): c1, c2, c3" in done.stdout
    assert "upper bound" in text("load a.mtx --transpose; cospark")
    assert "upper bound" not in text("example plant; cospark")


def test_brute_force_refuses_what_it_cannot_finish():
    assert "too large for brute force" in error("random 200 50; cospark --method brute")


def test_explain_follows_the_papers_definitions():
    _, shown, trace = results("example plant; show; explain")
    rows = dense(shown)
    for v, step in enumerate(trace["steps"], 1):
        assert step["v"] == v and step["W"] == [w for w in range(1, 10) if w != v]
        assert step["X_W"] == [i for i, row in enumerate(rows, 1) if not row[v - 1]]
        assert sorted(step["X_W"] + step["B"] + step["rejected"]) == list(range(1, 18))
        assert step["size"] == len(step["X_W"] + step["B"])
    assert len(trace["X_f"]) == max(step["size"] for step in trace["steps"]) == 15
    assert trace["cospark"] == 2
    one = last("example plant; explain --column feed")
    assert (one["steps"][0]["B"], one["cospark"]) == (trace["steps"][0]["B"], 2)


def test_explain_abridges_text_unless_asked():
    start = "random 90 30 0.2 --seed 1; explain"
    assert text(start).count("\nv = ") < 12 and text(start + " --all").count("\nv = ") == 30


def test_verify_reruns_the_experiment():
    answer = last("verify --seed 1")
    assert (answer["cases"], answer["mismatches"]) == (500, 0)
    assert [row["density"] for row in answer["table"]] == [k / 10 for k in range(1, 11)]
    assert answer["table"][-1]["mean_cospark"] == 20 - 5 + 1
    assert last("example plant; verify plant --trials 2")["table"][0]["mean_cospark"] == 2

"""The package as a Python user meets it."""
import copy
import doctest
import gc
import inspect
import pydoc
import signal
import subprocess
import sys
import types
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import transcripts
from support import PATIENCE, ROOT, last

pytestmark = pytest.mark.plain_build

ROWS = [[1, 0, 2], [0, 3, 0], [4, 5, 0], [0, 0, 6], [7, 0, 0]]
SPARSE = [getattr(scipy.sparse, f"{name}_{kind}") for name in ("csr", "csc", "coo", "lil", "dok")
          for kind in ("matrix", "array")]


def python(code):
    return subprocess.run([sys.executable, "-B", "-c", "import spcospark as s\n" + code],
                          capture_output=True, text=True, timeout=PATIENCE)


@pytest.mark.parametrize("make", [
    list, lambda rows: tuple(map(tuple, rows)), np.array, np.asfortranarray, pd.DataFrame,
    lambda rows: np.array(rows, ">f4"), lambda rows: np.array(rows, object),
    lambda rows: np.repeat(rows, 2, axis=1)[:, ::2], lambda rows: list(np.array(rows)),
    lambda rows: pd.DataFrame(rows, dtype="Int64"), lambda rows: (row for row in rows), *SPARSE])
def test_every_kind_of_matrix_arrives_whole(spc, make):
    p = spc.matrix(make(ROWS))
    assert p.shape == (5, 3) and p.to_scipy().toarray().tolist() == ROWS


def test_converted_arrays_live_until_they_are_copied(spc):
    large = scipy.sparse.random(300000, 200000, 5e-6, "csr", random_state=np.random.default_rng(1))
    assert (spc.matrix(large).to_scipy() != large).nnz == 0


def test_booleans_are_a_pattern_and_complex_values_stay(spc):
    assert spc.matrix(np.array(ROWS) != 0).to_scipy().dtype == bool
    assert spc.matrix([[True, False]]).to_scipy().dtype == bool
    for data in [[1 + 2j, 0]], np.array([[1 + 2j, 0]]):
        assert spc.matrix(data).to_scipy().toarray().tolist() == [[1 + 2j, 0]]


def test_positions_index_the_users_arrays(spc):
    frame = pd.DataFrame(ROWS, index=["7", "6", "5", "4", "3"], columns=["row", "v", "B"])
    p = spc.matrix(frame)
    assert (p.sensors, p.states) == (list(frame.index), list(frame.columns))
    r = p.cospark(exact=True)
    assert list(np.flatnonzero(frame.values[:, r.columns] @ r.x)) == r.rows
    assert p.show(rows=["3", 3]).to_frame()["label"].tolist() == ["4", "3"]
    day = pd.DataFrame([frame.values @ [1, 2, 3]] * 2, columns=frame.index,
                       index=pd.to_datetime(["2026-01-01", "2026-01-02"]))
    assert np.allclose(p.estimate(day).to_frame()[["row", "v", "B"]], [1, 2, 3])


def test_readings_in_every_form(spc):
    p = spc.matrix(ROWS, sensors="a b c d e".split())
    values = np.array(ROWS) @ [1.5, 2, 3]
    series = pd.Series(values, p.sensors)
    for readings in (values, list(values), series, dict(series), dict(enumerate(values)),
                     pd.Series(values), list(series.items()), [None, *values[1:]], values[:, None],
                     pd.DataFrame({"sensor": p.sensors, "value": values})):
        assert np.allclose(p.estimate(readings).to_frame()["estimate"], [1.5, 2, 3])


def test_plans_take_tables_and_patterns(spc):
    p = spc.matrix(ROWS, states=["x", "y", "z"])
    assert p.harden(target=3, cost={"y": 2.5, 2: 4}).cost == 6.5
    plan = p.harden(target=3, from_=spc.matrix([[0, 1, 0], [1, 0, 0], [0, 0, 1]], states=p.states))
    assert [line["candidate"] for line in plan.table] == [0, 2]
    assert plan.pattern.cospark().cospark == 3 and p.cospark().cospark == 2


def test_vectors_masks_and_arrays_as_options(spc):
    p = spc.matrix(ROWS, sensors=["a b", "it's", "c", "d", "e"], states=["x", "y", "z"])
    assert p.harden(target=3.0, cost=np.array([1, 2, 3])).cost == 5
    assert "0 sensors" not in repr(p.harden(target=3))
    for candidates in (np.eye(3), scipy.sparse.eye(3), np.eye(3).tolist(),
                       {"k": ["x"], "l": ["y"], "m": ["z"]},
                       {"k": {"x": 2}, "l": {"y": 1}, "m": {"z": 1}}):
        assert [line["candidate"] for line in p.harden(target=3, from_=candidates).table] == [1, 2]
    assert [line["label"] for line in p.show(rows=np.arange(5) > 2).table] == ["d", "e"]
    assert p.mutate("remove-row", "a b", "remove-row", "it's").sensors == p.sensors[2:]
    day = p.estimate(np.array([[1, 2, 3], [4, 5, 6]]) @ np.array(ROWS).T).to_frame()
    assert np.allclose(day[p.states], [[1, 2, 3], [4, 5, 6]])


def test_sigmas_come_with_the_matrix(spc):
    given = spc.matrix(ROWS, sigmas=np.array([1, 2, np.nan, 0, 0.5])).exposure()
    edited = spc.matrix(ROWS).mutate("sigma 1 1 sigma 2 2 sigma 4 0 sigma 5 0.5").exposure()
    assert dict(given) == dict(edited) and given.assumed == 1
    spc.matrix(ROWS).save("a.mtx")
    assert spc.load("a.mtx", sigmas=[1, 2, 1, 0, 0.5]).exposure().table == given.table


def test_an_unbounded_exposure_is_the_largest_in_a_frame(spc):
    frame = spc.matrix([[1, 0], [0, 1], [0, 1]]).exposure().to_frame()
    assert frame["exposure"].max() == np.inf > frame["exposure"].min()


def test_dynamics(spc):
    r = spc.matrix([[1, 0], [1, 1]], dynamics=np.array([[0, 1], [-2, -3]]), sampled=True).cospark()
    assert (r.dynamic, r.cospark, r.eigenvalue) == (True, 1, pytest.approx([-1, 0]))


def test_a_pandapower_network_goes_through_its_json(spc, monkeypatch):
    path = ROOT / "tests" / "data" / "valley.json"
    stand_in = types.SimpleNamespace(to_json=lambda net: net["json"])
    monkeypatch.setitem(sys.modules, "pandapower", stand_in)
    net = type("pandapowerNet", (dict,), {})(json=path.read_text())
    wanted = last(f"load {path} --meters all; cospark")
    assert spc.load(net, meters="all").cospark().row_labels == wanted["row_labels"]


@pytest.mark.parametrize("kind, words, call", [
    (ValueError, "one length", lambda s: s.matrix([[1, 2], [3]])),
    (ValueError, "one length", lambda s: s.matrix([])),
    (ValueError, "2 dimensions", lambda s: s.matrix(np.ones(3))),
    (ValueError, "2 dimensions", lambda s: s.matrix(np.ones((2, 2, 2)))),
    (ValueError, "masked", lambda s: s.matrix(np.ma.masked_equal(ROWS, 3))),
    (ValueError, "rounded", lambda s: s.matrix(np.array([[2 ** 60 + 1]]))),
    (ValueError, "rounded", lambda s: s.matrix([[2 ** 60 + 1]])),
    (ValueError, "5 labels", lambda s: s.matrix(ROWS, sensors=["a"])),
    (ValueError, "zero character", lambda s: s.matrix([[1]], sensors=["a\0b"])),
    (ValueError, "count from 0", lambda s: s.matrix(ROWS).attack(sensor=-1)),
    (ValueError, "only with dynamics", lambda s: s.matrix(ROWS, sampled=True)),
    (TypeError, "list of rows", lambda s: s.matrix(None)),
    (TypeError, "list of rows", lambda s: s.matrix([1, 2])),
    (TypeError, "numbers", lambda s: s.matrix([[None]])),
    (TypeError, "numbers", lambda s: s.matrix(np.array([["1"]]))),
    (TypeError, "numbers", lambda s: s.matrix(pd.DataFrame({"tag": ["a"], "x": [1]}))),
    (TypeError, "no option 'exat'", lambda s: s.matrix(ROWS).cospark(exat=True)),
    (TypeError, "True or False", lambda s: s.matrix(ROWS).cospark(exact="no")),
    (TypeError, "a number", lambda s: s.matrix(ROWS).harden(target="3")),
    (TypeError, "spcospark.matrix", lambda s: s.cospark(np.array(ROWS))),
    (TypeError, "spcospark.matrix", lambda s: s.Pattern(12345)),
    (TypeError, "count from 1", lambda s: s.matrix(ROWS).mutate("remove-row", 1)),
    (None, "cannot be -1", lambda s: s.matrix(ROWS, sigmas=-1)),
    (TypeError, "command", lambda s: s.Result(12345)),
    (None, "row 0, column 1 .* finite", lambda s: s.matrix([[1, float("nan")]])),
    (None, "finite", lambda s: s.matrix(np.array([[np.inf]]))),
    (ValueError, "position 5", lambda s: s.matrix(ROWS).estimate({5: 1.0})),
    (None, "square", lambda s: s.matrix(ROWS, dynamics=ROWS)),
    (None, "missing.mtx", lambda s: s.load("missing.mtx")),
    (None, "twice|two|already", lambda s: s.matrix([[1], [2]], sensors=["a", "a"])),
])
def test_bad_input_raises(spc, kind, words, call):
    with pytest.raises(kind or spc.Error, match=words):
        call(spc)


def test_warnings_point_at_the_caller(spc):
    with pytest.warns(spc.AnswerWarning) as caught:
        spc.matrix(np.array([[1, 1e-18], [1, 1], [0, 1]])).cospark(exact=True)
    assert caught[0].filename == __file__


def test_results_outlive_their_pattern_and_thread(spc):
    with ThreadPoolExecutor(2) as pool:
        results = list(pool.map(lambda _: spc.example("ieee14").index(), range(4)))
    gc.collect()
    assert all(len(r.table) == 54 and "flow:7-8" in repr(r) for r in results)
    assert copy.deepcopy(results[0]) == dict(results[1])


def test_help_and_completion(spc):
    assert "from_" in inspect.signature(spc.Pattern.harden).parameters
    assert "target=K: the cospark to reach" in pydoc.render_doc(spc.Pattern.harden)
    assert "row_labels" in dir(spc.example("plant").cospark())


def test_a_notebook_gets_pictures_and_tables_with_text_as_text(spc):
    p = spc.matrix([[1, 0], [0, 1], [1, 1]], sensors=["<b>", "&", "c"])
    assert "<b>" in "".join(ElementTree.fromstring(p._repr_svg_()).itertext())
    table = ElementTree.fromstring(f"<div>{p.index()._repr_html_()}</div>").find("table")
    assert len(table) == 4 and "<b>" in table.itertext()


def test_it_needs_no_other_package(spc):
    done = python("import sys; s.matrix([[1]]).cospark().cospark\n"
                  "print({'numpy', 'scipy', 'pandas'} & set(sys.modules))")
    assert done.stdout == "set()\n", done.stderr


def test_ctrl_c_stops_a_call_and_the_next_one_works(spc):
    done = python(f"import os, threading\n"
                  f"threading.Timer(0.3, os.kill, (os.getpid(), {signal.SIGINT})).start()\n"
                  "try: s.verify(trials=1000000)\n"
                  "except KeyboardInterrupt: print(s.example('plant').cospark().cospark)")
    assert done.stdout == "2\n", done.stderr


def test_a_call_while_python_ends_returns(spc):
    done = python("class Last:\n"
                  "    def __del__(self): print(self.p.cospark())\n"
                  "last = Last(); last.p = s.example('plant')")
    assert done.stdout.startswith("cospark 2"), done.stderr


def test_a_forked_worker_can_use_it(spc):
    done = python("import multiprocessing\n"
                  "def ask(k): return s.random(200000, 99999, per_column=6, seed=k).sprank()\n"
                  "first = ask(1)\n"
                  "with multiprocessing.get_context('fork').Pool(1) as pool:\n"
                  "    print(pool.map(ask, [1]) == [dict(first)])")
    assert done.stdout == "True\n", done.stderr


def test_nothing_leaks_over_100000_calls(spc):
    done = python("""
def pages(calls):
    for _ in range(calls // 4):
        p = s.matrix([[1, 0], [0, 1], [1, 1]], sensors=["a", "b", "c"])
        p.cospark().rows, p.mutate("remove-row a")
        try: p.attack(sensor="none")
        except s.Error: pass
    return int(open("/proc/self/statm").read().split()[1])
before = pages(10000)
print(pages(100000) - before)""")
    assert int(done.stdout) < 100, done.stderr  # 16 bytes for each round would be more


@pytest.mark.parametrize("page", ["README.md", "man/spcospark.3", "python/spcospark/__init__.py"])
def test_the_examples_give_what_they_show(spc, page):
    text = transcripts.from_roff((ROOT / page).read_text()).replace("\n.EE", "\n")
    examples = doctest.DocTestParser().get_doctest(text, {"spcospark": spc}, page, page, 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert tried > 1 and failed == 0

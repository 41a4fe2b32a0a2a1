"""Every fact of a sensor goes with it through every edit, plan and save."""
import random
from pathlib import Path

import pytest

from support import ROUNDS, last, results, succeed, write

PLAIN = {"protected": False, "tag": None, "device": None, "cost": 1, "sigma": None}
LOSSES = {"protected": "which sensors are protected", "tag": "the tags", "device": "the devices",
          "cost": "the costs", "sigma": "the sigmas"}
LINES = [(1, 2), (1, 5), (2, 3), (2, 4), (2, 5), (3, 4), (4, 5), (4, 7), (4, 9), (5, 6), (6, 11)]


def draw_facts(rng, name):
    facts = {"protected": True, "tag": f"T {name}", "device": f"PLC-{rng.randint(1, 3)}",
             "cost": rng.choice([0, 0.25, 7]), "sigma": rng.choice([0.5, 25])}
    return {key: value if rng.random() < 0.6 else PLAIN[key] for key, value in facts.items()}


def facts_after(commands):
    return {row["label"]: {key: row.get(key, plain) for key, plain in PLAIN.items()}
            for row in last(commands + "\nshow")["table"]}


def matrix_with(rng, path, labels):
    facts = {label: draw_facts(rng, label) for label in labels}
    lines = ["%%MatrixMarket matrix coordinate integer general"]
    for row, (label, known) in enumerate(facts.items(), 1):
        lines.append(f"%%spcospark row {row} {label}")
        lines += [f"%%spcospark protected {row}"] if known["protected"] else []
        lines += [f"%spcospark: {'row-cost' if key == 'cost' else key} {row} {value}"
                  for key, value in known.items() if key != "protected" and value != PLAIN[key]]
    lines.append(f"{len(labels)} 4 {len(labels)}")
    lines += [f"{row + 1} {row % 4 + 1} {rng.randint(1, 9)}" for row in range(len(labels))]
    write(path, "\n".join(lines) + "\n")
    return facts


def meters_with(rng, path, points):
    facts = {f"flow:{a}-{b}": draw_facts(rng, f"{a}-{b}") for a, b in points}
    cells = [[a, b, *("" if value is None else value for value in known.values())]
             for (a, b), known in zip(points, facts.values())]
    write(path, "type,bus,to," + ",".join(PLAIN) + "\n" +
          "".join("flow," + ",".join(map(str, row)) + "\n" for row in cells))
    return facts


class Model:
    """A pattern with facts, the candidates for it, and what each should then have."""

    def __init__(self, kind, seed):
        self.rng, self.is_grid = random.Random(seed), kind == "grid"
        if self.is_grid:
            self.facts = meters_with(self.rng, "own.csv", LINES)
            self.offered = meters_with(self.rng, "new.csv", [(b, a) for a, b in LINES])
            self.start = "example ieee14 --meters new.csv --as c; example ieee14 --meters own.csv"
        else:
            self.facts = matrix_with(self.rng, "own.mtx", [f"s{i}" for i in range(8)])
            self.offered = matrix_with(self.rng, "new.mtx", [f"n{i}" for i in range(12)])
            self.start = "load new.mtx --as c; load own.mtx"

    def edits(self):
        """Yields each operation, once `facts` holds what it should leave."""
        one, two, three, gone = self.rng.sample(sorted(self.facts), 4)
        for operation, label, change in [
                ("protect {}", one, {"protected": True}),
                ("unprotect {}", two, {"protected": False}),
                ("sigma {} 50", two, {"sigma": 50}),
                ("group {} RTU", three, {"device": "RTU"}),
                ("ungroup {}", one, {"device": None})]:
            self.facts[label] |= change
            yield operation.format(label)
        del self.facts[gone]
        yield f"remove-row {gone}"
        if self.is_grid:
            self.facts[two]["tag"] = "renamed"
            yield f"rename-row {two} renamed open-line 4-7 close-line 4-7"
            self.facts["inj:4"] = dict(PLAIN)
            yield "add-meter inj:4"
        else:
            self.facts["renamed"] = self.facts.pop(two)
            yield f"rename-row {two} renamed rename-column 1 x add-column 1 remove-column 5"
            self.facts["extra"] = dict(PLAIN)
            yield "add-row 2 --label extra set 1 2 5 clear 1 2 flip 3 --seed 1"


CASES = pytest.mark.parametrize("kind, seed", [
    (kind, seed) for kind in ("matrix", "grid") for seed in range(4 * ROUNDS)])


@CASES
def test_facts_survive_edits_and_saves(kind, seed):
    model = Model(kind, seed)
    commands = model.start
    assert facts_after(commands) == model.facts
    for operation in model.edits():
        commands += "; mutate " + operation
        assert facts_after(commands) == model.facts, operation
    succeed("-c", commands + "; save a.mtx; workspace save w; copy " +
            ("ieee14 d; save m.csv --format meters" if model.is_grid else "own d"))
    assert facts_after("workspace load w") == model.facts
    base = 100 if model.is_grid else 1  # a grid's matrix is in per unit, and so are its sigmas
    assert facts_after("load a.mtx") == {
        label: known | {"sigma": known["sigma"] and known["sigma"] / base}
        for label, known in model.facts.items()}
    if model.is_grid:
        assert facts_after("example ieee14 --meters m.csv") == model.facts


@CASES
def test_facts_survive_plans(kind, seed):
    model = Model(kind, seed)
    assert facts_after(model.start + "\nlua p = spc.current(); c = p:candidates(spc.patterns.c); "
                       "spc.patterns.all = p:with_candidates(c, c:row_labels())") == \
        model.facts | model.offered
    start = model.start + ("; mutate add-meter inj:*" if model.is_grid else "")
    before = facts_after(start)
    plan = "; harden --target 3 --from c --as h"
    added = {row["label"]: model.offered[row["label"]] for row in last(start + plan)["table"]}
    assert facts_after(start + plan) == before | added
    plan = "; harden --target 3 --protect --as h"
    secured = {row["label"]: before[row["label"]] | {"protected": True}
               for row in last(start + plan)["table"]}
    assert facts_after(start + plan) == before | secured


def test_a_candidate_arrives_with_its_tag_and_cost():
    write("c.mtx", "%%MatrixMarket matrix coordinate pattern general\n%spcospark: tag 1 FT-9\n"
          "%spcospark: row-cost 1 5\n1 4 1\n1 1\n")
    facts = facts_after("example lesson; harden --target 3 --from c.mtx --as h")
    assert facts["new:r1"] == PLAIN | {"tag": "FT-9", "cost": 5}


@pytest.mark.parametrize("fact, remark, differs", [
    ("protected", "%%spcospark protected 1", "protected"),
    ("tag", "%spcospark: tag 1 A", "retagged"),
    ("device", "%spcospark: device 1 A", "regrouped"),
    ("cost", "%spcospark: row-cost 1 3", "repriced"),
    ("sigma", "%spcospark: sigma 1 3", "reweighed")])
def test_each_fact_is_shown_compared_and_mourned(fact, remark, differs):
    for name, line in (("a", "%"), ("b", remark)):
        write(f"{name}.mtx",
              f"%%MatrixMarket matrix coordinate pattern general\n{line}\n1 1 1\n1 1\n")
    shown, compared = results("load a.mtx; load b.mtx; show; diff a b")[2:]
    assert set(shown["table"][0]) & set(PLAIN) == {fact}
    assert compared[differs] == ["r1"] and not compared["same"]
    warnings = succeed("-c", "load b.mtx; save b.csv").stderr
    assert [key for key, loss in LOSSES.items() if loss in warnings] == [fact]
    assert Path("b.csv").exists()
    if fact in ("tag", "cost"):
        assert LOSSES[fact] in succeed("-c", "load b.mtx; mutate transpose").stderr

"""Plans for chosen assets, within a limit, and on a budget."""
import itertools
import json
import math
import random

import numpy as np
import pytest

from least_squares import NoisySystem, random_system
from support import ROUNDS, SHARED, error, last, needs_data, results, text, write


def public_cases(name):
    path = SHARED / "expected" / f"{name}.json"
    cases = json.loads(path.read_text()) if path.exists() else []
    return [case for case in cases if "_ieee" in case["grid"]] or [None]


class Offer:
    """A random system, what can be bought for it, and every plan's weak assets."""

    def __init__(self, seed):
        rng = self.rng = random.Random(seed)
        self.system = random_system(rng, 3, 2)
        n = len(self.system.rows[0])
        self.kind = rng.choice(["states", "listed", "protect"])
        self.by = "sensor" if self.kind == "protect" else rng.choice(["sensor", "device"])
        self.target = rng.randint(1, 2 if self.kind == "states" else 3)
        self.assets = rng.sample(range(n), rng.randint(1, n))
        self.weights = [rng.choice([1, 1, 2.5]) for _ in self.assets]
        self.limit = rng.choice([math.inf, 1.7, 3.1, 7.3, 40])
        self.new = {"states": np.eye(n, dtype=int).tolist(), "protect": self.system.rows,
                    "listed": [[rng.choice([0, 1, -1, 2]) for _ in range(n)] for _ in range(5)]
                    }[self.kind]
        self.costs = [rng.choice([1, 1, 2, 0.5, 3]) for _ in self.new]

    def command(self):
        write("assets.csv", "asset,weight\n" + "".join(
            f"c{asset + 1},{weight}\n" for asset, weight in zip(self.assets, self.weights)))
        prefix = "c" if self.kind == "states" else "r"
        write("costs.csv", "name,cost\n" + "".join(
            f"{prefix}{i},{cost}\n" for i, cost in enumerate(self.costs, 1)))
        listed = "; ".join(" ".join(map(str, row)) for row in self.new)
        options = {"states": "", "listed": "--from offer", "protect": "--protect"}[self.kind]
        within = f"--within {self.limit}" if self.limit < math.inf else "--exact"
        return (f"matrix [{listed}] --as offer; {self.system.load()}; harden {options} {within} "
                f"--by {self.by} --assets assets.csv --cost costs.csv")

    def with_plan(self, chosen):
        old = self.system
        if self.kind == "protect":
            return old._replace(protected=old.protected | set(chosen))
        return NoisySystem(old.rows + [self.new[i] for i in chosen], old.sigmas + [1] * len(chosen),
                           old.protected, old.devices + [-1 - k for k in range(len(chosen))])

    def weakness(self, chosen, target):
        exposures = self.with_plan(chosen).exposures(target - 1, self.by)[self.assets]
        return sum(weight for weight, one in zip(self.weights, exposures)
                   if math.isinf(one) or one > self.limit)

    def cost(self, chosen):
        return sum(self.costs[i] for i in chosen)

    def plans(self, target):
        most = target if self.kind == "states" else 1
        for counts in itertools.product(range(most + 1), repeat=len(self.new)):
            yield [i for i, count in enumerate(counts) for _ in range(count)]

    def cheapest(self, target):
        return min((self.cost(plan) for plan in self.plans(target)
                    if self.weakness(plan, target) == 0), default=math.inf)


def chosen_in(answer):
    return [(line.get("row") or line.get("column") or line["candidate"]) - 1
            for line in answer["table"]]


@pytest.mark.parametrize("seed", range(100 * ROUNDS))
def test_the_cheapest_plan_agrees_with_trying_all(seed):
    offer = Offer(seed)
    answer = last(f"{offer.command()} --target {offer.target}")
    cheapest = offer.cheapest(offer.target)
    assert answer["status"] == ("unreachable" if cheapest == math.inf else "proved")
    if cheapest < math.inf:
        assert answer["cost"] == answer["lower"] == cheapest == offer.cost(chosen_in(answer))
        assert offer.weakness(chosen_in(answer), offer.target) == 0
    else:
        assert int(answer["asset"][1:]) - 1 in offer.assets


@pytest.mark.parametrize("seed", range(100 * ROUNDS))
def test_a_budget_agrees_with_trying_all(seed):
    offer = Offer(seed)
    budget = offer.rng.choice([0, 1, 2.5, 4])
    answer = last(f"{offer.command()} --target {offer.target} --budget {budget}")
    best = min((offer.weakness(plan, offer.target), offer.cost(plan))
               for plan in offer.plans(offer.target) if offer.cost(plan) <= budget)
    assert (answer["status"], answer["weak"], answer["cost"]) == ("proved", *best)
    assert answer["weak"] == answer["weak_lower"] == offer.weakness(chosen_in(answer), offer.target)
    assert answer["weak_before"] == offer.weakness([], offer.target)
    assert answer["reaches_target"] == (answer["weak_labels"] == [])


@pytest.mark.parametrize("seed", range(40 * ROUNDS))
def test_a_budget_alone_keeps_the_target_below(seed):
    offer = Offer(seed)
    command = f"{offer.command()} --budget 2"
    target = next((k for k in range(1, 9) if offer.cheapest(k) > 2), None)
    if target is None:  # only laws and protection make an asset that strong here
        assert "give --target" in error(command)
        return
    answer = last(command)
    best = min((offer.weakness(plan, target), offer.cost(plan)) for plan in offer.plans(target)
               if offer.cost(plan) <= 2 and (target == 1 or offer.weakness(plan, target - 1) == 0))
    assert (answer["target"], answer["weak"], answer["cost"]) == (target, *best)


@pytest.mark.parametrize("seed", range(20 * ROUNDS))
@pytest.mark.parametrize("model", ["--generic", "--exact"])
def test_all_states_as_assets_cost_as_much_as_the_cospark(seed, model):
    start = f"random 9 6 0.3 --values --seed {seed}; harden --target 3 {model}"
    assert last(start + " --assets all")["cost"] == last(start)["cost"]


@pytest.mark.parametrize("options", ["--pmu", "--by bus", "--protect --by bus"])
def test_plans_on_a_grid_pass_exposure(options):
    meters, limit = ("all", 1.7) if "protect" in options else ("none", 5)
    by = "device" if options == "--pmu" else "bus"
    plan, exposed = results(f"example ieee14 --meters {meters}; harden --target 2 --within {limit} "
                            f"--assets 1-2,4-7,6-13 {options} --as h; "
                            f"exposure --assets 1-2,4-7,6-13 --by {by}")[1:]
    assert plan["status"] == "proved" and plan["count"] > 0
    assert plan["exposure"] == pytest.approx(exposed["exposure"]) and exposed["exposure"] <= limit


def fields_of_each(start, edits, question):
    """The table of a question, on the grid after each of some edits."""
    script = "; ".join(f"{start}; {f'mutate {edit}; ' if edit else ''}{question}" for edit in edits)
    return [answer["table"] for answer in results(script) if answer["command"] == "exposure"]


@pytest.mark.parametrize("seed", range(6 * ROUNDS))
@pytest.mark.parametrize("kind", ["--pmu", "--protect --by bus"])
def test_whole_devices_agree_with_trying_all(kind, seed):
    """Here `exposure`, which has its own exhaustive test, judges every plan."""
    rng = random.Random(seed)
    buses, target = rng.sample(range(1, 15), 5), rng.randint(1, 2)
    limit, assets = rng.choice([4, 1e6]), "1-2,2-4,4-5,4-9,6-11,9-14"
    meters = [f"inj:{bus}" for bus in range(1, 15) if bus in buses or rng.random() < 0.8]
    start = f"example ieee14 --meters none; mutate add-meter {' add-meter '.join(meters)}"
    plans = [plan for size in range(6) for plan in itertools.combinations(buses, size)]
    if kind == "--pmu":
        edit, by, offer = "add-meter pmu:{}", "device", "--from " + ",".join(map(str, buses))
    else:
        prices = [f"bus:{meter[4:]},{1 if int(meter[4:]) in buses else 'inf'}" for meter in meters]
        write("c.csv", "\n".join(["bus,cost", *prices, ""]))
        edit, by, offer = "protect inj:{}", "bus", "--cost c.csv"
    tables = fields_of_each(start, [" ".join(map(edit.format, plan)) for plan in plans],
                            f"exposure --attacked {target - 1} --by {by} --assets {assets}")
    outcomes = [(sum(line["unbounded"] or line["exposure"] > limit for line in table), len(plan))
                for table, plan in zip(tables, plans)]
    command = f"{start}; harden {kind} {offer} --target {target} --assets {assets}"
    command += " --within 4" if limit == 4 else ""
    assert last(command)["count"] == (min(outcomes)[1] if min(outcomes)[0] == 0 else None)
    answer = last(command + " --budget 2")
    assert (answer["weak"], answer["count"]) == min(one for one in outcomes if one[1] <= 2)


@needs_data
@pytest.mark.parametrize("case", public_cases("within") + public_cases("budget"))
def test_public_grids(case):
    answer = last(f"load {SHARED / case['grid']} --meters {SHARED / case['meters']}; "
                  f"harden {case['options']} --time-limit 280")
    known = {key: case[key] for key in ("count", "weak", "weak_before") if key in case}
    assert answer["status"] == "proved" and {key: answer[key] for key in known} == known


@needs_data
@pytest.mark.parametrize("buses, counts", [(14, (7, 7)), (30, (16, 13)), (57, (28, 19))])
def test_pmus_for_outages_that_split(buses, counts):
    for flag, count in zip(("", "--zero-injection"), counts):
        answer = last(f"load {SHARED}/grids/pglib_opf_case{buses}_ieee.m --meters none {flag}; "
                      "harden --pmu --target 1 --outages --splitting")
        assert (answer["status"], answer["count"]) == ("proved", count)


@pytest.mark.parametrize("seed", range(20 * ROUNDS))
def test_with_no_time_the_plan_is_enough_and_its_bounds_true(seed):
    offer = Offer(seed)
    answer = last(f"{offer.command()} --target {offer.target} --time-limit 0")
    if answer["reaches_target"]:
        assert answer["lower"] <= offer.cheapest(offer.target) <= answer["upper"]
        assert offer.weakness(chosen_in(answer), offer.target) == 0
    else:
        assert answer["upper"] is None


def test_a_split_that_no_pmu_can_mend_names_its_line():
    start = "example ieee14 --meters none; harden --pmu --outages --splitting --target"
    for rest in "2", "1 --from 1,2,3,4,5,6,7,9,10,11,12,13,14":
        answer = last(f"{start} {rest}")
        assert answer["status"] == "unreachable" and answer["line"]
    assert "No PMU is on offer on one side" in text(f"{start} {rest}")


def test_a_limit_out_of_reach_names_the_asset_and_its_best():
    start = "example ieee14 --meters none; harden --target 2 --within 1"
    best = last("example ieee14 --meters all; exposure")
    answer = last(start)
    assert (answer["status"], answer["asset"]) == ("unreachable", best["asset"])
    assert answer["exposure"] == pytest.approx(best["exposure"])
    assert "7-8 has an exposure of 1.873 MW" in text(start)


def test_a_file_gives_each_asset_its_limit():
    write("a.csv", "asset;limit\n1-2;2,5\n6-13;\n")
    exposed = last("example ieee14 --meters none; harden --target 2 --assets a.csv --within 50 "
                   "--as h; exposure --assets a.csv")["table"]
    assert {line["label"]: line["exposure"] <= 2.5 for line in exposed} == \
        {"1-2": True, "6-13": False}
    for cell in "-1", "wide":
        write("a.csv", f"asset,weight\n1-2,1\n6-13,{cell}\n")
        assert "a.csv:3" in error("example ieee14; harden --budget 2 --assets a.csv")


@pytest.mark.parametrize("options, cause", [
    ("", "--target"), ("--within 5", "--target"), ("--target 2 --sigma 2", "--within"),
    ("--target 2 --within 5 --generic", "exact"), ("--target 2 --splitting", "--pmu"),
    ("--target 2 --budget 3 --outages", "not supported"),
    ("--target 2 --pmu --assets bus:4", "must be lines")])
def test_what_is_not_supported_is_refused(options, cause):
    assert cause in error(f"example ieee14; harden {options}")


def test_the_budget_curve_has_the_best_plan_for_each_spend():
    start = "example ieee14 --meters none; harden --target 1 --as seen"
    curve = last(f"{start}; run budget-curve --target 3")["table"]
    assert curve[0]["weak"] == 20 and curve[-1]["weak"] == 0
    assert curve[-1]["cost"] == last(f"{start}; harden --target 3 --assets all")["cost"]
    for before, line in zip(curve, curve[1:]):
        plan = last(f"{start}; harden --target 3 --budget {line['budget']}")
        assert (line["weak"], line["gain"]) == (plan["weak"], before["weak"] - plan["weak"])

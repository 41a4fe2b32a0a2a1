"""Every combination of `harden`'s options agrees with exhaustive search, on grids whose lines are
often parallel."""
import itertools
import random
from collections import namedtuple
from fractions import Fraction

import pytest

from reference import NEVER, cheapest, rank
from support import ROUNDS, last, write

# `line` is a position among the lines, None for an injection, or "angle".
Meter = namedtuple("Meter", "bus line device cost protected", defaults=[None, 1, False])


class Case:
    def __init__(self, rng):
        self.buses = range(1, rng.randint(2, 3) + 1)
        pairs = [(bus - 1, bus) for bus in self.buses[1:]]
        pairs += [rng.choice(list(itertools.combinations(self.buses, 2)))
                  for _ in range(rng.randint(1, 2))]
        self.lines = [(*pair, rng.choice(["0.5", "0.25", "0.2"])) for pair in pairs]
        points = [(bus, k) for k, line in enumerate(self.lines) for bus in line[:2]]
        points += [(bus, None) for bus in self.buses]
        rng.shuffle(points)
        meters = [Meter(*point, rng.choice("ABCD"), rng.randint(1, 4)) for point in points]
        split = rng.randint(3, 6)
        self.meters = meters[:split]
        self.offered = [meter._replace(device=f"new{k}")
                        for k, meter in enumerate(meters[split:split + 5])]
        write("grid.m", "function mpc = c\nmpc.bus = [\n" + "".join(
            f"{bus} {3 if bus == 1 else 1} 1 0;\n" for bus in self.buses) + "];\nmpc.branch = [\n"
            + "".join(f"{a} {b} 0 {x} 0 0 0 0 0 0 1;\n" for a, b, x in self.lines) + "];\n")

    def file(self, name, meters):
        def place(meter):
            if meter.line is None:
                return f"injection,{meter.bus},,"
            ends = self.lines[meter.line][:2]
            circuit = sum(line[:2] == ends for line in self.lines[:meter.line + 1])
            return f"flow,{meter.bus},{sum(ends) - meter.bus},{circuit}"

        return write(name, "type,bus,to,circuit,device,cost\n" + "".join(
            f"{place(meter)},{meter.device},{meter.cost}\n" for meter in meters))

    def row(self, meter, closed):
        row = {bus: int(meter.line == "angle" and bus == meter.bus) for bus in self.buses}
        for k in closed:
            a, b, x = self.lines[k]
            if meter.bus in (a, b) and meter.line in (k, None):
                row[meter.bus] += 1 / Fraction(x)
                row[a + b - meter.bus] -= 1 / Fraction(x)
        return list(row.values())

    def topologies(self, outages):
        lines = range(len(self.lines))
        yield lines
        for opened in lines if outages else []:
            closed = [k for k in lines if k != opened]
            flows = [self.row(Meter(self.lines[k][0], k), closed) for k in closed]
            if rank(flows) == len(self.buses) - 1:
                yield closed

    def holds(self, meters, target, by, outages):
        states = len(self.buses) - all(meter.line != "angle" for meter in meters)
        owners = [owner(k, meter, by) for k, meter in enumerate(meters)]
        for closed in self.topologies(outages):
            rows = [self.row(meter, closed) for meter in meters]
            for taken in itertools.combinations(set(owners), min(target - 1, len(set(owners)))):
                if rank([row for row, meter, name in zip(rows, meters, owners)
                         if meter.protected or name not in taken]) < states:
                    return False
        return True

    def choices(self, action, by):
        """What each choice costs, and the meters that a set of choices leaves."""
        if action == "add":
            return ([meter.cost for meter in self.offered],
                    lambda plan: self.meters + [self.offered[k] for k in plan])
        if action == "pmu":
            pmus = [[Meter(bus, line, f"pmu{bus}") for line in ["angle"] + [
                k for k, ends in enumerate(self.lines) if bus in ends[:2]]] for bus in self.buses]
            return [1] * len(pmus), lambda plan: sum((pmus[k] for k in plan), self.meters)
        owners = [owner(k, meter, by) for k, meter in enumerate(self.meters)]
        groups = sorted(set(owners))
        return ([max(meter.cost for meter, name in zip(self.meters, owners) if name == group)
                 for group in groups],
                lambda plan: [meter._replace(protected=groups.index(name) in plan)
                              for meter, name in zip(self.meters, owners)])


def owner(position, meter, by):
    return {"sensor": position, "device": meter.device, "bus": meter.bus}[by]


@pytest.mark.parametrize("outages", [False, True])
@pytest.mark.parametrize("action, by", [
    *itertools.product(["add", "protect"], ["sensor", "device", "bus"]),
    ("pmu", "device"), ("pmu", "bus")])
def test_the_plan_is_the_cheapest(action, by, outages):
    for seed in range(20 * ROUNDS):
        rng = random.Random(seed)
        case, target = Case(rng), rng.randint(1, 4)
        if action == "add" and not case.offered:
            continue
        costs, left_by = case.choices(action, by)
        best = cheapest(costs, lambda plan: case.holds(left_by(plan), target, by, outages))
        option = f"--from {case.file('n.csv', case.offered)}" if action == "add" else "--" + action
        plan = last(f"load grid.m --meters {case.file('own.csv', case.meters)}; "
                    f"harden --target {target} --by {by} {option} {'--outages' * outages}")
        assert (plan["status"], plan["cost"]) == (
            ("unreachable", None) if best == NEVER else ("proved", best)), seed


def test_outages_that_split_the_grid_are_counted():
    assert last("example ieee14; harden --target 3 --outages")["outages_left_out"] == 1

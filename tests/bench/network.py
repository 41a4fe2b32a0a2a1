"""A grid's meters as exact rows, for the peers. It shares no code with the program."""
import csv
import re
from collections import Counter, defaultdict
from fractions import Fraction


def branches(case):
    """The ends, circuit and susceptance of each branch in service, from a table of numbers."""
    text = re.sub(r"%.*", "", case.read_text())
    circuits = Counter()
    for line in re.search(r"mpc\.branch\s*=\s*\[(.*?)\]", text, re.DOTALL)[1].split(";"):
        cells = line.split()
        if not cells:
            continue
        ends = int(cells[0]), int(cells[1])
        circuits[frozenset(ends)] += 1
        if float(cells[10]):
            yield (*ends, circuits[frozenset(ends)],
                   1 / (Fraction(cells[3]) * (Fraction(cells[8]) or 1)))


def flow_label(bus, to, circuit):
    return f"flow:{bus}-{to}" + (f"/{circuit}" if circuit > 1 else "")


def possible_meters(case):
    """By label, the row of each flow and injection meter, as {bus: value}."""
    rows = defaultdict(lambda: defaultdict(int))
    for start, end, circuit, susceptance in branches(case):
        for bus, to in (start, end), (end, start):
            for label in flow_label(bus, to, circuit), f"inj:{bus}":
                rows[label][bus] += susceptance
                rows[label][to] -= susceptance
    return {label: {bus: value for bus, value in row.items() if value}
            for label, row in rows.items()}


def lines(possible):
    """The row of each line's flow, from one end."""
    return [row for label, row in possible.items()
            if label.startswith("flow:") and int(label[5:].split("-")[0]) == min(row)]


def installed_meters(path):
    """By label, whether each meter of a file is protected."""
    meters = {}
    with path.open(newline="") as file:
        for line in csv.DictReader(file):
            label = (f"inj:{line['bus']}" if line["type"] in ("injection", "zero")
                     else flow_label(line["bus"], line["to"], int(line.get("circuit") or 1)))
            meters[label] = line.get("protected") == "yes" or line["type"] == "zero"
    return meters

"""Dynamic systems from their definition, in whole numbers. It shares no code with the program."""
import itertools
import math

import numpy as np
from scipy.linalg import block_diag

PRIME = 2 ** 89 - 1


def rank(rows):
    rows, found = [[int(value) % PRIME for value in row] for row in rows], 0
    while rows:
        row = rows.pop()
        place = next((j for j, value in enumerate(row) if value), None)
        if place is not None:
            found += 1
            rows = [[(a * row[place] - b * other[place]) % PRIME for a, b in zip(other, row)]
                    for other in rows]
    return found


class System:
    def __init__(self, a, c, protected=(), devices=None):
        self.a, self.c = np.array(a, dtype=object), np.array(c, dtype=object)
        self.n, self.m, self.protected = len(a), len(c), set(protected)
        self.devices = devices or list(range(self.m))

    def history(self, rows):
        return [row @ np.linalg.matrix_power(self.a, t) for row in rows for t in range(self.n)]

    def rank_without(self, sensors=(), more=()):
        kept = [row for i, row in enumerate(self.c) if i not in sensors]
        return rank(self.history([*kept, *more]))

    def smallest(self, probes):
        """For each, the fewest devices that hide a state which it sees. None is any state."""
        names = sorted({self.devices[i] for i in range(self.m) if i not in self.protected})
        sizes = [math.inf] * len(probes)
        for size in range(len(names) + 1):
            for taken in itertools.combinations(names, size):
                if max(sizes) <= size:
                    return sizes
                lost = [i for i in range(self.m) if self.devices[i] in taken
                        and i not in self.protected]
                left = self.rank_without(lost)
                for k, probe in enumerate(probes):
                    if left < self.n and sizes[k] > size and (
                            probe is None or self.rank_without(lost, [probe]) > left):
                        sizes[k] = size
        return sizes

    def with_values_drawn(self, rng):
        a, c = ([[rng.randrange(1, 10 ** 9) * (value != 0) for value in row] for row in matrix]
                for matrix in (self.a, self.c))
        return System(a, c, self.protected, self.devices)


def random_matrices(rng, mixing=2):
    """Blocks with repeated, defective and complex eigenvalues, mixed by a change of basis."""
    blocks = [[[1]], [[1]], [[0]], [[-2]], [[1, 1], [0, 1]], [[0, 1], [-1, 0]], [[0, 1], [2, 0]],
              [[-1, 1, 0], [0, -1, 1], [0, 0, -1]]]
    chosen = rng.choices(rng.sample(blocks, 2), k=rng.randint(1, 3))
    a = block_diag(*chosen)[:6, :6]
    n = len(a)
    c = np.array([[rng.choice([0, 0, 0, 1, 1, -1, 2]) for _ in range(n)]
                  for _ in range(rng.randint(2, 6))])
    for _ in range(rng.randint(0, mixing * (n > 1))):
        i, j = rng.sample(range(n), 2)
        a[i] -= a[j]
        a[:, j] += a[:, i]
        c[:, j] += c[:, i]
    return a, c

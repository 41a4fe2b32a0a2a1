"""Exposure from its definition, by trying every set. It shares no code with the program."""
import itertools
import math
from typing import NamedTuple

import numpy as np
from scipy.linalg import null_space

from support import matrix_file


class NoisySystem(NamedTuple):
    rows: list
    sigmas: list  # 0 for a law
    protected: set
    devices: list

    def load(self):
        """The commands that make it current."""
        edits = [f"sigma {i} {sigma}" for i, sigma in enumerate(self.sigmas, 1)]
        edits += [f"protect {i + 1}" for i in self.protected]
        edits += [f"group {i} D{device}" for i, device in enumerate(self.devices, 1)]
        return f"load {matrix_file(self.rows)}; mutate {' '.join(edits)}"

    def units(self, by):
        """The sets of rows that can be taken at once."""
        groups = {}
        for i, sigma in enumerate(self.sigmas):
            if sigma and i not in self.protected:
                groups.setdefault(self.devices[i] if by == "device" else i, []).append(i)
        return list(groups.values())

    def deviations(self, without=()):
        """Of each state's estimate, from the other rows."""
        rows, sigmas = np.array(self.rows, float), np.array(self.sigmas, float)
        free = null_space(np.vstack([rows[sigmas == 0], np.zeros(rows.shape[1])]))
        if not free.size:
            return np.zeros(rows.shape[1])
        kept = [i for i, sigma in enumerate(sigmas) if sigma and i not in without]
        scaled = rows[kept] / sigmas[kept, None] @ free
        _, sizes, directions = np.linalg.svd(np.vstack([scaled, np.zeros(free.shape)]))
        seen, parts = sizes > 1e-9, free @ directions.T
        found = np.linalg.norm(parts[:, seen] / sizes[seen], axis=1)
        return np.where(np.linalg.norm(parts[:, ~seen], axis=1) > 1e-8, math.inf, found)

    def exposures(self, attacked, by="sensor", threshold=3):
        units = self.units(by)
        sets = itertools.combinations(units, min(attacked, len(units)))
        return threshold * np.max([self.deviations(sum(taken, [])) for taken in sets], axis=0)

    def estimate(self, readings):
        """The states by weighted least squares under the laws, and the chi-square."""
        rows, sigmas = np.array(self.rows, float), np.array(self.sigmas, float)
        free = null_space(np.vstack([rows[sigmas == 0], np.zeros(rows.shape[1])]))
        noisy = sigmas > 0
        scaled, right = rows[noisy] / sigmas[noisy, None] @ free, readings[noisy] / sigmas[noisy]
        solution = np.linalg.lstsq(scaled, right, rcond=1e-10)[0]
        return free @ solution, np.sum((scaled @ solution - right) ** 2)


def random_system(rng, most_states=5, most_spare=7):
    n = rng.randint(1, most_states)
    m = n + rng.randint(0, most_spare)
    density = rng.choice([0.3, 0.5, 0.8])
    rows = [[rng.choice([-2, -1, 1, 1, 3]) * (rng.random() < density) for _ in range(n)]
            for _ in range(m)]
    rows[0][0] = 1
    sigmas = [rng.choice([0, 0.05, 0.5, 1, 1, 1, 2, 30]) for _ in range(m)]
    return NoisySystem(rows, sigmas, {i for i in range(m) if rng.random() < 0.1},
                       [rng.randrange(m) for _ in range(m)])

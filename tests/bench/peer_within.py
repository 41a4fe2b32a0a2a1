"""The fewest meters that keep each line's exposure to one meter within a limit, by HiGHS."""
import time

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from peer_exposure import as_matrix

THRESHOLD, RIDGE = 3, 1e-7  # the ridge stands in for an exact test of observability
LAW_WEIGHT = 300


def demands(rows, is_used, is_law, lines, limit):
    """For each line above the limit, each meter's share of noticing its worst attack."""
    used = np.flatnonzero(is_used)
    h = rows[used]
    inverse = np.linalg.inv(h.T @ h + RIDGE * np.eye(h.shape[1]))
    gains = inverse @ h.T
    residual_variances = np.maximum(1 - np.einsum("ij,ji->i", h, gains), 1e-14)
    for line, weights in zip(lines, lines @ gains):
        worst = np.argmax(weights ** 2 / residual_variances * ~is_law[used])
        shift = inverse @ line + gains[:, worst] * weights[worst] / residual_variances[worst]
        if THRESHOLD * np.sqrt(line @ shift) > limit * (1 + 1e-6):
            shares = (rows @ shift * limit / (line @ shift) / THRESHOLD) ** 2
            shares[used[worst]] = 0
            yield np.minimum(shares, 1)


def fewest_meters(possible, installed, lines, limit, seconds):
    """None if time runs out."""
    deadline = time.perf_counter() + seconds
    buses = sorted({bus for row in lines for bus in row})
    column_of = {bus: j for j, bus in enumerate(buses[1:])}
    rows, lines = (as_matrix(some, column_of).toarray()
                   for some in (list(possible.values()), lines))
    is_old = np.array([label in installed for label in possible])
    is_law = np.array([installed.get(label, False) for label in possible])
    rows[is_law] *= LAW_WEIGHT
    is_used, cuts = is_old, []
    while new := list(demands(rows, is_used, is_law, lines, limit)):
        cuts += new
        found = milp(1.0 - is_old, constraints=LinearConstraint(np.array(cuts), 1),
                     integrality=np.ones(len(rows)), bounds=Bounds(1.0 * is_old, 1),
                     options={"time_limit": max(deadline - time.perf_counter(), 0.01)})
        if not found.success or time.perf_counter() > deadline:
            return None
        is_used = found.x > 0.5
    return int(is_used.sum() - is_old.sum())

"""Exposure to one meter as a user might write it in SciPy, with sigmas of 1 MW."""
import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu


def as_matrix(rows, column_of):
    entries = [(i, column_of[bus], float(value)) for i, row in enumerate(rows)
               for bus, value in row.items() if bus in column_of]
    i, j, values = zip(*entries)
    return sparse.csr_matrix((values, (i, j)), shape=(len(rows), len(column_of)))


def exposures(meters, lines, threshold=3):
    """Meters and lines are rows of {bus: value}, on one island that the meters observe."""
    buses = sorted({bus for row in lines for bus in row})
    column_of = {bus: j for j, bus in enumerate(buses[1:])}
    h = as_matrix(meters, column_of)
    gain = splu((h.T @ h).tocsc()).solve(h.T.toarray())
    residual_variances = 1 - np.asarray(h.multiply(gain.T).sum(axis=1)).ravel()
    squares = (as_matrix(lines, column_of) @ gain) ** 2
    return threshold * np.sqrt(squares.sum(axis=1) + (squares / residual_variances).max(axis=1))

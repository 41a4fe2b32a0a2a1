"""The cospark of (A, C) by a search of the eigenvectors, as a user might write it in SciPy."""
import itertools

import numpy as np
from scipy.linalg import eig, null_space, orth

NEGLIGIBLE = 1e-7


def sparsest(seen):
    """The fewest non-zeros of a mixture of the columns."""
    width = seen.shape[1]
    mixtures = (null_space(seen[list(rows)], NEGLIGIBLE)[:, 0] if rows else np.ones(1)
                for rows in itertools.combinations(range(len(seen)), width - 1))
    return min(np.count_nonzero(np.abs(seen @ one) > NEGLIGIBLE) for one in mixtures)


def cospark(a, c):
    values, vectors = eig(a)
    groups = {tuple(np.flatnonzero(np.abs(values - value) < NEGLIGIBLE)) for value in values}
    return min(sparsest(c @ orth(vectors[:, list(group)], NEGLIGIBLE)) for group in groups)

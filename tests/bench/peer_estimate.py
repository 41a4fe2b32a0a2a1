"""The usual removal of the largest normalised residual, as a user might write it in SciPy."""
import numpy as np
from scipy.sparse.linalg import splu

BLOCK = 1000


def fit(h, z):
    """The normalised residuals, with sigmas of 1."""
    gain = splu((h.T @ h).tocsc())
    residuals = z - h @ gain.solve(h.T @ z)
    blocks = (h[first:first + BLOCK] for first in range(0, len(z), BLOCK))
    leverages = np.concatenate([np.asarray(block.multiply(gain.solve(block.T.toarray()).T).sum(1))
                                for block in blocks]).ravel()
    return residuals / np.sqrt(np.maximum(1 - leverages, 1e-9))


def remove_largest(h, z, threshold):
    """The rows that it sets aside. A reading that is missing is NaN."""
    kept, bad = list(np.flatnonzero(~np.isnan(z))), []
    while True:
        residuals = np.abs(fit(h[kept], z[kept]))
        if residuals.max() <= threshold:
            return sorted(bad)
        bad.append(kept.pop(int(residuals.argmax())))

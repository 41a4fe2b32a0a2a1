"""Compressed columns from lists, NumPy, SciPy and pandas, none of which is required."""
from __future__ import annotations

import numbers
from ctypes import POINTER, c_double, c_int32

from ._library import Matrix, text_array

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterable

MOST, MOST_EXACT = 2 ** 31 - 1, 2 ** 53
ROUNDED = "an integer above 2 ** 53 would be rounded; if that is meant, give floats"


def _rows(data: Any) -> list[list[Any]]:
    def is_list(value: Any) -> bool:
        return hasattr(value, "__iter__") and not isinstance(value, (str, bytes, dict, set))

    rows = list(data) if is_list(data) else [None]
    if not all(map(is_list, rows)):
        raise TypeError("a matrix is a list of rows, an array, a sparse matrix or a data frame")
    rows = [[cell.item() if hasattr(cell, "item") else cell for cell in row] for row in rows]
    if len({len(row) for row in rows}) != 1:
        raise ValueError("a matrix needs rows, all of one length")
    return rows


def _from_lists(data: Any) -> Matrix:
    rows = _rows(data)
    starts, row_of, values = [0], [], []
    for column in zip(*rows):
        for row, cell in enumerate(column):
            if not isinstance(cell, numbers.Number):
                raise TypeError(f"a matrix must hold numbers, not {cell!r}")
            if cell:
                row_of.append(row)
                values.append(cell)
        starts.append(len(values))
    if any(isinstance(cell, int) and abs(cell) > MOST_EXACT for cell in values):
        raise ValueError(ROUNDED)
    matrix = Matrix(len(rows), len(rows[0]), (c_int32 * len(starts))(*starts),
                    (c_int32 * len(row_of))(*row_of))
    parts = [complex(cell) for cell in values]  # type: ignore[call-overload]
    if not all(isinstance(cell, bool) for row in rows for cell in row):
        matrix.values = (c_double * len(parts))(*(part.real for part in parts))
    if any(part.imag for part in parts):
        matrix.imaginary = (c_double * len(parts))(*(part.imag for part in parts))
    return matrix


def _from_arrays(shape: tuple[int, int], starts: Any, row_of: Any, values: Any) -> Matrix:
    import numpy
    arrays: list[Any] = []

    def pointer(array: Any, kind: Any) -> Any:
        arrays.append(numpy.ascontiguousarray(array, kind))
        return arrays[-1].ctypes.data_as(POINTER(kind))

    if values.dtype.kind not in "biufc":
        raise TypeError(f"a matrix must hold numbers, not {values.dtype}")
    if (len(starts) != shape[1] + 1 or max(*shape, len(values)) > MOST
            or starts[-1] > min(len(row_of), len(values))):
        raise ValueError("the matrix is too large, or its arrays do not fit its shape")
    if values.dtype.kind in "iu" and ((values > MOST_EXACT) | (values < -MOST_EXACT)).any():
        raise ValueError(ROUNDED)
    matrix = Matrix(*shape, pointer(starts, c_int32), pointer(row_of, c_int32))
    if values.dtype.kind != "b":
        matrix.values = pointer(values.real, c_double)
    if values.dtype.kind == "c":
        matrix.imaginary = pointer(values.imag, c_double)
    matrix.arrays = arrays  # a structure keeps only the addresses of these
    matrix.were_floats = values.dtype.kind in "fc" and values.real.dtype.itemsize < 8
    return matrix


def _from_dense(data: Any) -> Matrix:
    import numpy
    if isinstance(data, numpy.ma.MaskedArray) and data.mask.any():
        raise ValueError("a matrix cannot have masked values")
    array = numpy.asarray(data)
    if array.ndim != 2:
        raise ValueError(f"a matrix has 2 dimensions, not {array.ndim}")
    if array.dtype.kind == "O":
        return _from_lists(array.tolist())
    columns, rows = numpy.nonzero(array.T)
    starts = numpy.searchsorted(columns, numpy.arange(array.shape[1] + 1))
    return _from_arrays((array.shape[0], array.shape[1]), starts, rows, array[rows, columns])


def _labels(given: Iterable[object] | None, index: Any, count: int, name: str) -> object:
    """A frame's own count, unless they only number its lines."""
    if given is None and index is not None and list(index) != list(range(count)):
        given = index
    if given is None:
        return None
    texts = [str(label) for label in given]
    if isinstance(given, str) or len(texts) != count:
        raise ValueError(f"{name} must be a list of {count} labels")
    return text_array(texts)


def _sigmas(given: Any, count: int) -> object:
    if isinstance(given, dict):
        raise TypeError("sigmas must be a number, or a list with one for each row")
    sigmas = [given] * count if isinstance(given, numbers.Real) else list(given)
    if len(sigmas) != count:
        raise ValueError(f"sigmas must be a number, or a list of {count}")
    return (c_double * count)(*(float("nan" if sigma is None else sigma) for sigma in sigmas))


def compress(data: Any, sensors: Iterable[object] | None = None,
             states: Iterable[object] | None = None, sigmas: Any = None) -> Matrix:
    if hasattr(data, "tocsc"):
        sparse = data.tocsc()
        matrix = _from_arrays(sparse.shape, sparse.indptr, sparse.indices, sparse.data)
    else:
        matrix = _from_dense(data) if hasattr(data, "__array__") else _from_lists(data)
    is_frame = hasattr(data, "columns")
    matrix.sensors = _labels(sensors, data.index if is_frame else None, matrix.rows, "sensors")
    matrix.states = _labels(states, data.columns if is_frame else None, matrix.columns, "states")
    if hasattr(sigmas, "loc") and (is_frame or sensors is not None):  # a series goes by its labels
        sigmas = sigmas.loc[list(data.index if sensors is None else sensors)]
    if sigmas is not None:
        matrix.sigmas = _sigmas(sigmas, matrix.rows)
    return matrix


def to_scipy(matrix: Matrix) -> Any:
    import numpy
    from scipy.sparse import csc_matrix

    def copy(pointer: Any, count: int) -> Any:
        return numpy.ctypeslib.as_array(pointer, (count,)).copy() if count else numpy.zeros(0)

    count = matrix.starts[matrix.columns]
    values = copy(matrix.values, count) if matrix.values else numpy.ones(count, bool)
    if matrix.imaginary:
        values = values + 1j * copy(matrix.imaginary, count)
    return csc_matrix((values, copy(matrix.row_of, count), copy(matrix.starts, matrix.columns + 1)),
                      (matrix.rows, matrix.columns))

"""Python's values as the texts that commands take."""
from __future__ import annotations

import numbers
import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterable

    Parameter = dict[str, Any]


def _is_flag(value: object) -> bool:
    """NumPy's booleans are no subclass of Python's."""
    return type(value).__name__ in ("bool", "bool_")


def word(value: Any, name: str) -> str:
    if _is_flag(value):
        return "yes" if value else "no"
    if isinstance(value, numbers.Integral):
        return str(int(value))
    if isinstance(value, numbers.Real):
        return repr(float(value))
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    raise TypeError(f"{name} cannot be a {type(value).__name__}")


def _line(value: Any, name: str) -> str:
    """A row or a column: a position from 0, or a label, even one of digits."""
    if not isinstance(value, numbers.Integral) or _is_flag(value):
        return f"label:{value}" if isinstance(value, str) and value.isdigit() else word(value, name)
    if int(value) < 0:
        raise ValueError(f"{name} cannot be {value}; positions count from 0")
    return str(int(value) + 1)


def _csv(rows: Iterable[Iterable[Any]], name: str) -> str:
    def cell(value: Any) -> str:
        text = "" if value is None or value != value else word(value, name)
        return '"' + text.replace('"', '""') + '"'

    return "".join(",".join(map(cell, row)) + "\n" for row in rows)


def _frame(frame: Any) -> str:
    """An index that only numbers the rows is left out."""
    if list(frame.index) == list(range(len(frame))):
        return str(frame.to_csv(index=False))
    return str(frame.to_csv(index_label="time" if frame.index.dtype.kind == "M" else None))


def _is_number(value: object) -> bool:
    return isinstance(value, numbers.Real) and not _is_flag(value)


def _is_row(value: object) -> bool:
    return isinstance(value, (list, tuple))


def _is_collection(value: object) -> bool:
    return isinstance(value, (list, tuple, dict))


def _as_list(value: Any) -> list[Any]:
    """Of Python's own values. A mask becomes the positions that it marks."""
    dense = value.toarray() if hasattr(value, "toarray") else value
    items = list(dense.tolist() if hasattr(dense, "tolist") else dense)
    if items and all(map(_is_flag, items)):
        return [position for position, is_marked in enumerate(items) if is_marked]
    return items


def is_matrix(value: Any) -> bool:
    """Bare numbers in rows and columns, without the headings of a table."""
    if _is_row(value):
        return bool(value) and all(_is_row(row) and all(map(_is_number, row)) for row in value)
    return getattr(value, "ndim", 0) == 2 and not hasattr(value, "columns")


def _candidates(states_of: Any, key: str) -> str:
    """Each new sensor with its states, as a list or with their values."""
    if all(hasattr(states, "items") for states in states_of.values()):
        return _csv([("sensor", "state", "value"), *(
            (sensor, *pair) for sensor, pairs in states_of.items() for pair in pairs.items())], key)
    return _csv([("sensor", "state"), *(
        (sensor, state) for sensor, states in states_of.items() for state in states)], key)


def _listed(items: list[Any], key: str) -> str:
    if not items:
        raise ValueError(f"the table for {key} is empty")
    if all(hasattr(item, "keys") for item in items):
        keys = list(dict.fromkeys(name for item in items for name in item))
        return _csv([keys, *([item.get(name) for name in keys] for item in items)], key)
    if key == "assets":
        items = ["asset", *(_line(item, key) for item in items)]
    return _csv((item if _is_row(item) else [item] for item in items), key)


class Request:
    """What a command is given."""

    def __init__(self) -> None:
        self.patterns: dict[int, Any] = {}  # by their places among those that the command takes
        self.pairs: list[str] = []  # names and values by turns
        self.files: dict[str, str] = {}  # the tables, as the files that they stand for

    def _names(self, keys: list[Any], option: str) -> list[str]:
        if option != "readings":
            return [_line(key, option) for key in keys]
        if all(isinstance(key, str) for key in keys):
            return keys
        # Readings know their sensors only by name.
        labels = dict(enumerate(self.patterns[0].sensors if 0 in self.patterns else []))
        for key in keys:
            if not isinstance(key, str) and key not in labels:
                raise ValueError(f"no sensor has the position {key!r}; a label is a string")
        return [labels.get(key, key) for key in keys]

    def _unnamed(self, items: list[Any], parameter: Parameter) -> str:
        key = parameter["key"]
        if key == "readings" and is_matrix(items) and len(items[0]) == 1:
            items = [row[0] for row in items]
        if key == "readings" and is_matrix(items):  # a row for each time
            return _csv([["time", *self._names(list(range(len(items[0]))), key)],
                         *([time, *row] for time, row in enumerate(items))], key)
        is_vector = bool(items) and all(item is None or _is_number(item) for item in items)
        if is_vector and key == "readings":
            return "value\n" + "".join(f"{'nan' if item is None else word(item, key)}\n"
                                       for item in items)
        if is_vector and key in ("cost", "sigmas"):
            return self._table(dict(enumerate(items)), parameter)
        return _listed(items, key)

    def _table(self, value: Any, parameter: Parameter) -> str:
        key = parameter["key"]
        if type(value).__name__ == "pandapowerNet":
            return str(sys.modules["pandapower"].to_json(value))
        if hasattr(value, "to_csv") and hasattr(value, "columns"):
            return _frame(value)
        if isinstance(value, dict) and any(map(_is_collection, value.values())):
            return _candidates(value, key)
        if not hasattr(value, "items"):
            return self._unnamed(_as_list(value), parameter)
        names = self._names(list(value.keys()), key)
        heading = ("label", parameter["heading"] or ("sigma" if key == "sigmas" else "value"))
        return _csv([heading, *zip(names, (number for _, number in value.items()))], key)

    def text(self, value: Any, parameter: Parameter) -> str:
        key, kind = parameter["key"], parameter["type"]
        is_single = isinstance(value, (str, bytes, os.PathLike)) or not hasattr(value, "__iter__")
        is_number = _is_number(value)
        if kind == "flag" and not _is_flag(value):
            raise TypeError(f"{key} must be True or False")
        if kind in ("integer", "real") and not is_number:
            raise TypeError(f"{key} must be a number, not a {type(value).__name__}")
        if is_number and (kind in ("rows", "columns") or key == "assets"):
            return _line(value, key)
        if kind == "integer" and float(value).is_integer():
            return str(int(value))
        if key == "errors" and isinstance(value, range) and value.step == 1:
            return f"{value.start}-{value.stop - 1}"
        if is_single:
            return word(value, key)
        if "path" not in kind:
            convert = _line if kind in ("rows", "columns") else word
            return ",".join(convert(item, key) for item in _as_list(value))
        name = "network" if key == "file" else f"(the table for {key})"
        self.files[name] = self._table(value, parameter)
        return name

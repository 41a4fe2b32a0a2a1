"""Patterns and results, and the commands that the library's table gives them."""
from __future__ import annotations

import os
from collections.abc import Mapping
from ctypes import byref, c_void_p

from . import _arrays
from ._calls import call, checked
from ._library import Handle, Matrix, decode, encode, lib, text_array
from ._options import Request, is_matrix, word

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Iterator

MOST_SHOWN = 60


class Result(Mapping):  # type: ignore[type-arg]
    """A command's answer: `r.cospark`, `r["rows"]` or `dict(r)`. Positions count from 0."""

    def __init__(self, handle: Handle) -> None:
        if not isinstance(handle, Handle):
            raise TypeError("a result comes from a command")
        self._handle = handle
        self._known: dict[str, Any] | None = None
        self.notes: list[str] = []

    def __reduce__(self) -> tuple[type, tuple[dict[str, Any]]]:
        return dict, (self._fields,)

    @property
    def _fields(self) -> dict[str, Any]:
        if self._known is None:
            import json
            self._known = json.loads(decode(lib.spc_result_json(self._handle, 0)))
        return self._known

    def __getitem__(self, field: str) -> Any:
        return self._fields[field]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __getattr__(self, field: str) -> Any:
        if field.startswith("_") or field not in self._fields:
            raise AttributeError(f"the result has no field '{field}'")
        return self._fields[field]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        return decode(lib.spc_result_text(self._handle)).rstrip("\n")

    @property
    def pattern(self) -> Pattern | None:
        """The pattern that the command made, such as the hardened one."""
        handle = lib.spc_result_pattern(self._handle)
        if not handle:
            return None
        made = Pattern(Handle(handle, lib.spc_pattern_free))
        made.result = self
        return made

    def to_frame(self, field: str = "table") -> Any:
        """The table, as a pandas DataFrame. An unbounded exposure is inf there."""
        import pandas
        if field not in self:
            raise ValueError(f"the result of {self['command']} has no {field}; try dict(result)")
        frame = pandas.DataFrame(self[field])
        if self["command"] == "exposure" and len(frame):
            # As NaN, the worst would be sorted last and skipped by max().
            for column in "exposure", "lower", "upper":
                frame[column] = frame[column].astype(float).mask(frame["unbounded"], float("inf"))
        return frame

    def _repr_html_(self) -> str | None:
        from html import escape

        def row(cells: Any, tag: str) -> str:
            texts = (", ".join(map(str, cell)) if isinstance(cell, list)
                     else "" if cell is None else f"{cell:.6g}" if isinstance(cell, float)
                     else str(cell) for cell in cells)
            return "<tr>" + "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts) + "</tr>"

        table = self.get("table")
        if not table:
            return None
        words = repr(self).split("\n\n")[0] if "\n\n" in repr(self) else repr(self).split("\n")[0]
        rows = "".join(row(line.values(), "td") for line in table[:MOST_SHOWN])
        rest = f"<p>... and {len(table) - MOST_SHOWN} more</p>" * (len(table) > MOST_SHOWN)
        return f"<pre>{escape(words)}</pre><table>{row(table[0], 'th')}{rows}</table>{rest}"


class Pattern:
    """Sensors and the states that they see. It never changes, and has each command as a method."""

    def __init__(self, handle: Handle) -> None:
        if not isinstance(handle, Handle):
            raise TypeError("a pattern comes from spcospark.matrix, load, example or random")
        self._handle = handle
        self.result: Result | None = None  # of the command that made it, with its seed and notes

    def __copy__(self) -> Pattern:
        return self

    def __deepcopy__(self, _: object) -> Pattern:
        return self

    def __reduce__(self) -> str:
        raise TypeError("a pattern cannot be pickled; save it to a file")

    if TYPE_CHECKING:
        def __getattr__(self, command: str) -> Callable[..., Any]: ...

    def _matrix(self) -> Matrix:
        matrix = Matrix()
        lib.spc_pattern_matrix(self._handle, byref(matrix))
        return matrix

    @property
    def shape(self) -> tuple[int, int]:
        """The number of sensors, and of states."""
        matrix = self._matrix()
        return matrix.rows, matrix.columns

    @property
    def sensors(self) -> list[str]:
        return [line["label"] for line in self.show().table]

    @property
    def states(self) -> list[str]:
        return list(self.show().column_labels)

    def to_scipy(self) -> Any:
        """A copy of the matrix, as compressed columns; of booleans where it has no values."""
        return _arrays.to_scipy(self._matrix())

    def __repr__(self) -> str:
        return repr(self.info()).split("\n")[0]

    def _repr_svg_(self) -> str:
        import tempfile
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "pattern.svg")
            self.view(output=path, time_limit=2)
            with open(path, encoding="utf-8") as file:
                return file.read()


def make_pattern(job: Callable[[int], Any]) -> Pattern:
    def own(context: int) -> Handle:
        return Handle(checked(context, job(context)), lib.spc_pattern_free)

    return Pattern(call(own)[0])


def from_matrix(matrix: Matrix) -> Pattern:
    return make_pattern(lambda context: lib.spc_pattern_new(context, byref(matrix)))


def _argument(command: Command, value: Any, request: Request) -> str:
    if command.takes_pattern and not request.patterns and hasattr(value, "shape"):
        raise TypeError(f"{command.name}() takes a pattern; make one with spcospark.matrix")
    if command.file:
        return request.text(value, command.file)
    if command.name != "mutate":
        return word(value, "this argument")
    if not isinstance(value, str):  # only the operation knows whether a number is a position
        raise TypeError("mutate() takes strings, in which numbers count from 1; for the row at "
                        "position i, give p.sensors[i]")
    # The first may be a whole line. Any other is one word, such as a label with spaces.
    is_plain = not request.pairs or not set(value) & set(" '\";#\\")
    return value if is_plain else "'" + value.replace("'", "'\"'\"'") + "'"


def _gather(command: Command, arguments: tuple[Any, ...], options: dict[str, Any]) -> Request:
    request = Request()
    for value in arguments:
        if isinstance(value, Pattern):
            request.patterns[len(request.patterns)] = value
        else:
            request.pairs += ["", _argument(command, value, request)]
    for name, value in options.items():
        parameter = command.parameters.get(name.rstrip("_"))
        if not parameter:
            raise TypeError(f"{command.name}() has no option '{name}'")
        if parameter["key"] == "from" and is_matrix(value) and 0 in request.patterns:
            value = from_matrix(_arrays.compress(value, states=request.patterns[0].states))
        if isinstance(value, Pattern) and "pattern" in parameter["type"]:
            request.patterns[command.pattern_keys.index(parameter["key"])] = value
        elif value is not None:
            request.pairs += [parameter["key"], request.text(value, parameter)]
    return request


def _keyword(key: str) -> str:
    return key + "_" * (key in ("as", "from"))


class Command:
    def __init__(self, about: dict[str, str], parameters: list[dict[str, Any]]) -> None:
        self.name, self.about = about["command"], about
        self.parameters = {one["key"]: one for one in parameters}
        self.pattern_keys = [one["key"] for one in parameters if "pattern" in one["type"]]
        self.takes_pattern = bool(parameters) and parameters[0]["type"] == "pattern"
        self.file = next((one for one in parameters
                          if one["type"] == "path" and one["usage"][0] != "-"), None)

    def run(self, arguments: tuple[Any, ...], options: dict[str, Any]) -> Any:
        request = _gather(self, arguments, options)
        texts = text_array(request.pairs)
        contents = [(encode(name), encode(text)) for name, text in request.files.items()]

        def job(context: int) -> Result:
            for content in contents:
                checked(context, lib.spc_supply(context, *content))
            handles = (c_void_p * (max(request.patterns, default=0) + 1))()
            for place, pattern in request.patterns.items():
                handles[place] = pattern._handle._as_parameter_
            handle = lib.spc_run_many(context, self.name.encode(), handles, len(handles), texts)
            return Result(Handle(checked(context, handle), lib.spc_result_free))

        result, notes = call(job)
        result.notes = notes
        pattern = result.pattern
        return pattern if pattern and "table" not in result else result

    def documentation(self) -> str:
        lines = [f"{self.about['summary']}.", self.about["details"], ""]
        for key, one in self.parameters.items():
            value = one["usage"].partition(" ")[2] or ("True" if one["type"] == "flag" else "...")
            if one["type"] != "pattern":
                lines.append(f"{_keyword(key)}={value}: {one['help']}")
        return "\n".join([*lines, "", f"At the prompt: {self.about['example']}"])

    def as_function(self) -> Callable[..., Any]:
        def function(*arguments: Any, **options: Any) -> Any:
            return self.run(arguments, options)

        function.__name__ = function.__qualname__ = self.name
        function.__doc__ = self.documentation()
        # What inspect.signature reads, for help and completion, without its slow import.
        keywords = "".join(f", {_keyword(key)}=None" for key, one in self.parameters.items()
                           if one["usage"][0] == "-")
        vars(function)["__text_signature__"] = f"(*arguments{keywords})"
        return function


def _read_table(result: Handle, table: str, columns: str) -> list[dict[str, Any]]:
    """By its columns, since importing json would take a quarter of the start."""
    names, count = columns.split(), lib.spc_length(result, table.encode())
    cells = [lib.spc_texts(result, f"{table}.{name}".encode())[:count] for name in names]
    return [dict(zip(names, (cell and cell.decode() or "" for cell in row))) for row in zip(*cells)]


def _list_commands() -> dict[str, Command]:
    context = Handle(lib.spc_context_new(), lib.spc_context_free)
    listing = Handle(lib.spc_commands(context), lib.spc_result_free)
    commands = _read_table(listing, "table", "command summary details example")
    parameters: dict[str, list[dict[str, Any]]] = {one["command"]: [] for one in commands}
    for one in _read_table(listing, "parameters", "command key type usage help heading"):
        parameters[one["command"]].append(one)
    return {one["command"]: Command(one, parameters[one["command"]]) for one in commands}


COMMANDS = _list_commands()
for _command in COMMANDS.values():
    if _command.takes_pattern:
        setattr(Pattern, _command.name, _command.as_function())

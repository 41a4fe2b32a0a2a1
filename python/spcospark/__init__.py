"""How many sensors an attacker must corrupt to fool a system unseen, and what to add to stop it.

    >>> p = spcospark.matrix([[1, 0], [0, 1], [1, 1]], sensors=["a", "b", "sum"])
    >>> p.cospark(exact=True).row_labels
    ['a', 'sum']

Every command of spcospark-shell is a function here, and a method of any pattern that it takes.
Options are keywords; `from_` and `as_` stand for --from and --as. Positions count from 0, but
numbers inside a string count from 1, as at the prompt. An option that takes a table also takes a
dictionary, a list or a data frame. See `man 3 spcospark`.
"""
from __future__ import annotations

from . import _arrays, _library, _objects
from ._calls import AnswerWarning, Error
from ._objects import Pattern, Result

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Iterable

    def __getattr__(command: str) -> Callable[..., Any]: ...

__all__ = ["AnswerWarning", "Error", "Pattern", "Result", "example", "load", "matrix", "pattern"]
__version__: str = _library.decode(_library.lib.spc_version())


def load(file: Any, **options: Any) -> Pattern:
    loaded: Pattern = _objects.COMMANDS["load"].run((file,), options)
    return loaded


def example(name: str, **options: Any) -> Pattern:
    made: Pattern = _objects.COMMANDS["example"].run((name,), options)
    return made


def matrix(data: Any, sensors: Iterable[object] | None = None,
           states: Iterable[object] | None = None, dynamics: Any = None, continuous: bool = False,
           sampled: bool = False, sigmas: Any = None) -> Pattern:
    """A pattern from a NumPy array, a SciPy sparse matrix, a pandas frame or a list of rows.

    Rows are sensors and columns are states. Booleans say only where the entries are. With
    `dynamics`, the data is the C and that the A of x' = Ax, y = Cx. `sigmas` has the standard
    deviation of each sensor's error: None for none, and 0 for an exact law.
    """
    if continuous and sampled or (continuous or sampled) and dynamics is None:
        raise ValueError("give continuous or sampled, and only with dynamics")
    if isinstance(data, str):
        made: Pattern = _objects.COMMANDS["matrix"].run((data,), {})
        if sensors is not None or states is not None or sigmas is not None:
            raise TypeError("a matrix in a string takes no labels or sigmas")
    else:
        made = _objects.from_matrix(_arrays.compress(data, sensors, states, sigmas))
    if dynamics is None:
        return made
    a = dynamics if isinstance(dynamics, Pattern) else matrix(dynamics)
    time = b"continuous" if continuous else b"sampled" if sampled else None
    return _objects.make_pattern(lambda context: _library.lib.spc_pattern_with_dynamics(
        context, made._handle, a._handle, time))


def pattern(name: str) -> Pattern:
    """A pattern of this thread's workspace, where `as_` and `workspace("load", ...)` put them."""
    text = _library.encode(name)
    return _objects.make_pattern(lambda context: _library.lib.spc_pattern_named(context, text))


load.__doc__ = _objects.COMMANDS["load"].documentation() + "\n\nIt takes a pandapower network too."
example.__doc__ = _objects.COMMANDS["example"].documentation()
globals().update({name: command.as_function() for name, command in _objects.COMMANDS.items()
                  if name not in __all__})

"""The functions of spcospark.h, through ctypes."""
from __future__ import annotations

import os
from ctypes import (CDLL, CFUNCTYPE, POINTER, Structure, c_char_p, c_double, c_int, c_int32,
                    c_size_t, c_void_p)

TYPE_CHECKING = False  # importing typing would take a third of the start
if TYPE_CHECKING:
    from typing import Callable

OUT_OF_MEMORY = 2
MessageListener = CFUNCTYPE(None, c_void_p, c_int, c_char_p)


class Matrix(Structure):
    _fields_ = [("rows", c_int32), ("columns", c_int32), ("starts", POINTER(c_int32)),
                ("row_of", POINTER(c_int32)), ("values", POINTER(c_double)),
                ("imaginary", POINTER(c_double)), ("were_floats", c_int),
                ("sensors", POINTER(c_char_p)), ("states", POINTER(c_char_p)),
                ("sigmas", POINTER(c_double))]


class Handle:
    """Owns an object of the library, and stands for it in calls."""

    def __init__(self, address: int, free: Callable[[c_void_p], None]) -> None:
        self._as_parameter_, self._free = c_void_p(address), free
        if not address:
            raise MemoryError

    def __del__(self) -> None:
        self._free(self._as_parameter_)


def _load() -> CDLL:
    path = os.environ.get("SPCOSPARK_LIBRARY") or os.path.join(os.path.dirname(__file__),
                                                               "libspcospark.so.1")
    try:
        library = CDLL(path)
    except OSError as cause:
        raise ImportError(f"spcospark cannot load its library: {cause}") from cause
    handle, text = c_void_p, c_char_p
    signatures: dict[str, list[type | None]] = {
        "version": [text], "context_new": [handle], "context_free": [None, handle],
        "last_failure": [c_int, handle], "error": [text, handle], "interrupt": [None, handle],
        "listen": [None, handle, MessageListener, handle, handle],
        "supply": [c_int, handle, text, text], "pattern_new": [handle, handle, POINTER(Matrix)],
        "pattern_with_dynamics": [handle, handle, handle, handle, text],
        "pattern_named": [handle, handle, text], "pattern_free": [None, handle],
        "pattern_matrix": [None, handle, POINTER(Matrix)], "commands": [handle, handle],
        "run_many": [handle, handle, text, POINTER(handle), c_int, POINTER(text)],
        "result_free": [None, handle], "result_pattern": [handle, handle],
        "result_json": [text, handle, c_int], "result_text": [text, handle],
        "length": [c_size_t, handle, text], "texts": [POINTER(text), handle, text]}
    for name, (result, *arguments) in signatures.items():
        function = getattr(library, f"spc_{name}")
        function.restype, function.argtypes = result, arguments
    return library


lib = _load()


def encode(text: str) -> bytes:
    if "\0" in text:
        raise ValueError(f"a zero character cannot be passed on, as in {text[:40]!r}")
    return text.encode("utf-8", "surrogateescape")


def decode(text: bytes | None) -> str:
    if text is None:
        raise MemoryError
    return text.decode("utf-8", "surrogateescape")


def text_array(texts: list[str]) -> object:
    """Ended by NULL."""
    return (c_char_p * (len(texts) + 1))(*map(encode, texts))

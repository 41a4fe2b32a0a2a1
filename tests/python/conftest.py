import importlib

import pytest

from support import BUILD, ROOT


@pytest.fixture
def spc(monkeypatch):
    """The package, on this build's library. Child processes find both too."""
    monkeypatch.setenv("SPCOSPARK_LIBRARY", str(BUILD / "libspcospark.so.1"))
    monkeypatch.setenv("PYTHONPATH", str(ROOT / "python"))
    monkeypatch.syspath_prepend(ROOT / "python")
    return importlib.import_module("spcospark")

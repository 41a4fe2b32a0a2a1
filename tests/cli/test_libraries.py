"""Libraries that most runs do without are loaded only when they are needed."""
import os
import re
import subprocess
from pathlib import Path

import pytest

from support import PROGRAM, ROOT, SONAMES, run, succeed, write

SAMPLES = {"ARCHIVE": "packed.tar.gz", "MATIO": "struct.mat", "HDF5": "version-7.3.mat"}
COMMANDS = {library: f"load '{ROOT / 'tests' / 'data' / SAMPLES[library]}'"
            for library in SONAMES if library in SAMPLES} | {
    "KLU": "example ieee14; exposure", "FLINT": "example platoon; cospark",
    "LAPACKE": "example platoon; cospark"}
PURPOSES = SAMPLES | {"KLU": "least squares", "FLINT": "dynamic", "LAPACKE": "dynamic"}
PRINT_MAPS = "lua print(io.open('/proc/self/maps'):read('a'))"


def mapped_after(commands):
    return set(re.findall(r"/\S*\.so\S*", succeed("-c", f"{commands}; {PRINT_MAPS}").stdout))


def loaded_after(commands):
    names = [Path(path).name for path in mapped_after(commands)]
    return {library for library in SONAMES
            if any(name.startswith(f"lib{library.lower()}") for name in names)}


def test_plain_work_loads_none_of_them():
    assert loaded_after("example plant; cospark; save a.mtx; load a.mtx") == set()


@pytest.mark.parametrize("library", COMMANDS)
def test_a_command_loads_its_library(library):
    loaded = loaded_after(COMMANDS[library])
    assert library in loaded and ("ARCHIVE" in loaded) == (library == "ARCHIVE")


@pytest.mark.parametrize("library", COMMANDS)
@pytest.mark.parametrize("fault", ["damaged", "another library"])
def test_a_library_that_cannot_be_loaded_is_named(library, fault):
    if fault == "damaged":
        write(SONAMES[library], "not a library")
    else:
        gmp = next(path for path in mapped_after("example plant") if "/libgmp." in path)
        Path(SONAMES[library]).symlink_to(gmp)
    environment = os.environ | {"LD_LIBRARY_PATH": os.getcwd()}
    done = run("-c", f"example plant; cospark; {COMMANDS[library]}", env=environment)
    assert done.returncode == 1 and "cospark 2" in done.stdout
    assert PURPOSES[library] in done.stderr
    assert "needs the library" in done.stderr and f"({SONAMES[library]})" in done.stderr


@pytest.mark.parametrize("library", COMMANDS)
def test_a_missing_library_is_named(library):
    """In a copy of the program, the library has a name that no file has."""
    soname, absent = SONAMES[library], "libq" + SONAMES[library][4:]
    write("copy", Path(PROGRAM).read_bytes().replace(soname.encode(), absent.encode()))
    os.chmod("copy", 0o755)
    done = subprocess.run(["./copy", "-c", f"example plant; cospark; {COMMANDS[library]}"],
                          capture_output=True, text=True)
    assert done.returncode == 1 and "cospark 2" in done.stdout
    assert f"({absent})" in done.stderr and "No such file" in done.stderr

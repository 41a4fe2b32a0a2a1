"""The shared library in a host program: the scenarios of tests/library/host.c."""
import os
import re
import subprocess

import pytest

from support import BUILD, HAS_MATIO, PATIENCE, ROOT, write

LIBRARY = BUILD / "libspcospark.so.1"


def host(*arguments, **environment):
    done = subprocess.run([BUILD / "tests" / "library-host", *arguments], capture_output=True,
                          text=True, timeout=PATIENCE, env={**os.environ, **environment})
    return done.returncode, done.stdout + done.stderr


@pytest.mark.parametrize("scenario", ["fields", "errors", "listeners", "glpk", "threads"])
def test_scenario(scenario):
    assert host(scenario) == (0, "")


def test_the_hosts_decimal_comma_changes_nothing(tmp_path):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", "./de_DE.UTF-8"], check=True)
    count = 100000
    write("a.mtx", f"%%MatrixMarket matrix coordinate real general\n{count} {count} {count}\n"
          + "".join(f"{i} {i} 1.2345678901234567890123e-30\n" for i in range(1, count + 1)))
    assert host("locale", "a.mtx", LOCPATH=str(tmp_path)) == (0, "")


@pytest.mark.skipif(not HAS_MATIO, reason="built without matio")
def test_it_never_forks_and_sets_no_handler():
    assert host("no-trace", ROOT / "tests" / "data" / "version-7.3.mat") == (0, "")


def test_it_exports_just_what_the_header_declares():
    listing = subprocess.check_output(["nm", "-D", "--defined-only", LIBRARY], text=True)
    header = (ROOT / "src" / "api" / "spcospark.h").read_text()
    declared = re.findall(r"(?m)^(?!typedef)\w.*?(spc_\w+)\(", header)
    assert sorted(re.findall(r" [^A] (\w+)", listing)) == sorted(declared)


@pytest.mark.plain_build
def test_threads_share_no_buffer():
    """Whatever can be written is a thread's own, or is set once."""
    table = subprocess.check_output(["objdump", "-t", BUILD / "libspcospark.a"], text=True)
    shared = re.findall(r" O \.(?:bss|data|data\.rel|data\.rel\.local)\t\w+ (?:\.hidden )?(\w+)",
                        table)
    assert set(shared) <= {"first", "once", "path", "plain", "reader_program"}

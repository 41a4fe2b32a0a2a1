"""The library runs commands without the terminal's libraries, and never prints or exits."""
import json
import re
import subprocess
from pathlib import Path

from support import BUILD

ALONE = BUILD / "tests" / "library-alone"
LOUD = ("stdout|stderr|(__)?v?printf(_chk)?|puts|putchar|perror|v?(err|warn)x?|error|"
        "exit|_exit|_Exit|quick_exit|abort|raise|__assert_fail")
# A reader's child process ends itself. An option name that a command never declared is a fault in
# the source, which test_source.py rules out.
ALLOWED = {("isolated_reader.o", "_exit"), ("call.o", "__assert_fail")}


def output_of(*command):
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def test_no_object_prints_or_exits():
    used = re.findall(r"(\w+\.o): +U (\w+)", output_of("nm", "-A", "-u", BUILD / "libspcospark.a"))
    assert len(used) > 1000
    assert {use for use in used if re.fullmatch(LOUD, use[1])} <= ALLOWED


def test_it_links_without_the_terminal():
    needed = output_of("ldd", ALONE)
    assert "libgmp" in needed and not re.search("readline|curses|tinfo|lua", needed)


def test_it_answers_and_fails_in_silence():
    commands = "example ieee14; cospark; harden --target 6 --protect; report r.html; load none"
    done = subprocess.run([ALONE, commands, "records"], capture_output=True)
    assert (done.returncode, done.stdout, done.stderr) == (1, b"", b"")
    _, weakest, plan, _, failure = Path("records").read_text().splitlines()
    assert json.loads(weakest)["cospark"] == 4 and json.loads(plan)["reaches_target"]
    assert "none" in failure

"""Under limits on memory and threads, a command works or fails, and the work is never lost."""
import json
import os
import resource
import subprocess

import pytest

from support import PROGRAM, last, run

WORK = "random 3000 1000 --per-column 300 --seed 1; sprank"
MEGABYTE = 1 << 20
pytestmark = pytest.mark.plain_build


def limited(kind, most):
    return {"preexec_fn": lambda: resource.setrlimit(kind, (most, most))}


@pytest.fixture(autouse=True)
def plain_build():
    if run("--version", **limited(resource.RLIMIT_AS, 2000 * MEGABYTE)).returncode != 0:
        pytest.skip("a sanitizer needs more address space")


def test_threads_that_do_not_fit_in_memory_are_done_without():
    done = run("--threads", 1000, "-c", WORK, **limited(resource.RLIMIT_AS, 600 * MEGABYTE))
    assert (done.returncode, done.stdout) == (0, run("-c", WORK).stdout)


def test_threads_that_cannot_start_are_done_without():
    """Each thread's stack is as large as no machine grants."""
    if resource.getrlimit(resource.RLIMIT_STACK)[1] == resource.RLIM_INFINITY:
        done = run("--threads", 8, "-c", WORK, **limited(resource.RLIMIT_STACK, 1 << 45))
    else:  # The limit cannot be raised, so one stack is made to fill most of the memory.
        done = run("--threads", 8, "-c", WORK, **limited(resource.RLIMIT_AS, 60 * MEGABYTE))
    assert (done.returncode, done.stdout) == (0, run("-c", WORK).stdout)


def test_work_is_kept_when_openmp_gives_up():
    if "libgomp" not in subprocess.run(["ldd", PROGRAM], capture_output=True, text=True).stdout:
        pytest.skip("only GCC's OpenMP ends by exit")
    done = run("--threads", 1, "-c", "example plant; mutate remove-row 1; set threads 8; " + WORK,
               env=os.environ | {"OMP_STACKSIZE": "1G"},
               **limited(resource.RLIMIT_AS, 900 * MEGABYTE))
    assert done.returncode == 1 and "workspace recover" in done.stderr
    assert last("workspace recover; info plant")["m"] == 16


@pytest.mark.parametrize("megabytes", [20, 200])
def test_captured_output_is_whole_or_an_error(megabytes):
    code = f"lua for i = 1, {megabytes} * 1000 do print(('é'):rep(499) .. 'x') end"
    done = run("--json", "-c", code, **limited(resource.RLIMIT_AS, 100 * MEGABYTE))
    if megabytes == 20:
        assert json.loads(done.stdout)["output"] == ("é" * 499 + "x\n") * 20000
    else:
        assert done.returncode == 1 and "not enough memory" in done.stderr and not done.stdout


def test_a_script_that_fills_the_memory_leaves_none_of_it_in_use(terminal):
    shell = terminal(env="ulimit -v 100000;")
    shell.enter("lua local t = {} for i = 1, 1e9 do t[i] = {i} end")
    shell.wait("not enough memory")
    shell.enter("random 400000 200000 --per-column 6 --seed 1")
    shell.wait("400000 sensors")

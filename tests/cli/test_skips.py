"""In CI a skipped test is a failure, unless it lacks the public data."""
import os
import shutil
import subprocess
import sys

import pytest

from support import ROOT, write


@pytest.mark.parametrize("code, passes", [
    ("def test_b(): pytest.skip('../shared/data is not there')", True),
    ("def test_b(): pytest.skip('no tool')", False),
    ("pytest.importorskip('no_such_module')", False)])
def test_only_missing_data_may_skip(code, passes):
    shutil.copy(ROOT / "tests" / "conftest.py", ".")
    write("test_a.py", "def test_a(): assert 1 + 1 == 2\n")
    write("test_b.py", f"import pytest\n{code}\n")
    done = subprocess.run([sys.executable, "-m", "pytest"], capture_output=True, text=True,
                          env=os.environ | {"SPC_NO_SKIPS": "1"})
    assert (done.returncode == 0, "may not be skipped" in done.stdout) == (passes, not passes)

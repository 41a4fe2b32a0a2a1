import os
import signal

import pytest

pytest.register_assert_rewrite("support", "screen", "loading", "networks")

# A background job ignores SIGINT, and so would the programs that the tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_configure(config):
    config.addinivalue_line("markers", "plain_build: is left out of the run under sanitizers")


def forbid_skip(report):
    """With SPC_NO_SKIPS, as in CI, only the want of the public data may skip a test."""
    if report.skipped and os.environ.get("SPC_NO_SKIPS") and "../shared" not in report.longrepr[2]:
        report.outcome, report.longrepr = "failed", f"may not be skipped: {report.longrepr[2]}"


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport():
    forbid_skip((yield).get_result())


@pytest.hookimpl(hookwrapper=True)
def pytest_make_collect_report():
    forbid_skip((yield).get_result())


@pytest.fixture(autouse=True)
def sealed_home(tmp_path, monkeypatch):
    """Each test has its own folder and home, and none of the user's settings."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    for name in ("XDG_CONFIG_HOME", "XDG_STATE_HOME", "NO_COLOR", "PAGER", "LESS", "INPUTRC",
                 "TMUX", "LINES", "COLUMNS", "LUA_PATH", "LUA_INIT"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def terminal(tmp_path_factory):
    """Opens terminals, and closes them after the test."""
    from screen import Terminal
    opened = []

    def open_terminal(*arguments, **options):
        opened.append(Terminal(tmp_path_factory.mktemp("tmux") / "s"))
        return opened[-1].start(*arguments, **options)

    yield open_terminal
    for each in opened:
        each.destroy()


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    from browser import Browser
    opened = Browser(tmp_path_factory.mktemp("chromium"))
    yield opened
    opened.close()


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    from firefox import Firefox
    opened = Firefox(tmp_path_factory.mktemp("firefox"))
    yield opened
    opened.close()

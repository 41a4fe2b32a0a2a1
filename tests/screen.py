"""A real terminal: the program runs under a plain shell in a private tmux server."""
import contextlib
import os
import re
import shlex
import signal
import subprocess
import time
from pathlib import Path

from support import PROGRAM

PATIENCE = float(os.environ.get("SPC_PATIENCE", 60))  # seconds; against a hang only


class Terminal:
    def __init__(self, socket, folder="."):
        self.socket, self.folder, self.session = str(socket), folder, None

    def tmux(self, *arguments):
        command = ["tmux", "-u", "-f", "/dev/null", "-S", self.socket, *map(str, arguments)]
        return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout

    def start(self, *arguments, size=(80, 24), env="", ready=">"):
        self.tmux("new-session", "-d", "-x", size[0], "-y", size[1], "-c",
                  os.path.abspath(self.folder),
                  "env PS1='sh$ ' HISTFILE= bash --norc --noprofile --noediting")
        self.tmux("set", "status", "off", ";", "set", "-s", "escape-time", "0")
        self.session = int(self.tmux("display-message", "-p", "#{pane_pid}"))
        self.resize(*size)
        self.wait_prompt("sh$")
        self.enter(f"stty -g > stty.before; clear; {env} {shlex.join([PROGRAM, *arguments])}")
        if ready:
            self.wait_prompt(ready)
        return self

    def close(self):
        subprocess.run(["tmux", "-S", self.socket, "kill-server"], capture_output=True)

    def destroy(self):
        """Leaves nothing running: a hang-up can make LeakSanitizer's check at exit spin."""
        self.close()
        for entry in Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(ProcessLookupError):
                if os.getsid(int(entry.name)) == self.session:
                    os.kill(int(entry.name), signal.SIGKILL)

    def keys(self, *keys):
        self.tmux("send-keys", *keys)

    def type(self, text):
        self.tmux("send-keys", "-l", "--", re.sub(";$", r"\;", text))

    def enter(self, text):
        self.type(text)
        self.keys("Enter")

    def resize(self, width, height):
        self.tmux("resize-window", "-x", width, "-y", height)

    def screen(self, styles=False):
        return self.tmux("capture-pane", "-p", *(["-e"] if styles else []))

    def until(self, condition, what):
        deadline = time.monotonic() + PATIENCE
        while not condition(screen := self.screen()):
            assert time.monotonic() < deadline, f"waited for {what}; the screen is:\n{screen}"
            time.sleep(0.02)
        return screen

    def wait(self, *texts):
        return self.until(lambda screen: all(text in screen for text in texts), texts)

    def wait_gone(self, text):
        return self.until(lambda screen: text not in screen, f"no {text}")

    def wait_prompt(self, end):
        """Waits until the last line ends so."""
        return self.until(lambda screen: screen.rstrip().endswith(end), end)

    def property(self, name):
        return self.tmux("display", "-p", "#{" + name + "}").strip()

    def signal(self, number):
        shell = self.property("pane_pid")
        os.kill(int(Path(f"/proc/{shell}/task/{shell}/children").read_text().split()[0]), number)

    def assert_restored(self):
        """Back at the plain shell, the terminal is as it was before the program."""
        self.wait_prompt("sh$")
        self.enter("stty -g | cmp - stty.before && echo modes-$((1 + 1))")
        self.wait("modes-2")
        modes = [self.property(name) for name in ("alternate_on", "mouse_any_flag", "cursor_flag")]
        assert modes == ["0", "0", "1"]

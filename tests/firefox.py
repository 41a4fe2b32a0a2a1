"""Drives headless Firefox through Marionette, on a loopback port that Firefox itself chooses."""
import base64
import json
import socket
import subprocess
import time
from pathlib import Path

from reader import Reader
from support import PATIENCE

PREFERENCES = {"marionette.port": 0, "network.dns.disabled": True}
KEYS = {"Tab": "\ue004", "Enter": "\ue007", "End": "\ue010", "ArrowUp": "\ue013",
        "ArrowRight": "\ue014", "ArrowDown": "\ue015"}


class Firefox(Reader):
    def __init__(self, profile):
        (profile / "user.js").write_text("".join(
            f"user_pref({json.dumps(name)}, {json.dumps(value)});\n"
            for name, value in PREFERENCES.items()))
        self.process = subprocess.Popen(
            ["env", f"HOME={profile}", "firefox-esr", "--headless", "--marionette", "--no-remote",
             "--profile", profile], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        port, deadline = profile / "MarionetteActivePort", time.monotonic() + PATIENCE
        while not port.exists() or not port.read_text():
            assert time.monotonic() < deadline and self.process.poll() is None, "no Firefox"
            time.sleep(0.05)
        self.socket = socket.create_connection(("127.0.0.1", int(port.read_text())), PATIENCE)
        self.incoming = self.socket.makefile("rb")
        self.receive()
        self.ask("NewSession")

    def close(self):
        self.socket.close()
        self.process.terminate()
        self.process.wait(PATIENCE)

    def receive(self):
        length = b""
        while (byte := self.incoming.read(1)) != b":":
            assert byte, "Firefox has ended"
            length += byte
        return json.loads(self.incoming.read(int(length)))

    def ask(self, command, **parameters):
        message = json.dumps([0, 1, f"WebDriver:{command}", parameters]).encode()
        self.socket.sendall(b"%d:%s" % (len(message), message))
        _, _, error, result = self.receive()
        assert not error, error
        return result.get("value")

    def open(self, path, window=(1300, 1000)):
        self.ask("SetWindowRect", width=window[0], height=window[1])
        self.ask("Navigate", url=Path(path).resolve().as_uri())

    def value(self, expression):
        return self.ask("ExecuteScript", script=f"return ({expression}\n)", args=[])

    def act(self, kind, actions):
        self.ask("PerformActions", actions=[{"type": kind, "id": kind, "actions": actions}])

    def drag(self, selector, right, down, block="center"):
        x, y = map(round, self.centre(selector, block))
        self.act("pointer", [{"type": "pointerMove", "x": x, "y": y},
                             {"type": "pointerDown", "button": 0},
                             {"type": "pointerMove", "x": x + right, "y": y + down},
                             {"type": "pointerUp", "button": 0}])

    def insert(self, text):
        self.act("key", [{"type": kind, "value": key} for key in text
                         for kind in ("keyDown", "keyUp")])

    def press(self, key):
        self.insert(KEYS[key])

    def leave_and_return(self, path):
        self.ask("Navigate", url=Path(path).resolve().as_uri())
        self.ask("Back")

    def screenshot(self):
        return base64.b64decode(self.ask("TakeScreenshot", full=False))

"""Drives headless Chromium through its DevTools pipe, which opens no port."""
import base64
import json
import os
import select
import subprocess
from pathlib import Path

from reader import Reader
from support import PATIENCE


class Browser(Reader):
    """One page. `problems` collects what its console shows, and any other file that it asks for."""

    def __init__(self, profile):
        their_input, self.to_browser = os.pipe()
        self.from_browser, their_output = os.pipe()
        # Chromium reads descriptor 3 and writes 4.
        self.process = subprocess.Popen(
            ["bash", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "-", "chromium",
             "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
             "--disable-component-update", "--no-first-run", "--remote-debugging-pipe",
             "--disable-back-forward-cache",
             "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={profile}"],
            stdin=their_input, stdout=their_output, stderr=subprocess.DEVNULL)
        os.close(their_input)
        os.close(their_output)
        self.unread, self.sent, self.session, self.url = b"", 0, None, None
        self.problems, self.is_loaded = [], False
        target = self.ask("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.ask("Target.attachToTarget", targetId=target, flatten=True)["sessionId"]
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.ask(f"{domain}.enable")

    def close(self):
        self.session = None
        self.send("Browser.close", {})
        self.process.wait(PATIENCE)
        os.close(self.to_browser)
        os.close(self.from_browser)

    def send(self, method, parameters):
        self.sent += 1
        message = {"id": self.sent, "method": method, "params": parameters}
        if self.session:
            message["sessionId"] = self.session
        os.write(self.to_browser, json.dumps(message).encode() + b"\0")

    def receive(self):
        while b"\0" not in self.unread:
            assert select.select([self.from_browser], [], [], PATIENCE)[0], "Chromium is silent"
            more = os.read(self.from_browser, 1 << 20)
            assert more, "Chromium has ended"
            self.unread += more
        text, self.unread = self.unread.split(b"\0", 1)
        message = json.loads(text)
        self.note(message.get("method"), message.get("params"))
        return message

    def note(self, event, details):
        if event in ("Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded"):
            self.problems.append(details)
        elif event == "Network.requestWillBeSent":
            if details["request"]["url"] not in (self.url, "data:,"):
                self.problems.append(details["request"]["url"])
        elif event == "Page.loadEventFired":
            self.is_loaded = True

    def ask(self, method, **parameters):
        self.send(method, parameters)
        while (message := self.receive()).get("id") != self.sent:
            pass
        assert "error" not in message, message
        return message["result"]

    def open(self, path, scripts=True, window=(1300, 1000)):
        self.ask("Emulation.setDeviceMetricsOverride", width=window[0], height=window[1],
                 deviceScaleFactor=1, mobile=False)
        self.ask("Emulation.setScriptExecutionDisabled", value=not scripts)
        self.url, self.problems = Path(path).resolve().as_uri(), []
        self.load("Page.navigate", url=self.url)

    def load(self, method, **parameters):
        self.is_loaded = False
        self.ask(method, **parameters)
        while not self.is_loaded:
            self.receive()

    def value(self, expression):
        answer = self.ask("Runtime.evaluate", expression=expression, returnByValue=True,
                          awaitPromise=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def mouse(self, kind, x, y, **more):
        self.ask("Input.dispatchMouseEvent", type=kind, x=x, y=y, **more)

    def drag(self, selector, right, down, block="center"):
        x, y = self.centre(selector, block)
        self.mouse("mousePressed", x, y, button="left", clickCount=1)
        if right or down:
            self.mouse("mouseMoved", x + right, y + down, button="left")
        self.mouse("mouseReleased", x + right, y + down, button="left", clickCount=1)

    def insert(self, text):
        self.ask("Input.insertText", text=text)

    def press(self, key):
        code = {"Tab": 9, "Enter": 13, "End": 35, "ArrowUp": 38, "ArrowRight": 39, "ArrowDown": 40}
        for kind in "keyDown", "keyUp":
            self.ask("Input.dispatchKeyEvent", type=kind, key=key, windowsVirtualKeyCode=code[key],
                     text="\r" if key == "Enter" else "")

    def touch(self, *strokes):
        """Each finger goes from one point of the window to another."""
        for step in range(11):
            points = [{"id": finger, "x": x + (x2 - x) * step / 10, "y": y + (y2 - y) * step / 10}
                      for finger, ((x, y), (x2, y2)) in enumerate(strokes)]
            self.ask("Input.dispatchTouchEvent", type="touchMove" if step else "touchStart",
                     touchPoints=points)
        self.ask("Input.dispatchTouchEvent", type="touchEnd", touchPoints=[])

    def leave_and_return(self, path):
        self.load("Page.navigate", url=Path(path).resolve().as_uri())
        history = self.ask("Page.getNavigationHistory")
        self.load("Page.navigateToHistoryEntry",
                  entryId=history["entries"][history["currentIndex"] - 1]["id"])

    def screenshot(self):
        return base64.b64decode(self.ask("Page.captureScreenshot")["data"])

    def printed(self):
        return base64.b64decode(self.ask("Page.printToPDF")["data"])

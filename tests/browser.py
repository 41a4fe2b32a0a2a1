"""Drives headless Chromium through its DevTools pipe, which opens no port."""
import base64
import json
import os
import select
import subprocess
from pathlib import Path

from support import PATIENCE


class Browser:
    """One page. `problems` collects what its console shows, and any other file that it asks for."""

    def __init__(self, profile):
        their_input, self.to_browser = os.pipe()
        self.from_browser, their_output = os.pipe()
        # Chromium reads descriptor 3 and writes 4.
        self.process = subprocess.Popen(
            ["bash", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null', "-", "chromium",
             "--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking",
             "--disable-component-update", "--no-first-run", "--remote-debugging-pipe",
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
        self.url, self.problems, self.is_loaded = Path(path).resolve().as_uri(), [], False
        self.ask("Page.navigate", url=self.url)
        while not self.is_loaded:
            self.receive()

    def value(self, expression):
        answer = self.ask("Runtime.evaluate", expression=expression, returnByValue=True)
        assert "exceptionDetails" not in answer, answer
        return answer["result"].get("value")

    def each(self, selector, expression):
        """The expression's value for each element `e` that matches."""
        return self.value(
            f"[...document.querySelectorAll({json.dumps(selector)})].map(e => {expression})")

    def texts(self, selector):
        return self.each(selector, "e.textContent.trim()")

    def centre(self, selector, block="center"):
        """Scrolls to the first element that matches, and gives its place on screen."""
        return self.value(f"""{{
            const e = document.querySelector({json.dumps(selector)});
            e.scrollIntoView({{block: "{block}"}});
            const box = e.getBoundingClientRect();
            [box.x + box.width / 2, box.y + box.height / 2]}}""")

    def mouse(self, kind, x, y, **more):
        self.ask("Input.dispatchMouseEvent", type=kind, x=x, y=y, **more)

    def drag(self, selector, right, down, block="center"):
        x, y = self.centre(selector, block)
        self.mouse("mousePressed", x, y, button="left", clickCount=1)
        if right or down:
            self.mouse("mouseMoved", x + right, y + down, button="left")
        self.mouse("mouseReleased", x + right, y + down, button="left", clickCount=1)

    def click(self, selector, block="center"):
        """`block` is where the element is scrolled to first, as in scrollIntoView."""
        self.drag(selector, 0, 0, block)

    def type(self, selector, text):
        self.click(selector)
        self.ask("Input.insertText", text=text)

    def printed(self):
        return base64.b64decode(self.ask("Page.printToPDF")["data"])

"""The view in a real terminal, as text for the manual and as a picture for the README."""
import html
import re
import tempfile
import time
from pathlib import Path

from screen import PATIENCE, Terminal
from support import ROOT

PICTURE = ROOT / "docs" / "view.svg"
SIZE = (76, 18)
CELL = (9, 19)
INKS = {"244": "#8b929b", "32": "#58a6ff", "166": "#ff8a3d", "133": "#d98ce0"}
PAPER, INK = "#14171c", "#e6e8eb"


class ViewWindow:
    def __init__(self, arguments, locale):
        self.folder = tempfile.TemporaryDirectory()
        home = self.folder.name
        self.terminal = Terminal(Path(home) / "socket", folder=home).start(
            *arguments, size=SIZE, ready=None,
            env=f"HOME={home} LC_ALL={locale} TERM=tmux-256color")
        self.terminal.wait("(proved)")

    def press(self, keys):
        for key in keys:
            self.terminal.until(lambda screen: "Tracing" not in screen, "the trace")
            before = self.terminal.screen()
            self.terminal.keys(key)
            self.terminal.until(lambda screen: screen != before, f"the effect of {key}")

    def settled(self, read, expected):
        """Answers arrive one by one, so this waits for the expected screen, or else a while."""
        deadline = time.monotonic() + (1 if expected is None else PATIENCE)
        while (seen := read()) != expected and time.monotonic() < deadline:
            time.sleep(0.02)
        return seen

    def text(self, expected):
        return self.settled(lambda: re.sub(r"\n\n+", "\n", self.terminal.screen()), expected)

    def close(self):
        self.terminal.destroy()
        self.folder.cleanup()


def restyled(style, codes):
    if codes.startswith("38;5;"):
        return style | {"ink": INKS[codes[5:]]}
    for code in codes.split(";"):
        style = {} if code in ("", "0") else style | {
            "1": {"bold": True}, "7": {"reverse": True}, "39": {"ink": INK}}.get(code, {})
    return style


def shapes(text, x, y, style):
    """Each character has its own place, so that the grid holds in any font."""
    ink = style.get("ink", INK)
    if style.get("reverse"):
        yield (f"<rect x='{x}' y='{y}' width='{len(text) * CELL[0]}' height='{CELL[1]}' "
               f"fill='{ink}'/>")
        ink = PAPER
    shown = [(x + i * CELL[0], letter) for i, letter in enumerate(text) if letter != " "]
    if shown:
        weight = " font-weight='bold'" if style.get("bold") else ""
        places = " ".join(str(place) for place, _ in shown)
        yield (f"<text x='{places}' y='{y + 14}' fill='{ink}'{weight}>"
               f"{html.escape(''.join(letter for _, letter in shown))}</text>")


def as_svg(screen):
    lines = [line for line in screen.splitlines() if line]
    parts, style = [], {}
    for row, line in enumerate(lines):
        column = 1
        for codes, text in re.findall(r"\x1b\[([\d;]*)m|([^\x1b]+)", line):
            style = style if text else restyled(style, codes)
            parts += shapes(text, column * CELL[0], 8 + row * CELL[1], style) if text else []
            column += len(text)
    width, height = (SIZE[0] + 2) * CELL[0], len(lines) * CELL[1] + 16
    return "\n".join([
        f"<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' "
        "font-family='DejaVu Sans Mono, Menlo, Consolas, monospace' font-size='15'>",
        f"<rect width='{width}' height='{height}' rx='6' fill='{PAPER}'/>", *parts, "</svg>\n"])


def of_view(expected):
    window = ViewWindow(["-i", "-c", "example lesson; view"], "C.UTF-8")
    try:
        return window.settled(lambda: as_svg(window.terminal.screen(styles=True)), expected)
    finally:
        window.close()

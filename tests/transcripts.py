"""Replays the transcripts of the manual and the README.

A transcript is an example that begins with a prompt: `$ ` for the system's shell or `spc> ` for
ours. Those under one heading share a folder and a running program. `$ cat FILE` makes the file.
A command that opens the view is followed by its screen, and so is each `(press KEYS)` after it.
"""
import fcntl
import os
import pty
import re
import select
import shlex
import struct
import subprocess
import tempfile
import termios
from pathlib import Path

from screenshot import ViewWindow
from support import BUILD, PATIENCE, PROGRAM, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "man").glob("spcospark-*.[1-9]"))]
PROMPT = re.compile(r"^(\$ |\(press |spc(?::\S+)?> )", re.MULTILINE)
WIDTH = 72  # a manual page indents its examples
ROFF = [("\\", "\\e"), ("-", "\\-"), ("'", "\\(aq"), ("`", "\\(ga"), ("~", "\\(ti"), ("^", "\\(ha")]


def to_roff(text):
    for plain, escaped in ROFF:
        text = text.replace(plain, escaped)
    return re.sub(r"^\.", r"\\&.", text, flags=re.MULTILINE)


def from_roff(text):
    text = text.replace("\\&", "")
    for plain, escaped in reversed(ROFF):
        text = text.replace(escaped, plain)
    return text


class Reader:
    """Someone who types what the page shows."""

    def __init__(self, folder, is_updating):
        self.folder, self.process, self.prompt = Path(folder), None, None
        self.is_updating, self.window = is_updating, None
        self.environment = {"HOME": folder, "PATH": f"{BUILD}:{os.environ['PATH']}", "PAGER": "",
                            "TERM": "dumb", "LC_ALL": "C.UTF-8"}

    def start(self, first_prompt):
        self.line, theirs = pty.openpty()
        fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("HHHH", 50, WIDTH, 0, 0))
        example = first_prompt[4:-2]
        self.process = subprocess.Popen(
            [PROGRAM, "-i"] + (["-c", f"example {example}"] if example else []), cwd=self.folder,
            stdin=theirs, stdout=theirs, stderr=theirs, env=self.environment)
        os.close(theirs)
        self.read_to_prompt()

    def read_to_prompt(self):
        seen = b""
        while not (prompt := re.search(rb"\n(spc(:\S+)?> )\Z", seen)):
            assert select.select([self.line], [], [], PATIENCE)[0], seen
            seen += os.read(self.line, 65536)
        self.prompt = prompt[1].decode()
        # The first line is the echo, and a carriage return wipes a progress bar.
        lines = seen.decode().replace("\r\n", "\n").split("\n")[1:-1]
        return "".join(line.rpartition("\r")[2] + "\n" for line in lines)

    def in_shell(self, text):
        command = re.match(r"(.*[\\|]\n)*.*\n", text)[0]
        shown = re.fullmatch(r"cat (\S+)\n", command)
        if shown and not (self.folder / shown[1]).exists():
            (self.folder / shown[1]).write_text(text[len(command):])
        done = subprocess.run(["bash", "-c", command], cwd=self.folder, env=self.environment,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, timeout=PATIENCE)
        return "$ " + command + done.stdout

    def at_prompt(self, prompt, text):
        if not self.process:
            self.start(prompt)
        command, prompt = text[:text.index("\n") + 1], self.prompt
        os.write(self.line, command.encode())
        return prompt + command + self.read_to_prompt()

    def in_view(self, prompt, text):
        typed, _, shown = text.partition("\n")
        if prompt == "$ ":
            self.window = ViewWindow(shlex.split(typed)[1:], "C")
        else:
            self.window.press(typed.rstrip(")").split())
        return f"{prompt}{typed}\n" + self.window.text(None if self.is_updating else shown)

    def step(self, prompt, text):
        if prompt == "(press " or (prompt == "$ " and re.match(r".* -i .*view'\n", text)):
            return self.in_view(prompt, text)
        return self.in_shell(text) if prompt == "$ " else self.at_prompt(prompt, text)

    def replay(self, transcript):
        parts = PROMPT.split(transcript)
        if parts[0]:
            return transcript
        return "".join(map(self.step, parts[1::2], parts[2::2]))

    def close(self):
        if self.window:
            self.window.close()
        if self.process:
            self.process.terminate()
            self.process.wait(PATIENCE)
            os.close(self.line)


def replay_section(section, is_updating):
    with tempfile.TemporaryDirectory() as folder:
        reader = Reader(folder, is_updating)
        try:
            section = re.sub(r"(?ms)(?<=^```console\n).*?(?=^```$)",
                             lambda block: reader.replay(block[0]), section)
            return re.sub(r"(?ms)(?<=^\.EX\n).*?(?=^\.EE$)",
                          lambda block: to_roff(reader.replay(from_roff(block[0]))), section)
        finally:
            reader.close()


def replayed(page, is_updating=False):
    """The page with the output that the program gives today."""
    sections = re.split(r"(?m)^(?=\.S[HS] |## )", page)
    return "".join(replay_section(section, is_updating) for section in sections)

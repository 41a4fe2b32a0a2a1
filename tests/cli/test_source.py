"""Rules for our own source that the compiler cannot check."""
import re
import shutil
import subprocess

import pytest

from support import ROOT

SOURCE = ROOT / "src"
COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
TEXT = re.compile(r'"((?:[^"\\]|\\.)*)"')
# A call's arguments, with parentheses two deep.
ARGUMENTS = r"\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)"
READING = re.compile(r"\b(?:arg_\w+|get|get_(?:integer|text|list|table)|has|table_cell|cell_text)"
                     + ARGUMENTS)
NAMING = re.compile(r"\b(?:describe_labels|describe_vector|print_step_set|decision)" + ARGUMENTS)
NAME = re.compile(r"(--)?[a-z][a-z_0-9-]*|[A-Z_]+")


def command_of(path):
    """The name of the command that a file is for, if any."""
    if path.parent.parent.name == "commands" and path.parent.name != "shared":
        return path.stem
    return path.stem.removesuffix("_command") if path.name.endswith("_command.c") else None


def names_read(code):
    read = [name for call in READING.findall(code) for name in TEXT.findall(call)]
    # These helpers take headings too, which are capitalised.
    return read + [name for call in NAMING.findall(code) for name in TEXT.findall(call)
                   if NAME.fullmatch(name)]


def names_given(code):
    return set(TEXT.findall(NAMING.sub("", READING.sub("", code))))


def misspelt(sources):
    """Options and fields that are read, but that no command declares or puts.

    A command's own file must have the name, or else the code that commands share. The shared code
    may read any command's names.
    """
    code = {path: COMMENT.sub("", text) for path, text in sources.items()}
    given = {path: names_given(text) for path, text in code.items()}
    shared = set().union(*(names for path, names in given.items()
                           if path.parent.name in ("shared", "dispatch", "lua")))
    everything = set().union(*given.values())
    return [f"{path.name}: {name}" for path, text in code.items() for name in names_read(text)
            if name not in (given[path] | shared if command_of(path) else everything)]


def sources():
    found = {path: path.read_text() for path in SOURCE.rglob("*.[ch]")}
    # What the Lua manual tells scripts to return.
    return found | {SOURCE / "lua" / "manual": '"text" "footer"'}


def test_every_option_and_field_that_is_read_exists():
    assert misspelt(sources()) == []


@pytest.mark.parametrize("right, wrong", [
    ('arg_given(call, "--optimal-rows")', "--optimal-row"), ('has(r, "detects")', "detect"),
    ('has(r, "detects")', "unobservable"), ('arg_choice(call, "--method")', "--states")])
def test_a_misspelt_name_is_noticed(right, wrong):
    changed, path = sources(), SOURCE / "commands" / "basics" / "cospark.c"
    assert right in changed[path]
    changed[path] = changed[path].replace(right, TEXT.sub(f'"{wrong}"', right))
    assert set(misspelt(changed)) == {f"cospark.c: {wrong}"}


def test_each_command_has_a_file_of_its_name():
    for path in SOURCE.rglob("*.c"):
        defined = re.findall(r"^const Command (\w+)_COMMAND = ", path.read_text(), re.MULTILINE)
        assert defined == ([command_of(path).upper()] if command_of(path) else []), path


@pytest.mark.parametrize("file, line, complaint", [
    ("core/text.h", '#include "grid/grid.h"', "core includes a layer above"),
    ("io/table/cells.c", '#include "io/matrix/mat/mat.h"', "io/table includes a layer above"),
    ("core/memory.c", '#include "core/triplets.h"', "include each other"),
    ("exact/search/span.c", '#include "exact/plan/harden.h"', "exact/search includes a layer"),
    ("commands/general/help.c", '#include "lua/report.h"', "commands includes a layer above"),
    ("commands/patterns/info.c", "if (p->grid)", "differs on a grid")])
def test_a_broken_layer_is_noticed(file, line, complaint):
    check = [ROOT / "scripts" / "check-layers", "src"]
    shutil.copytree(SOURCE, "src", copy_function=shutil.copyfile)
    assert subprocess.run(check).returncode == 0
    with open(f"src/{file}", "a") as source:
        print(line, file=source)
    done = subprocess.run(check, capture_output=True, text=True)
    assert done.returncode == 1 and complaint in done.stderr

"""The parts of the manual that come from the program. Run it to rewrite them."""
import re
import textwrap

import screenshot
from support import ROOT, last, succeed
from transcripts import PAGES, replayed, to_roff

PAGE = ROOT / "man" / "spcospark-shell.1"
FURTHER_PAGE, FURTHER_GROUP = ROOT / "man" / "spcospark-analysis.7", "Correct readings"
PICTURES = {"ieee14": ROOT / "docs" / "ieee14.svg", "flowsheet": ROOT / "docs" / "flowsheet.svg"}
REFERENCE = re.compile(r'(?<=^\.\\" Generated from the command table\.\n).*?(?=^\.\\" End\.)',
                       re.DOTALL | re.MULTILINE)


def prose(text):
    return [re.sub(r"^\.", r"\\&.", line) for sentence in re.split(r"(?<=\.) (?=[A-Z])", text)
            for line in textwrap.wrap(to_roff(sentence), 78, break_on_hyphens=False)]


def definitions(table):
    return [line for row in table
            for line in (".TP", "\\fB" + to_roff(row["usage"]) + "\\fR", *prose(row["help"]))]


def options_of(name):
    return [row for row in last(f"help {name}")["table"] if row["usage"].startswith("--")]


def shared_options():
    """The groups that several commands take, by their names."""
    model = [row for row in options_of("observe") if row in options_of("attack")]
    example = options_of("example")
    return {"model": model,
            "meter": [row for row in example if row in options_of("load")],
            "plan": [row for row in options_of("harden")
                     if row in options_of("report") and row not in model]}


def command_entry(name, shared):
    about = last(f"help {name}")
    groups = [group for group, rows in shared.items() if all(row in about["table"] for row in rows)]
    own = [row for row in about["table"]
           if not row["help"].startswith("a pattern")
           if not any(row in shared[group] for group in groups)]
    takes = f" It takes the {' and '.join(groups)} options." if groups else ""
    lines = [".TP", "\\fB" + to_roff(about["usage"]) + "\\fR",
             *prose(f"{about['summary']}. {about['details'] or ''}".strip() + takes)]
    terms = definitions(own)
    for table in ("operations", "keys"):
        if table in about:
            terms += [".PP", f"The {table}:", *definitions(about[table])]
    return lines + ([".RS", *terms, ".RE"] if terms else [])


def brief_entry(name):
    about = last(f"help {name}")
    return [".TP", "\\fB" + to_roff(about["usage"]) + "\\fR", *prose(about["summary"] + ".")]


def with_further_reference(page):
    """The commands that the main page only names."""
    lines = [line for row in last("help")["table"] if row["group"] == FURTHER_GROUP
             for line in command_entry(row["name"], {})]
    return REFERENCE.sub(lambda _: "\n".join(lines) + "\n", page)


def with_reference(page):
    lines, group, shared = [], None, shared_options()
    for row in last("help")["table"]:
        if row["group"] != group:
            lines.append(".SS " + (group := row["group"]))
            if group == FURTHER_GROUP:
                lines += ["Their options and results are in", ".BR spcospark\\-analysis (7)."]
        is_brief = group == FURTHER_GROUP
        lines += brief_entry(row["name"]) if is_brief else command_entry(row["name"], shared)
    for name, rows in shared.items():
        lines += [f".SS The {name} options", *definitions(rows)]
    # The listing is asked for as JSON, which changes that one setting.
    settings = [dict(row, value="text") if row["option"] == "format" else row
                for row in last("set")["table"]]
    lines += [".SS Settings"] + definitions(
        {"usage": f"{row['option']} {row['takes']}",
         "help": f"{row['meaning']} (default {row['value']})"} for row in settings)
    return REFERENCE.sub(lambda _: "\n".join(lines) + "\n", page)


def draw_picture(example, path):
    meters = " --meters all" if example == "ieee14" else ""
    succeed("-c", f"example {example}{meters}; view --network --output '{path}'")


if __name__ == "__main__":
    PAGE.write_text(with_reference(PAGE.read_text()))
    FURTHER_PAGE.write_text(with_further_reference(FURTHER_PAGE.read_text()))
    for example, path in PICTURES.items():
        draw_picture(example, path)
    screenshot.PICTURE.write_text(screenshot.of_view(None))
    for each in PAGES:
        each.write_text(replayed(each.read_text(), is_updating=True))

"""The parts of the manual that come from the program. Run it to rewrite them."""
import re
import textwrap

from support import ROOT, last

PAGE = ROOT / "man" / "spcospark-shell.1"
REFERENCE = re.compile(r'(?<=^\.\\" Generated from the command table\.\n).*?(?=^\.\\" End\.)',
                       re.DOTALL | re.MULTILINE)


def escape(text):
    text = text.replace("\\", "\\e").replace("-", "\\-").replace("'", "\\(aq")
    return re.sub(r"^\.", r"\\&.", text)


def prose(text):
    return [line for sentence in re.split(r"(?<=\.) (?=[A-Z])", text)
            for line in textwrap.wrap(escape(sentence), 78, break_on_hyphens=False)]


def definitions(table):
    return [line for row in table
            for line in (".TP", "\\fB" + escape(row["usage"]) + "\\fR", *prose(row["help"]))]


def command_entry(name):
    about = last(f"help {name}")
    lines = [".TP", "\\fB" + escape(about["usage"]) + "\\fR",
             *prose(f"{about['summary']}. {about['details'] or ''}")]
    terms = definitions(about["table"] + about.get("operations", []) + about.get("keys", []))
    return lines + ([".RS", *terms, ".RE"] if terms else [])


def with_reference(page):
    lines, group = [], None
    for row in last("help")["table"]:
        if row["group"] != group:
            lines.append(".SS " + (group := row["group"]))
        lines += command_entry(row["name"])
    lines += [".SS Settings"] + definitions(
        {"usage": f"{row['option']} {row['takes']}",
         "help": f"{row['meaning']} (default {row['value']})"} for row in last("set")["table"])
    return REFERENCE.sub(lambda _: "\n".join(lines) + "\n", page)


if __name__ == "__main__":
    PAGE.write_text(with_reference(PAGE.read_text()))

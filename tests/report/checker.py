"""A checker with a calculator, who has only what a report prints."""

import math
import re
import shutil
import subprocess
from collections.abc import Mapping

from shaftline_addin.commands.report import chapters
from shaftline_addin.report.typesetting import typeset
from tests.libreoffice import unavailable

_FUNCTIONS = {
    "min": min, "max": max, "exp": math.exp, "ln": math.log, "lg": math.log10,
    "sin": math.sin, "cos": math.cos, "tan": math.tan,
    "arcsin": lambda x: math.degrees(math.asin(x)),
    "arccos": lambda x: math.degrees(math.acos(x)),
    "arctan": lambda x: math.degrees(math.atan(x)),
    "sqrt": math.sqrt, "abs": abs, "radians": math.radians, "π": math.pi,
}  # fmt: skip
_KEYS = {"·": "*", "×": "*", "−": "-", ";": ",", "+": "+", "/": "/"}
_SHAPES = {
    "fraction": "(({})/({}))", "power": "{}**({})", "brackets": "({})", "sqrt": "sqrt({})",
    "abs": "abs({})", "degrees": "radians({})", "function": "{}({})",
}  # fmt: skip
SCREEN_WORDS = re.compile(
    r"\bpress (?!fit|only on)|\bfold(ed|s)?\b|unfold|yellow|margin opens|button|ribbon|paste|scroll"
    r"|\bclick\b|\b(type|clear) (a|an|it|its|the|their|them|your)\b|put your own",
    re.I,
)


def keyed_in(node):
    """What is printed, as the keys that a checker presses. Python's own rules rank the signs."""
    if node["kind"] == "plain":
        return node["text"].replace(",", "").replace("−", "-")
    if node["kind"] == "sign":
        return _KEYS[node["text"]]
    if node["kind"] == "symbol":
        assert node["text"] == "π", f"no number is put in for {node['text']}"
        return "π"
    if node["kind"] == "function" and node["parts"][0]["kind"] == "power":
        name, exponent = map(keyed_in, node["parts"][0]["parts"])
        return f"{name}({keyed_in(node['parts'][1])})**({exponent})"
    inner = [keyed_in(part) for part in node["parts"]]
    return "".join(inner) if node["kind"] == "row" else _SHAPES[node["kind"]].format(*inner)


def value_of(node):
    return eval(keyed_in(node), {"__builtins__": {}}, _FUNCTIONS)


def _last_place(result):
    digits, _, power = keyed_in(result).partition("*10**")
    return 10.0 ** (int(power.strip("()") or 0) - len(digits.partition(".")[2]))


def equations(parts):
    return [part for part in parts if part["kind"] == "equation"]


def rework(parts):
    """Works each equation from its printed numbers. Gives the last result of each symbol."""
    results = {}
    for line in equations(parts):
        name, printed = line["symbol"]["text"], value_of(line["result"])
        assert line["formula"], f"{line['name']}: {name} = {printed} has no equation that gives it"
        assert line["clause"], f"{name} has no clause"
        for form in (line, line["with_strokes"]):
            if form["numbers"] or form["formula"]["kind"] != "symbol":
                found = value_of(form["numbers"] or form["formula"])
                assert abs(found - printed) <= 1.001 * _last_place(line["result"]), (name, found)
        results[name] = printed
    return results


def texts_in(data):
    if isinstance(data, Mapping):
        return texts_in([value for key, value in data.items() if key not in ("svg", "kind")])
    if isinstance(data, list | tuple):
        return [text for item in data for text in texts_in(item)]
    return [data] if isinstance(data, str) else []


def reported(example):
    """Runs an `Example`, and gives its report's data once every equation has been reworked."""
    example.run()
    (chapter,) = chapters(example.host, [example.sheet])
    rework(chapter["parts"])
    assert not [text for text in texts_in(chapter) if SCREEN_WORDS.search(text)]
    return chapter


def by_poppler(content, program, *arguments):
    if not shutil.which(program):
        unavailable("Poppler's tools (poppler-utils) are not installed")
    done = subprocess.run([program, *arguments], input=content, capture_output=True, check=True)
    return done.stdout.decode()


def pages_of(content, *options):
    """A PDF's text, page by page."""
    return by_poppler(content, "pdftotext", *options, "-", "-").removesuffix("\f").split("\f")


def page_count(chapter, paper="A4"):
    return len(re.findall(rb"/Type ?/Page\b", typeset([chapter], "job.xlsx", paper).content))

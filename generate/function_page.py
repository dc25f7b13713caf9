"""The function reference, from the declarations: an index, and a page for each topic."""

import re

from shaftline_addin.commands.function_help import example_formula, example_result, topics
from shaftline_addin.functions.declare import Parameter, WorksheetFunction

INTRODUCTION = """\
# Functions

Arguments in [brackets] are optional. An argument for one value also takes a column, and the
function then gives a column. A cell may carry its own unit, such as `14 kN`. Bad input gives an
error value, and **Explain this error** says why. **Function help** finds a function by a few words
and inserts it, and `workbooks/formulas.xlsx` shows each at work.

A function that stays live becomes a plain formula in a [shared copy](sharing.md), and goes on
calculating there. Any other keeps its value. Those that stay live are also in the
[workbook of functions](lambdas.md), which needs no add-in. `python -m generate` writes these pages.
"""


def _cell(text: str) -> str:
    return text.replace("|", "\\|")


def _argument(parameter: Parameter) -> str:
    arg, default = parameter.arg, parameter.default
    about = arg.about
    if arg.columns:
        about += " Columns: " + ", ".join(column.title for column in arg.columns) + "."
    if isinstance(default, bool):
        default = str(default).upper()
    shown = f"{default:g}" if isinstance(default, int | float) else default
    cells = (f"`{parameter.name}`", arg.kind.unit, shown if isinstance(shown, str) else "", about)
    return "| " + " | ".join(map(_cell, cells)) + " |"


def _entry(function: WorksheetFunction) -> str:
    paragraphs = (
        f"## {function.name}",
        f"`{function.signature}`",
        f"{function.summary} Returns {function.returns.removesuffix('.')}.",
        function.details,
        "\n".join(
            [
                "| Argument | Unit | Default | Meaning |\n|---|---|---|---|",
                *map(_argument, function.parameters),
            ]
        ),
        f"`{example_formula(function)}` gives {example_result(function)}.",
        f"In a shared copy it {'stays live' if function.live else 'keeps its value'}.",
    )
    return "\n\n".join(filter(None, paragraphs)) + "\n"


def _path(topic: str) -> str:
    return f"functions/{'-'.join(re.findall('[a-z0-9]+', topic.lower()))}.md"


def _listing(topic: str, functions: list[WorksheetFunction]) -> str:
    rows = (
        f"| [{one.name}]({_path(topic)}#{one.name.lower()}) | {_cell(one.summary)} "
        f"| {'yes' * bool(one.live)} |\n"
        for one in functions
    )
    heading = f"## [{topic}]({_path(topic)})\n\n"
    return f"{heading}| Function | Gives | Stays live |\n|---|---|---|\n{''.join(rows)}"


def _topic_page(topic: str, functions: list[WorksheetFunction]) -> str:
    heading = f"# {topic}\n\nThis is a topic of the [function reference](../functions.md).\n"
    return "\n".join([heading, *map(_entry, functions)])


def function_page() -> str:
    """The index."""
    return "\n".join([INTRODUCTION, *(_listing(*topic) for topic in topics().items())])


def function_pages() -> dict[str, str]:
    """Each page by its path."""
    pages = {f"docs/{_path(name)}": _topic_page(name, some) for name, some in topics().items()}
    return {"docs/functions.md": function_page(), **pages}

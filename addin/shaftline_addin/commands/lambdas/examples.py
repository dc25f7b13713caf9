"""The workbook's sheet of worked examples, by topic."""

from collections.abc import Mapping, Sequence

from shaftline_addin.commands import cookbook
from shaftline_addin.functions.arguments import Argument
from shaftline_addin.functions.calling import evaluate
from shaftline_addin.functions.declare import WorksheetFunction
from shaftline_addin.sheets.layout import style
from shaftline_addin.sheets.layout.page import Page

ABOUT = (
    "Change the yellow cells, or copy a formula. 'Expected' is what the source gives for the "
    "inputs as they came. Type plain numbers in the units that are named: the notes are those of "
    "the add-in, which also reads text such as 8 DP, G6.3 and 30 min."
)
_TOPIC = style.TITLE | {"font_size": 13}


def example_arguments(function: WorksheetFunction) -> list[Argument]:
    """Up to the first that its LAMBDA lacks."""
    given = []
    for parameter, cells in zip(
        function.parameters, cookbook.example_arguments(function), strict=False
    ):
        if function.live and parameter.name in function.live.lacks:
            break
        given.append(cells)
    return given


def _write_example(page: Page, function: WorksheetFunction) -> None:
    assert function.live is not None
    given = example_arguments(function)
    value = evaluate(function.name, given).value
    figures = value if isinstance(value, list) else [[value]]
    cookbook.write_call(page, function, given, figures, spills=True)
    if len(given) == len(function.example.arguments):
        cookbook.write_expected(page, function.example)
    page.labelled("Method", function.live.source)


def write_examples(page: Page, topics: Mapping[str, Sequence[WorksheetFunction]]) -> dict[str, int]:
    """Gives the row of each function's heading."""
    rows = {}
    for topic, functions in topics.items():
        page.next_row(9)
        start = page.row
        page.put(0, topic, _TOPIC)
        page.next_row(22)
        for function in functions:
            rows[function.name] = page.row + 1
            _write_example(page, function)
            if page.row - [0, *page.breaks][-1] > cookbook.ROWS_ON_A_PAGE:
                page.breaks.append(start)
            start = page.row
    page.sheet.set_h_pagebreaks(page.breaks)
    return rows

"""The sheet of a what-if table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from shaftline_addin.drawings.sweep import ROWS
from shaftline_addin.sheets.declare.blocks import (
    Context,
    Field,
    Fields,
    Inputs,
    Picture,
    Results,
    Study,
    Table,
)
from shaftline_addin.sheets.values.columns import Column
from shaftline_addin.sheets.values.kinds import (
    ALONE,
    Check,
    Choice,
    Number,
    Surroundings,
    Text,
    YesNo,
)

WHAT_IF = "what-if"
HOLD = "Hold the design"
MOST_CASES = 1000
MOST_CURVES = 25
MOST_RESULTS = 6


@dataclass(frozen=True)
class SweepRequest:
    """What a new sheet starts with. A row of `vary` is input, from, to, steps and listed values.

    `inputs` and `results` are the names that its lists offer.
    """

    sheet: str = ""
    vary: Sequence[Sequence[float | str | None]] = ()
    show: Sequence[str] = ()
    inputs: Sequence[str] = ()
    results: Sequence[str] = ()
    hold: bool = False


@dataclass(frozen=True)
class _Offered(Choice):
    """Any text, with a list of words to pick from."""

    def needs(self, around: Surroundings = ALONE) -> str:
        return "a name from the list, or a cell's address"

    def parse(self, cell: float | str | bool, around: Surroundings) -> str:
        return Text().parse(cell, around)


def _not_opened(inputs: Inputs, context: Context) -> Results:
    raise TypeError("a what-if table runs through WhatIfSheet")


def what_if_study(
    request: SweepRequest, run: Callable[[Inputs, Context], Results] = _not_opened
) -> Study:
    source = Field(
        "source",
        "Study sheet",
        Text(),
        note="If blank, the nearest study to the left of this sheet",
        example=request.sheet,
        default="",
    )
    hold = Field(
        "hold",
        HOLD,
        YesNo(),
        note="yes: each case checks the parts that the study shows; no: it chooses its own",
        example=request.hold,
        default=False,
    )
    case = Column("case", "Case", Text())
    return Study(
        name=WHAT_IF,
        sheet="What-if",
        title="What-if table",
        about="Press Run this sheet to run a study for each value of one or two of its inputs. The "
        "study's own sheet is not changed.",
        method="Each case is a full run of the study",
        inputs=[
            Fields("Study to repeat", [source, hold]),
            Table(
                "vary",
                "Inputs to vary",
                [
                    Column("name", "Input", _Offered(request.inputs), span=2),
                    Column("start", "From", Number(), default=None),
                    Column("stop", "To", Number(), default=None),
                    Column("steps", "Steps", Number("", 2, MOST_CASES, whole=True), default=None),
                    Column("listed", "Or these values", Text(), default="", span=5),
                ],
                note="Pick one or two, or type a cell's address. Give From, To and Steps in the "
                "unit of the study's cell, or list values with ; between them.",
                example=request.vary,
                spare=2 - len(request.vary),
                most=2,
            ),
            Table(
                "show",
                "Results to show",
                [Column("name", "Result", _Offered(request.results), span=4)],
                example=[[name] for name in request.show],
                spare=MOST_RESULTS - len(request.show),
                most=MOST_RESULTS,
            ),
        ],
        results=[
            Table(
                "cases",
                "Cases",
                [case, Column("outcome", "Outcome", Check())],
                note="Six significant digits.",
                more=Column("value", "Value", Number()),
                room=MOST_CASES,
            ),
            Picture("chart", "Charts", rows=ROWS, note="A red cross marks a design that fails."),
            Table(
                "verdicts",
                "Verdict of each case",
                [case, Column("verdict", "Verdict, or why it failed", Text(), span=9)],
                room=MOST_CASES,
            ),
        ],
        run=run,
        widths=(17, 11, *[12.5] * 8),
    )

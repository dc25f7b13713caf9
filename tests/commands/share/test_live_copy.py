"""`shaftline share --live` on a calculation sheet, as its reader then uses it in LibreOffice."""

import pytest

from shaftline_addin.cli.main import main
from shaftline_addin.commands.share.copy import shared_copy
from shaftline_addin.sheets.cells import CellError, Formula, SheetError, address, parse_address
from shaftline_addin.xlsx.formulas.tree import as_rows
from shaftline_addin.xlsx.host import FileHost
from tests.libreoffice import all_resaved, resaved
from tests.support import Example, about, call
from tests.validity import assert_valid
from tests.xlsx.workbooks import (
    ADDIN,
    FORMS,
    LIFE,
    LIFE_CALL,
    values_of,
    with_cells,
    with_links,
    workbook,
)

NOT_THERE = CellError("#N/A")
SENT = {"A1": 2000, "A2": 3000, "A3": 4000, "B1": "14 kN", "B2": 1500, "B3": "Balls", "B4": 70}
SENT |= {"C1": 800, "C2": 60, "C3": 10, "C4": 30, "C5": 60, "B5": "6205"}
CHANGED = SENT | {"A1": 2500, "A4": 5000, "B2": 900, "B3": "roller", "B4": 85, "C2": 50, "C6": 20}


def value(name, *arguments):
    return call(name, *arguments).value


def life(at, load):
    return value("SL_BEARING_LIFE", at["B3"], at["B1"], load, at["B2"])


def lives(at):
    return [life(at, at[cell]) for cell in ("A1", "A2", "A3")]


def modified_life(at):
    load = value("SL_DEEP_GROOVE_LOAD", at["A1"], 900, 7800)
    kappa = value("SL_KAPPA", value("SL_OIL_VISCOSITY", 68, at["B4"]), at["B2"], 38.5)
    factor = value("SL_LIFE_FACTOR", at["B3"], kappa, 0.5, 335, load)
    return value("SL_BEARING_LIFE", at["B3"], at["B1"], load, at["B2"], 95, factor)


def column(at, *cells):
    return [at[cell] for cell in cells if cell in at]


LIVES = "SL_BEARING_LIFE($B$3,$B$1,{},$B$2)"
LOAD = "SL_DEEP_GROOVE_LOAD(A1,900,7800)"
FACTOR = f"SL_LIFE_FACTOR(B3,SL_KAPPA(SL_OIL_VISCOSITY(68,B4),B2,38.5),0.5,335,{LOAD})"
# Each range, its formula, and what it should give for the inputs.
LIVE = {
    "E1": (f'"Life "&ROUND({LIVES.format("A1")},0)', lambda at: f"Life {life(at, at['A1']):.0f}"),
    "E2": (f"-{LIVES.format('Load*1.2')}^2", lambda at: life(at, at["A1"] * 1.2) ** 2),
    "E3": (f"SL_BEARING_LIFE(B3,B1,{LOAD},B2,95,{FACTOR})", modified_life),
    "E4": (f"MIN({LIVES.format('A1:A3')})", lambda at: min(lives(at))),
    "E5": ("Half", lambda at: life(at, at["A1"]) / 2),
    "E6": (
        "INDEX(SL_HERTZ_LINE(A1,10,5),2)",
        lambda at: value("SL_HERTZ_LINE", at["A1"], 10, 5)[0][1],
    ),
    "E7": (
        "SL_MEAN_LOAD(B3,C3:C9,B2,A1:A7)",
        lambda at: value(
            "SL_MEAN_LOAD",
            at["B3"],
            column(at, "C3", "C4", "C5", "C6"),
            at["B2"],
            column(at, "A1", "A2", "A3", "A4"),
        ),
    ),
    "E8": (
        f"SL_DUTY_LIFE({{1,2,3}},{LIVES.format('A1:A3')})",
        lambda at: value("SL_DUTY_LIFE", [1, 2, 3], lives(at)),
    ),
    "E9": (LIVES.format('SUMIF(A1:A3,"<2900")'), lambda at: life(at, at["A1"])),
    "E10": (
        'SL_BEARING_LIFE("ball",SL_BEARING(B5,"C"),A1,1000)',
        lambda at: value("SL_BEARING_LIFE", "ball", value("SL_BEARING", 6205, "C"), at["A1"], 1000),
    ),
    "F1:F3": (LIVES.format("A1:A3"), lambda at: [[one] for one in lives(at)]),
    "G1:G3": (
        f"{LIVES.format('A1:A3*2')}/8760",
        lambda at: [[life(at, 2 * at[cell]) / 8760] for cell in ("A1", "A2", "A3")],
    ),
    "H1:I2": (
        "SL_HERTZ_LINE(A1,10,5,,,,,,TRUE)",
        lambda at: value("SL_HERTZ_LINE", at["A1"], 10, 5, *[None] * 5, True),
    ),
}
FROZEN = {
    "J1": (
        "SL_GREASE_SPEED(B5,A1)",
        lambda at: value("SL_GREASE_SPEED", 6205, at["A1"]),
    ),
    "J2": (
        f"IFERROR(INDEX(SL_HERTZ_POINT({LOAD}/4,5,5),1),0)",
        lambda at: value(
            "SL_HERTZ_POINT", value("SL_DEEP_GROOVE_LOAD", at["A1"], 900, 7800) / 4, 5, 5
        )[0][0],
    ),
    "K1:K2": (
        "SL_SHAFT_FREQUENCIES(TRANSPOSE(C1:C2),,,2)",
        lambda at: value("SL_SHAFT_FREQUENCIES", [[at["C1"], at["C2"]]], None, None, 2),
    ),
    "J3": ('SUMIF(A1:A3,">0")*0+SL_CATALOG_LIFE(B5,SUMIF(A:A,">3500"),0,1500)', lambda at: 1234.5),
}
UNTOUCHED = {
    "L1": (
        "SL_GREASE_SPEED(B5,A2)",
        lambda at: value("SL_GREASE_SPEED", 6205, 3000),
    ),
    "L2:L3": ("SL_PARETO_RANK(A2:A3)", lambda at: [[2], [1]]),
}


def expected(formulas, at):
    cells = {}
    for area, (_, result) in formulas.items():
        top, left = parse_address(area.split(":")[0])
        for row, line in enumerate(as_rows(result(at)), top):
            cells |= {address((row, column)): cell for column, cell in enumerate(line, left)}
    return cells


def calculation_sheet(book, sheet):
    book.define_name("Calc!Load", "=Calc!$A$1")
    book.define_name("Half", "=SL_BEARING_LIFE(Calc!$B$3,Calc!$B$1,Calc!$A$1,Calc!$B$2)/2")
    formulas = LIVE | FROZEN | UNTOUCHED
    stored = expected(formulas, SENT)
    for area, (text, _) in formulas.items():
        write = sheet.write_array_formula if ":" in area else sheet.write_formula
        write(area, text.replace("SL_", "[1]!SL_"), None, stored.pop(area.split(":")[0]))
    for cell, content in (SENT | stored).items():
        sheet.write(cell, content)


@pytest.fixture(scope="module")
def copies():
    books = {form: with_links(workbook(calculation_sheet, form=form), ADDIN) for form in FORMS}
    return {form: shared_copy(book, live=True)[0] for form, book in books.items()}


@pytest.fixture
def copy(copies, form):
    return copies[form]


@pytest.fixture(scope="module")
def opened(copies):
    """The values that each form's copy shows after each set of changes."""
    contents = {}
    for form, copy in copies.items():
        moved = Formula(FileHost(copy).stored("Calc").formulas[parse_address("L2")].text, 0.0)
        contents[form, "as sent"] = copy
        contents[form, "changed"] = with_cells(copy, CHANGED)
        contents[form, "misused"] = with_cells(copy, {"B1": "15 kN", "B5": "6299", "M9": moved})
    return {key: values_of(content) for key, content in all_resaved(contents).items()}


def some(values, cells):
    return {cell: values.get(cell) for cell in cells}


def test_the_copy_gives_the_same_until_an_input_changes(copy, opened, form):
    wanted = expected(LIVE | FROZEN | UNTOUCHED, SENT)
    assert some(opened[form, "as sent"], wanted) == about(wanted, rel=1e-9)
    assert b"xlam" not in b"".join(FileHost(copy).package.parts.values())
    assert_valid(copy)


def test_live_cells_follow_their_inputs_and_frozen_ones_give_up(opened, form):
    values, wanted = opened[form, "changed"], expected(LIVE | UNTOUCHED, CHANGED)
    assert some(values, wanted) == about(wanted, rel=1e-9)
    assert set(some(values, expected(FROZEN, SENT)).values()) == {NOT_THERE}


def test_the_working_is_calculated_where_stored_values_are_kept(copies):
    host = FileHost(resaved(copies["dynamic"], recalculate=False))
    working = host.stored("Shaftline working")
    assert working.formulas and all(working.values[at] for at in working.formulas)


def test_other_text_gives_an_error_and_so_does_a_copy_of_a_cell_with_working(opened, form):
    values = opened[form, "misused"]
    assert some(values, ["F1", "E10", "M9"]) == {
        "F1": CellError("#VALUE!"),
        "E10": NOT_THERE,
        "M9": CellError("#REF!"),
    }


def texts(content, sheet):
    return list(FileHost(content).stored(sheet).values.values())


def test_a_sheet_tells_the_reader_what_is_live_and_what_was_warned_of(copy):
    said = "\n".join(texts(copy, "About this copy"))
    live, frozen = said.partition("Live cells")[2].split("Frozen cells")
    assert "ISO 281" in live and "F1:F3" in live and "K1:K2" not in live
    assert "K1:K2" in frozen and "ask the sender" in frozen
    assert "above 0.5·C" in said.partition("Live cells")[0]


def test_a_study_tells_the_reader_to_ask_the_sender():
    example = Example("bearing-type")
    example.run()
    example.host = FileHost(shared_copy(example.host.to_bytes(), live=True)[0])
    example.set("load", to="radial")
    said = " ".join(map(str, texts(resaved(example.host.to_bytes()), example.sheet)))
    assert "OUT OF DATE: an input has changed. Ask the sender" in said


def test_a_formula_filled_down_keeps_to_its_own_row():
    def fill(book, sheet):
        sheet.write_column("A1", [2000, 4000])
        sheet.write_formula("B1", 'SL_BEARING_LIFE("ball",14000,A1,1500)', None, LIFE)
        sheet.write_formula("B2", "SECOND", None, LIFE / 8)

    host = FileHost(workbook(fill))
    text = host.package.text(host.sheet_parts["Calc"])
    text = text.replace("<f>SECOND</f>", '<f t="shared" si="0"/>')
    text = text.replace("<f>", '<f t="shared" ref="B1:B2" si="0">')
    host.package.set_text(host.sheet_parts["Calc"], text)
    formulas = FileHost(shared_copy(host.package.to_bytes(), live=True)[0]).stored("Calc").formulas
    assert "(14000/A2)^3*10^6/(60*ABS(1500))" in formulas[1, 1].text


def test_a_frozen_call_whose_inputs_cannot_be_watched_is_refused(form):
    def fill(book, sheet):
        sheet.write_formula("B2", 'SL_BEARING(INDIRECT("A1"),"C")', None, 14_000)

    with pytest.raises(SheetError, match="cell B2: A live copy could not tell"):
        shared_copy(workbook(fill, form=form), live=True)


def test_the_command_counts_the_live_cells(tmp_path, capsys):
    source = tmp_path / "Pump.xlsx"
    source.write_bytes(workbook(lambda _, sheet: sheet.write_formula("A1", LIFE_CALL, None, LIFE)))
    assert main(["share", str(source), "--live"]) == 0
    assert "Live cells: 1. Frozen cells: 0." in capsys.readouterr().out

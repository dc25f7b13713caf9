"""Keeping and freeing a design in real Calc."""

from shaftline_addin.sheets import labels
from tests.hosts.libreoffice.test_menu import status
from tests.support import Example


def test_a_kept_design_is_saved_held_and_freed(calc, tmp_path):
    book, path = Example("bearing-size"), tmp_path / "job.xlsx"
    book.run()
    path.write_bytes(book.host.to_bytes())
    bearing, factor = book.address("key_bearing"), book.address("load_factor")
    calc.open(path)
    text, is_problem = calc.click("Keep this design")
    assert not is_problem, text
    assert status(calc.host, book.sheet) == labels.UP_TO_DATE

    saved = tmp_path / "saved.xlsx"
    saved.write_bytes(calc.host.saved_copy())
    calc.open(saved)
    assert status(calc.host, book.sheet) == labels.UP_TO_DATE
    calc.enter(factor, "1.5")
    assert "FAIL. Kept design." in calc.click("Run this sheet")[0]
    assert calc.value(bearing) == "6208"

    assert not calc.click("Free this design")[1]
    assert calc.value(bearing) != "6208"
    assert status(calc.host, book.sheet) == labels.UP_TO_DATE

"""An upgrade carries a sign-off over, but it stands only for the results that were signed."""

from shaftline_addin.commands.recheck.differences import differences
from shaftline_addin.commands.standing import standing
from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import SheetError
from shaftline_addin.sheets.host import Host
from shaftline_addin.sheets.read.book import Book
from shaftline_addin.sheets.read.locate import SheetIndex
from shaftline_addin.sheets.shown import shown_blocks
from shaftline_addin.sheets.sign_off import signatures, title_block, voiding
from shaftline_addin.sheets.write.record import read_record


def is_outdated(book: Book, sheet: str) -> bool:
    """Whether an older sheet is signed for other results than its new sheet will show.

    An author's name with no date goes over as that of a draft.
    """
    index = book.index(sheet)
    if any(entry.is_void and entry.position in index.grid.formulas for entry in title_block(index)):
        return True
    if all(entry.label == labels.AUTHOR for entry in signatures(index)):
        return False
    stands = standing(book, sheet)
    if stands.state != "up to date" or stands.opened is None:
        return stands.state != "not run"
    try:
        today = stands.opened.calculate()
    except SheetError:
        return True
    shown = shown_blocks(stands.opened, read_record(index))
    return any(difference.is_grave for difference in differences(shown, today))


def make_void(host: Host, sheet: str) -> list[str]:
    """Gives what to tell the user."""
    cells = voiding(SheetIndex(host.read(sheet)))
    for position, text in cells.items():
        host.write(sheet, position, [[text]])
    return [labels.MADE_VOID] if cells else []

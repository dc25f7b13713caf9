"""A copy of a workbook that needs no add-in: SL_ formulas become values, or plain formulas."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from shaftline_addin.commands.check import Finding, all_findings, grouped
from shaftline_addin.commands.finding_list import without_findings
from shaftline_addin.commands.share.frozen import FrozenNotice
from shaftline_addin.commands.share.links import cut_links
from shaftline_addin.commands.share.live.copying import LiveCopy
from shaftline_addin.commands.share.refusals import refusals
from shaftline_addin.sheets.cells import SheetError, Writable
from shaftline_addin.xlsx.formulas.workbook import WorkbookFormulas
from shaftline_addin.xlsx.host import FileHost
from shaftline_addin.xlsx.links import Place
from shaftline_addin.xlsx.saving import replace_file

_ONLY_STUDIES = (
    "Its studies do not calculate, so its reader can read them but try no other numbers."
)


@dataclass(frozen=True)
class Shared:
    """`frozen` counts the cells that became values, and `live` those that go on calculating.

    `findings` are what the check found that does not stop a copy. A live copy lists them on its
    sheet `about`. `notice` is what else its sender should know.
    """

    path: Path
    frozen: int
    live: int = 0
    findings: Sequence[Finding] = ()
    about: str = ""
    notice: str = ""

    @property
    def summary(self) -> str:
        cells = {0: "It has no Shaftline formulas.", 1: "1 Shaftline cell became its value."}
        said = cells.get(self.frozen, f"{self.frozen:,} Shaftline cells became their values.")
        if self.about:
            counts = f"Live cells: {self.live:,}. Frozen cells: {self.frozen:,}."
            said = f"{counts} The sheet '{self.about}' tells its reader which."
        return f"Saved {self.path}, which needs no add-in. {said} {self.notice}".rstrip()


def shared_path(workbook: Path) -> Path:
    """A free name beside the workbook. An earlier copy may be the record of what was sent."""
    endings = ("shared" if number == 1 else f"shared {number}" for number in count(1))
    paths = (workbook.with_stem(f"{workbook.stem} ({ending})") for ending in endings)
    return next(path for path in paths if not path.exists())


def _write(host: FileHost, cells: Mapping[Place, Writable]) -> None:
    rows: dict[Place, list[Writable]] = defaultdict(list)
    start = last = None
    for sheet, (row, column) in sorted(cells):
        if start is None or last != (sheet, (row, column - 1)):
            start = (sheet, (row, column))
        last = (sheet, (row, column))
        rows[start].append(cells[last])
    for (sheet, corner), values in rows.items():
        host.write(sheet, corner, [values])


def _with_cells(formulas: WorkbookFormulas, cells: Mapping[Place, Writable]) -> FileHost:
    """The workbook with these in place of our formulas, and no link left to the add-in."""
    spills = {(one.area.sheet, one.area.first): one.area.last for one in formulas.ours}
    _write(formulas.host, cells)
    copy = FileHost(formulas.host.to_bytes())
    cut_links(copy, formulas.calling_names, spills, formulas.needs_addin)
    return FileHost(copy.to_bytes())


def _values(formulas: WorkbookFormulas) -> dict[Place, Writable]:
    return {
        (formula.area.sheet, position): value
        for formula in formulas.ours
        for position, value in formulas.shown_values(formula).items()
    }


def _copy_of_values(
    formulas: WorkbookFormulas, findings: Sequence[Finding]
) -> tuple[bytes, Shared]:
    values = _values(formulas)
    frozen = sum(value is not None for value in values.values())
    notice = FrozenNotice(formulas) if frozen else None
    copy = _with_cells(formulas, values)
    said = notice.add_to(copy, findings) if notice else ""
    return copy.to_bytes(), Shared(path=Path(), frozen=frozen, findings=findings, notice=said)


def shared_copy(
    content: bytes, live: bool = False, path: Path | None = None, decimal_mark: str | None = None
) -> tuple[bytes, Shared]:
    """The copy of the workbook at `path`. Raises `SheetError` naming the cells that stop it."""
    formulas = WorkbookFormulas(FileHost(content, path), decimal_mark)
    each_cell = all_findings(formulas)
    if problems := refusals(each_cell):
        raise SheetError(problems)
    findings = grouped(each_cell)
    if not live:
        return _copy_of_values(formulas, findings)
    made = LiveCopy(formulas, decimal_mark)
    copy = _with_cells(formulas, made.cells)
    made.add_sheets(copy, findings)
    return copy.to_bytes(), Shared(
        path=Path(),
        frozen=made.frozen_count,
        live=made.live_count,
        findings=findings,
        about=made.about,
        notice=_ONLY_STUDIES if made.has_only_studies else "",
    )


def frozen_copy(content: bytes) -> tuple[bytes, int]:
    """The copy, and how many cells were frozen."""
    copy, shared = shared_copy(content)
    return copy, shared.frozen


def share_copy(
    content: bytes,
    target: Path,
    live: bool = False,
    path: Path | None = None,
    decimal_mark: str | None = None,
) -> Shared:
    copy, shared = shared_copy(content, live, path or target, decimal_mark)
    replace_file(target, without_findings(copy))
    return replace(shared, path=target)

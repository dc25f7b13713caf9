"""Copying a template's sheets into a document, with all that Calc's own import leaves behind."""

from __future__ import annotations

from itertools import count
from typing import Any

from .cells import is_plain, last_row, positions, range_at
from .services import dispatch, properties


def _rename_styles(source: Any, document: Any, family: str) -> None:
    """Every .xlsx names its styles alike, and the document's own would be used in their place."""
    styles, taken = (one.StyleFamilies.getByName(family) for one in (source, document))
    free = (name for number in count(1) if not taken.hasByName(name := f"Shaftline {number}"))
    for name in styles.ElementNames:
        if name.startswith(("ConditionalStyle_", "PageStyle_")):
            styles.getByName(name).setName(next(free))


def _on_sheet(address: Any, sheet: Any) -> Any:
    address.Sheet = sheet.RangeAddress.Sheet
    return address


def _point_rules_home(original: Any, copy: Any) -> None:
    """Conditional formats and input rules would go on reading the sheet with their old number."""
    for rules in copy.ConditionalFormats.getConditionalFormats():
        copy.ConditionalFormats.removeByID(rules.ID)
    for rules in original.ConditionalFormats.getConditionalFormats():
        for block in rules.Range:
            cells = range_at(copy, block.RangeAddress)
            entries = cells.ConditionalFormat
            entries.clear()
            for rule in block.ConditionalFormat:
                entries.addNew(
                    properties(
                        Operator=rule.Operator,
                        Formula1=rule.Formula1,
                        StyleName=rule.StyleName,
                        SourcePosition=_on_sheet(rule.SourcePosition, copy),
                    )
                )
            cells.ConditionalFormat = entries
    for alike in copy.getUniqueCellFormatRanges():
        rule = alike.Validation
        if rule.Type.value == "CUSTOM":
            rule.SourcePosition = _on_sheet(rule.SourcePosition, copy)
            alike.Validation = rule


def _keep_room_for_charts(original: Any, copy: Any) -> None:
    """Calc would shrink empty rows to the document's own font, and a chart then hides a heading."""
    for part in copy.getCellRangeByPosition(0, 0, 0, last_row(copy)).CellFormatRanges:
        for row, _ in positions([part.RangeAddress] if is_plain(part) else []):
            if (given := original.Rows.getByIndex(row)).OptimalHeight and given.IsVisible:
                copy.Rows.getByIndex(row).Height = given.Height


def _freeze_alike(source: Any, original: Any, view: Any) -> None:
    """Frozen panes belong to a view, and not to the sheet."""
    panes = source.CurrentController
    panes.setActiveSheet(original)
    if panes.hasFrozenPanes():
        # SplitRow is worked out from pixels, and is wrong for a zoomed sheet.
        scrolling = panes.getByIndex(panes.Count - 1)
        view.freezeAtPosition(scrolling.FirstVisibleColumn, scrolling.FirstVisibleRow)


def import_sheets(context: Any, source: Any, document: Any) -> None:
    for family in ("CellStyles", "PageStyles"):
        _rename_styles(source, document, family)
    document.StyleFamilies.loadStylesFromDocument(
        source, properties(LoadPageStyles=True, LoadCellStyles=False, OverwriteStyles=False)
    )
    sheets = document.Sheets
    for original in source.Sheets:
        sheets.importSheet(source, original.Name, sheets.Count)
        copy = sheets.getByIndex(sheets.Count - 1)
        copy.PageStyle = original.PageStyle
        if original.PrintAreas:
            copy.PrintAreas = tuple(_on_sheet(area, copy) for area in original.PrintAreas)
        if original.getPrintTitleRows():
            copy.setTitleRows(_on_sheet(original.getTitleRows(), copy))
        _keep_room_for_charts(original, copy)
        _point_rules_home(original, copy)
        document.CurrentController.setActiveSheet(copy)
        dispatch(context, document, ".uno:ToggleSheetGrid")
        _freeze_alike(source, original, document.CurrentController)

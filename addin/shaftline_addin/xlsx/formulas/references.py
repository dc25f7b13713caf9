"""What each reference in a formula means where it stands: cells, a name, or a table's column."""

import re
from dataclasses import dataclass

from shaftline_addin.sheets.cells import Position, parse_address
from shaftline_addin.xlsx.formulas.corners import corners, extent
from shaftline_addin.xlsx.formulas.own_names import OwnNames
from shaftline_addin.xlsx.formulas.tokens import only_token
from shaftline_addin.xlsx.formulas.tree import Apply, Area, Node, Reference, Unknown, parse
from shaftline_addin.xlsx.host import FileHost
from shaftline_addin.xlsx.links import Place

_DEEPEST_NAME = 30


@dataclass(frozen=True)
class _Table:
    body: Area
    columns: list[str]


class References:
    """A workbook's sheets, names, tables and array ranges."""

    def __init__(self, host: FileHost) -> None:
        workbook = host.package.xml(host.workbook_part)
        tabs = [one.get("name", "") for one in workbook.iterfind("{*}sheets/{*}sheet")]
        scopes = {str(number): tab for number, tab in enumerate(tabs)}
        self._sheets = {sheet.casefold(): sheet for sheet in host.sheet_names()}
        self._names = {
            (scopes.get(one.get("localSheetId", "")), one.get("name", "").casefold()): one.text
            for one in workbook.iterfind("{*}definedNames/{*}definedName")
        }
        self.own_names = OwnNames(host.defined_names())
        self._tables: dict[str, _Table] = {}
        self.arrays: dict[Place, Area] = {}
        for sheet, part in host.sheet_parts.items():
            for position, formula in sorted(host.stored(sheet).formulas.items()):
                if formula.is_array:
                    self.arrays[sheet, formula.origin] = Area(sheet, formula.origin, position)
            for table in map(host.package.xml, host.package.related(part, "table")):
                ends = [parse_address(end) for end in table.get("ref", "A1").split(":")]
                top = ends[0][0] + (table.get("headerRowCount") != "0")
                bottom = ends[-1][0] - (table.get("totalsRowCount") == "1")
                columns = table.iterfind("{*}tableColumns/{*}tableColumn")
                self._tables[table.get("displayName", "").casefold()] = _Table(
                    Area(sheet, (top, ends[0][1]), (bottom, ends[-1][1])),
                    [column.get("name", "").casefold() for column in columns],
                )

    def placed(self, node: Node, place: Place, shift: Position, depth: int = 0) -> Node:
        """The formula as it reads at `place`, having been filled there by `shift`."""
        if isinstance(node, Reference):
            return self._reference(node, place, shift, depth)
        if not isinstance(node, Apply):
            return node
        arguments = tuple(self.placed(one, place, shift, depth) for one in node.arguments)
        first = arguments[0] if arguments else None
        if node.function == "ANCHORARRAY" and isinstance(first, Reference) and first.area:
            spill = self.arrays.get((first.area.sheet, first.area.first), first.area)
            return Reference(spill.text(place[0]), spill)
        return Apply(node.name, arguments)

    def _reference(self, node: Reference, place: Place, shift: Position, depth: int) -> Reference:
        token = only_token(node.text)
        if token is None or token.book:
            return Reference(node.text)
        sheet = self._sheets.get((token.sheet or place[0]).casefold())
        key = (token.body + token.columns).casefold()
        text = self._names.get((sheet, key)) or self._names.get((None, key))
        if text and sheet and depth < _DEEPEST_NAME:
            try:
                # A name's relative references count from A1.
                tree = parse(self.own_names.marked(text, sheet))
                meaning = self.placed(tree, place, place[1], depth + 1)
            except Unknown:
                return node
            area = meaning.area if isinstance(meaning, Reference) else None
            return Reference(node.text, area, meaning)
        if token.kind == "area":
            ends = [corner.filled(shift) for corner in corners(token.body)]
            first, last = extent(ends)
            moved = token.prefix + ":".join(corner.text for corner in ends)
            return Reference(moved, Area(sheet, first, last) if sheet else None)
        return Reference(node.text, self._in_table(key, place[1][0]) if sheet else None)

    def _in_table(self, text: str, row: int) -> Area | None:
        name, _, inner = text.partition("[")
        if name not in self._tables:
            return None
        body, columns = self._tables[name].body, self._tables[name].columns
        items = re.findall(r"\[((?:'.|[^\[\]'])+)\]", "[" + inner)
        specials = {item for item in items if item.startswith("#")}
        wanted = [re.sub("'(.)", r"\1", item) for item in items if item not in specials]
        if specials - {"#this row", "#data"} or not set(wanted) <= set(columns):
            return None
        at = [columns.index(one) for one in wanted or columns]
        top, height = (row - body.first[0], 1) if "#this row" in specials else (0, body.size[0])
        return body.part(top, min(at), height, max(at) - min(at) + 1)

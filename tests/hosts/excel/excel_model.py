"""The members that Shaftline uses and pyopenvba's Excel lacks. Each is in Excel's library."""

import inspect
from pathlib import Path

from pyopenvba._a1 import Area
from pyopenvba.apps.excel import _dimensions
from pyopenvba.apps.excel import _model as model
from pyopenvba.apps.excel._engine_book import ERROR_NUMBERS, scalar
from pyopenvba.apps.excel._io import save_workbook
from pyopenvba.apps.excel._shapes import Shapes
from pyopenvba.formula._calc import nodes, values
from pyopenvba.formula._calc.evaluator import Context
from pyopenvba.interpreter._inventory import members_of
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, member, method, setter
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue, VBAInt, error


def _adds(owner, kind="method"):
    def add(function):
        name = function.__name__
        assert name.lower() in members_of(owner.vba_type_name, "excel"), name
        parameters = tuple(inspect.signature(function).parameters)[1:]
        owner._vba_members[name.lower()] = MemberSpec(name, kind, function, parameters=parameters)
        return function

    return add


def _setting(name, start, owner=model.Application):
    assert name.lower() in members_of(owner.vba_type_name, "excel"), name
    owner._vba_members[name.lower()] = MemberSpec(
        name,
        "property",
        getter=lambda self: vars(self).get(name, start),
        setter=lambda self, value: setattr(self, name, value),
    )


_setting("Hwnd", VBAInt(1))
_setting("EnableCancelKey", VBAInt(1))
_setting("ReferenceStyle", VBAInt(1))
_setting("UseSystemSeparators", True)
_setting("DecimalSeparator", ".")
_setting("AutoSaveOn", False, model.Workbook)


@_adds(model.Application)
def International(self, Index):
    assert Index == 3
    return vars(self).get("system_decimal_mark", ".")


class ProtectedViews(VBAObject):
    count = 0

    @member
    def Count(self):
        return VBAInt(self.count)


@_adds(model.Application, "property")
def ProtectedViewWindows(self):
    return vars(self).setdefault("protected_views", ProtectedViews())


@_adds(model.Application)
def MacroOptions(self, Macro, Description, Category, ArgumentDescriptions):
    notes = [] if ArgumentDescriptions is MISSING else ArgumentDescriptions.items
    is_refused = vars(self).get("refuses_hidden_macros") and IsAddin(self._this_workbook)
    if is_refused or self.active_book is None or max(map(len, [Description, *notes])) > 255:
        raise error(1004)
    vars(self).setdefault("described", {})[Macro] = (Category, Description, notes)
    return EMPTY


@_adds(model.Workbook, "property")
def IsAddin(self):
    return vars(self).get("is_addin", self.name.endswith(".xlam"))


model.Workbook._vba_members["isaddin"].setter = lambda self, value: setattr(self, "is_addin", value)


@_adds(model.Workbook)
def SaveCopyAs(self, Filename):
    save_workbook(self, Path(Filename))
    return EMPTY


@_adds(model.Workbook)
def LinkSources(self, Type):
    return vars(self).get("links", EMPTY)


@_adds(model.Workbook)
def ChangeLink(self, Name, NewName, Type):
    self.links.items[self.links.items.index(Name)] = NewName
    return EMPTY


@_adds(model.Range, "property")
def Top(self):
    """pyopenvba does not measure rows of wrapped text."""
    return 15.0 * (self.first.top - 1)


@_adds(model.Range, "property")
def SavedAsArray(self):
    cell = self.sheet.cells_.get((self.first.top, self.first.left))
    return bool(cell and cell.dynamic) or self.HasArray()


def _is_hidden(cells, read_hidden=_dimensions.read_hidden):
    """pyopenvba would measure the row first, and fail at wrapped text."""
    area, is_rows = _dimensions._whole(cells)
    return _dimensions._dims(cells).row_hidden(area.top) if is_rows else read_hidden(cells)


_dimensions.read_hidden = _is_hidden


def _guard_set(self, name, guard=model.Range.guard_set):
    guard(self, "Formula" if name.lower() == "formula2" else name)


model.Range.guard_set = _guard_set


def _open(self, Filename, *options):
    """As Excel does, it closes a new workbook that nobody has touched."""
    for book in list(self.vba_items()):
        if not book.vba_get("Path", [], {}) and book.vba_get("Saved", [], {}):
            book.vba_get("Close", [False], {})
    return self.Open(Filename)


model.Workbooks._vba_members["open"] = MemberSpec("Open", "method", _open, varargs=True)


@_adds(model.Worksheet)
def Copy(self, Before, After):
    """The sheet's cells, formats and sizes. pyopenvba cannot copy its charts or rules."""
    self.shapes_, self.validations, self.part_name = [], [], ""
    return self.Copy(Before, After)


def pictures_of(sheet):
    return vars(sheet).setdefault("pictures", [])


class Picture(VBAObject):
    def __init__(self, sheet, png, box):
        self.sheet, self.png, self.box, self.name = sheet, png, box, "Picture 1"

    @member
    def Name(self):
        return self.name

    @setter("Name")
    def _set_name(self, value):
        self.name = value

    @member
    def Parent(self):
        return self.sheet

    @member
    def DrawingObject(self):
        return self

    @method
    def Delete(self):
        pictures_of(self.sheet).remove(self)
        return EMPTY


class PictureList(VBAObject):
    def __init__(self, sheet):
        self.sheet = sheet

    @member
    def Parent(self):
        return self.sheet

    @method
    def Item(self, Index):
        for picture in pictures_of(self.sheet):
            if picture.name == Index:
                return picture
        raise error(1004)


# xlwings uses this hidden member, which the library's listing leaves out.
model.Worksheet._vba_members["pictures"] = MemberSpec("Pictures", "method", PictureList)


@_adds(Shapes)
def AddPicture(self, Filename, LinkToFile, SaveWithDocument, Left, Top, Width, Height):
    assert SaveWithDocument and not LinkToFile
    picture = Picture(self.sheet, Path(Filename).read_bytes(), (Left, Top, Width, Height))
    pictures_of(self.sheet).append(picture)
    return picture


def _vba_value(value):
    if isinstance(value, values.Array):
        items = [_vba_value(item) for column in zip(*value.rows, strict=True) for item in column]
        rows = [(1, value.height)] * (value.height > 1)
        return VBAArray([*rows, (1, value.width)], items=items)
    if isinstance(value, values.CellError):
        return VBAErrorValue(ERROR_NUMBERS[value.code])
    return EMPTY if isinstance(value, values.Empty) else value


def _vba_argument(context, node):
    if isinstance(node, nodes.Missing):
        return MISSING
    value = context.evaluate_array(node)
    if not isinstance(value, values.Reference):
        return _vba_value(value)
    areas = [Area(one.top, one.left, one.bottom, one.right, one.sheet) for one in value.areas]
    return model.Range(context.book.book.sheet_named(areas[0].sheet), areas)


def _call(context, node, native_call=Context._call):
    """A cell's formula may call a VBA function, as in Excel."""
    interpreter = node.function.startswith("SL_") and context.book.book.application.interpreter
    if not interpreter or interpreter.find_procedure(node.function)[0] is None:
        return native_call(context, node)
    result = interpreter.run(node.function, [_vba_argument(context, one) for one in node.args])
    if not isinstance(result, VBAArray):
        return scalar(result)
    height = result.bounds[0][1]
    return values.Array([list(map(scalar, result.items[row::height])) for row in range(height)])


Context._call = _call

"""What COM and pywin32 do to values and objects between Excel and Python."""

from decimal import Decimal
from functools import partial
from types import SimpleNamespace
from typing import ClassVar, NamedTuple

from pyopenvba.exceptions import VBARuntimeError
from pyopenvba.interpreter._objects import VBAObject
from pyopenvba.interpreter._values import (
    EMPTY,
    MISSING,
    NOTHING,
    NULL,
    VBAArray,
    VBADate,
    VBAErrorValue,
    VBAInt,
)
from xlwings import mac_dict

from tests.hosts.excel.pywin32 import ComError

_APPLESCRIPT_PROPERTIES = dict(mac_dict.properties)


def to_python(value):
    if value is MISSING:
        return -2147352572
    if value is EMPTY or value is NOTHING or value is NULL:
        return None
    if isinstance(value, VBAErrorValue):
        return -2146828288 + value.number
    if isinstance(value, VBADate):
        return value.to_datetime()
    if isinstance(value, VBAObject):
        return Dispatch(value)
    if isinstance(value, VBAArray):
        items = tuple(map(to_python, value.items))
        if value.dimensions == 1:
            return items
        height = value.bounds[0][1] - value.bounds[0][0] + 1
        return tuple(items[row::height] for row in range(height))
    return int(value) if isinstance(value, VBAInt) else value


def to_vba(value):
    if isinstance(value, Dispatch):
        return value.inner
    if isinstance(value, list | tuple):
        if value and isinstance(value[0], list | tuple):
            items = [to_vba(item) for column in zip(*value, strict=True) for item in column]
            return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)
        return VBAArray([(0, len(value) - 1)], items=list(map(to_vba, value)))
    if value is None:
        return EMPTY
    assert type(value) in (int, float, bool, str, Decimal), f"COM cannot carry {value!r}"
    return VBAInt(value) if type(value) is int else value


def _unless_too_long(formulas):
    """Excel will not give a text of 8,222 characters as a formula, as xlwings' users report."""
    rows = formulas if isinstance(formulas, tuple) else [[formulas]]
    if any(len(str(text)) >= 8222 for row in rows for text in row):
        raise ComError("Exception occurred.")
    return formulas


def takes_arguments(owner, name):
    return owner.vba_member(name).kind == "method" or name in ("Range", "Item")


class Keyword(NamedTuple):
    name: str


class AppleScriptProperty:
    """appscript's reference to a property, whose name must be in Excel's dictionary."""

    def __init__(self, owner, name):
        assert name in _APPLESCRIPT_PROPERTIES, name
        self.get = partial(owner._as_applescript, name)
        self.set = partial(setattr, owner, name.replace("_", ""))

    def __getattr__(self, name):
        return AppleScriptProperty(self.get(), name)


class Dispatch:
    """One of Excel's objects as pywin32 shows it. `calls` counts the trips to Excel."""

    calls = 0
    # The seconds that each of appscript's commands has been allowed.
    time_limits: ClassVar[dict] = {}

    def __init__(self, inner):
        vars(self)["inner"] = inner

    def _invoke(self, name, *arguments, **named):
        Dispatch.calls += 1
        given = [MISSING if one is None else to_vba(one) for one in arguments]
        named = {key: to_vba(one) for key, one in named.items() if one is not None}
        try:
            return to_python(self.inner.vba_get(name, given, named))
        except VBARuntimeError as error:
            raise ComError(str(error)) from error

    def __getattr__(self, name):
        if name == "properties":
            # A property that the dictionary lacks has a bare code for its key.
            return lambda: {object(): True, Keyword("full_name"): self.FullName}
        if name in ("calculate", "run_VB_macro"):
            return partial(self._command, name)
        if name == "sheets":
            return SimpleNamespace(
                name=SimpleNamespace(get=lambda: [one.Name for one in self.Sheets])
            )
        if name in _APPLESCRIPT_PROPERTIES:
            return AppleScriptProperty(self, name)
        if name == "evaluate":
            return self._evaluate
        if name == "GetAddress":
            return partial(self._invoke, "Address")
        if name == "Formula":
            return _unless_too_long(self._invoke(name))
        if self.inner.vba_member(name) is None:
            raise AttributeError(f"{self.inner.vba_type_name}.{name}")
        is_called = takes_arguments(self.inner, name)
        return partial(self._invoke, name) if is_called else self._invoke(name)

    def __setattr__(self, name, value):
        Dispatch.calls += 1
        try:
            self.inner.vba_set(name, to_vba(value))
        except VBARuntimeError as error:
            raise ComError(str(error)) from error

    def __call__(self, *arguments):
        return self._invoke("Item", *arguments)

    def __iter__(self):
        for item in self.inner.vba_items():
            Dispatch.calls += 1
            yield to_python(item)

    def _command(self, name, *direct, timeout=60, **given):
        parameters = next(dict(one[2]) for one in mac_dict.commands if one[0] == name)
        assert list(given) == list(parameters)[: len(given)]
        Dispatch.time_limits.setdefault(name, set()).add(timeout)
        return self._invoke("Run" if direct else "Calculate", *direct, *given.values())

    def _evaluate(self, **given):
        parameters = next(dict(one[2]) for one in mac_dict.commands if one[0] == "evaluate")
        assert given.keys() == parameters.keys()
        return self.Evaluate(given["name"].replace(f"[{self.ActiveWorkbook.Name}]", ""))

    def _as_applescript(self, name):
        """A property of Excel for Mac, where a blank is "" and an error is `missing value`."""
        if name == "string_value":
            return [
                [self.Cells(row + 1, column + 1).Text for column in range(self.Columns.Count)]
                for row in range(self.Rows.Count)
            ]

        def changed(raw):
            if isinstance(raw, tuple):
                return list(map(changed, raw))
            return "" if raw is None else object() if type(raw) is int else raw

        return changed(self._invoke(name.replace("_", "")))

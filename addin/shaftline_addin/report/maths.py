"""A formula as the tree that `maths.typ` sets: in symbols, or with its numbers put in."""

from dataclasses import dataclass, replace

from shaftline_addin.report.arithmetic import OF_AN_ANGLE, Figures, rows_of
from shaftline_addin.report.figures import DIGITS, as_given, in_print
from shaftline_addin.report.parts import Part
from shaftline_addin.xlsx.formulas.tree import NEGATIVE, Apply, Constant, Node, Reference

_SIGNS = {"+": "+", "-": "−", "*": "·"}
_NAMES = {"ASIN": "arcsin", "ACOS": "arccos", "ATAN": "arctan", "LOG10": "lg"}
# How tightly each holds together, from a sum to a single symbol.
_SUM, _PRODUCT, _POWER, _WHOLE = range(4)
_BINDING = {"+": _SUM, "-": _SUM, NEGATIVE: _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}
_BINDING |= {"SUM": _SUM}


def _plain(text: str) -> Part:
    return {"kind": "plain", "text": text}


def _sign(text: str) -> Part:
    return {"kind": "sign", "text": text}


def _of(kind: str, *parts: Part) -> Part:
    return {"kind": kind, "parts": list(parts)}


def _row(*parts: Part) -> Part:
    """Flat, so that a line can break at any of its signs."""
    flat = (inner for part in parts for inner in (part["parts"] if _is_row(part) else [part]))
    return _of("row", *flat)


def _is_row(part: Part) -> bool:
    return bool(part["kind"] == "row")


def _joined(sign: str, parts: list[Part]) -> Part:
    return _row(parts[0], *(_row(_sign(sign), part) for part in parts[1:]))


def symbol(name: str) -> Part:
    """`text` is for measuring it in a table."""
    base, _, index = name.partition("_")
    return {
        "kind": "symbol",
        "base": base.replace("ʹ", ""),
        "primes": base.count("ʹ"),
        "index": index.replace("_", ","),
        "text": name,
    }


def number(text: str) -> Part:
    """From a `rounded` one."""
    digits, _, power = in_print(text).partition("E")
    if not power:
        return _plain(digits)
    return _row(_plain(digits), _sign("×"), _of("power", _plain("10"), _plain(power)))


@dataclass(frozen=True, kw_only=True)
class Writer:
    """With `figures` it puts those in, to so many `digits`."""

    figures: Figures | None = None
    digits: int = DIGITS
    # In an exponent a fraction is written with a stroke, so that its type stays as large.
    is_raised: bool = False

    def written(self, node: Node) -> Part:
        if isinstance(node, Apply):
            return self._applied(node)
        text = self._number_text(node)
        return symbol(node.text) if text is None else number(text)

    def _number_text(self, node: Constant | Reference) -> str | None:
        if isinstance(node, Constant):
            return node.text.lower()
        value = None if self.figures is None else self.figures[node.text]
        return as_given(value, self.digits) if isinstance(value, float | int) else None

    def _binding(self, node: Node) -> int:
        if isinstance(node, Apply):
            return _BINDING.get(node.function, _WHOLE)
        text = self._number_text(node) or ""
        return _SUM if text.startswith("-") or "e" in text else _WHOLE

    def _held(self, node: Node, least: int) -> Part:
        """In brackets, unless it holds together this tightly by itself."""
        part = self.written(node)
        return part if self._binding(node) >= least else _of("brackets", part)

    def _applied(self, node: Apply) -> Part:
        match node.function, node.arguments:
            case (("+" | "-" | "*") as name, (first, second)):
                left = self._held(first, _BINDING[name])
                return _row(left, _sign(_SIGNS[name]), self._held(second, _PRODUCT))
            case "/", (above, below) if self.is_raised:
                return _row(self._held(above, _PRODUCT), _plain("/"), self._held(below, _POWER))
            case "/", (above, below):
                return _of("fraction", self.written(above), self.written(below))
            case "^", (base, exponent):
                raised = replace(self, is_raised=True).written(exponent)
                return _of("power", self._held(base, _WHOLE), raised)
            case (name, (operand,)) if name == NEGATIVE:
                return _row(_plain("−"), self._held(operand, _PRODUCT))
            case "SUM", (term,):
                return self._sum(term)
            case (("SQRT" | "ABS") as name, (operand,)):
                return _of(name.lower(), self.written(operand))
            case "PI", _:
                return symbol("π")
        return self._function(node)

    def _sum(self, term: Node) -> Part:
        if self.figures is None:
            return _of("sum", self._held(term, _PRODUCT))
        writers = (replace(self, figures=row) for row in rows_of(term, self.figures))
        return _joined("+", [writer._held(term, _PRODUCT) for writer in writers] or [_plain("0")])

    def _function(self, node: Apply) -> Part:
        arguments = [self.written(argument) for argument in node.arguments]
        is_number = self.figures is not None or isinstance(node.arguments[0], Constant)
        if node.function in OF_AN_ANGLE and is_number:
            arguments = [_of("degrees", self._held(node.arguments[0], _WHOLE))]
        name = _NAMES.get(node.function, node.function.lower())
        return _of("function", _plain(name), _joined(";", arguments))

"""A formula as the tree that `maths.typ` sets: in symbols, or with its numbers put in."""

from dataclasses import dataclass, replace

from shaftline_addin.report.arithmetic import OF_AN_ANGLE, Figures, rows_of
from shaftline_addin.report.figures import DIGITS, as_given, in_print
from shaftline_addin.report.parts import Part
from shaftline_addin.xlsx.formulas.tree import NEGATIVE, Apply, Constant, Node, Reference

_SIGNS = {"+": "+", "-": "−"}
_NAMES = {"ASIN": "arcsin", "ACOS": "arccos", "ATAN": "arctan", "LOG10": "lg"}
# How tightly each holds together, from a sum to a single symbol.
_SUM, _STROKE, _PRODUCT, _POWER, _FUNCTION, _WHOLE = range(6)
_BINDING = {"+": _SUM, "-": _SUM, NEGATIVE: _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}
_BINDING |= {"SUM": _SUM, "ABS": _WHOLE, "PI": _WHOLE}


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


def _is_negative(part: Part) -> bool:
    """A negative number or product, and no sum."""
    first, *others = _row(part)["parts"]
    is_sum = _sign("+") in others or _sign("−") in others
    return first["kind"] == "plain" and first["text"].startswith("−") and not is_sum


def _opened(part: Part) -> Part:
    """For what stands in brackets already: a minus at its start needs none of its own."""
    first, *others = _row(part)["parts"]
    if first["kind"] == "brackets" and (not others or _is_negative(first["parts"][0])):
        return _row(first["parts"][0], *others)
    return part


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
    # A fraction with a stroke keeps to one line. In an exponent it always has one.
    with_strokes: bool = False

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
            if node.function == "SUM" and self.figures is None:
                return _FUNCTION
            is_stroke = node.function == "/" and self.with_strokes
            return _STROKE if is_stroke else _BINDING.get(node.function, _FUNCTION)
        text = self._number_text(node) or ""
        return _SUM if text.startswith("-") or "e" in text else _WHOLE

    def _held(self, node: Node, least: int) -> Part:
        """In brackets, unless it holds together this tightly by itself."""
        part = self.written(node)
        return part if self._binding(node) >= least else _of("brackets", _opened(part))

    def _applied(self, node: Apply) -> Part:
        match node.function, node.arguments:
            case (("+" | "-") as name, (first, second)):
                return _row(self.written(first), _sign(_SIGNS[name]), self._held(second, _STROKE))
            case "*", factors:
                return _joined("·", [self._held(factor, _PRODUCT) for factor in factors])
            case "/", (above, below) if self.with_strokes:
                return _row(self._held(above, _PRODUCT), _sign("/"), self._held(below, _POWER))
            case "/", (above, below):
                return _of("fraction", self.written(above), self.written(below))
            case "^", (base, exponent):
                return self._power(base, exponent)
            case (name, (operand,)) if name == NEGATIVE:
                return _row(_plain("−"), self._held(operand, _STROKE))
            case "SUM", (term,):
                return self._sum(term)
            case (("SQRT" | "ABS") as name, (operand,)):
                return _of(name.lower(), _opened(self.written(operand)))
            case "PI", _:
                return symbol("π")
        return self._function(node)

    def _power(self, base: Node, exponent: Node) -> Part:
        """A whole power of a cosine is cos³(β). Any other of a function takes brackets."""
        raised = replace(self, with_strokes=True).written(exponent)
        is_whole = isinstance(exponent, Constant) and exponent.text.isdigit()
        if is_whole and isinstance(base, Apply) and base.function in OF_AN_ANGLE:
            name, argument = self._function(base)["parts"]
            return _of("function", _of("power", name, raised), argument)
        return _of("power", self._held(base, _WHOLE), raised)

    def _sum(self, term: Node) -> Part:
        if self.figures is None:
            return _of("sum", self._held(term, _POWER))
        writers = (replace(self, figures=row) for row in rows_of(term, self.figures))
        return _joined("+", [writer._held(term, _STROKE) for writer in writers] or [_plain("0")])

    def _function(self, node: Apply) -> Part:
        arguments = [self.written(argument) for argument in node.arguments]
        is_number = self.figures is not None or isinstance(node.arguments[0], Constant)
        if node.function in OF_AN_ANGLE and is_number:
            is_single = arguments[0]["kind"] == "plain"
            angle = arguments[0] if is_single else self._held(node.arguments[0], _FUNCTION)
            arguments = [_of("degrees", angle)]
        name = _NAMES.get(node.function, node.function.lower())
        return _of("function", _plain(name), _joined(";", list(map(_opened, arguments))))

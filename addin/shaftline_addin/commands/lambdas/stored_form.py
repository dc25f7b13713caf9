"""A tree as an .xlsx stores a LAMBDA: with its prefixes, and with LET for whatever it repeats."""

import re
from collections import Counter
from itertools import count

from shaftline_addin.xlsx.formulas.tree import Apply, Node, Reference, apply, walk, written

_VARIABLE, _OPTIONAL = "_xlpm.", "_xlop."
_AFTER_2007 = {
    "CHOOSECOLS", "HSTACK", "ISOMITTED", "LAMBDA", "LET", "MAP", "REDUCE", "SEQUENCE", "TAKE",
    "TOCOL", "VSTACK",
}  # fmt: skip
_LIKE_R1C1 = re.compile(r"(RC|R|C)\d", re.IGNORECASE)
# About the length of a variable's name, with its prefix and a comma.
_NAME_LENGTH = 11


def variable(name: str) -> Reference:
    """C, Fr1 and nu40 would read as addresses, and P and p as one name, so each gets an ending."""
    lead = "_" if _LIKE_R1C1.match(name) else ""
    return Reference(f"{_VARIABLE}{lead}{name}_")


def declared_optional(parameter: Reference) -> Reference:
    """How a LAMBDA lists a parameter that may be left out. Its body uses the plain one."""
    return Reference(parameter.text.replace(_VARIABLE, _OPTIONAL))


# The parameters of the LAMBDAs that MAP and REDUCE are given. None stands within another.
ITEM, COLUMN, TOTAL = map(variable, ("each_item", "each_column", "running_sum"))


def _merged(root: Node) -> Node:
    """The same tree, in which parts that read alike are one node."""
    by_form: dict[object, Node] = {}
    done: dict[Node, Node] = {}

    def merge(node: Node) -> Node:
        if node not in done:
            if isinstance(node, Apply):
                arguments = tuple(map(merge, node.arguments))
                done[node] = by_form.setdefault((node.name, arguments), Apply(node.name, arguments))
            else:
                done[node] = by_form.setdefault(node.text, node)
        return done[node]

    return merge(root)


def _needs_item(node: Node) -> bool:
    """What an inner LAMBDA works out for each item has no meaning outside it."""
    if not isinstance(node, Apply):
        return node in (ITEM, COLUMN, TOTAL)
    return node.name not in ("MAP", "REDUCE") and any(map(_needs_item, node.arguments))


class _Naming:
    """Gives a part a variable where that shortens the formula. `pairs` are LET's arguments."""

    def __init__(self, root: Node) -> None:
        calls = [node for node in walk(root) if isinstance(node, Apply)]
        self._uses = Counter(argument for call in calls for argument in call.arguments)
        self._numbers = count(1)
        self._built: dict[Node, Node] = {}
        self.pairs: list[Node] = []

    def built(self, node: Node) -> Node:
        if node not in self._built:
            new = node
            if isinstance(node, Apply):
                new = Apply(node.name, tuple(map(self.built, node.arguments)))
            if self._deserves_a_name(node, len(written(new))):
                name = Reference(f"{_VARIABLE}v_{next(self._numbers)}")
                self.pairs += [name, new]
                new = name
            self._built[node] = new
        return self._built[node]

    def _deserves_a_name(self, node: Node, length: int) -> bool:
        uses = self._uses[node]
        return (uses - 1) * length > (uses + 1) * _NAME_LENGTH and not _needs_item(node)


def with_variables(body: Node) -> Node:
    root = _merged(body)
    naming = _Naming(root)
    result = naming.built(root)
    return apply("LET", *naming.pairs, result) if naming.pairs else result


def _prefixed(node: Node) -> Node:
    if not isinstance(node, Apply):
        return node
    name = f"_xlfn.{node.name}" if node.name in _AFTER_2007 else node.name
    return Apply(name, tuple(map(_prefixed, node.arguments)))


def stored_text(node: Node) -> str:
    return written(_prefixed(node))

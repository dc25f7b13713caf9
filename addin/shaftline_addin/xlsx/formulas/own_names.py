"""The SL_ names that a workbook defines for itself, as the workbook of LAMBDAs does."""

from collections.abc import Mapping

from shaftline_addin.xlsx.formulas.tokens import Token, tokens
from shaftline_addin.xlsx.formulas.tree import DEFINED


class OwnNames:
    """A call of one of these is the spreadsheet's affair, and not the add-in's.

    `names` gives the text of each defined name by "name" or "sheet!name", in lower case.
    """

    def __init__(self, names: Mapping[str, str]) -> None:
        self._scopes: dict[str, set[str]] = {}
        for key, text in names.items():
            scope, _, name = key.rpartition("!")
            # A spreadsheet may keep a function that it did not find as a name without a meaning.
            if name.startswith("sl_") and text not in ("", "#NAME?"):
                self._scopes.setdefault(name, set()).add(scope)

    def marked(self, formula: str, sheet: str | None) -> str:
        """With `DEFINED` before each such call. A formula of no known `sheet` sees every name."""
        if not self._scopes:
            return formula
        return "".join(
            f"{token.prefix}{DEFINED}{token.body}(" if self._is_own(token, sheet) else token.text
            for token in tokens(formula)
        )

    def _is_own(self, token: Token, sheet: str | None) -> bool:
        scopes = self._scopes.get(token.body.lower())
        if token.kind != "function" or token.is_external or not scopes:
            return False
        if token.sheet.lower().endswith(".xlam"):
            return False
        return sheet is None or "" in scopes or (token.sheet or sheet).lower() in scopes

"""A kept design. It lies over a sheet's inputs, and so changes no cell that the user typed."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, replace

from shaftline_addin.sheets import labels
from shaftline_addin.sheets.cells import Problem, SheetError
from shaftline_addin.sheets.declare.blocks import Field, Inputs, Results, Study, Table
from shaftline_addin.sheets.declare.keeping import Holding, Parts
from shaftline_addin.sheets.host import Host
from shaftline_addin.sheets.read.format_1 import by_key
from shaftline_addin.sheets.read.locate import SheetIndex
from shaftline_addin.sheets.rectangles import rectangles
from shaftline_addin.sheets.values.words import fold
from shaftline_addin.sheets.write.record import is_record_cell, mark, read_record
from shaftline_addin.sheets.write.seal import needed

KEPT = "Kept design."
TO_FREE = "To choose again, press Free this design."


@dataclass(frozen=True, kw_only=True)
class Kept:
    """`set_aside` has a fingerprint, by key, of each input that the parts overrule."""

    parts: Parts
    set_aside: Mapping[str, str]

    def as_text(self) -> str:
        return json.dumps(asdict(self), separators=(",", ":"))


def holding_of(study: Study) -> Holding | None:
    return study.choosing.holding if study.choosing else None


def _typed(inputs: Inputs, name: str) -> object:
    """A field's value, or the filled cells of a table or of one of its columns."""
    key, _, column = name.partition(" ")
    value = getattr(inputs, key)
    if not isinstance(value, list):
        return value
    return [
        f"{number} {at} {mark(at, cell)}"
        for number, row in enumerate(value)
        for at, cell in sorted(vars(row).items())
        if cell not in (None, "") and column in ("", at)
    ]


def newly_kept(holding: Holding, inputs: Inputs, parts: Parts) -> Kept:
    marks = {name: mark(name, _typed(inputs, name)) for name in holding.sets_aside}
    return Kept(parts=parts, set_aside=marks)


def read_kept(index: SheetIndex) -> Kept | None:
    record = read_record(index)
    if not record.is_kept:
        return None
    if not record.is_kept_whole:
        message = (
            f"The kept design is damaged: cells of the hidden row '{labels.RECORD}' were changed "
            "or deleted. Undo that, or press Free this design."
        )
        raise SheetError([Problem(index.grid.name, index.concluding(labels.VERDICT), message)])
    saved = json.loads(record.kept)
    return Kept(parts=saved["parts"], set_aside=saved["set_aside"])


def write_kept(host: Host, index: SheetIndex, design: str) -> None:
    """`design` is a `Kept` as text, or a blank to free the sheet."""
    row, first = needed(index, labels.RECORD, index.beside(labels.RECORD))
    record = read_record(index)
    record.keep(design)
    old = [(row, column) for column, cell in index.rows[row].items() if is_record_cell(cell)]
    new = {(row, column): text for column, text in enumerate(record.as_cells(), first)}
    for corner, rows in rectangles({**dict.fromkeys(old), **new}):
        host.write(index.grid.name, corner, rows)


def _worded(declared: Field | Table, column: str) -> str:
    if isinstance(declared, Field):
        return f"'{declared.label}'"
    headers = [f" / {found.header}" for found in declared.columns if found.key == column]
    return f"'{declared.heading}{''.join(headers)}'"


def _is_filled(declared: Field | Table, value: object) -> bool:
    """Whether the user has given what a new sheet lacks."""
    if isinstance(declared, Table):
        return bool(value)
    usual = (declared.default, declared.example)
    return value not in usual and fold(str(value)) != fold(str(declared.example))


def owning_to(kept: Kept, study: Study, inputs: Inputs, results: Results) -> Results:
    """The results, saying that the design is kept and which inputs that leaves unused."""
    holding = holding_of(study)
    assert holding
    declared_by_key, changed, idle = by_key(study.all_inputs), [], []
    for name, fingerprint in kept.set_aside.items():
        key, _, column = name.partition(" ")
        declared, value = declared_by_key[key], _typed(inputs, name)
        assert isinstance(declared, Field | Table)
        if mark(name, value) != fingerprint:
            changed.append(_worded(declared, column))
        elif _is_filled(declared, value):
            idle.append(_worded(declared, ""))
    said = holding.told(kept.parts)
    if idle:
        names = ", ".join(dict.fromkeys(idle))
        said += f" Until the design is freed, its parts take the place of {names}."
    doubt = f"The change to {', '.join(changed)} is not used, since the design is kept."
    return replace(
        results,
        verdict=f"{KEPT} {results.verdict}",
        warnings=[said, *results.warnings],
        judgement=results.judgement.doubting([doubt] if changed else []),
    )

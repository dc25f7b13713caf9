"""Keeping the bearing, with its clearance and its fits."""

from dataclasses import replace
from types import SimpleNamespace

from shaftline.bearings.choice.job import Job
from shaftline.bearings.choice.ranking import Choice
from shaftline.bearings.service.conditions import Fits
from shaftline.outcome import Judgement
from shaftline_addin.blocks.bearing_keeping import fits_in, fits_told
from shaftline_addin.sheets.declare.keeping import Choosing, Holding, Parts, ShownResults
from shaftline_addin.sheets.declare.typed_study import Answer
from shaftline_addin.studies.bearing_size.results import Results

_OPPOSED = "Opposed: "


def _named(shown: ShownResults) -> str:
    return str(shown.fields.get("key_bearing") or shown.fields["chosen"] or "")


def _designation(shown: ShownResults, order_line: str, clearance: str) -> str:
    """With the suffixes that the user typed, which the catalog's own name may lack."""
    if shown.is_fresh and shown.inputs.designation:
        return str(shown.inputs.designation)
    ordered, is_ordered, _ = order_line.partition(", shaft ")
    return ordered.removesuffix(f" {clearance}") if is_ordered else _named(shown)


def _other_bore(shown: ShownResults) -> float | None:
    bore = shown.fields.get("bore")
    return (
        bore if shown.is_fresh and bore != shown.inputs.bore and shown.inputs.designation else None
    )


def _parts(shown: ShownResults) -> Parts:
    if not _named(shown):
        raise KeyError("chosen")
    lines = [str(row["line"]) for row in shown.rows("order_line")]
    fits = {
        "shaft": shown.fields.get("shaft_seat") or "",
        "housing": shown.fields.get("housing_seat") or "",
        "clearance": shown.fields.get("clearance_ordered") or "",
    }
    opposed = next((line for line in lines if line.startswith(_OPPOSED)), "")
    has_partner = opposed or any("partner" in str(row["check"]) for row in shown.rows("checks"))
    return {
        "bearing": _designation(shown, lines[0] if lines else "", fits["clearance"]),
        # A bearing that was named is only warned of, where its bore is not the one given.
        "other_bore": _other_bore(shown),
        "fits": fits,
        "partner_fits": fits_in(opposed, has_clearance=bool(fits["clearance"]))
        if has_partner
        else None,
    }


def _inputs(typed: SimpleNamespace, parts: Parts) -> dict[str, object]:
    return {"designation": parts["bearing"]}


def _told(parts: Parts) -> str:
    fits, partner = fits_told(parts["fits"]), parts["partner_fits"]
    if not fits:
        return (
            f"Held: {parts['bearing']}. Its fits and clearance are advised again in each run, "
            "since this sheet did not show them."
        )
    held = f"Held: {parts['bearing']}, {fits}"
    if partner is None:
        return f"{held}."
    if not partner:
        return f"{held}. The opposed bearing's fits are advised again, since none were shown."
    return f"{held}; the opposed one has {fits_told(partner)}."


def with_kept_fits(job: Job, parts: Parts | None) -> Job:
    """A class that the user has typed goes first."""
    if parts is None:
        return job
    return replace(
        job, fits=Fits(**parts["fits"]), partner_fits=Fits(**parts["partner_fits"] or {})
    )


def on_its_seat(
    answer: Answer[Results], choice: Choice, bores: tuple[float, float], parts: Parts | None
) -> Answer[Results]:
    """A kept bearing fails on a seat that has since been given another diameter."""
    bearing, (least, most) = choice.chosen.bearing, bores
    if parts is None or least <= bearing.bore <= most or bearing.bore == parts["other_bore"]:
        return answer
    fault = f"{bearing.designation} does not fit: its bore is {bearing.bore:g} mm."
    return replace(
        answer,
        verdict=f"{fault} On a seat of that size, {answer.verdict}",
        judgement=Judgement(failures=(fault,)) + answer.judgement,
    )


CHOOSING = Choosing(
    named=_named,
    holding=Holding(
        parts=_parts,
        inputs=_inputs,
        told=_told,
        sets_aside=("designation",),
        settle=("bore", "largest_bore", "order", "only_types", "type_sheet", "type_count"),
    ),
)

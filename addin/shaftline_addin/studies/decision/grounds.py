"""What the report says of the ranking."""

from shaftline.decision.topsis import CrispSteps, FuzzySteps
from shaftline_addin.sheets.declare.grounds import Grounds
from shaftline_addin.studies.decision.averaging import Averaged
from shaftline_addin.studies.decision.inputs import Inputs

# Of more options, the working lists the best.
_MOST_RANKED = 100


def _remarks(inputs: Inputs) -> list[str]:
    from shaftline.decision.topsis_working import in_numbers

    ratings, priorities = inputs.scales.read()
    said = ["Where several judges speak, each corner is the mean of theirs."]
    if inputs.settings.method != "fuzzy":
        said.append("A fuzzy number counts as the mean of its corners.")
    for name, rows, scale in (
        ("weights", inputs.criteria, priorities),
        ("ratings", inputs.ratings, {**priorities, **ratings}),
    ):
        typed = {cell for row in rows for cell in row.more if isinstance(cell, str)}
        if used := {word: corners for word, corners in scale.items() if word in typed}:
            said.append(f"In the {name}, the words stand for {in_numbers(used)}.")
    return [" ".join(said)]


def grounds(inputs: Inputs, means: Averaged, steps: CrispSteps | FuzzySteps) -> Grounds:
    from shaftline.decision.topsis_working import topsis_calculation

    criteria, count = [row.criterion for row in inputs.criteria], len(means.options)
    by = "; ".join(criteria) if len(criteria) <= 6 else f"{len(criteria)} criteria"
    options = "one option" if count == 1 else f"{count:,} options"
    return Grounds(
        job=f"Rank {options} with {inputs.settings.method} TOPSIS, by {by}.",
        results=["Ranking"] if count <= _MOST_RANKED else [],
        working=[topsis_calculation(steps, means.options, criteria, _remarks(inputs))],
    )

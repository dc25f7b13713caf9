"""Which figures of a solved shaft are estimates or model-labelled, as sentences for a report."""

from collections.abc import Iterator

from shaftline.shafts.materials import RECALLED_STEELS, STAINLESS, Material
from shaftline.shafts.solution import Solution
from shaftline.shafts.strength.checks import NotchCheck, Strength
from shaftline.shafts.strength.section import WELDS
from shaftline.shafts.strength.shrink_fits import USUAL_FRICTION
from shaftline.shafts.supports import Designated, Preloaded
from shaftline.shafts.ways import listed

_OF_NOTCHES = {
    "thread": "A thread's depth and radius, unless they are given, are model-labelled.",
    "undercut": "An undercut's factor is model-labelled, as are its sizes unless they are given.",
    **dict.fromkeys(WELDS, "A weld's detail category and yield strength are model-labelled."),
}


def shaft_estimates(solution: Solution, strength: Strength | None = None) -> list[str]:
    """Without those of a bearing's ratings, life and limits."""
    said = [*_of_the_model(solution), *(_of_the_strength(strength) if strength else ())]
    return list(dict.fromkeys(said))


def _of_the_model(solution: Solution) -> Iterator[str]:
    job = solution.job
    for support in solution.supports:
        if isinstance(support, Designated) and support.own_stiffness is None:
            yield "A named bearing's stiffness is an estimate, from estimated balls or rollers."
        elif isinstance(support, Preloaded) and support.coefficient is not None:
            yield "A stiffness from a coefficient is an estimate, by Lin's Eq. 5."
    if solution.softens and job.turns:
        yield "The change of bearing stiffness with speed is an estimate, with no measured check."
    if guessed := [element.title for element in job.elements if element.has_guessed_mass]:
        yield f"The mass of {listed(guessed)} is a model-labelled estimate."
    if solution.sweep and job.balance.damping_ratio is None:
        yield f"The damping ratio, {job.balance.least_damping:.0%}, is model-labelled."
    if solution.sweep and job.balance.grade is not None:
        yield "Where the unbalance of the grade may lie is a model-labelled rule."


def _of_the_strength(strength: Strength) -> Iterator[str]:
    sites = [check.site for check in strength.notches]
    if any(site.origin == "assumed" for site in sites):
        yield "Where a notch is marked as assumed, the hub's fixing was not given."
    if any(site.origin == "found" and site.notch.radius for site in sites):
        yield "Where a shoulder is marked as found, its radius is assumed."
    if not strength.service.blank_diameter and any(map(_weakens_with_size, strength.notches)):
        yield (
            "The steel is taken as heat treated at each notch's own size. Turned from a thicker "
            "bar, it is weaker."
        )
    yield from (_OF_NOTCHES[site.notch.kind] for site in sites if site.notch.kind in _OF_NOTCHES)
    if any(site.notch.kind == "cross hole" and site.notch.bore for site in sites):
        yield "A cross hole's factor between a solid shaft's and a tube's is model-labelled."
    if any(site.hub and site.hub.friction == USUAL_FRICTION for site in sites):
        yield f"A shrink fit's friction, {USUAL_FRICTION:g}, is model-labelled."
    for steel in dict.fromkeys(check.steel for check in strength.notches):
        yield from _of_a_steel(steel)


def _weakens_with_size(check: NotchCheck) -> bool:
    size = check.site.notch.treated_diameter
    return check.steel.strengths(2 * size) != check.steel.strengths(size)


def _of_a_steel(steel: Material) -> Iterator[str]:
    if steel in RECALLED_STEELS:
        yield f"The strengths of {steel.name} are model-labelled."
    if steel.treatment == "cold-drawn":
        yield f"How {steel.name} weakens with its size is model-labelled."
    if steel.treatment in STAINLESS:
        yield f"The fatigue limits of {steel.name}, and its loss with size, are model-labelled."

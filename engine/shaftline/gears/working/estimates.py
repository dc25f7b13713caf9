"""Which figures of a pair's rating are estimates."""

from collections.abc import Iterator

from shaftline.gears.finish import has_own_roughness
from shaftline.gears.materials import Material
from shaftline.gears.rating import Rating
from shaftline.gears.steels import GEAR_STEELS
from shaftline.gears.unit.heat import UNCERTAINTY

HEAT_ESTIMATE = (
    "The heat balance is an estimate, model-labelled, for a housing in a handbook's proportions. "
    f"It is taken to be good to {UNCERTAINTY:.0%} of the cooling."
)


def _has_supplied_limit(material: Material) -> bool:
    supplied = GEAR_STEELS.get(material.name)
    return supplied is not None and (
        material.contact_limit == supplied.contact_limit
        or material.bending_limit == supplied.bending_limit
    )


def rating_estimates(rating: Rating) -> Iterator[str]:
    conditions = rating.conditions
    supplied = [steel.name for steel in conditions.materials if _has_supplied_limit(steel)]
    if supplied:
        yield (
            f"The fatigue limits supplied for {' and '.join(dict.fromkeys(supplied))} are those of "
            "quality MQ at a usual hardness, model-labelled."
        )
    finishes = zip(conditions.finishes, conditions.materials, strict=True)
    if usual := [finish for finish, steel in finishes if not has_own_roughness(steel)]:
        named = " and ".join(dict.fromkeys(usual))
        yield f"The roughness of {named} flanks is a usual one, model-labelled."
    if not rating.factors["K_Hbeta"].overridden:
        yield "The face load factor KHβ is an estimate, by method C of ISO 6336-1."

"""The steel of a shaft that has a gear cut on it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from shaftline.gears.materials import Material as GearMaterial
from shaftline.gears.steels import usual_steel
from shaftline.shafts.materials import Material, find_material
from shaftline.steels import match_steel

# A hard surface leaves the core as strong as its grade.
_SURFACE = re.compile(
    r"[\s,(]+(gas |plasma )?(nitrided|(induction|flame|case)[ -]hardened|carburi[sz]ed)\)?$",
    re.IGNORECASE,
)
# Gear steels that the shafts' list lacks, each with a listed one that is no stronger.
_NO_STRONGER = {"20MnCr5": "16MnCr5"}
# The share of the usual steel's strength that a plain carbon steel has; model-labelled.
_PLAIN_STEEL = 0.5


@dataclass(frozen=True, kw_only=True)
class CutSteel:
    """`remark` names any stand-in. It is a doubt once the shaft uses more than `sure_share`."""

    steel: Material
    remark: str = ""
    sure_share: float = float("inf")


def _listed(name: str, steels: Sequence[Material]) -> Material | None:
    known = {steel.name: steel for steel in steels if steel.has_strength}
    return known.get(match_steel(name, known) or "")


def cut_steel(gear: GearMaterial, steels: Sequence[Material]) -> CutSteel:
    """The gear's own, if `steels` has its grade; or else the usual steel of its treatment.

    That stand-in is weakened as far as the gear's steel has the lower yield strength.
    """
    name = gear.name
    if own := _listed(name, steels) or _listed(_SURFACE.sub("", name), steels):
        return CutSteel(steel=own)
    grade = match_steel(name, _NO_STRONGER)
    if weaker := grade and _listed(_NO_STRONGER[grade], steels):
        remark = f"It is of {name}, and is rated as {weaker.name}, which is no stronger."
        return CutSteel(steel=replace(weaker, name=name), remark=remark)

    usual = usual_steel(gear.treatment)
    stand_in = _listed(usual.name, steels) or find_material(usual.name)
    if not name:
        remark = (
            f"The gear that is cut on it names no steel, so it is rated as {stand_in.name}; "
            "name the gear's steel."
        )
        return CutSteel(steel=stand_in, remark=remark, sure_share=_PLAIN_STEEL)
    assert stand_in.tensile_strength and stand_in.yield_strength
    share = min(1.0, gear.yield_strength / usual.yield_strength)
    weakened = replace(
        stand_in,
        name=name,
        tensile_strength=max(250.0, share * stand_in.tensile_strength),
        yield_strength=share * stand_in.yield_strength,
    )
    part = f"{share:.0%} of " if share < 1 else ""
    remark = (
        f"The sheet Steels lacks {name}, the steel of the gear that is cut on it, so it is rated "
        f"with {part}the strength of {stand_in.name}; {name} needs a row of its own."
    )
    return CutSteel(steel=weakened, remark=remark, sure_share=0.0)

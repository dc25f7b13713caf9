"""An analysed bearing's modified lives and static safety."""

from dataclasses import dataclass

from shaftline.bearings import life
from shaftline.bearings.internal.analysis import Analysis
from shaftline.bearings.loads import static_safety


@dataclass(frozen=True)
class IsoLives:
    """a1·aISO·L10 in hours, at P and at the reference load. None where κ is below 0.1."""

    life_factor: float | None
    modified_life: float | None
    modified_reference_life: float | None
    reference_life_factor: float | None = None


@dataclass(frozen=True)
class RuleResults:
    """You's life a1·a2·a3·L10 in hours, his capacity C0/fs in N, and that over P0."""

    life: float
    static_capacity: float
    static_safety: float


def iso_lives(
    analysis: Analysis, kappa: float, contamination: float, a1: float, additives: bool
) -> IsoLives:
    if kappa < life.LOWEST_KAPPA:
        return IsoLives(None, None, None)
    limit = analysis.fatigue_limit
    basic, reference = (
        float(
            life.life_factor(analysis.kind, kappa, contamination, limit, load, additives=additives)
        )
        for load in (analysis.equivalent_load, analysis.reference_load)
    )
    return IsoLives(
        life_factor=basic,
        modified_life=a1 * basic * analysis.basic_life,
        modified_reference_life=a1 * reference * analysis.reference_life,
        reference_life_factor=reference,
    )


def rule_results(analysis: Analysis, fs: float, a1: float, a2: float, a3: float) -> RuleResults:
    capacity = analysis.static_rating / fs
    safety = float(static_safety(capacity, analysis.static_load))
    return RuleResults(a1 * a2 * a3 * analysis.basic_life, capacity, safety)

"""The cheapest scheme of material, process, accuracy and lubrication that meets the limits."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product

from shaftline.bearings import sizing
from shaftline.bearings.duty import Running
from shaftline.bearings.families import Family
from shaftline.bearings.internal.analysis import Analysis
from shaftline.bearings.internal.described import Loaded
from shaftline.bearings.internal.oil_film import Film, Lubrication, oil_film
from shaftline.bearings.internal.served import Served, serve
from shaftline.bearings.life import life_exponent, reliability_factor
from shaftline.bearings.lubrication import Oil, contamination_factor
from shaftline.bearings.service.conditions import Conditions
from shaftline.bearings.service.temperature import TEMPERATURE
from shaftline.errors import InputError
from shaftline.expert.base import KnowledgeBase
from shaftline.expert.factors import Duty, Factors, is_sprayed, life_factors
from shaftline.expert.inference import Fact
from shaftline.expert.options import (
    EXAMPLE_OPTIONS,
    Accuracy,
    Lubricant,
    Material,
    Options,
    Process,
)
from shaftline.outcome import Judgement
from shaftline.progress import Progress, no_progress
from shaftline.ranges import not_negative, positive

MOST_SCHEMES = 10_000
_NOT_CHECKED = ("running temperature", "fits and clearance", "sealing")


@dataclass(frozen=True)
class Needs:
    """The life in hours at a reliability in percent, the least Λ, and the temperature in °C."""

    life: float
    film_ratio: float
    temperature: float
    reliability: float = 90.0
    # The user's own limits on the tilt, in mrad.
    slope_limits: Mapping[Family, float] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Scheme:
    """`life` is a1·a2·a3·L10 in hours, and `static_margin` is (C0/fs)/P0, which must reach 1.

    P0 is that of `static_demand`.

    `shortfalls` are those of life, film and static margin, each a share of its limit. `barred`
    says why the scheme cannot be used in service, if so.
    """

    material: Material
    process: Process
    accuracy: Accuracy
    lubricant: Lubricant
    cost: float
    life: float
    static_margin: float
    shortfalls: tuple[float, float, float]
    score: float
    barred: str
    factors: Factors
    served: Served | None = None

    @property
    def name(self) -> str:
        parts = (self.material, self.process, self.accuracy, self.lubricant)
        return ", ".join(part.name for part in parts)

    @property
    def meets_limits(self) -> bool:
        return not self.barred and not any(self.shortfalls)

    @property
    def misses(self) -> str:
        limits = zip(("life", "film", "static"), self.shortfalls, strict=True)
        short = [name for name, share in limits if share]
        return ", ".join(filter(None, [self.barred, *short])) or "nothing"


@dataclass(frozen=True)
class CostSearch:
    """Every scheme by rising cost. Of equal costs the longer life comes first, then table order."""

    schemes: tuple[Scheme, ...]

    @property
    def passing(self) -> list[Scheme]:
        return [one for one in self.schemes if one.meets_limits]

    @property
    def by_score(self) -> list[Scheme]:
        """Those that can be used, the least penalty score first."""
        return sorted((one for one in self.schemes if not one.barred), key=lambda one: one.score)

    @property
    def best(self) -> Scheme:
        """The cheapest that meets the limits. If none does, the one that comes nearest."""
        return (self.passing or self.by_score or self.schemes)[0]

    @property
    def near_misses(self) -> list[Scheme]:
        """Those that fail and are cheaper than any that passes, the least score first."""
        least = min((one.cost for one in self.passing), default=math.inf)
        cheaper = (one for one in self.schemes if one.cost < least)
        return sorted(cheaper, key=lambda one: (bool(one.barred), one.score))


def static_demand(analysis: Analysis) -> float:
    """P0 of ISO 76 in N, or more where the contact stress shows more, as under a moment."""
    return max(analysis.static_load, analysis.stress_load)


def _barred(material: Material, lubricant: Lubricant, dn: float, temperature: float) -> str:
    if lubricant.highest_dn is not None and dn > lubricant.highest_dn:
        return f"too fast for {lubricant.name}"
    for part in (lubricant, material):
        if part.hottest is not None and temperature > part.hottest:
            return f"too hot for {part.name}"
    return ""


def _running(lubricant: Lubricant, reliability: float = 90.0) -> Running:
    oil = Oil(lubricant.nu40, lubricant.nu100)
    return Running(oil, lubricant.cleanliness, reliability, lubricant.method == "grease")


def _served(loaded: Loaded, lubricant: Lubricant, needs: Needs) -> Served:
    """The tables' own limits of speed and temperature take the place of the usual ones."""
    analysis, most = loaded.analysis, lubricant.highest_dn
    return serve(
        loaded,
        _running(lubricant, needs.reliability),
        needs.temperature + lubricant.warming,
        sizing.Needs(needs.life),
        Conditions(
            rotating="outer ring" if loaded.load.outer_rotates else "inner ring",
            grease_speed_factor=most and most * analysis.pitch_diameter / analysis.bore,
            slope_limits=needs.slope_limits,
        ),
        sprayed=is_sprayed(lubricant.method),
        leave_out=[TEMPERATURE],
    )


def lubrication_of(process: Process, lubricant: Lubricant, temperature: float) -> Lubrication:
    return Lubrication(
        Oil(lubricant.nu40, lubricant.nu100),
        temperature,
        element_roughness=process.element_roughness,
        raceway_roughness=process.raceway_roughness,
    )


def _lubricated(
    analysis: Analysis, process: Process, lubricant: Lubricant, row: int, temperature: float
) -> tuple[Film, float]:
    """The film and eC. A fault goes to the lubricant's row."""
    try:
        film = oil_film(analysis, lubrication_of(process, lubricant, temperature))
        clean = contamination_factor(
            _running(lubricant).own_cleanliness, analysis.pitch_diameter, film.kappa
        )
    except InputError as error:
        column = "warming" if error.argument == "temperature" else error.argument
        raise InputError(error.message, "lubricants", row, column) from None
    return film, float(clean)


def _check(analysis: Analysis, needs: Needs, options: Options) -> None:
    positive(needs.life, "life")
    not_negative(needs.film_ratio, "film_ratio")
    if not analysis.speed:
        raise InputError("A bearing at rest has no life and no film; give a speed.", "speed")
    if not (math.isfinite(analysis.basic_life) and analysis.static_load > 0):
        message = "The life here rests on the radial and the axial load; give one of them."
        raise InputError(message, "radial_load")
    options.check(MOST_SCHEMES)


def search_schemes(
    analysis: Analysis,
    needs: Needs,
    options: Options,
    base: KnowledgeBase,
    facts: Sequence[Fact],
    progress: Progress = no_progress,
    loaded: Loaded | None = None,
) -> CostSearch:
    """Rates every scheme, since a user's rules may tie any choice to any other.

    `facts` hold the purpose and the operating conditions. You's score is φ = Σ ωi·φi, with the
    weights from the rules; our φi are the cost over the dearest scheme's, and the shortfalls.
    With the `loaded` bearing of this analysis, a lubricant must pass the checks of service too.
    """
    _check(analysis, needs, options)
    rated_life = float(reliability_factor(needs.reliability)) * analysis.basic_life
    dearest = sum(max(one.price for one in table) for table in options.tables.values()) or 1.0
    services: dict[int, Served] = {}
    schemes: list[Scheme] = []
    for (p, process), (n, lubricant) in product(
        enumerate(options.processes), enumerate(options.lubricants)
    ):
        temperature = needs.temperature + lubricant.warming
        film, clean = _lubricated(analysis, process, lubricant, n, temperature)
        if loaded and n not in services:
            services[n] = _served(loaded, lubricant, needs)
        served = services.get(n)
        duty = Duty(
            kind=analysis.kind,
            dn=analysis.dn,
            temperature=temperature,
            thermal_load=film.thermal_load,
            isothermal_film_ratio=film.ratio,
            contact_stress=analysis.contact_stress,
            contamination=clean,
        )
        for (m, material), (a, accuracy) in product(
            enumerate(options.materials), enumerate(options.accuracies)
        ):
            if len(schemes) % 100 == 0:
                progress("Rating the schemes", len(schemes) / options.count)
            chosen = (
                Fact("material", material.name, 1, ("materials", m, "name")),
                Fact("manufacture", process.manufacture, 1, ("processes", p, "manufacture")),
                Fact("accuracy class", accuracy.name, 1, ("accuracies", a, "name")),
                Fact("lubrication", lubricant.method, 1, ("lubricants", n, "method")),
            )
            factors = life_factors(base, [*chosen, *facts], duty)
            life = factors.a2 * factors.a3 * rated_life
            margin = analysis.static_rating / factors.fs / static_demand(analysis)
            short = (
                max(0.0, 1 - life / needs.life),
                max(0.0, 1 - factors.film_ratio / needs.film_ratio) if needs.film_ratio else 0.0,
                max(0.0, 1 - margin),
            )
            parts = (material, process, accuracy, lubricant)
            # Rounding makes 0.1 + 0.2 tie with 0.3.
            cost, w = float(f"{sum(part.price for part in parts):.12g}"), factors.weights
            score = w.cost * cost / dearest + w.life * short[0] + w.film * short[1]
            score += w.static * short[2]
            barred = _barred(material, lubricant, analysis.dn, temperature)
            barred = barred or (served.shortfalls if served else "")
            schemes.append(
                Scheme(
                    material=material,
                    process=process,
                    accuracy=accuracy,
                    lubricant=lubricant,
                    cost=cost,
                    life=life,
                    static_margin=margin,
                    shortfalls=short,
                    score=score,
                    barred=barred,
                    factors=factors,
                    served=served,
                )
            )
    return CostSearch(tuple(sorted(schemes, key=lambda one: (one.cost, -one.life))))


def _standard_doubts(best: Scheme, loaded: Loaded, needs: Needs) -> Iterator[str]:
    """What the standards and the checks of service have against a scheme that the rules pass."""
    if best.served is None or not best.meets_limits:
        return
    if (iso := best.served.found.rated.life) < needs.life:
        yield f"ISO 281 gives this scheme only {iso:,.0f} h; the longer life rests on the rules."
    dynamic, static = loaded.described.low_shares
    low_life = best.life * dynamic ** life_exponent(loaded.analysis.kind)
    if low_life < needs.life or best.static_margin * static < 1:
        yield "The rating is an estimate, and this scheme fails at its low end; use the maker's."
    yield from (one.doubt for one in best.served.checks if one.passes)


def judge_search(search: CostSearch, loaded: Loaded, needs: Needs, options: Options) -> Judgement:
    """Whether a scheme meets the limits, and what could change the choice."""
    analysis = loaded.analysis
    doubts = list(analysis.doubts)
    if analysis.reference_life < analysis.basic_life / 2:
        doubts.append(
            "The element loads give less than half the ISO 281 life, which leaves out moment and "
            "clearance. The lives here rest on ISO 281; see bearing-analysis."
        )
    tables = zip(options.tables.values(), EXAMPLE_OPTIONS.tables.values(), strict=True)
    if all(row in example for own, example in tables for row in own):
        doubts.append("The prices are the invented examples; Scheme prices needs real ones.")
    doubts += _standard_doubts(search.best, loaded, needs)
    # A gap in the rules for any scheme can change which one wins.
    doubts += [text for one in search.schemes for text in one.factors.warnings]
    failures = () if search.passing else ("No scheme meets the limits.",)
    return Judgement(failures=failures, not_checked=_NOT_CHECKED, has_checks=False).doubting(doubts)

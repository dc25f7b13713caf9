"""An analysed bearing against its requirements. The standards decide, and the rules advise."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from shaftline.bearings import life, sizing
from shaftline.bearings.checks import life_gain
from shaftline.bearings.duty import Running
from shaftline.bearings.internal.analysis import Analysis
from shaftline.bearings.internal.assessment import IsoLives, RuleResults, iso_lives, rule_results
from shaftline.bearings.internal.described import Loaded
from shaftline.bearings.internal.oil_film import Film, Lubrication, oil_film
from shaftline.bearings.internal.served import Served, serve
from shaftline.bearings.lubrication import contamination_factor
from shaftline.bearings.service.conditions import USUAL, Conditions
from shaftline.bearings.service.limits import GREASE_LIFE
from shaftline.bearings.service.low_end import graded_at_low_end, with_good_end
from shaftline.checks import USERS_LIMIT, Check
from shaftline.expert.base import KnowledgeBase
from shaftline.expert.factors import Duty, Factors, is_sprayed, life_factors
from shaftline.expert.inference import Fact
from shaftline.expert.weibull import WeibullFit
from shaftline.outcome import Judgement

RULE_LIFE, ISO_LIFE, REFERENCE_LIFE = "life by the rules", "ISO 281 life", "reference life"
TESTED_LIFE, FILM, STRESS = "life in your tests", "film ratio", "contact stress"
ISO_STATIC = "static safety by ISO 76"
# Stands in for the film ratio of a bearing that nothing presses on.
THICKEST = 1000.0
LEAST_LIFE_FACTOR = 0.1
_LARGER = "Take a larger bearing, or ease its load."


@dataclass(frozen=True)
class Requirements:
    """The life and the basic life in hours, the least Λ, and the least static safety beyond fs.

    Life by the rules is a check only where they are `calibrated`. `tested` are real lives of this
    bearing in this duty.
    """

    life: float
    film_ratio: float = 0.0
    static_safety: float = 1.0
    basic_life: float | None = None
    calibrated: bool = False
    tested: WeibullFit | None = None


def _at_least(topic: str, unit: str, has: float, limit: float) -> Check:
    miss = f"{has:,.0f} h, needs {limit:,.0f}" if unit else f"{has:.2f}, needs {limit:g}"
    return Check(
        topic=topic,
        unit=unit,
        value=has,
        at_most=False,
        limit=limit,
        source=USERS_LIMIT,
        shortfall=f"{topic} {miss}",
        remedy="Take a thicker oil, or cool it." if topic == FILM else _LARGER,
    )


@dataclass(frozen=True)
class Assessment:
    """Build it with `assess_bearing`. `loaded` has the clearance that was analysed."""

    loaded: Loaded
    needs: Requirements
    served: Served
    temperature: float
    film: Film
    a1: float
    contamination: float
    factors: Factors
    lubrication: Lubrication | None = None

    @property
    def analysis(self) -> Analysis:
        return self.loaded.analysis

    @cached_property
    def rules(self) -> RuleResults:
        factors = self.factors
        return rule_results(self.analysis, factors.fs, self.a1, factors.a2, factors.a3)

    @cached_property
    def heat_share(self) -> float:
        """What the temperature factor on C leaves of a life. The rules have their own."""
        return float(
            life.temperature_factor(self.temperature) ** life.life_exponent(self.analysis.kind)
        )

    @cached_property
    def iso(self) -> IsoLives:
        additives, share = self.served.found.running.additives, self.a1 * self.heat_share
        return iso_lives(self.analysis, self.film.kappa, self.contamination, share, additives)

    @property
    def rule_life(self) -> Check | None:
        """None at standstill. It is among the `checks` only where the rules are calibrated."""
        found = _at_least(RULE_LIFE, "h", self.rules.life, self.needs.life)
        return found if self.analysis.speed else None

    def reference_life_check(self) -> Check:
        found, share = self.served.found, self.a1 * self.heat_share
        if found.rated.is_static:
            hours = share * self.analysis.reference_life
        else:
            filmless = LEAST_LIFE_FACTOR * share * self.analysis.reference_life
            hours = self.iso.modified_reference_life or filmless
        return _at_least(REFERENCE_LIFE, "h", hours, self.needs.life)

    @property
    def _iso_life(self) -> Check | None:
        """The judge's own check, under the name that tells it from the other lives."""
        for check in self.served.found.checks:
            if check.topic == sizing.LIFE and self.analysis.speed:
                shortfall = check.shortfall.replace(sizing.LIFE, ISO_LIFE, 1)
                return replace(check, topic=ISO_LIFE, shortfall=shortfall)
        return None

    @property
    def lives(self) -> list[Check]:
        """Those that must each reach the required life."""
        topics = (RULE_LIFE, ISO_LIFE, REFERENCE_LIFE)
        return [check for check in self.checks if check.topic in topics]

    @property
    def governing(self) -> Check | None:
        grease = [one for one in self.served.checks if one.topic == GREASE_LIFE]
        return min([*self.lives, *grease], key=lambda one: one.value, default=None)

    def _tested(self) -> Iterator[Check]:
        """It fails only if the upper limit of the fit falls short too."""
        if (fit := self.needs.tested) and self.analysis.speed:
            check = _at_least(TESTED_LIFE, "h", self.a1 * fit.l10, self.needs.life)
            yield replace(
                check,
                fails_beyond=check.limit * fit.l10 / fit.l10_upper,
                caution=f"Your own lives point to only {check.value:,.0f} h.",
            )

    @property
    def _own_checks(self) -> list[Check]:
        """Those that only the analysis can make."""
        checks, needs = [], self.needs
        if (iso := self._iso_life) and (ruled := self.rule_life):
            checks += [ruled] if needs.calibrated else []
            checks += [iso, self.reference_life_check()]
        if self.analysis.speed:
            checks.append(_at_least(FILM, "", self.factors.film_ratio, needs.film_ratio))
        checks.append(_at_least(sizing.STATIC, "", self.rules.static_safety, needs.static_safety))
        # P0 knows nothing of moment, tilt or rigid preload, so the stress must keep the margin too.
        stress = self.analysis.contact_stress
        most = self.analysis.allowed_stress(self.factors.fs * needs.static_safety)
        stress_check = Check(
            topic=STRESS,
            unit="MPa",
            value=stress,
            at_most=True,
            limit=most,
            source="ISO 76, at your static safety",
            shortfall=f"{STRESS} {stress:,.0f} MPa, bears {most:,.0f}",
            remedy=_LARGER,
        )
        return [*checks, stress_check]

    def at_low_end(self) -> "Assessment":
        """With its analysis at the low end of an estimated rating."""
        analysis = self.analysis.derated(*self.loaded.described.low_shares)
        return replace(self, loaded=replace(self.loaded, analysis=analysis))

    def _graded_own_checks(self) -> list[Check]:
        """By the error of an estimated rating, as the judge grades its own."""
        found, checks = self.served.found, self._own_checks
        graded = []
        for check in graded_at_low_end(checks, self.at_low_end()._own_checks, found.name)[0]:
            is_short = check.topic in (RULE_LIFE, REFERENCE_LIFE) and not check.passes
            gain = life_gain(found.bearing) if is_short else 1.0
            graded.append(with_good_end(check, gain, found.name))
        return graded

    @cached_property
    def checks(self) -> list[Check]:
        served = [check for check in self.served.checks if check.topic != sizing.STATIC]
        served += [
            replace(check, topic=ISO_STATIC)
            for check in self.served.checks
            if check.topic == sizing.STATIC
        ]
        return [*self._graded_own_checks(), *self._tested(), *served]

    @property
    def shortfalls(self) -> list[str]:
        """A phrase for each check that fails."""
        failing = [one.shortfall for one in self.checks if not one.passes]
        return [*filter(None, [self.served.found.rated.refusal]), *failing]

    @cached_property
    def judgement(self) -> Judgement:
        service, inside = self.served.found.judgement, self.analysis.bearing
        unchecked = ["the opposite bearing"] * inside.needs_thrust + ["bending of the rings"]
        judged = Judgement(
            failures=tuple(f"It fails: {short}." for short in self.shortfalls),
            not_checked=(*service.not_checked, *unchecked),
        )
        return judged.doubting(
            [
                *self.analysis.doubts,
                *service.doubts,
                *(one.doubt for one in self.checks if one.passes),
                *self.factors.warnings,
            ]
        )

    @property
    def advice(self) -> str:
        """What uncalibrated rules say against a bearing that the standards pass."""
        ruled = self.rule_life
        if ruled is None or ruled.passes or self.needs.calibrated or self.shortfalls:
            return ""
        return f"The rules, which only advise until they are calibrated, give {ruled.value:,.0f} h."

    @property
    def warnings(self) -> list[str]:
        """Worth knowing, but not able to turn the outcome."""
        said = [one for one in self.analysis.warnings if one not in self.analysis.doubts]
        if self.analysis.speed and self.needs.film_ratio <= self.factors.film_ratio < 1:
            said.append(f"Λ is {self.factors.film_ratio:.2f}: the surfaces touch, and will wear.")
        return [*filter(None, [self.advice]), *said, *self.served.found.warnings]


def assess_bearing(
    loaded: Loaded,
    lubrication: Lubrication,
    running: Running,
    needs: Requirements,
    base: KnowledgeBase,
    facts: Sequence[Fact],
    conditions: Conditions = USUAL,
    *,
    clearance_from_fits: bool = False,
) -> Assessment:
    """`facts` hold the purpose, the scheme and the operating conditions.

    With `clearance_from_fits`, the bearing runs with the mean that its seats and heat leave it.
    """
    temperature, wanted = (
        lubrication.temperature,
        sizing.Needs(needs.life, basic_life=needs.basic_life),
    )
    sprayed = any(one.term == "lubrication" and is_sprayed(str(one.value)) for one in facts)
    # A least static safety under 1 is the user's word that ISO 76's is not wanted.
    waived = [sizing.STATIC] if needs.static_safety < 1 else []
    served = serve(
        loaded, running, temperature, wanted, conditions, sprayed=sprayed, leave_out=waived
    )
    left = served.found.mounting.operating
    if clearance_from_fits and left and loaded.analysis.bearing.uses_clearance:
        loaded = loaded.with_clearance(round(left.mean) / 1000)
    analysis, cleanliness = loaded.analysis, served.found.running.own_cleanliness
    film, a1 = oil_film(analysis, lubrication), float(life.reliability_factor(running.reliability))
    ec = float(contamination_factor(cleanliness, analysis.pitch_diameter, film.kappa))
    duty = Duty(
        kind=analysis.kind,
        dn=analysis.dn,
        temperature=temperature,
        thermal_load=film.thermal_load,
        isothermal_film_ratio=min(film.ratio, THICKEST),
        contact_stress=analysis.contact_stress,
        contamination=ec,
    )
    factors = life_factors(base, facts, duty)
    return Assessment(
        loaded=loaded,
        needs=needs,
        served=served,
        temperature=temperature,
        film=film,
        a1=a1,
        contamination=ec,
        factors=factors,
        lubrication=lubrication,
    )

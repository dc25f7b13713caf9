"""What every method's hand calculation of a notch has: its section, stresses and strengths."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from shaftline.equations import Calculation, Equation
from shaftline.shafts.materials import SIZE_CURVES
from shaftline.shafts.strength.checks import NotchCheck
from shaftline.shafts.strength.din743 import NO_STRESS
from shaftline.shafts.strength.section import Notch, StressWorking

BEAM_THEORY, DIN_743_1, DIN_743_2 = "Beam theory", "DIN 743-1", "DIN 743-2"


@dataclass(frozen=True, kw_only=True)
class Kind:
    """A kind of stress. `row` is its place in a triple, and `index` marks its symbols."""

    row: int
    index: str
    letter: str
    load: str
    section: str

    @property
    def symbols(self) -> dict[str, str]:
        """Its own, for those in which an equation is declared."""
        stresses = ("a", "m", "max", "WK", "FK", "ADK")
        factors = ("α", "β", "G", "n", "K", "ψ", "q")
        return {
            **{f"σ_{end}": f"{self.letter}_{self.index}{end}" for end in stresses},
            **{factor: f"{factor}_{self.index}" for factor in factors},
            **{f"α_{end}": f"α_{self.index}{end}" for end in ("S", "G", "0")},
            "β_BK": f"β_{self.index}BK",
            "σ_mv": f"{self.letter}_mv",
            "K_F": f"K_F{self.letter}",
        }


AXIAL = Kind(row=0, index="zd", letter="σ", load="F_zd", section="A")
BENDING = Kind(row=1, index="b", letter="σ", load="M", section="W_b")
TORSION = Kind(row=2, index="t", letter="τ", load="T", section="W_t")

AREA = Equation(
    name="Section properties", symbol="A", formula="PI()*d^2/4", unit="mm²", clause=BEAM_THEORY
)
BENDING_MODULUS = replace(AREA, symbol="W_b", formula="PI()*d^3/32", unit="mm³")
TORSION_MODULUS = replace(BENDING_MODULUS, symbol="W_t", formula="PI()*d^3/16")
_OF_A_TUBE = ("PI()*(d^2-d_i^2)/4", "PI()*(d^4-d_i^4)/(32*d)", "PI()*(d^4-d_i^4)/(16*d)")
# What a cross hole takes from each, in a solid shaft and in a tube.
_LOST = ("2*r*d", "r*d^2/3", "r*d^2/3")
_LOST_IN_A_TUBE = ("2*r*(d-d_i)", "r*(d^3-d_i^3)/(3*d)", "r*(d^3-d_i^3)/(3*d)")

# L is the load with its factors, and W the section's property.
AMPLITUDE = Equation(
    name="Stress amplitude", symbol="σ_a", formula="L/W", unit="MPa", clause=BEAM_THEORY
)
MEAN = replace(AMPLITUDE, name="Mean stress", symbol="σ_m")
PEAK = replace(AMPLITUDE, name="Peak stress", symbol="σ_max")
STRENGTH_AT_SIZE = Equation(
    name="Strength at this size, by K_1",
    symbol="σ_d",
    formula="σ*(1-slope*LOG10(d_eff/first))",
    unit="MPa",
    clause=DIN_743_2,
)
_STRENGTHS = (("Tensile strength", "σ_B"), ("Yield strength", "σ_S"))


@dataclass(frozen=True, kw_only=True)
class NotchWorking:
    """A notch's calculation as it is written, for one of its safeties or for both."""

    calculation: Calculation
    check: NotchCheck
    in_fatigue: bool
    against_yield: bool
    # The method's own symbols, in place of those of DIN 743.
    symbols: Mapping[str, str] = field(default_factory=dict)

    @property
    def notch(self) -> Notch:
        return self.check.site.notch

    def found(self, kind: Kind) -> StressWorking:
        safety = self.check.safety
        return (safety.axial, safety.bending, safety.torsion)[kind.row]

    @property
    def kinds(self) -> list[Kind]:
        """The greatest first."""

        def size(kind: Kind) -> tuple[float, float]:
            found = self.found(kind)
            return round(found.amplitude, 6) if self.in_fatigue else 0.0, found.peak

        return sorted((BENDING, TORSION, AXIAL), key=size, reverse=True)

    @property
    def extra(self) -> tuple[float, float]:
        """The further steady and alternating moments, without what rounding leaves of none."""
        steady, alternating = self.check.extra
        return round(steady, 10), round(alternating, 10)

    @property
    def swinging(self) -> list[Kind]:
        """The kinds whose amplitude counts."""
        return [k for k in self.kinds if self.in_fatigue and self.found(k).amplitude > NO_STRESS]

    @property
    def steady(self) -> list[Kind]:
        """The kinds whose mean counts. A weld's does not."""
        if not self.in_fatigue or self.check.safety.bending.equivalent_mean is None:
            return []
        return [kind for kind in self.kinds if self.found(kind).mean > NO_STRESS]

    @property
    def peaking(self) -> list[Kind]:
        """The kinds whose peak counts."""
        return [k for k in self.kinds if self.against_yield and self.found(k).peak > NO_STRESS]

    @property
    def loaded(self) -> list[Kind]:
        return [
            kind for kind in self.kinds if kind in (*self.swinging, *self.steady, *self.peaking)
        ]

    def given(self, name: str, symbol: str, value: float, unit: str = "", *, origin: str) -> None:
        self.calculation.given(name, self.symbols.get(symbol, symbol), value, unit, origin=origin)

    def work(self, equation: Equation, result: float | None, note: str = "") -> None:
        assert result is not None
        self.calculation.work(equation.with_symbols(**self.symbols), result, note)

    def work_for(
        self, kind: Kind, equation: Equation, result: float | None, note: str = ""
    ) -> None:
        self.work(equation.with_symbols(**kind.symbols), result, note)

    def conclude_fatigue(self, equation: Equation) -> None:
        wanted = self.check.service.fatigue_safety
        self.work(equation, self.check.safety.fatigue, f"At least {wanted:g} is wanted.")

    def conclude_yield(self, equation: Equation) -> None:
        wanted = self.check.service.yield_safety
        self.work(equation, self.check.safety.yielding, f"At least {wanted:g} is wanted.")


def term_of(kind: Kind, term: str) -> str:
    """Part of a formula, in that kind's symbols."""
    return replace(AMPLITUDE, formula=term).with_symbols(**kind.symbols).formula


def _normal(terms: Mapping[Kind, str]) -> str:
    return "+".join(terms[kind] for kind in (AXIAL, BENDING) if kind in terms)


def von_mises_of(terms: Mapping[Kind, str]) -> str:
    """The formula that joins these stresses."""
    normal = _normal(terms)
    if TORSION not in terms:
        return normal
    if not normal:
        return f"SQRT(3)*{terms[TORSION]}"
    return f"SQRT(({normal})^2+3*({terms[TORSION]})^2)"


def safety_from(kinds: Iterable[Kind], stress: str, limit: str) -> str:
    """The formula of a safety, from each kind's stress and what that may reach."""
    first, *others = kinds
    if not others:
        return term_of(first, f"{limit}/{stress}")
    usages = {kind: term_of(kind, f"{stress}/{limit}") for kind in (first, *others)}
    if TORSION not in usages:
        return f"({_normal(usages)})^(-1)"
    return f"(({_normal(usages)})^2+({usages[TORSION]})^2)^(-0.5)"


def give_section(working: NotchWorking) -> None:
    notch, site = working.notch, working.check.site
    origin = "input, less twice the notch's depth" if notch.cut else "input"
    working.given("Diameter", "d", notch.diameter, "mm", origin=origin)
    if notch.bore:
        working.given("Bore", "d_i", notch.bore, "mm", origin="input")
    if notch.larger_diameter:
        working.given("Larger diameter", "D", notch.larger_diameter, "mm", origin="input")
    if notch.radius:
        origin = "input, or else a usual one" if site.origin == "given" else "assumed: a usual one"
        working.given("Radius", "r", notch.radius, "mm", origin=origin)


def work_stresses(working: NotchWorking) -> None:
    """From F_zd, M and T, which the calculation has already."""
    _give_load_factors(working)
    properties = working.notch.section_properties
    for kind in working.loaded:
        working.work(_section_property(working.notch, kind), properties[kind.row])
    swings = working.check.service.swings
    steady, alternating = working.extra
    for kind in working.swinging:
        load = _load(kind, swings[kind.row], "K_A", ["M_a"] if alternating else [])
        _work_stress(working, kind, AMPLITUDE, load, working.found(kind).amplitude)
    for kind in working.steady:
        load = _load(kind, 1 - swings[kind.row], "K_A", ["M_m"] if steady else [])
        _work_stress(working, kind, MEAN, load, working.found(kind).mean)
    extras = [symbol for symbol, moment in (("M_m", steady), ("M_a", alternating)) if moment]
    for kind in working.peaking:
        _work_stress(working, kind, PEAK, _load(kind, 1, "K_S", extras), working.found(kind).peak)


def _give_load_factors(working: NotchWorking) -> None:
    service = working.check.service
    if working.in_fatigue:
        working.given("Application factor", "K_A", service.application_factor, origin="input")
    if working.against_yield:
        peak = max(service.peak_factor, service.application_factor)
        origin = "input, over any factor in the loads; at least K_A"
        working.given("Peak factor", "K_S", peak, origin=origin)
    origin = "the solver's, of unbalance or loads that stand still"
    names = (("Further steady moment", "M_m"), ("Further alternating moment", "M_a"))
    for (name, symbol), moment in zip(names, working.extra, strict=True):
        if moment:
            working.given(name, symbol, moment, "N·m", origin=origin)


def _section_property(notch: Notch, kind: Kind) -> Equation:
    equation = (AREA, BENDING_MODULUS, TORSION_MODULUS)[kind.row]
    formula = _OF_A_TUBE[kind.row] if notch.bore else equation.formula
    if notch.kind == "cross hole":
        formula += f"-{(_LOST_IN_A_TUBE if notch.bore else _LOST)[kind.row]}"
    return replace(equation, formula=formula)


def _load(kind: Kind, share: float, factor: str, extra_moments: Sequence[str]) -> str:
    """In N or N·mm."""
    own = f"{factor}*{kind.load}" if share == 1 else f"{share:g}*{factor}*{kind.load}"
    terms = [own] if share else []
    if kind is BENDING:
        terms += extra_moments
    load = f"({'+'.join(terms)})" if terms[1:] else terms[0]
    return load if kind is AXIAL else f"1000*{load}"


def _work_stress(
    working: NotchWorking, kind: Kind, stress: Equation, load: str, result: float
) -> None:
    working.work_for(kind, stress.with_symbols(L=load, W=kind.section), result)


def work_strengths(working: NotchWorking, *, tensile: bool, yielding: bool = True) -> None:
    """σ_Bd and σ_Sd, as far as they are asked for."""
    notch, steel = working.notch, working.check.steel
    treated = notch.treated_diameter
    diameter = {notch.larger_diameter: "D", notch.diameter: "d"}.get(treated, "d_eff")
    if diameter == "d_eff":
        working.given("Diameter at heat treatment", diameter, treated, "mm", origin="input")
    at_size = steel.strengths(treated)
    listed = (steel.tensile_strength or 0.0, steel.yield_strength or 0.0)
    origin = f"the table of steels, for {steel.name}"
    lowered = []
    for row in (row for row, is_asked in enumerate((tensile, yielding)) if is_asked):
        name, symbol = _STRENGTHS[row]
        first, last, slope = SIZE_CURVES[steel.treatment][row]
        if treated <= first:
            whole = f"{origin}, up to Ø{first:g}"
            working.given(name, f"{symbol}d", at_size[row], "MPa", origin=whole)
            continue
        working.given(name, symbol, listed[row], "MPa", origin=origin)
        equation = STRENGTH_AT_SIZE.with_symbols(
            σ_d=f"{symbol}d",
            σ=symbol,
            slope=f"{slope:g}",
            first=f"{first:g}",
            d_eff=diameter if treated <= last else f"MIN({diameter},{last:g})",
        )
        lowered.append((equation, at_size[row]))
    for equation, strength in lowered:
        working.work(equation, strength)

"""The equations of `notch_factors`, and the part of a hand calculation that works them."""

from collections.abc import Sequence
from dataclasses import replace

from shaftline.equations import Equation
from shaftline.shafts.strength.notch_factors import (
    SHAPES,
    SPLINE_SHARES,
    TESTED_STRENGTHS,
    WHOLLY_A_TUBE,
    round_factors,
    shape_factors,
    size_share,
    solid_hole_factors,
    steepening,
    structural_radius,
    tested_factors,
    tube_hole_factors,
)
from shaftline.shafts.strength.section import KEYWAYS, SPLINES, Notch
from shaftline.shafts.strength.section_working import (
    AXIAL,
    BENDING,
    DIN_743_2,
    TORSION,
    Kind,
    NotchWorking,
)

_RECALLED = f"{DIN_743_2}, model-labelled"
_ROUND = "1+({a:g}*r/t+{twice_b:g}*r/d*(1+2*r/d)^2{more})^(-0.5)"

DEPTH = Equation(
    name="Depth of the notch", symbol="t", formula="(D-d)/2", unit="mm", clause=DIN_743_2
)
# A triple of equations is for axial, bending and torsion stress.
HOLE_SHAPES = tuple(
    Equation(name="Stress concentration", symbol="α", formula=formula, clause=DIN_743_2)
    for formula in ("3-2*r/d", "3+1.4*2*r/d-2.8*SQRT(2*r/d)", "2.023-1.125*SQRT(2*r/d)")
)
ROUND_SHAPES = {
    shape: tuple(
        replace(
            HOLE_SHAPES[0],
            formula=_ROUND.format(a=a, twice_b=2 * b, more=f"+{c:g}*d/D*(r/t)^{z}" if c else ""),
        )
        for a, b, c, z in constants
    )
    for shape, constants in SHAPES.items()
}
UNDERCUT_SHAPE = replace(
    HOLE_SHAPES[0], formula="α_S+(α_G-α_S)*SQRT(MIN(t_1/t,1))", clause=_RECALLED
)
UNDERCUT_IN_TORSION = replace(UNDERCUT_SHAPE, formula=f"MAX({UNDERCUT_SHAPE.formula},1.04*α_S)")
_BORE_SHARE = Equation(
    name="Bore over the diameter", symbol="b", formula="d_i/d", clause="Geometry"
)
_HOLE_SHARE = Equation(
    name="Hole over the diameter", symbol="h", formula="2*r/d", clause="Geometry"
)
TUBE_IN_BENDING = Equation(
    name="Concentration in a tube",
    symbol="K_gb",
    formula="3-(6.25+0.585*b-3.115*b^2)*h+(41-1.071*b-6.746*b^2)*h^2-(45-1.389*b-13.889*b^2)*h^3",
    clause="Peterson, on the gross section",
)
TUBE_IN_TORSION = replace(
    TUBE_IN_BENDING,
    symbol="K_gt",
    formula="4-(6.055-3.184*b+3.461*b^2)*h+(32.764-30.121*b+39.887*b^2)*h^2"
    "-(38.33-51.542*SQRT(b)+27.483*b)*h^3",
)
TUBE_SHAPES = tuple(
    replace(
        HOLE_SHAPES[0],
        formula=f"α_0+MIN(b/{WHOLLY_A_TUBE:g},1)*MAX({on_net}-α_0,0)",
        clause="Our own rule, model-labelled",
    )
    for on_net in (
        "4*K_gb*A/(PI()*d^2*(1-b^2))",
        "32*K_gb*W_b/(PI()*d^3*(1-b^4))",
        "8*K_gt*W_t/(PI()*d^3*(1-b^4))",
    )
)

STEEPENING = Equation(
    name="Steepening of the gradient", symbol="φ", formula="1/(4*SQRT(t/r)+2)", clause=DIN_743_2
)
GRADIENT = Equation(
    name="Stress gradient G′", symbol="G", formula="c*(1+φ)/r", unit="1/mm", clause=DIN_743_2
)
PLAIN_GRADIENT = replace(GRADIENT, formula="c/r")
HOLE_GRADIENTS = tuple(
    replace(GRADIENT, formula=formula) for formula in ("2.3/r", "2.3/r+2/d", "1.15/r+2/d")
)
SUPPORT = Equation(
    name="Support by the gradient",
    symbol="n",
    formula="1+SQRT(G)*10^(-(0.33+σ_Sd/712))",
    clause=DIN_743_2,
)
HARD_SUPPORT = replace(SUPPORT, formula="1+SQRT(G)*10^(-0.7)")
SUPPORTED = Equation(name="Notch factor", symbol="β", formula="α/n", clause=DIN_743_2)

SIZE_SHARE = Equation(
    name="Share of the size effect", symbol="g", formula="LOG10(d/7.5)/LOG10(20)", clause=DIN_743_2
)
BOUNDED_SIZE_SHARE = replace(SIZE_SHARE, formula=f"MIN(MAX({SIZE_SHARE.formula},0),1)")
STRUCTURAL_RADIUS = Equation(
    name="Structural radius",
    symbol="ρ",
    formula="10^(-(0.514+0.00152*σ_Sd))",
    unit="mm",
    clause=DIN_743_2,
)
_KEYWAY, _FIT = "3*(σ_Bd/1000)^0.38", "2.7*(σ_Bd/1000)^0.43"
_TESTED = {
    "keyway": (_KEYWAY, _KEYWAY, f"0.56*{_KEYWAY}+0.1"),
    "two keyways": (f"1.15*{_KEYWAY}", f"1.15*{_KEYWAY}", f"1.15*(0.56*{_KEYWAY}+0.1)"),
    "press fit": (_FIT, _FIT, f"0.65*{_FIT}"),
    "ring groove": (
        "MIN(0.9*(1.27+1.17*SQRT(t/(r+2.9*ρ))),4)",
        "MIN(0.9*(1.14+1.08*SQRT(t/(r+2.9*ρ))),4)",
        "MIN(1.48+0.45*SQRT(t/(r+ρ)),2.5)",
    ),
    **{
        kind: tuple(f"1+{c:g}*(EXP(0.42*(σ_Bd/1000)^2)-1)" for c in (bent, bent, twisted))
        for kind, (bent, twisted) in SPLINE_SHARES.items()
    },
}
TESTED = {
    kind: tuple(
        Equation(name="Notch factor as tested", symbol="β_BK", formula=formula, clause=DIN_743_2)
        for formula in formulas
    )
    for kind, formulas in _TESTED.items()
}
AT_THIS_SIZE = Equation(
    name="Notch factor at this size, by K_3",
    symbol="β",
    formula="β_BK*(1-0.2*g_BK*LOG10(β_BK))/(1-0.2*g*LOG10(β_BK))",
    clause=DIN_743_2,
)


def is_tested(notch: Notch) -> bool:
    """Whether its factor was measured. If so, the working of that has the share g too."""
    return notch.kind in (*KEYWAYS, *SPLINES, "press fit", "ring groove") and not notch.factors


def work_size_share(working: NotchWorking) -> None:
    share = size_share(working.notch.diameter)
    working.work(SIZE_SHARE if 0 < share < 1 else BOUNDED_SIZE_SHARE, share)


def work_notch_factors(working: NotchWorking, kinds: Sequence[Kind]) -> None:
    """β by DIN 743-2, or the user's own."""
    notch = working.notch
    if is_tested(notch):
        _work_tested(working, kinds)
    elif notch.factors or notch.kind == "plain":
        origin = "input" if notch.factors else "a plain section has no notch"
        for kind in kinds:
            factor = working.found(kind).notch_factor
            working.given("Notch factor", kind.symbols["β"], factor, origin=origin)
    else:
        work_shape_factors(working, kinds)
        _work_support(working, kinds)


def work_shape_factors(working: NotchWorking, kinds: Sequence[Kind]) -> None:
    """α of a notch that has one."""
    notch = working.notch
    equations: Sequence[Equation]
    if notch.kind == "cross hole":
        equations = _work_tube(working, kinds) if notch.bore else HOLE_SHAPES
    else:
        working.work(DEPTH, notch.depth)
        equations = ROUND_SHAPES["shoulder" if notch.kind == "shoulder" else "round groove"]
    if notch.kind == "undercut":
        equations = _work_undercut(working, kinds)
    note = "A thread counts as one round groove." if notch.kind == "thread" else ""
    factors = shape_factors(notch)
    assert factors
    for kind in kinds:
        working.work_for(kind, equations[kind.row], factors[kind.row], note)


def _work_undercut(working: NotchWorking, kinds: Sequence[Kind]) -> Sequence[Equation]:
    """Works what its α rests on, and gives the equations of that."""
    notch = working.notch
    for shape, symbol in (("shoulder", "α_S"), ("round groove", "α_G")):
        factors = round_factors(notch, shape)
        for kind in kinds:
            equation = replace(ROUND_SHAPES[shape][kind.row], name=f"As a {shape}", symbol=symbol)
            working.work_for(kind, equation, factors[kind.row])
    working.given("Depth below the seat", "t_1", notch.relief, "mm", origin="input, or DIN 509")
    return UNDERCUT_SHAPE, UNDERCUT_SHAPE, UNDERCUT_IN_TORSION


def _work_tube(working: NotchWorking, kinds: Sequence[Kind]) -> Sequence[Equation]:
    """Works what its α rests on, and gives the equations of that."""
    notch = working.notch
    solid = solid_hole_factors(notch)
    for kind in kinds:
        equation = replace(HOLE_SHAPES[kind.row], name="As in a solid shaft", symbol="α_0")
        working.work_for(kind, equation, solid[kind.row])
    bore, hole = notch.bore / notch.diameter, 2 * notch.radius / notch.diameter
    working.work(_BORE_SHARE, bore)
    working.work(_HOLE_SHARE, hole)
    in_bending, in_torsion = tube_hole_factors(bore, hole)
    if AXIAL in kinds or BENDING in kinds:
        working.work(TUBE_IN_BENDING, in_bending)
    if TORSION in kinds:
        working.work(TUBE_IN_TORSION, in_torsion)
    return TUBE_SHAPES


def _work_gradients(working: NotchWorking, kinds: Sequence[Kind]) -> None:
    notch, equations = working.notch, HOLE_GRADIENTS
    if notch.kind != "cross hole":
        steepness = 2.3 if notch.kind in ("shoulder", "undercut") else 2.0
        normal = PLAIN_GRADIENT
        if (phi := steepening(notch)) and list(kinds) != [TORSION]:
            working.work(STEEPENING, phi)
            normal = GRADIENT
        normal = normal.with_symbols(c=f"{steepness:g}")
        equations = normal, normal, PLAIN_GRADIENT.with_symbols(c=f"{steepness / 2:g}")
    for kind in kinds:
        working.work_for(kind, equations[kind.row], working.found(kind).gradient)


def _work_support(working: NotchWorking, kinds: Sequence[Kind]) -> None:
    _work_gradients(working, kinds)
    is_hard = working.notch.hardened
    for kind in kinds:
        found, equation = working.found(kind), HARD_SUPPORT if is_hard else SUPPORT
        if found.support == found.shape_factor:
            equation = replace(equation, formula=f"MIN({equation.formula},α)")
        working.work_for(kind, equation, found.support, "The surface is hard." if is_hard else "")
    for kind in kinds:
        working.work_for(kind, SUPPORTED, working.found(kind).notch_factor)


def _work_ring_groove(working: NotchWorking) -> Sequence[Equation]:
    """Works what its tested factors rest on, and gives the equations of those."""
    notch, equations = working.notch, TESTED["ring groove"]
    working.work(DEPTH, notch.depth)
    working.work(STRUCTURAL_RADIUS, structural_radius(working.check.safety.yield_strength))
    if not 0 < notch.width < 1.4 * notch.depth:
        return equations
    working.given("Width of the groove", "m", notch.width, "mm", origin="input; under 1.4·t")
    return [replace(each, formula=f"1.08*(m/t)^(-0.2)*{each.formula}") for each in equations]


def _work_tested(working: NotchWorking, kinds: Sequence[Kind]) -> None:
    notch, safety = working.notch, working.check.safety
    equations = _work_ring_groove(working) if notch.kind == "ring groove" else TESTED[notch.kind]
    factors, diameter = tested_factors(notch, safety.tensile_strength, safety.yield_strength)
    weakest = TESTED_STRENGTHS[0]
    strength = f"MAX(σ_Bd,{weakest:g})" if safety.tensile_strength < weakest else "σ_Bd"
    for kind in kinds:
        working.work_for(kind, equations[kind.row].with_symbols(σ_Bd=strength), factors[kind.row])
    work_size_share(working)
    working.work(SIZE_SHARE.with_symbols(g="g_BK", d=f"{diameter:g}"), size_share(diameter))
    for kind in kinds:
        working.work_for(kind, AT_THIS_SIZE, working.found(kind).notch_factor)

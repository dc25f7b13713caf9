"""Mesh stiffness and the K factors: ISO 6336-1, method B, and method C for the face load."""

from dataclasses import dataclass, field

import numpy as np

from shaftline.gears.conditions import Conditions
from shaftline.gears.factors import FactorLog
from shaftline.gears.geometry import PairGeometry
from shaftline.gears.lead import LEAD_MODIFICATIONS, Gap, Lead, modified_lead
from shaftline.gears.materials import THROUGH_HARDENED, Material
from shaftline.gears.quantities import Both, Number

_STEEL_MODULUS = 206_000.0
# On coarser teeth K_v takes no account of a tip relief (B_k = 1), as in python-gearbox.
COARSEST_GRADE_FOR_RELIEF = 5
# Under light loads the formula grows without end, and the edition of 2019 stops it here.
HIGHEST_DYNAMIC_FACTOR = 2.0


@dataclass(frozen=True)
class Deviations:
    """In µm: f_pb, f_fα, and each gear's f_Hβ."""

    pitch: Number
    profile: Number
    helix: Both

    @property
    def of_mesh(self) -> Number:
        """f_ma, from both gears' helix deviations."""
        return np.hypot(*self.helix)


@dataclass(frozen=True)
class Loading:
    """The products of the K factors for each stress, and what lies behind them.

    `unit_load` is K_A F_t / b in N/mm, `velocity` is in m/s and `reduced_mass` in kg/mm. K_v
    holds while `resonance_ratio`, N, is at most `subcritical_limit`. `tilt` is the slope between
    the shafts in mrad, and `misalignment` is F_βy in µm. The last stiffnesses are c' and c_γα.
    """

    contact: Number
    root: Number
    unit_load: Number
    velocity: Number
    deviations: Deviations
    theoretical_stiffness: Number
    reduced_mass: Number
    resonance_speed: Number
    resonance_ratio: Number
    subcritical_limit: Number
    tilt: Number = 0.0
    misalignment: Number = 0.0
    lead: Lead = field(default_factory=Lead)
    single_stiffness: Number = 0.0
    mesh_stiffness: Number = 0.0
    # K_v as its formula gives it, before it is stopped or overridden.
    formula_dynamic_factor: Number = 1.0
    # K_Hα and K_Fα before their limits.
    formula_transverse_factor: Number = 1.0
    # In µm: F_βx, y_α, f_fα after running-in, and the tip relief that K_v counts.
    misalignment_when_new: Number = 0.0
    pitch_wear: Number = 0.0
    profile_left: Number = 0.0
    tip_relief: Number = 0.0


def loading(
    geometry: PairGeometry, force: Number, z_eps: Number, conditions: Conditions, log: FactorLog
) -> Loading:
    """All K factors for the nominal tangential force in N."""
    pair, d1 = geometry.pair, geometry.pinion.reference_diameter
    k_a = log.shared("K_A", conditions.application_factor)
    w = k_a * force / pair.width
    velocity = np.pi * d1 * conditions.speed / 60_000
    errors = deviations(geometry, conditions)
    wear = _RunningIn(conditions.materials, velocity)

    c_th = theoretical_stiffness(geometry)
    c_prime = log.shared("C_R", 1.0) * single_stiffness(geometry, c_th, w, conditions)
    c_prime = log.shared("c_prime", c_prime)
    c_alpha = log.shared("c_gamma_alpha", c_prime * (0.75 * geometry.contact_ratio + 0.25))
    c_beta = log.shared("c_gamma_beta", 0.85 * c_alpha)

    mass = reduced_mass(geometry, conditions)
    resonance = 30_000 * np.sqrt(c_alpha / mass) / (np.pi * pair.pinion_teeth)
    ratio = conditions.speed / resonance
    relief = conditions.tip_relief
    if relief is None:
        relief = running_in_relief(conditions.materials)
    if conditions.accuracy_grade > COARSEST_GRADE_FOR_RELIEF:
        relief = 0.0
    pitch_wear = wear.profile(errors.pitch)
    left = errors.pitch - pitch_wear, errors.profile - wear.profile(errors.profile)
    eps_gamma = geometry.total_contact_ratio
    by_formula = dynamic_factor(
        resonance_ratio=ratio,
        eps_gamma=eps_gamma,
        per_micron=c_prime / w,
        errors=left,
        relief=relief,
    )
    highest = HIGHEST_DYNAMIC_FACTOR if conditions.edition == 2019 else np.inf
    k_v = log.shared("K_v", np.minimum(by_formula, highest))

    tilt, f_ma = shaft_tilt(geometry, w * k_v, conditions), errors.of_mesh
    lead = modified_lead(
        conditions.lead_modification,
        elastic_gap(geometry, w * k_v, tilt),
        f_ma,
        made_for=conditions.lead_made_for,
        both_flanks=conditions.reversing,
    )
    b_2 = LEAD_MODIFICATIONS[conditions.lead_modification].deviations
    when_new = _with_floor(lead.gap_left + b_2 * f_ma, w * k_v)
    misalignment = when_new - wear.helix(when_new)
    k_h_beta = log.shared("K_Hbeta", face_load_factor(misalignment, c_beta, w * k_v))
    slenderness = np.maximum(pair.width / np.maximum(*(g.depth for g in geometry.gears)), 3)
    exponent = slenderness**2 / (1 + slenderness + slenderness**2)
    k_f_beta = log.shared("K_Fbeta", k_h_beta**exponent)

    error = np.maximum(errors.pitch, errors.profile) - pitch_wear
    k_alpha = transverse_load_factor(eps_gamma, c_alpha * error / (w * k_v * k_h_beta))
    contact_cap = eps_gamma / (geometry.contact_ratio * z_eps**2)
    root_cap = eps_gamma / (0.25 * geometry.contact_ratio + 0.75)
    k_h_alpha = log.shared("K_Halpha", np.maximum(np.minimum(k_alpha, contact_cap), 1))
    k_f_alpha = log.shared("K_Falpha", np.maximum(np.minimum(k_alpha, root_cap), 1))
    return Loading(
        contact=k_a * k_v * k_h_beta * k_h_alpha,
        root=k_a * k_v * k_f_beta * k_f_alpha,
        unit_load=w,
        velocity=velocity,
        deviations=errors,
        theoretical_stiffness=c_th,
        reduced_mass=mass,
        resonance_speed=resonance,
        resonance_ratio=ratio,
        subcritical_limit=0.5 + 0.35 * np.sqrt(np.minimum(w / 100, 1)),
        tilt=tilt,
        misalignment=misalignment,
        lead=lead,
        single_stiffness=c_prime,
        mesh_stiffness=c_alpha,
        formula_dynamic_factor=by_formula,
        formula_transverse_factor=k_alpha,
        misalignment_when_new=when_new,
        pitch_wear=pitch_wear,
        profile_left=left[1],
        tip_relief=relief,
    )


def shaft_tilt(geometry: PairGeometry, unit_load: Number, conditions: Conditions) -> Number:
    """The slope between the shafts in mrad: as given, from the pinion's place, or none."""
    if conditions.tilt is not None:
        return conditions.tilt
    if conditions.place is None:
        return 0.0
    force = unit_load * geometry.pair.width / np.cos(np.radians(geometry.transverse_pressure_angle))
    return conditions.place.tilt(force, conditions.pinion_material.elastic_modulus)


def centred_gap(geometry: PairGeometry, unit_load: Number) -> Number:
    """1.33·f_sh of a pinion at mid-span, in µm, for a load in N/mm."""
    return 1.33 * 0.023 * unit_load * geometry.width_ratio**2


def elastic_gap(geometry: PairGeometry, unit_load: Number, tilt: Number) -> Gap:
    """Method C's 1.33·f_sh, for a load in N/mm and a tilt in mrad.

    Of that of a centred pinion, 0.7 is the pinion's twist and 0.3 its own bending. The shafts'
    gap across the face adds to the twist. It is straight, so it takes no 1.33.
    """
    centred = centred_gap(geometry, unit_load)
    return Gap(slope=0.7 * centred + tilt * geometry.pair.width, bow=0.3 * centred)


def initial_misalignment(
    geometry: PairGeometry, unit_load: Number, tilt: Number, helix_errors: Both
) -> Number:
    """F_βx in µm, with no helix modification, for a load in N/mm and a tilt in mrad."""
    gap = elastic_gap(geometry, unit_load, tilt)
    return _with_floor(gap.total + np.hypot(*helix_errors), unit_load)


def _with_floor(misalignment: Number, unit_load: Number) -> Number:
    # The standard's other floor, half of f_Hβ, never binds: B_2·f_ma is at least that.
    return np.maximum(misalignment, 0.005 * unit_load)


def deviations(geometry: PairGeometry, conditions: Conditions) -> Deviations:
    """The stated deviations, else the unrounded tolerances of ISO 1328-1:2013."""
    m, step = geometry.pair.module, 2 ** ((conditions.accuracy_grade - 5) / 2)
    d1, d2 = (gear.reference_diameter for gear in geometry.gears)

    def value(stated: float | None, at_grade_5: Number) -> Number:
        return at_grade_5 * step if stated is None else stated

    along_width = 0.35 * np.sqrt(geometry.pair.width) + 4
    return Deviations(
        pitch=value(conditions.pitch_deviation, 0.001 * np.maximum(d1, d2) + 0.4 * m + 5),
        profile=value(conditions.profile_deviation, 0.55 * m + 5),
        helix=(
            value(conditions.pinion_helix_deviation, 0.05 * np.sqrt(d1) + along_width),
            value(conditions.wheel_helix_deviation, 0.05 * np.sqrt(d2) + along_width),
        ),
    )


def theoretical_stiffness(geometry: PairGeometry) -> Number:
    """c'_th in N/(mm·µm). The fit takes the gear with fewer teeth first."""
    small, large = geometry.gears
    if np.all(small.teeth > large.teeth):
        small, large = large, small
    x1, x2 = small.shift, large.shift
    constant = 0.04723 - 0.00635 * x1 - 0.00193 * x2 + 0.00529 * x1**2 + 0.00182 * x2**2
    return 1 / (
        constant
        + (0.15551 - 0.11654 * x1) / small.virtual_teeth
        + (0.25791 - 0.24188 * x2) / large.virtual_teeth
    )


def single_stiffness(
    geometry: PairGeometry, theoretical: Number, unit_load: Number, conditions: Conditions
) -> Number:
    """c' of solid blanks, in N/(mm·µm)."""
    rack = geometry.pair.rack
    rack_factor = (1 + 0.5 * (1.2 - rack.dedendum)) * (1 - 0.02 * (20 - rack.pressure_angle))
    e1, e2 = (material.elastic_modulus for material in conditions.materials)
    elasticity = 2 * e1 * e2 / (e1 + e2) / _STEEL_MODULUS
    light_load = np.sqrt(np.sqrt(np.minimum(unit_load / 100, 1)))
    cos_beta = np.cos(np.radians(geometry.pair.helix_angle))
    return 0.8 * rack_factor * elasticity * theoretical * cos_beta * light_load


def reduced_mass(geometry: PairGeometry, conditions: Conditions) -> Number:
    """The pair's mass on the line of action, in kg per mm of width."""
    masses = []
    for gear, bore, steel in zip(
        geometry.gears, conditions.bores, conditions.materials, strict=True
    ):
        mean_squared = ((gear.tip_diameter + gear.root_diameter) / 2) ** 2
        inertia = np.pi * steel.density * 1e-9 * (mean_squared**2 - bore**4) / 8
        masses.append(inertia / gear.base_diameter**2)
    return masses[0] * masses[1] / (masses[0] + masses[1])


def dynamic_factor(
    resonance_ratio: Number, eps_gamma: Number, per_micron: Number, errors: Both, relief: Number
) -> Number:
    """K_v below resonance. `per_micron` is c' over the unit load; `errors` are after running-in."""
    above = np.maximum(eps_gamma, 2)
    c2 = np.where(eps_gamma > 2, 0.57 / (above - 0.3), 0.34)
    c3 = np.where(eps_gamma > 2, 0.096 / (above - 1.56), 0.23)
    excitation = per_micron * (0.32 * errors[0] + c2 * errors[1])
    return 1 + resonance_ratio * (excitation + c3 * np.abs(1 - per_micron * relief))


def face_load_factor(misalignment: Number, stiffness: Number, unit_load: Number) -> Number:
    """K_Hβ, from F_βy in µm. Above 2, part of the width carries no load."""
    tilt = misalignment * stiffness / (2 * unit_load)
    return np.where(tilt < 1, 1 + tilt, 2 * np.sqrt(tilt))


def transverse_load_factor(eps_gamma: Number, error_ratio: Number) -> Number:
    """K_Hα and K_Fα before their limits. `error_ratio` is the pitch error over the deflection."""
    many = 0.9 + 0.4 * error_ratio * np.sqrt(2 * np.abs(eps_gamma - 1) / eps_gamma)
    return np.where(eps_gamma > 2, many, eps_gamma * (0.9 + 0.4 * error_ratio) / 2)


def running_in_relief(materials: tuple[Material, Material]) -> float:
    """The tip relief that running-in gives, in µm."""
    return sum((steel.contact_limit / 97 - 18.45) ** 2 / 18 + 1.5 for steel in materials) / 2


@dataclass(frozen=True)
class _RunningIn:
    """How much of a deviation wears away, in µm: the mean for the two materials."""

    materials: tuple[Material, Material]
    velocity: Number

    def profile(self, deviation: Number) -> Number:
        return self._mean(deviation, hard=np.minimum(0.075 * deviation, 3), soft=160)

    def helix(self, deviation: Number) -> Number:
        return self._mean(deviation, hard=np.minimum(0.15 * deviation, 6), soft=320)

    def _mean(self, deviation: Number, hard: Number, soft: float) -> Number:
        total: Number = 0.0
        for material in self.materials:
            if material.treatment == THROUGH_HARDENED:
                most = np.where(self.velocity > 10, 40, np.where(self.velocity > 5, 80, np.inf))
                worn = soft / material.contact_limit * np.minimum(deviation, most)
                total = total + np.minimum(worn, deviation)
            else:
                total = total + hard
        return total / 2

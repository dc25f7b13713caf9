"""Oil viscosity, the viscosity ratio κ and the contamination factor eC."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from shaftline.arrays import Floats
from shaftline.errors import InputError
from shaftline.ranges import between, finite, not_negative, positive, require

# ISO 3448 grade: mm²/s at 40 °C, and at 100 °C as is typical of mineral oil (viscosity index 95).
VISCOSITY_GRADES = {
    2: (2.2, 1.0), 3: (3.2, 1.3), 5: (4.6, 1.6), 7: (6.8, 2.05), 10: (10.0, 2.6),
    15: (15.0, 3.4), 22: (22.0, 4.25), 32: (32.0, 5.3), 46: (46.0, 6.65), 68: (68.0, 8.55),
    100: (100.0, 11.1), 150: (150.0, 14.5), 220: (220.0, 18.7), 320: (320.0, 24.0),
    460: (460.0, 30.4), 680: (680.0, 39.0), 1000: (1000.0, 50.0), 1500: (1500.0, 64.5),
}  # fmt: skip

# The middle of each range in table 13 of ISO 281: below, and from, a pitch diameter of 100 mm.
CLEANLINESS_LEVELS = {
    "extreme cleanliness": (1.0, 1.0),
    "high cleanliness": (0.7, 0.85),
    "normal cleanliness": (0.55, 0.7),
    "slight contamination": (0.4, 0.5),
    "typical contamination": (0.2, 0.3),
    "severe contamination": (0.05, 0.05),
    "very severe contamination": (0.0, 0.0),
}

# The two constants of each equation in annex A of ISO 281. Oils go by their ISO 4406 code.
_SLIGHT_GREASE = "grease typical contamination"
CLEANLINESS_CODES = {
    "filtered oil -/13/10": (0.0864, 0.5663),
    "filtered oil -/15/12": (0.0432, 0.9987),
    "filtered oil -/17/14": (0.0288, 1.6329),
    "filtered oil -/19/16": (0.0216, 2.3362),
    "oil bath -/13/10": (0.0864, 0.6796),
    "oil bath -/15/12": (0.0288, 1.141),
    "oil bath -/17/14": (0.0133, 1.67),
    "oil bath -/19/16": (0.00864, 2.5164),
    "oil bath -/21/18": (0.00411, 3.8974),
    "grease high cleanliness": (0.0864, 0.6796),
    "grease normal cleanliness": (0.0432, 1.141),
    _SLIGHT_GREASE: (0.0177, 1.887),
    "grease severe contamination": (0.0115, 2.662),
    "grease very severe contamination": (0.00617, 4.06),
}
# Annex A has its own curves for grease, which nothing filters; these answer to table 13's levels.
GREASE_CODES = {
    "extreme cleanliness": "grease high cleanliness",
    "high cleanliness": "grease high cleanliness",
    "normal cleanliness": "grease normal cleanliness",
    "slight contamination": _SLIGHT_GREASE,
    "typical contamination": _SLIGHT_GREASE,
    "severe contamination": "grease severe contamination",
    "very severe contamination": "grease very severe contamination",
}


@dataclass(frozen=True)
class Oil:
    """Kinematic viscosities in mm²/s at 40 °C and 100 °C. For a grease, those of its base oil."""

    nu40: float
    nu100: float

    def viscosity_at(self, temperature: float) -> float:
        """mm²/s at a temperature in °C."""
        return float(viscosity(self.nu40, self.nu100, temperature))


def oil_of_grade(grade: str | float) -> Oil:
    """A mineral oil of an ISO viscosity grade, given as 68, "VG 68" or "ISO VG68".

    >>> oil_of_grade("ISO VG 220")
    Oil(nu40=220.0, nu100=18.7)
    """
    match = re.fullmatch(
        r"(?:iso)?(?:vg)?(\d{1,4})(?:\.0)?", re.sub(r"[\s-]", "", f"{grade}".lower())
    )
    if match is None or int(match[1]) not in VISCOSITY_GRADES or f"{grade}".startswith("-"):
        known = ", ".join(map(str, VISCOSITY_GRADES))
        raise InputError(f'"{grade}" is not an ISO viscosity grade. They are VG {known}.', "grade")
    return Oil(*VISCOSITY_GRADES[int(match[1])])


def walther_z(nu: Floats | float) -> Floats:
    """Z of ASTM D341, which is ν + 0.7 for all but the thinnest oils."""
    z: Floats = nu + 0.7 + np.exp(-1.47 - 1.84 * nu - 0.51 * nu**2)
    return z


def _walther(nu: Floats | float) -> Floats:
    return np.log10(np.log10(walther_z(nu)))


def walther_slope(nu40: Floats | float, nu100: Floats | float) -> Floats:
    """How steeply lg lg Z falls with the logarithm of the temperature in K."""
    slope: Floats = (_walther(nu40) - _walther(nu100)) / np.log10(373.15 / 313.15)
    return slope


def walther_line(nu40: Floats | float, nu100: Floats | float, celsius: Floats | float) -> Floats:
    """lg lg Z at a temperature."""
    along = np.log10((celsius + 273.15) / 313.15) / np.log10(373.15 / 313.15)
    line: Floats = _walther(nu40) + along * (_walther(nu100) - _walther(nu40))
    return line


def viscosity(nu40: ArrayLike, nu100: ArrayLike, temperature: ArrayLike) -> Floats:
    """Kinematic viscosity in mm²/s at a temperature from -70 to 370 °C, by ASTM D341.

    >>> round(float(viscosity(200, 16, 65)), 2)
    54.88
    """
    cool = between(nu40, 0.3, 1e6, "nu40", " mm²/s")
    hot = between(nu100, 0.3, 1e6, "nu100", " mm²/s")
    require(hot < cool, hot, "nu100", "The viscosity at 100 °C must be below that at 40 °C")
    celsius = between(temperature, -70, 370, "temperature", " °C")
    line = walther_line(cool, hot, celsius)
    require(line < 1.2, celsius, "temperature", "The oil does not flow at this temperature")
    w = 10 ** (10**line) - 0.7
    nu: Floats = w - np.exp(-0.7487 - 3.295 * w + 0.6119 * w**2 - 0.3193 * w**3)
    return nu


def dynamic_viscosity(kinematic: ArrayLike, density: ArrayLike = 870.0) -> Floats:
    """η in Pa·s, from ν in mm²/s and a density in kg/m³."""
    return positive(kinematic, "viscosity") * positive(density, "density") * 1e-6


def reference_viscosity(speed: ArrayLike, pitch_diameter: ArrayLike) -> Floats:
    """ν1 in mm²/s, from rpm of either sense and Dpw in mm. ISO 281.

    >>> round(float(reference_viscosity(3000, 72.5)), 2)
    9.65
    """
    n = np.abs(finite(speed, "speed"))
    require(n > 0, n, "speed", "There is no oil film at standstill, so the speed must not be zero")
    by_speed: Floats = np.where(n < 1000, 45000 * n**-0.83, 4500 * n**-0.5)
    return by_speed / np.sqrt(positive(pitch_diameter, "pitch_diameter"))


def viscosity_ratio(viscosity: ArrayLike, speed: ArrayLike, pitch_diameter: ArrayLike) -> Floats:
    """κ = ν/ν1, from the viscosity in mm²/s at the running temperature. Not capped at 4."""
    return positive(viscosity, "viscosity") / reference_viscosity(speed, pitch_diameter)


def _plain(words: str) -> str:
    bare = re.sub(r"cleanliness|contamination|clean|[^a-z0-9]", "", words.lower())
    return {"laboratory": "extreme", "greaseslight": "greasetypical"}.get(bare, bare)


_CLEANLINESS_NAMES = {_plain(name): name for name in (*CLEANLINESS_LEVELS, *CLEANLINESS_CODES)}


def cleanliness_named(words: str) -> str:
    """The full name of a level or code, from words such as "Normal" or "oil bath 17/14"."""
    if _plain(words) not in _CLEANLINESS_NAMES:
        levels = ", ".join(CLEANLINESS_LEVELS)
        message = f'"{words}" is not a level of cleanliness. Use one of: {levels}; or a code such '
        raise InputError(message + 'as "oil bath -/17/14".', "cleanliness")
    return _CLEANLINESS_NAMES[_plain(words)]


def code_constants(code: str, pitch_diameter: Floats | float) -> tuple[float, Floats]:
    """The two constants of annex A's equation for a name in CLEANLINESS_CODES, at this size."""
    film, particles = CLEANLINESS_CODES[code]
    return film, np.where((code == _SLIGHT_GREASE) & (pitch_diameter >= 500), 1.677, particles)


def contamination_factor(
    cleanliness: str | float, pitch_diameter: ArrayLike, kappa: ArrayLike | None = None
) -> Floats:
    """eC from a name in CLEANLINESS_LEVELS or CLEANLINESS_CODES; a number is eC itself.

    The codes follow annex A of ISO 281 and need κ, which counts as 4 at most.

    >>> float(contamination_factor("normal", 60))
    0.55
    """
    size = positive(pitch_diameter, "pitch_diameter")
    if not isinstance(cleanliness, str):
        return np.full_like(size, between(cleanliness, 0, 1, "cleanliness"))
    name = cleanliness_named(cleanliness)
    if name in CLEANLINESS_LEVELS:
        return np.where(size < 100, *CLEANLINESS_LEVELS[name])
    if kappa is None:
        raise InputError(f'"{name}" needs the viscosity ratio κ.', "kappa")
    film, dents = code_constants(name, size)
    ratio = np.minimum(not_negative(kappa, "kappa"), 4.0)
    cover = np.minimum(1.0, film * ratio**0.68 * size**0.55)
    factor: Floats = cover * np.maximum(0.0, 1 - dents / np.cbrt(size))
    return factor

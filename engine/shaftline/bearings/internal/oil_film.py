"""The thinnest oil film in a bearing, at each raceway."""

import math
from dataclasses import dataclass

import numpy as np

from shaftline.arrays import Floats
from shaftline.bearings import film
from shaftline.bearings.internal.analysis import Analysis
from shaftline.bearings.internal.raceways import RacewayContacts
from shaftline.bearings.internal.springs import SLICES
from shaftline.bearings.lubrication import Oil, dynamic_viscosity, viscosity_ratio
from shaftline.ranges import positive


@dataclass(frozen=True)
class Lubrication:
    """°C, Rq in µm, the oil's density in kg/m³ and its pressure coefficient in 1/GPa."""

    oil: Oil
    temperature: float
    element_roughness: float = 0.02
    raceway_roughness: float = 0.08
    density: float = 870.0
    pressure_coefficient: float = film.PRESSURE_COEFFICIENT


@dataclass(frozen=True)
class Film:
    """Isothermal films in µm: zero at rest, and infinite where nothing presses on the raceway.

    `ratio` is the isothermal Λ. `thermal_factor` is Wilson and Sheu's, from `thermal_load`.
    `viscosity` is in mm²/s and `speed`, the mean of the surfaces, in m/s.
    """

    inner: float
    outer: float
    ratio: float
    thermal_load: float
    thermal_factor: float
    viscosity: float
    kappa: float
    speed: float

    @property
    def minimum(self) -> float:
        return min(self.inner, self.outer)


def element_films(
    analysis: Analysis, contacts: RacewayContacts, speed: float, viscosity: float, alpha: float
) -> Floats:
    """The film under each element at one raceway, which is infinite where it has no load."""
    loaded, bearing = contacts.loads.loads > 0, analysis.bearing
    films, radii = np.full(loaded.shape, math.inf), contacts.rolling_radii[loaded]
    if contacts.loads.slices is not None:
        films[loaded] = film.line_film(
            radius=radii,
            speed=speed,
            load_per_length=line_loads(analysis, contacts)[loaded],
            viscosity=viscosity,
            pressure_coefficient=alpha,
            modulus=bearing.modulus,
        )
        return films
    films[loaded] = film.point_film(
        radius=radii,
        ellipticity=contacts.half_lengths[loaded] / contacts.half_widths[loaded],
        speed=speed,
        load=contacts.loads.loads[loaded],
        viscosity=viscosity,
        pressure_coefficient=alpha,
        modulus=bearing.modulus,
    )
    return films


def line_loads(analysis: Analysis, contacts: RacewayContacts) -> Floats:
    """On each roller's most loaded slice, in N/mm."""
    assert contacts.loads.slices is not None
    loads: Floats = contacts.loads.slices.max(axis=1) * SLICES / analysis.bearing.element_length
    return loads


def temperature_coefficient(oil: Oil, temperature: float) -> float:
    """β = -d(ln ν)/dT in 1/K."""
    cooler, warmer = max(temperature - 0.5, -70.0), min(temperature + 0.5, 370.0)
    return math.log(oil.viscosity_at(cooler) / oil.viscosity_at(warmer)) / (warmer - cooler)


def oil_film(analysis: Analysis, lubrication: Lubrication) -> Film:
    """By Hamrock and Dowson for balls and by Dowson for rollers, in a fully flooded contact."""
    oil, temperature, pitch = lubrication.oil, lubrication.temperature, analysis.pitch_diameter
    nu = oil.viscosity_at(temperature)
    eta = float(dynamic_viscosity(nu, lubrication.density))
    alpha = float(positive(lubrication.pressure_coefficient, "pressure_coefficient"))
    speed = float(film.entrainment_speed(analysis.speed, pitch, analysis.bearing.geometry.gamma))
    inner, outer = (
        float(element_films(analysis, one, speed, eta, alpha).min()) if speed else 0.0
        for one in (analysis.inner, analysis.outer)
    )
    roughness = positive(lubrication.raceway_roughness, "raceway_roughness")
    ratio = float(film.film_ratio(min(inner, outer), lubrication.element_roughness, roughness))
    heating = float(film.thermal_load(speed, eta, temperature_coefficient(oil, temperature)))
    kappa = float(viscosity_ratio(nu, analysis.speed, pitch)) if speed else 0.0
    return Film(
        inner=inner,
        outer=outer,
        ratio=ratio,
        thermal_load=heating,
        thermal_factor=float(film.thermal_factor(heating)),
        viscosity=nu,
        kappa=kappa,
        speed=speed,
    )

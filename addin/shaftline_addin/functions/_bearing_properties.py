"""The values that SL_BEARING gives of a bearing, by name."""

from dataclasses import dataclass, replace
from operator import attrgetter

from shaftline.bearings.catalog.bearing import Bearing
from shaftline.bearings.loads import factors_vary
from shaftline.bearings.service.grease import seal_speed_limit
from shaftline.errors import InputError
from shaftline_addin.sheets.values.kinds import Choice, Surroundings
from shaftline_addin.sheets.values.words import fold

# Each property's attribute of the bearing, of its geometry or of its load factors.
PROPERTIES = {
    "d": "bore", "D": "outer_diameter", "B": "width", "dm": "pitch_diameter",
    "C": "dynamic_rating", "C0": "static_rating", "Cu": "fatigue_limit", "f0": "f0",
    "oil speed": "oil_speed", "grease speed": "grease_speed", "mass": "mass",
    "contact angle": "contact_angle", "rows": "rows", "e": "e", "Y": "y_high", "Y1": "y_low",
    "Y0": "y_static", "Z": "geometry.element_count", "Dw": "geometry.element_diameter",
    "Lwe": "geometry.element_length", "type": "family", "kind": "family.kind",
    "designation": "designation", "source": "source",
}  # fmt: skip
_OTHER_NAMES = {
    "d": "bore|inner diameter", "D": "OD|outer diameter|outside diameter", "B": "T|H|width|height",
    "dm": "Dpw|pitch diameter", "C": "Cr|Ca|dynamic rating|dynamic load rating",
    "C0": "C0r|C0a|Co|static rating|static load rating", "Cu": "Pu|fatigue limit",
    "oil speed": "limiting speed|speed", "mass": "weight", "contact angle": "alpha|angle",
    "Y": "Y2", "type": "family",
}  # fmt: skip


@dataclass(frozen=True)
class _Property(Choice):
    """A symbol goes before initials: Ca is a thrust bearing's rating, not its contact angle."""

    def parse(self, cell: float | str | bool, around: Surroundings) -> str | None:
        for alias, name in self.aliases.items():
            if fold(alias) == fold(str(cell)):
                return name
        return super().parse(cell, around)


PROPERTY = _Property(
    list(PROPERTIES),
    {other: name for name, others in _OTHER_NAMES.items() for other in others.split("|")},
)


def with_seal_limit(bearing: Bearing) -> Bearing:
    """Contact seals cap a speed limit that is not the maker's for that very variant."""
    if bearing.seals != "contact" or "oil_speed" not in bearing.estimates:
        return bearing
    most = seal_speed_limit(bearing)
    return replace(
        bearing,
        oil_speed=min(bearing.oil_speed, most),
        grease_speed=min(bearing.grease_speed, most),
    )


def property_of(bearing: Bearing, name: str) -> tuple[object, bool]:
    """Its value, and whether that is an estimate."""
    path = PROPERTIES[name]
    if name in ("e", "Y", "Y1", "Y0"):
        if name != "Y0" and factors_vary(bearing.family, bearing.contact_angle):
            raise InputError(f"{name} of {bearing.designation} depends on the load.", "property")
        return getattr(bearing.load_factors(), path), "contact_angle" in bearing.estimates
    bearing = bearing.single if path.startswith("geometry") else bearing
    if path.startswith("geometry") and bearing.geometry is None:
        raise InputError("Only the built-in catalog has an inner geometry.", "property")
    if name == "Lwe" and bearing.family.kind == "ball":
        raise InputError(f"{bearing.designation} has balls, not rollers.", "property")
    return attrgetter(path)(bearing), path.partition(".")[0] in bearing.estimates

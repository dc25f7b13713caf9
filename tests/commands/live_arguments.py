"""Seeded arguments, good and bad, for the functions that stay live."""

import pytest

from shaftline_addin.functions.calling import as_argument, evaluate
from shaftline_addin.functions.registry import all_functions
from shaftline_addin.sheets.values.kinds import Choice, Text, YesNo
from shaftline_addin.xlsx.formulas.tree import as_rows

LIVE = {function.name: function for function in all_functions() if function.live}
BAD = (None, "text", 0.0, -1.0, -1e12, 1e12, 1e31)
# Values that reach each branch, where scaling the example does not.
POOLS = {
    "contact_angle": (None, None, None, 0, 10, 12, 15, 17.5, 20, 25, 33, 40, 45, 60, 90),
    "rows": (None, 1, 2),
    "kappa": (0.1, 0.25, 0.4, 0.7, 1, 2, 6),
    "Fr": (0, 300, 1000, 3000, 9000),
    "Fa": (0, 0, 40, 870, -2000, 7000),
    "C0": (17_800, 40_000),
    "Dpw": (38.5, 72.5, 100, 650),
    "speed": (-400, 1000, 3000),
    "reliability": (90, 95, 99.95, 0.99),
    "second_radius": (None, 0, 30, -40),
    "size": (0.5, 3, 3.01, 14, 18, 24.5, 55, 120, 280, 315, 500, 501, 1000),
    "diameter": (6, 8, 8.01, 25.4, 30, 41.275, 41.3, 45, 70, 190.5, 440, 500),
    "helix": (0, 0, 10, -15, 30, 45),
    "pressure_angle": (14.5, 20, 20, 25, 30),
    "x1": (-0.6, 0, 0, 0.3, 0.48, 1),
    "x2": (-0.6, -0.3, 0, 0, 0.67, 1.5),
    "z1": (7, 12, 17, 24, 40),
    "temperature": (-20, 0, 40, 70, 100, 160),
}
TEXTS = {
    "designation": (
        6208.0, "6208", "6205-2RS", " 6310  ZZ/C3", "61805", "7208 B", "7208BEP", "7208 AC",
        "7014 C", "7310 B pair", "30208", "32012 pair", "3208", "2208", "nu207", "NU 2210 ECP",
        "22212 E", "23024 CC/W33", "51208", "29320 E",
    ),
    "tolerance_class": (
        "k6", "K6", "k3", "h7", "H7", "js5", "JS7", "Js6", "j6", "J7", "M6", "N9", "P7", "f 7",
        "c11", "u6", "T7", "z14", "E12",
    ),
}  # fmt: skip
BAD_TEXTS = (None, "text", -7.0, "62*8", "620?", "62 08", "6299", "k*", "jS7", "k1 0", "i6", "H15")


def good_cell(parameter, example, chance):
    kind = parameter.arg.kind
    if parameter.name == "headers":
        return None
    if parameter.is_optional and parameter.arg.is_value and chance.random() < 0.2:
        return None
    if isinstance(kind, Choice):
        return chance.choice([str, str, str.upper])(chance.choice([*kind.words, *kind.aliases]))
    if isinstance(kind, Text):
        return chance.choice(TEXTS[parameter.name])
    if isinstance(kind, YesNo):
        return chance.choice((True, False, "yes", "No", 1.0, 0.0))
    if parameter.name in POOLS and chance.random() < 0.9:
        return as_argument(chance.choice(POOLS[parameter.name]))
    default = parameter.default if parameter.is_optional else None
    usual = example or default or (kind.minimum or 0) + min(kind.maximum or 1, 1) / 2
    value = usual * 2 ** chance.uniform(-1, 1)
    return float(round(value) if kind.whole else f"{value:.6g}")


def first_arguments(function):
    """The example's, each as rows of cells; a list lies in a row."""
    names = [parameter.name for parameter in function.parameters]
    count = names.index("catalog") if "catalog" in names else len(names) - (names[-1] == "headers")
    given = [*function.example.arguments, *[None] * count][:count]
    if function.name == "SL_SYSTEM_LIFE":
        given[0] = [*given[0], 4000, None]
    return [as_rows(as_argument(one)) for one in given]


def changed_arguments(function, chance, spoils):
    given = [
        [[good_cell(parameter, cell, chance) for cell in row] for row in rows]
        for parameter, rows in zip(function.parameters, first_arguments(function), strict=False)
    ]
    if spoils:
        names = [parameter.name for parameter in function.parameters]
        at = chance.choice([at for at in range(len(given)) if names[at] != "headers"])
        kind, row = function.parameters[at].arg.kind, chance.choice(given[at])
        edges = [getattr(kind, edge, None) for edge in ("minimum", "maximum", "above")]
        edges = [float(edge) for edge in (*edges, *getattr(kind, "plausible", ())) if edge]
        near = [edge * factor for edge in edges if edge < 1e9 for factor in (0.99, 1, 1.01)]
        bad = ("text", -7.0) if isinstance(kind, Choice) else (*BAD, *near)
        row[chance.randrange(len(row))] = chance.choice(
            BAD_TEXTS if isinstance(kind, Text) else bad
        )
    return given


def is_left_to_the_addin(name, given):
    """The add-in rates a catalog bearing under any load. Its formula refuses what ISO 281 does not
    rate, and a load so far above the ratings that SL_BEARING_LIFE would."""
    if name != "SL_CATALOG_LIFE" or evaluate(name, given).faults:
        return False
    designation, radial, axial, speed = given[:4]
    figures = {
        key: evaluate("SL_BEARING", [designation, key]).value
        for key in ("type", "kind", "C", "C0", "contact angle", "rows", "f0")
    }
    shape = [figures[key] for key in ("contact angle", "rows", "C0", "f0")]
    load = evaluate("SL_EQUIVALENT_LOAD", [figures["type"], radial, axial, *shape]).value
    return bool(evaluate("SL_BEARING_LIFE", [figures["kind"], figures["C"], load, speed]).faults)


def same_as(value):
    """To one part in 10⁹."""
    if isinstance(value, list):
        return list(map(same_as, value))
    return pytest.approx(value, rel=1e-9, abs=1e-300) if isinstance(value, float) else value

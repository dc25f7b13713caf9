"""The frequencies at which a damaged bearing rings, from pure rolling."""

import math
from dataclasses import dataclass

from shaftline.bearings.ratings import InnerGeometry, check_elements_fit
from shaftline.errors import InputError
from shaftline.ranges import between, finite


@dataclass(frozen=True)
class DefectFrequencies:
    """In Hz: FTF, BPFO, BPFI and BSF."""

    cage: float
    outer_race: float
    inner_race: float
    element_spin: float

    @property
    def element_defect(self) -> float:
        """A flaw on an element strikes both races, so twice in each of its turns."""
        return 2 * self.element_spin


def defect_frequencies(
    geometry: InnerGeometry, speed: float, outer_speed: float = 0.0
) -> DefectFrequencies:
    """`speed` is the inner ring's and `outer_speed` the outer ring's, in rpm and with signs.

    >>> round(defect_frequencies(InnerGeometry(9, 7.9375, 38.5), 60).outer_race, 3)
    3.572
    """
    check_elements_fit(geometry.element_count, geometry.element_diameter, geometry.pitch_diameter)
    between(geometry.contact_angle, 0, 90, "contact_angle", "°")
    z, gamma = geometry.element_count, geometry.gamma
    inner, outer = (
        float(finite(speed, "speed")) / 60,
        float(finite(outer_speed, "outer_speed")) / 60,
    )
    relative = abs(inner - outer)
    return DefectFrequencies(
        cage=abs(inner * (1 - gamma) + outer * (1 + gamma)) / 2,
        outer_race=z * relative * (1 - gamma) / 2,
        inner_race=z * relative * (1 + gamma) / 2,
        element_spin=relative
        * geometry.pitch_diameter
        * (1 - gamma**2)
        / (2 * geometry.element_diameter),
    )


@dataclass(frozen=True)
class DefectOrders:
    """Defect frequencies over the shaft's, as makers list them: the inner ring turns alone.

    `element_defect` is twice the spin. It and `cage` follow from the other two if left out.
    """

    outer_race: float
    inner_race: float
    element_defect: float | None = None
    cage: float | None = None
    contact_angle: float = 0.0

    def __post_init__(self) -> None:
        between(self.outer_race, 1, 500, "outer_order")
        between(self.inner_race, 1, 500, "inner_order")
        if self.inner_race < self.outer_race:
            message = "The inner race's order is never below the outer's; they may be swapped."
            raise InputError(message, "inner_order")
        if self.inner_race == self.outer_race and self.element_defect is None:
            raise InputError("With equal orders, give the rolling element's too.", "element_order")

    @property
    def implied(self) -> tuple[float, float]:
        """The element's order and the cage's. The two races' add up to the number of elements."""
        count = self.outer_race + self.inner_race
        gamma = (self.inner_race - self.outer_race) / count
        cosine = math.cos(math.radians(self.contact_angle))
        return cosine * (1 - gamma**2) / gamma if gamma else 0.0, self.outer_race / count

    @property
    def doubts(self) -> list[str]:
        """Where the orders cannot all be one bearing's."""
        count, (element, cage) = self.outer_race + self.inner_race, self.implied
        cases = (
            (
                abs(count - round(count)) > 0.1,
                f"The two races' orders add up to {count:.2f}, and should give the number of "
                "elements; they may be in Hz.",
            ),
            (
                0 < (self.element_defect or 0) < 0.6 * element,
                f"The rolling element's order should be near {element:.2f}; it may be the spin, "
                "which is half.",
            ),
            (
                abs((self.cage or cage) - cage) > 0.02,
                f"The cage's order should be near {cage:.3f}, by those of the races.",
            ),
        )
        return [words for applies, words in cases if applies]

    def frequencies(self, speed: float, outer_speed: float = 0.0) -> DefectFrequencies:
        """As `defect_frequencies`.

        >>> round(DefectOrders(3.572, 5.428).frequencies(60).cage, 4)
        0.3969
        """
        element, cage = self.element_defect or self.implied[0], self.cage or self.implied[1]
        relative = abs(speed - outer_speed) / 60
        return DefectFrequencies(
            cage=abs(speed * cage + outer_speed * (1 - cage)) / 60,
            outer_race=self.outer_race * relative,
            inner_race=self.inner_race * relative,
            element_spin=element * relative / 2,
        )

"""Lead correction and crowning: their amounts, and the gap that they leave. ISO 6336-1 method C."""

from dataclasses import dataclass, replace

import numpy as np

from shaftline.gears.quantities import Number

UNMODIFIED, CROWNED = "none", "crowning"
CORRECTED, CORRECTED_AND_CROWNED = "lead correction", "lead correction and crowning"


@dataclass(frozen=True, kw_only=True)
class Shares:
    """What is left of the elastic gap, B_1, and of the helix deviations, B_2."""

    elastic: float
    deviations: float


LEAD_MODIFICATIONS = {
    UNMODIFIED: Shares(elastic=1.0, deviations=1.0),
    CROWNED: Shares(elastic=0.5, deviations=0.5),
    CORRECTED: Shares(elastic=0.1, deviations=1.0),
    CORRECTED_AND_CROWNED: Shares(elastic=0.1, deviations=0.5),
}
CORRECTIONS = (CORRECTED, CORRECTED_AND_CROWNED)
# µm: half of a drawing's last place.
_DRAWN_TO = 0.0501


@dataclass(frozen=True, kw_only=True)
class Gap:
    """How far a load opens unmodified flanks across the face, in µm."""

    # From the pinion's twist and the shafts' slopes. Positive where it loads the torque's end.
    slope: Number = 0.0
    # From the pinion's own bending, which loads both ends.
    bow: Number = 0.0

    @property
    def total(self) -> Number:
        return np.abs(self.slope) + self.bow

    def on_other_flanks(self) -> "Gap":
        """A helix angle that is changed to suit one sense of the torque harms the other."""
        return replace(self, slope=-self.slope)


@dataclass(frozen=True, kw_only=True)
class Lead:
    """The pinion's flanks along the face, in µm. The wheel's are not modified."""

    # For the drawing: C_Hβ, positive where it relieves the end at which the torque enters, and C_β.
    correction: Number = 0.0
    crowning: Number = 0.0
    # The gap that those amounts suit, that at the load that is rated, and what they leave of it.
    made_for: Gap = Gap()
    gap: Gap = Gap()
    gap_left: Number = 0.0


@dataclass(frozen=True, kw_only=True)
class DrawnLead:
    """The amounts of `Lead` as a drawing gives them, to 0.1 µm."""

    correction: float
    crowning: float

    def gap_suited(self, modification: str, best: Lead) -> Gap | None:
        """What flanks of these amounts are made for, given the `best` flanks for some load.

        None if the best would be drawn the same.

        >>> best = modified_lead(CORRECTED, Gap(slope=30.0, bow=3.0), 12)
        >>> DrawnLead(correction=20.0, crowning=2.0).gap_suited(CORRECTED, best)
        Gap(slope=20.0, bow=2.0)
        """
        more = self.crowning - best.crowning
        miss = max(abs(more), abs(self.correction - best.correction))
        if modification == UNMODIFIED or miss <= _DRAWN_TO:
            return None
        if modification == CROWNED:
            return Gap(bow=best.made_for.total + 2 * more)
        return Gap(slope=self.correction, bow=best.made_for.bow + more)


def modified_lead(
    modification: str,
    gap: Gap,
    deviation: Number,
    *,
    made_for: Gap | None = None,
    both_flanks: bool = False,
) -> Lead:
    """The modification under a load that opens `gap`, where f_ma is `deviation` µm.

    B_1 is earned only on the gap that the flanks are `made_for`, by default this one. Whatever
    differs from that counts in full, which is our own rule, model-labelled.

    >>> half_load, full_load = Gap(slope=10), Gap(slope=20)
    >>> [float(modified_lead(CORRECTED, gap, 12, made_for=full_load).gap_left)
    ...  for gap in (full_load, half_load, full_load.on_other_flanks())]
    [2.0, 12.0, 42.0]
    """
    if modification == UNMODIFIED:
        return Lead(gap=gap, gap_left=gap.total)
    shares = LEAD_MODIFICATIONS[modification]
    if modification == CROWNED:
        made_for = made_for or gap
        taken_up = (1 - shares.elastic) * np.minimum(gap.total, made_for.total)
        crowning = (deviation + made_for.total) / 2
        return Lead(crowning=crowning, made_for=made_for, gap=gap, gap_left=gap.total - taken_up)
    if made_for is None:
        made_for = Gap(bow=gap.bow) if both_flanks else gap
    askew = np.abs(gap.slope - made_for.slope)
    if both_flanks:
        askew = np.abs(gap.slope) + np.abs(made_for.slope)
    return Lead(
        correction=made_for.slope,
        crowning=made_for.bow + (1 - shares.deviations) * deviation,
        made_for=made_for,
        gap=gap,
        gap_left=askew + np.abs(gap.bow - made_for.bow) + shares.elastic * made_for.total,
    )

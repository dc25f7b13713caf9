"""What the report says of the designed pair."""

from dataclasses import replace

from shaftline.checks import Check
from shaftline.equations import Calculation
from shaftline.gears.design.fuzzy_design import FuzzyDesign
from shaftline.gears.design.judging import JudgedDesign
from shaftline.gears.design.models import TextbookModel
from shaftline.gears.forces import torque_from_power
from shaftline.gears.rating import rate_pair
from shaftline_addin.sheets.declare.grounds import Grounds, Solved
from shaftline_addin.studies.gear_design.inputs import Duty, Inputs
from shaftline_addin.studies.gear_design.reading import read_aims


def _job(duty: Duty) -> str:
    centres = f", on {duty.centre_distance:g} mm centres" if duty.centre_distance else ""
    return (
        f"A gear pair is wanted for {duty.power:,.6g} kW at {duty.speed:,.6g} rpm on the pinion, "
        f"with a ratio of {duty.ratio:g}{centres}."
    )


def _capacity_check(found: FuzzyDesign, inputs: Inputs) -> Check:
    torque = torque_from_power(inputs.duty.power, inputs.duty.speed)
    return Check(
        topic="torque capacity",
        unit="N·m",
        value=found.compromise.design.capacity,
        at_most=False,
        limit=max(torque, read_aims(inputs, torque).torque_min),
        source="the torque that is needed, at the allowable stresses",
        remedy="" if found.is_given else "Raise the torque range.",
    )


def _search(found: FuzzyDesign) -> Solved:
    stresses = "the textbook's" if isinstance(found.model, TextbookModel) else "ISO 6336's"
    return Solved(
        title="The search for the pair",
        model="Liu and Pan's fuzzy design: the least volume of the two gears and the most torque, "
        f"within the bounds, with {stresses} stresses held to the allowables at the cut level.",
        method=f"Each of the {found.tooth_set_count:,} sets of module and teeth is tried, and its "
        "least width is solved for. The compromise is the pair whose lesser membership, for volume "
        "or for torque, is greatest.",
        shows=(
            "Step 1: fuzzy comprehensive evaluation",
            "Step 2: cut level and allowables",
            "Step 3: best and worst of each objective",
            "Step 4: max-min compromise",
            "Volume against torque",
        ),
    )


def grounds(inputs: Inputs, found: FuzzyDesign, judged: JudgedDesign) -> Grounds:
    # Only a report needs the equations.
    from shaftline.gears.working.pair import stress_working
    from shaftline.gears.working.textbook import DESIGNED, textbook_working
    from shaftline_addin.blocks.gear_grounds import pair_grounds

    design, model, duty = found.compromise.design, found.model, inputs.duty
    origins = dict.fromkeys(("m_n", "z_1", "z_2", "β", "b", "a", "T_1"), DESIGNED)
    of_pair = Grounds()
    stresses: list[Calculation] = []
    if judged.rating and judged.pair:
        origins["T_1"] = "the torque that is needed"
        of_pair = pair_grounds(judged.rating, judged.pair, duty.running.margins.least, origins)
    if isinstance(model, TextbookModel):
        stresses.append(textbook_working(design, model))
    elif not judged.rating and not design.resonant:
        stressed = rate_pair(design.pair, design.torque, model.conditions)
        stresses.append(stress_working(stressed, found.allowables, origins))
    search = () if found.is_given else (_search(found),)
    return replace(
        of_pair,
        job=_job(duty),
        checks=(*of_pair.checks, _capacity_check(found, inputs)),
        results=("The design", *(of_pair.results or ())),
        working=(*search, *stresses, *of_pair.working),
    )

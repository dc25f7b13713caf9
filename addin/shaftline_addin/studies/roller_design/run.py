"""Designs the bearing, draws it, and words the verdict."""

from functools import partial

from shaftline.bearings.roller_design.selection import (
    Selection,
    Surveyed,
    select_design,
    survey,
)
from shaftline_addin.drawings.bearing_section import Section, section_dxf, section_png
from shaftline_addin.sheets.declare.blocks import Context
from shaftline_addin.sheets.declare.typed_study import Answer
from shaftline_addin.sheets.read.inputs import blame
from shaftline_addin.studies.roller_design.grounds import grounds
from shaftline_addin.studies.roller_design.inputs import Choosing, Inputs
from shaftline_addin.studies.roller_design.problems import stated
from shaftline_addin.studies.roller_design.results import Results, results


def _verdict(selection: Selection, choosing: Choosing) -> str:
    problem, factor, at = selection.problem, selection.design.life_factor, selection.drawn
    count = len(selection.found.designs)
    which = {"knee": "the knee", "TOPSIS": "the best balance"}[choosing.choice]
    which = f"number {selection.chosen + 1}" if choosing.design_number else which
    among = f"{which} of {count} designs" if count > 1 else "the one design"
    capacity, film = selection.found.objectives[selection.chosen]
    rules = " by the paper's rules" * problem.is_papers
    life = ""
    if factor:
        whose = f"the {'estimated ' * problem.bearing.capacity_is_estimate}catalog bearing's"
        caution = "on paper only " * bool(selection.room.lacking)
        life = f", and {caution}{factor:.2f} times {whose} life"
    return (
        f"For {problem.bearing.designation}{rules}, {among} has {at.roller_count} rollers of "
        f"{at.roller_diameter:.3f} × {at.roller_length:.3f} mm on a {at.pitch_diameter:.3f} mm "
        f"pitch circle: {'robust' if problem.robust else 'nominal'} capacity {capacity:,.0f} N, "
        f"film {film:.4f} µm{life}."
    )


def _section(selection: Selection) -> Section:
    bearing, at = selection.problem.bearing, selection.drawn
    tolerances = bearing.tolerances
    sizes = {
        "D": tolerances.outer_diameter,
        "d": tolerances.bore,
        "B": tolerances.width,
        "Dm": tolerances.pitch_diameter,
        "Dr": tolerances.roller_diameter,
        "le": tolerances.roller_length,
    }
    chamfers = f"outer {bearing.outer_chamfer:g}, inner {bearing.inner_chamfer:g}, not drawn"
    room = selection.room
    rules = "the paper's" if selection.problem.is_papers else "practical"
    notes = (
        ("Tolerances", ", ".join(f"{name} ±{abs(value):g}" for name, value in sizes.items())),
        ("Chamfers", chamfers),
        ("Rollers", f"drawn at their effective length, {room.gap:.2f} apart"),
        ("Rules", f"{rules}. {room.warning or 'There is room for a cage, ribs and walls.'}"),
        ("Not designed here", "ribs, cage, crowning and internal clearance"),
    )
    return Section(
        bore=bearing.bore,
        outer_diameter=bearing.outer_diameter,
        width=bearing.width,
        pitch_diameter=at.pitch_diameter,
        element_diameter=at.roller_diameter,
        element_count=at.roller_count,
        element_length=at.roller_length,
        title=bearing.designation,
        remark=f"{'Robust' if selection.problem.robust else 'Nominal'} design",
        notes=notes,
    )


def run(inputs: Inputs, context: Context) -> Answer[Results]:
    choosing, method, surveyed = inputs.choosing, inputs.method(), []
    with blame(viscosity="temperature", weights="capacity_weight"):
        asked = stated(inputs, context)
        selection = select_design(asked.problem, method, choosing.design_number, context.progress)
        if inputs.rules.summarise:
            surveyed = survey(asked.others, method, context.progress)
            surveyed.insert(asked.place, Surveyed(asked.problem, selection.design))
    section = _section(selection)
    return Answer(
        verdict=_verdict(selection, choosing),
        results=results(selection, surveyed, partial(section_png, section)),
        judgement=selection.judgement.doubting([*inputs.unused(), *asked.doubts]),
        warnings=[*asked.warnings, *inputs.overruled()],
        files={"section.dxf": partial(section_dxf, section)} if inputs.duty.save_dxf else {},
        grounds=partial(grounds, inputs, selection),
    )

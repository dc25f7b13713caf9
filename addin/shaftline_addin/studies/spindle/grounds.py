"""What the spindle study's report rests on."""

from shaftline.shafts.checks.grading import severity
from shaftline.shafts.spindle.genetic import GeneticSettings
from shaftline.shafts.spindle.judge import JudgedSpindle
from shaftline.shafts.spindle.placement import Placement
from shaftline_addin.sheets.declare.grounds import Grounds, Solved


def grounds(judged: JudgedSpindle, genetic: GeneticSettings | None) -> Grounds:
    from shaftline.bearings.service.estimated import bearing_estimates
    from shaftline.shafts.bearings_working import bearings_working
    from shaftline.shafts.estimates import shaft_estimates

    solution = judged.shown.solution
    bearings = judged.shown.bearings if judged.job.top_speed else ()
    return Grounds(
        job=_job(judged),
        checks=judged.checks,
        governing=sorted(judged.checks, key=severity, reverse=True),
        results=["Best positions", "With a top speed"],
        working=[
            _frequency(judged),
            _search(judged.best, genetic),
            _trade_off(judged.best),
            *bearings_working(
                solution, bearings, load_origin="the preloads alone, at the top speed"
            ),
        ],
        estimates=[
            *shaft_estimates(solution),
            *bearing_estimates([bearing.service for bearing in bearings]),
        ],
    )


def _job(judged: JudgedSpindle) -> str:
    job = judged.job
    text = (
        f"Where the {len(job.supports)} bearings of a spindle {job.shaft.length:,.6g} mm long give "
        "it the highest first natural frequency."
    )
    wanted = [f"run at up to {job.top_speed:,.6g} rpm"] if job.top_speed else []
    if job.nose.least_stiffness is not None:
        wanted.append(f"have {job.nose.least_stiffness:g} N/µm at the nose")
    return f"{text} It must {' and '.join(wanted)}." if wanted else text


def _frequency(judged: JudgedSpindle) -> Solved:
    speed = judged.job.top_speed
    springs = f"as stiff as at {speed:,.6g} rpm" if speed else "as stiff as at rest"
    critical = ", and the bearings as stiff as they are at that very speed" if speed else ""
    return Solved(
        title="Natural frequencies and the stiffness at the nose",
        model="An undamped Timoshenko beam, with its sleeves and disks, in a rigid housing. The "
        f"bearings are springs at their load centres, {springs}. The frequencies are without spin. "
        f"The critical speed has the gyroscopic effect{critical}.",
        method="Block Lanczos iteration finds the modes, with more elements until they settle. The "
        "stiffness at the nose is a radial force there over its static deflection.",
        shows=["Natural frequencies"],
    )


def _search(best: Placement, genetic: GeneticSettings | None) -> Solved:
    method = (
        "Each run samples the layouts at random, lets the best of each hill climb, and finishes "
        "the highest by sequential quadratic programming."
    )
    if genetic:
        method = (
            "Each run is Lin's genetic algorithm with sequential decoding (SDP-GA), with "
            f"{genetic.population} layouts over {genetic.generations} generations."
        )
    return Solved(
        title="The search for the positions",
        model="Each bearing moves between its lowest and highest position, and keeps its least "
        "spacing. A quick model puts the bearings as springs on the free shaft's lowest modes, "
        "with the static give of the rest. The full model then solves the best layout.",
        method=f"{method} The best run is kept. A search cannot prove that no layout is better.",
        shows=[
            "Repeated runs",
            "Convergence of the best run",
            "How much each position matters",
            "First frequency as one bearing moves",
        ],
    )


def _trade_off(best: Placement) -> Solved:
    return Solved(
        title="What a stiffer nose would cost",
        model=f"The quick model, with a force at the nose, {best.nose.position:,.6g} mm from the "
        "left end.",
        method="The search climbs to both ends of the Pareto set and to a few layouts between, and "
        "breeds the rest from their neighbours.",
        shows=["First frequency against nose stiffness"],
    )

"""Each generated file, and what makes it."""

import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

from generate.function_page import function_pages
from generate.limits_page import limits_page
from shaftline_addin.commands.bearing_table import build_bearing_table
from shaftline_addin.commands.cookbook import build_cookbook
from shaftline_addin.commands.examples import finished_example
from shaftline_addin.commands.lambdas.workbook import build_lambdas
from shaftline_addin.sheets.declare.blocks import Study
from shaftline_addin.studies.registry import all_studies
from validation.page import page_name, render, section_names, section_page

ROOT = Path(__file__).parent.parent


def _example(study: Study) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        return finished_example(study, Path(folder) / f"{study.name}.xlsx")[0].to_bytes()


def workbooks() -> dict[str, Callable[[], bytes]]:
    studies = {f"workbooks/{one.name}.xlsx": partial(_example, one) for one in all_studies()}
    return {
        **studies,
        "workbooks/formulas.xlsx": build_cookbook,
        "workbooks/lambdas.xlsx": build_lambdas,
        "workbooks/catalog.xlsx": build_bearing_table,
    }


def pages() -> dict[str, Callable[[], str]]:
    return {
        **{name: partial(str, text) for name, text in function_pages().items()},
        "docs/limits.md": limits_page,
        "docs/validation.md": render,
        **{f"docs/{page_name(name)}": partial(section_page, name) for name in section_names()},
    }

"""Takes the README's pictures: `python -m generate.picture`."""

import subprocess

from generate.files import ROOT
from generate.screen import screenshots
from shaftline_addin.commands.report import make_report
from shaftline_addin.xlsx.host import FileHost

WORKBOOK = ROOT / "workbooks" / "drivetrain.xlsx"

screenshots([(WORKBOOK, ROOT / "docs" / "drivetrain.png")])
report = make_report(FileHost.open(WORKBOOK), WORKBOOK.name, paper="A4")
first_page = ["pdftoppm", "-png", "-r", "90", "-singlefile", "-", str(ROOT / "docs" / "report")]
subprocess.run(first_page, input=report.pdf.content, check=True)

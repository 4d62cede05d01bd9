"""Writes the reports that live in a run's folder."""

from pathlib import Path

from mbrt.formats.text import write_bytes, write_text
from mbrt.reporting.outputs.html import case_pictures, page
from mbrt.reporting.outputs.markdown import markdown
from mbrt.reporting.report import Report
from mbrt.runs.case_file import picture_file
from mbrt.runs.comparison import save_comparison
from mbrt.runs.store import REPORTS


def publish(report: Report, folder: Path) -> list[Path]:
    """Returns the pictures that it put beside the saved cases."""
    save_comparison(folder, report.changes)
    markdown_name, page_name = REPORTS
    write_text(folder / markdown_name, markdown(report) + "\n")
    pictures = case_pictures(report)
    paths = list(map(picture_file, pictures))
    for path, svg in zip(paths, pictures.values(), strict=True):
        write_bytes(path, svg)
    write_text(folder / page_name, page(report, pictures) + "\n")
    return paths

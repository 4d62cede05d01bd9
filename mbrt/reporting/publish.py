"""Writes the reports that live in a run's folder."""

from pathlib import Path

from mbrt.campaigns.runs.store import REPORTS
from mbrt.formats.text import write_bytes, write_text
from mbrt.reporting.content import Report
from mbrt.reporting.documents import markdown
from mbrt.reporting.page import case_pictures, page


def publish(report: Report, folder: Path) -> None:
    markdown_name, page_name = REPORTS
    write_text(folder / markdown_name, markdown(report) + "\n")
    pictures = case_pictures(report)
    for path, svg in pictures.items():
        write_bytes(path.with_name(path.name.replace(".case.json", ".svg")), svg)
    write_text(folder / page_name, page(report, pictures) + "\n")

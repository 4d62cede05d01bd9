import json
from argparse import Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path

from mbrt.cli.console import say
from mbrt.cli.rendering import deliver
from mbrt.cli.running import compared, prepare_results, write_junit
from mbrt.errors import ExitStatus
from mbrt.reporting.outputs.csv import as_csv
from mbrt.reporting.outputs.html import case_pictures, page
from mbrt.reporting.outputs.json import json_document
from mbrt.reporting.outputs.latex import latex
from mbrt.reporting.outputs.markdown import markdown
from mbrt.reporting.outputs.screen import wants_colour
from mbrt.reporting.outputs.terminal import terminal
from mbrt.reporting.publish import publish
from mbrt.reporting.report import Report
from mbrt.runs.merge import copy_run, merge
from mbrt.runs.store import Mode
from mbrt.runs.summary import summarise

_DOCUMENTS: dict[str, Callable[[Report], str]] = {
    "json": lambda report: json.dumps(json_document(report, report.summary.cases), indent=1),
    "markdown": markdown,
    "csv": lambda report: as_csv(report.verdicts()[0]),
    "latex": latex,
    "html": lambda report: page(report, case_pictures(report)),
}


def run(args: Namespace) -> ExitStatus:
    baseline = prepare_results(args, [*args.runs, args.out])
    stored = merge([Path(folder) for folder in args.runs])
    if args.out:
        stored = copy_run(stored, Path(args.out), Mode.OVERWRITE if args.overwrite else Mode.REFUSE)
    report = compared(stored, summarise(stored), baseline)
    for warning in report.warnings:
        say(f"warning: {warning}")
    write_junit(args, report)
    if args.out:
        publish(report, Path(args.out))
    screen = partial(terminal, details=True, colour=not args.output and wants_colour())
    deliver(report, _DOCUMENTS | {"terminal": screen}, report.verdicts() + report.details(), args)
    return report.exit_status

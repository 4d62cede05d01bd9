from argparse import Namespace

from mbrt.cli.console import say
from mbrt.cli.protection import protect_runs
from mbrt.cli.rendering import deliver
from mbrt.errors import ExitStatus
from mbrt.reporting.contest_tables import tables
from mbrt.reporting.outputs.contest import DOCUMENTS
from mbrt.reporting.table import counted
from mbrt.runs.contest import contest


def run(args: Namespace) -> ExitStatus:
    protect_runs([args.output], args.runs, "belongs to a run, and would be overwritten")
    found = contest(args.runs)
    for each in found.left_out:
        say(f"left out {counted(len(each.instances), 'case')} of {each.run}: {each.reason}")
    deliver(found, DOCUMENTS, tables(found), args)
    return ExitStatus.WELL

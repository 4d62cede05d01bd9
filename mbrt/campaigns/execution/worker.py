"""The worker's side: takes batches of tasks, and answers each task as it ends."""

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from multiprocessing.connection import Connection

from mbrt.campaigns.claims import claim_ids, load_claim
from mbrt.campaigns.execution.messages import Interim, Ready, Task
from mbrt.campaigns.judge import CnfFile, judge
from mbrt.campaigns.settings import Settings
from mbrt.campaigns.subjects import Subject
from mbrt.campaigns.trial import Trial
from mbrt.errors import InputError


def serve(tasks_descriptor: int, results_descriptor: int) -> None:
    for descriptor in (tasks_descriptor, results_descriptor):
        os.set_inheritable(descriptor, False)
    tasks = Connection(tasks_descriptor, writable=False)
    results = Connection(results_descriptor, readable=False)
    sys.argv[1:] = []
    with suppress(EOFError, BrokenPipeError):
        settings: Settings = tasks.recv()
        results.send(_prepare(settings))
        make = cache(partial(_makers, settings))
        while True:
            batch: list[Task] = tasks.recv()
            for _, claim, family, source in batch:
                trial = Trial(settings)
                if isinstance(source, CnfFile):
                    trial.on_note = lambda outcome: results.send(Interim(outcome))
                subject = (
                    partial(make(claim)[family], source) if isinstance(source, int) else source
                )
                results.send(judge(load_claim(claim), subject, trial))


def _prepare(settings: Settings) -> Ready:
    for claim in claim_ids(settings):  # here, it overlaps the runner's start and no case's time-out
        load_claim(claim)
    if settings.user is None:
        return Ready()
    from mbrt.campaigns.provenance import files_digest
    from mbrt.campaigns.user.sources import source_files

    try:
        return Ready(files_digest(source_files(settings.user)))
    except (InputError, OSError) as error:
        return Ready(problem=str(error))


def _makers(settings: Settings, claim: str) -> dict[str, Callable[[int], Subject]]:
    from mbrt.campaigns.plan import claim_blocks

    return {b.entry.name: b.cases.make for b in claim_blocks(load_claim(claim), settings)}

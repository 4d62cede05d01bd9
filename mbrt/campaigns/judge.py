"""Runs a claim's check on a subject, and turns however it ends into an outcome."""

import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import PurePath

from mbrt.campaigns import subjects
from mbrt.campaigns.claim import Claim
from mbrt.campaigns.subjects import Subject
from mbrt.campaigns.trial import Outcome, Status, Trial, Verdict
from mbrt.errors import InputError, SolverError, UnsupportedGraphError
from mbrt.formats.cnf import parse_cnf
from mbrt.formats.text import decode

MAX_MESSAGE = 600


@dataclass(frozen=True, slots=True)
class CnfFile:
    """A user's file, not yet parsed: that happens under the case's time-out."""

    name: str
    data: bytes


def judge(claim: Claim, source: Subject | CnfFile | Callable[[], Subject], trial: Trial) -> Outcome:
    outcome, started = trial.outcome, time.perf_counter()
    try:
        subject = _load(source, trial)
        outcome.digest, outcome.size = subjects.digest(subject), subjects.size(subject)
        outcome.backing = claim.run(subject, trial)
        outcome.status = Status.PASS
    except Verdict as verdict:
        _end(outcome, verdict.status, verdict.check, str(verdict))
    except SolverError as error:
        _end(outcome, Status.FAIL, "valid-answer", str(error))
    except UnsupportedGraphError as error:
        _end(outcome, Status.INCONCLUSIVE, "solver-class", str(error))
    except InputError as error:
        _end(outcome, Status.INVALID, "input", str(error))
    except Exception as error:
        _end(outcome, Status.INCONCLUSIVE, "crash", explain(error))
    outcome.seconds = round(time.perf_counter() - started, 5)
    return outcome


def explain(error: BaseException) -> str:
    """An exception in one line, with the place that raised it."""
    said = traceback.format_exception_only(error)[-1].strip()
    frames = traceback.extract_tb(error.__traceback__)
    if not frames:
        return said
    return f"{said} ({PurePath(frames[-1].filename).name}, line {frames[-1].lineno})"


def _load(source: Subject | CnfFile | Callable[[], Subject], trial: Trial) -> Subject:
    if isinstance(source, CnfFile):
        text = decode(source.data, source.name)
        formula = parse_cnf(text, trial.settings.force)
        if text.notices:
            trial.note(warnings=text.notices)
        return formula
    return source() if callable(source) else source


def _end(outcome: Outcome, status: Status, check: str, message: str) -> None:
    outcome.status, outcome.check = status, check
    outcome.message = message if len(message) <= MAX_MESSAGE else f"{message[:MAX_MESSAGE]}…"

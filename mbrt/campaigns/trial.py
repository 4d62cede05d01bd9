"""One check of one subject, and how it ends."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NoReturn

from mbrt.campaigns.settings import Settings


class Status(StrEnum):
    PASS = "pass"
    FAIL = "fail"
    INCONCLUSIVE = "inconclusive"
    INVALID = "invalid"
    """The subject cannot be read, or lies outside what the claim speaks of."""


class Backing(StrEnum):
    """What a passing answer rests on."""

    WITNESS = "checked witness"
    PROOF = "checked proof"
    ENUMERATION = "enumeration"
    ENGINES = "agreeing engines"
    ONE_ENGINE = "one engine's word"
    STEPS = "step counts"
    SAMPLE = "no alarm in a sample"


@dataclass(slots=True)
class Outcome:
    status: Status = Status.INCONCLUSIVE
    check: str = ""
    """Which check ended the trial, unless it passed."""
    message: str = ""
    backing: str = ""
    digest: str = ""
    size: int = 0
    facts: dict[str, Any] = field(default_factory=dict)
    seconds: float = 0.0
    files: dict[str, str] = field(default_factory=dict)
    """Path in the run's folder → content."""
    gadget: str = ""
    """The instance file of a small gadget on which a reduction failed, to be shown."""


class Verdict(Exception):
    """Ends a trial with anything but a pass."""

    def __init__(self, status: Status, check: str, message: str) -> None:
        super().__init__(message)
        self.status, self.check = status, check


@dataclass(slots=True)
class Trial:
    """A check's view of its trial. A check that returns has passed, and says what backs that."""

    settings: Settings
    outcome: Outcome = field(default_factory=Outcome)
    on_note: Callable[[Outcome], None] | None = None
    """Lets what is known so far survive a time-out."""

    @property
    def seed(self) -> int:
        """Depends on the subject alone, so that a replay repeats the trial exactly."""
        return int(self.outcome.digest or "0", 16)

    def note(self, **facts: object) -> None:
        self.outcome.facts.update(facts)
        if self.on_note:
            self.on_note(self.outcome)

    def fail(self, check: str, message: str) -> NoReturn:
        raise Verdict(Status.FAIL, check, message)

    def require(self, condition: bool, check: str, message: str) -> None:
        if not condition:
            self.fail(check, message)

    def require_none(self, faults: Iterable[str], check: str, context: str) -> None:
        for fault in faults:
            self.fail(check, f"{context}: {fault}")

    def give_up(self, check: str, message: str) -> NoReturn:
        raise Verdict(Status.INCONCLUSIVE, check, message)

    def assume(self, condition: bool, message: str) -> None:
        if not condition:
            raise Verdict(Status.INVALID, "input", message)

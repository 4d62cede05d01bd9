"""What a check is handed, to note what it learns and to end with a verdict."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NoReturn

from mbrt.claims.outcome import MACHINE, Outcome, Status
from mbrt.claims.rules import Rules
from mbrt.errors import explain
from mbrt.processes.trouble import trouble_behind


class Verdict(Exception):
    """Ends a trial with anything but a pass."""

    def __init__(self, status: Status, check: str, message: str) -> None:
        super().__init__(message)
        self.status, self.check = status, check

    def __reduce__(self) -> tuple[object, ...]:
        return Verdict, (self.status, self.check, str(self))


def verdict_on(error: Exception) -> Verdict:
    """An exception that no check expected decides nothing."""
    if isinstance(error, Verdict):
        return error
    if cause := trouble_behind(error):
        return Verdict(Status.INCONCLUSIVE, MACHINE, f"trouble of the machine's: {cause}")
    return Verdict(Status.INCONCLUSIVE, "crash", explain(error))


@dataclass(slots=True)
class Trial:
    """A check's view of its trial. A check that returns has passed, and says what backs that."""

    rules: Rules
    outcome: Outcome = field(default_factory=Outcome)
    on_note: Callable[[Outcome], None] | None = None
    """Lets what is known so far survive a time-out."""
    allow: Callable[[float], None] = lambda _: None
    """Puts the time-out off for so many seconds, for work that keeps a limit of its own."""
    name: str = ""
    """Of the user's file that the subject comes from."""
    kept: bytes | None = None
    """The answer that earlier runs kept: empty if there is none yet, None if none are kept."""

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

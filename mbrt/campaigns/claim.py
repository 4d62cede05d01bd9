"""A claim is a statement, a source of cases and a check."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from mbrt.campaigns.subjects import Subject
from mbrt.campaigns.trial import Backing, Trial
from mbrt.errors import InputError


@dataclass(frozen=True, slots=True)
class Claim:
    id: str
    statement: str
    check: Callable[[Any, Trial], Backing] | None = None
    """Applied to each case of the families."""
    kinds: tuple[str, ...] = ()
    """The claim draws on every family of these kinds."""
    weight: float = 1.0
    """Scales the counts of random families, for checks that are very cheap or very dear."""
    ceilings: Mapping[str, int] = field(default_factory=dict)
    """Caps on the families' limits, where a check is too dear for the largest of them."""
    experiments: Mapping[str, Callable[[Trial], Backing]] = field(default_factory=dict)
    """Fixed cases, by name."""
    experiment_kind: str = "witnesses"

    def run(self, subject: Subject, trial: Trial) -> Backing:
        if isinstance(subject, str) and subject in self.experiments:
            return self.experiments[subject](trial)
        if isinstance(subject, str) or self.check is None:
            raise InputError(f"the claim {self.id} has no such case")
        return self.check(subject, trial)

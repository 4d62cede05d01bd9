"""Two solvers take turns under growing budgets, so that a wrong guess costs only a factor."""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass, replace

from mbrt.solvers.base import Choice, Goal, Solution

GROWTH = 3


@dataclass(frozen=True, slots=True)
class Turns:
    favourite: Choice
    other: Choice
    share: float
    """The other's turn, as a part of the favourite's."""
    seconds: float
    """The favourite's first turn."""
    setup: float = 0.0
    """The seconds below which a turn is of no use to the other."""
    resumes: bool = False
    """Whether the favourite goes on where it stopped. If not, its early turns are kept short."""

    def run(self, goal: Goal) -> Solution:
        best: Solution | None = None

        def report(solution: Solution) -> None:
            goal.report(_merged(best, solution))

        for choice, seconds in self._schedule(goal):
            deadline = min(goal.deadline, time.monotonic() + seconds)
            found = choice.run(replace(goal, deadline=deadline, report=report))
            best = _merged(best, replace(found, solver=choice.name))
            if goal.is_settled(best.value, best.bound) or goal.seconds_left <= 0:
                break
        assert best is not None
        return best

    def _schedule(self, goal: Goal) -> Iterator[tuple[Choice, float]]:
        if goal.effort < math.inf and goal.deadline == math.inf:  # the same on every machine
            yield from ((self.favourite, math.inf), (self.other, math.inf))
            return
        spare = goal.seconds_left * self.share / (1 + self.share)  # all that the other may have
        if self.setup <= spare and self.setup < math.inf:
            seconds = max(self.seconds, self.setup / self.share)
            early = spare / self.share if self.resumes else spare
            while GROWTH * seconds < early:
                yield from ((self.favourite, seconds), (self.other, seconds * self.share))
                early, spare = early - seconds, spare - seconds * self.share
                seconds *= GROWTH
            yield self.favourite, goal.seconds_left - spare
            yield self.other, math.inf
        else:
            yield self.favourite, math.inf


def _merged(old: Solution | None, new: Solution) -> Solution:
    """The better packing, the better bound, and the better of the bounds that can be certified."""
    if old is None:
        return new
    is_better = new.value > old.value or new.bound < old.bound
    provables = filter(None, (new.provable, old.provable))
    return Solution(
        max(old, new, key=lambda each: each.value).packing,
        min(old.bound, new.bound),
        solver=(new if is_better else old).solver,
        provable=min(provables, key=lambda each: each.bound, default=None),
    )

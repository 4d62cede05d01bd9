"""The best packing and the best bound that the solver has so far, and when it may stop."""

import math
import threading
import time

from mbrt.problems import Packing
from mbrt.solvers.base import Goal, Solution
from mbrt.solvers.network import Network

PAUSE = 10
"""After a report comes a pause of so many times what it took."""


class Incumbent:
    """Threads may share one. Their reports reach the goal one at a time."""

    def __init__(self, network: Network, goal: Goal, target: int = 0) -> None:
        """A bound of `target` is low enough, whatever the packing's value."""
        self.network, self.goal, self.target = network, goal, target
        self.packing: Packing = Packing.padded([], network.instance.stripes)
        self.value, self.bound = self.packing.value, network.bound
        self.solves = 0
        """Of linear programs: what the goal's effort counts."""
        self.is_abandoned = False
        self._lock = threading.Lock()
        self._reported, self._next_report = (self.value, self.bound), -math.inf

    @property
    def is_final(self) -> bool:
        return self.is_done() or self.goal.seconds_left <= 0 or self.solves >= self.goal.effort

    def is_done(self) -> bool:
        """Whether a larger budget would be of no use."""
        return self.is_abandoned or self.is_settled_by(self.value)

    def is_settled_by(self, value: int) -> bool:
        return self.bound <= self.target or self.goal.is_settled(value, self.bound)

    @property
    def arcs_wanted(self) -> int:
        """The number of arcs in the least packing that would be of use."""
        least = max(self.value + 1, self.target + 1, self.goal.at_least or 0)
        return least - self.network.instance.stripes

    def offer(self, packing: Packing) -> None:
        with self._lock:
            if packing.value > self.value:
                self.packing, self.value = packing, packing.value
        self.report()

    def limit_arcs(self, arcs: int) -> None:
        with self._lock:
            self.bound = min(self.bound, self.network.instance.stripes + arcs)
        self.report()

    def report(self) -> None:
        """Tell the goal what is new, unless it was told a moment ago."""
        with self._lock:
            started, state = time.monotonic(), (self.value, self.bound)
            if state != self._reported and (started >= self._next_report or self.is_done()):
                self.goal.report(Solution(self.packing, self.bound))
                self._reported = state
                self._next_report = started + PAUSE * (time.monotonic() - started)

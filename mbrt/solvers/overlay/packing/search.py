"""The search for packings: annealing, and rounding each linear optimum that it is shown."""

import math
from collections.abc import Iterator
from itertools import chain

from mbrt.problems import Packing
from mbrt.problems.machine import Machine
from mbrt.solvers.overlay.core import Advice, Core, Floats
from mbrt.solvers.overlay.incumbent import Incumbent
from mbrt.solvers.overlay.packing import chains
from mbrt.solvers.overlay.packing.annealing import Annealer
from mbrt.solvers.overlay.packing.rounding import round_off
from mbrt.solvers.packer import Packer

PATIENCE = 6
"""Sweeps of exchanges that may pass without progress."""
SWEEP_WORK = 0.25
"""For each vertex and arc in each stripe."""
COMPILED_SHARE, LAST_FEW = 0.1, 50
"""Beside compiled annealing, exchanges get this share of its work, and only so near the bound."""


class PackingSearch:
    def __init__(self, best: Incumbent, core: Core, advice: Advice, machine: Machine) -> None:
        self.best, self.core, self.advice, self.machine = best, core, advice, machine
        self.annealer: Annealer | None = None
        self._rounded: Floats | None = None
        self._polished: Packing | None = None

    def rounding(self, exchanges: bool = True) -> Iterator[float]:
        """Round the latest linear optimum, unless that has been done. Yields each step's work."""
        if (optimum := self.advice.optimum) is not None and optimum is not self._rounded:
            self._rounded, packer = optimum, Packer(self.best.network, self.best.solves)
            if exchanges:
                yield from self._follow(round_off(packer, self.core, optimum), math.inf)
                yield from self._follow(chains.sweeps(packer), PATIENCE)
            else:
                yield from self._follow(round_off(packer, self.core, optimum, patience=0), math.inf)

    def steps(self) -> Iterator[float]:
        """Yields the work of each, without end."""
        best, credit = self.best, 0.0
        self.annealer = Annealer(best, self.core, self.advice, self.machine)
        for work in self.annealer.coolings():
            yield work
            credit += COMPILED_SHARE * work
            if not self.machine.is_compiled:
                yield from self.rounding()
            elif credit > 0 and best.bound - best.value <= LAST_FEW:
                for work in chain(self._polishing(), self.rounding()):
                    credit -= work
                    yield work

    def _polishing(self) -> Iterator[float]:
        """The last few vertices may need long chains of exchanges, which chance is slow to find."""
        if self.best.packing is not self._polished:
            packer = Packer(self.best.network).load(self.best.packing)
            yield from self._follow(chains.sweeps(packer), PATIENCE)
            self._polished = self.best.packing

    def _follow(self, search: Iterator[Packer], patience: float) -> Iterator[float]:
        work = (
            SWEEP_WORK * self.best.network.stripes * (len(self.core.tail) + len(self.core.vertex))
        )
        yield from (work for _ in self.best.follow(search, patience))
        yield work

    def hand_in(self) -> None:
        if self.annealer and not self.best.is_done():
            self.annealer.hand_in()

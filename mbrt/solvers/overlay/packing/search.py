"""The search for packings: annealing, with exchanges from each linear optimum that it is shown."""

import math
from collections.abc import Iterator

import numpy as np

from mbrt.problems.machine import Machine
from mbrt.solvers.overlay.core import Advice, Core, Floats
from mbrt.solvers.overlay.incumbent import Incumbent
from mbrt.solvers.overlay.packing import chains
from mbrt.solvers.overlay.packing.annealing import Annealer
from mbrt.solvers.overlay.packing.rounding import round_off
from mbrt.solvers.packer import Packer

PATIENCE = 15
"""Sweeps of exchanges that may pass without progress."""
SWEEP_WORK = 0.25
"""For each vertex and arc in each stripe."""
INTERPRETED_SHARE, COMPILED_SHARE = 0.5, 0.1
"""The exchanges' work, as a part of the annealing's."""
LAST_FEW = 10
"""Beside compiled annealing, exchanges are of use only within so few vertices of the bound."""


class PackingSearch:
    def __init__(self, best: Incumbent, core: Core, advice: Advice, machine: Machine) -> None:
        self.best, self.core, self.advice, self.machine = best, core, advice, machine
        self.annealer: Annealer | None = None

    def steps(self) -> Iterator[float]:
        """Yields the work of each, without end."""
        best, is_compiled = self.best, self.machine.is_compiled
        annealing, credit, rounded = self._anneal(), 0.0, None
        while True:
            optimum, is_near = self.advice.optimum, best.bound - best.value <= LAST_FEW
            is_due = not is_compiled or (is_near and credit >= 0)
            if is_due and optimum is not None and optimum is not rounded:
                for work in self._exchange(rounded := optimum, PATIENCE if credit >= 0 else 0):
                    credit -= work
                    yield work
            yield (work := next(annealing))
            credit += work * (COMPILED_SHARE if is_compiled else INTERPRETED_SHARE)

    def hand_in(self) -> None:
        if self.annealer and not self.best.is_done():
            self.annealer.hand_in()

    def _anneal(self) -> Iterator[float]:
        self.annealer = Annealer(self.best, self.core, self.advice, self.machine)
        yield from self.annealer.coolings()

    def _exchange(self, optimum: Floats, patience: int) -> Iterator[float]:
        best, network, core = self.best, self.best.network, self.core
        work = SWEEP_WORK * network.stripes * optimum.shape[1]
        packer, need = Packer(network, best.solves), np.zeros(network.instance.order)
        need[core.vertex] = optimum[:, len(core.tail) :].sum(axis=0)
        yield from (work for _ in best.follow(round_off(packer, core, optimum), math.inf))
        yield work
        yield from (work for _ in best.follow(chains.sweeps(packer, need.tolist()), patience))

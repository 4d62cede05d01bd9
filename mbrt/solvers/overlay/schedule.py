"""Shares the time between the bound and the packing: in turns at first, and then a thread each.

Both are generators that yield the work of each step, counted in about the time that the
interpreter spends on an arc. So where they take turns, the clock plays no part but for a deadline.
"""

import math
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from mbrt.problems.machine import COMPILED, INTERPRETED, Machine, fastest
from mbrt.solvers.base import Goal
from mbrt.solvers.overlay import compiling
from mbrt.solvers.overlay.bound.search import BoundSearch
from mbrt.solvers.overlay.core import Advice, flatten
from mbrt.solvers.overlay.incumbent import Incumbent
from mbrt.solvers.overlay.packing.search import PackingSearch

SIMPLEX_COLUMNS = 6_000
"""With more, not even the first linear program would be solved before compiled code is loaded."""
INTERPRETED_WORK = 300_000
"""About a second's, after which compiled code repays the time to load it."""
TINY, SMALL = 600, 4_000
"""Columns × stripes. A tiny network never loads Numba, and only a small one is annealed without."""
MANY_STRIPES = 64
SECONDS_TO_LOAD = 0.8
FAVOUR = 4
"""In turns, the packing works so many times as much as the bound."""
FRUITLESS_WORK = 3_000_000
"""With no budget, a search for a certificate alone ends after so much without a better bound."""

COMPILING = "compiling the solver, which takes some seconds; later runs find it in Numba's cache"
NO_COMPILER = "NUMBA_DISABLE_JIT is set, so the solver is interpreted, and far slower"


class Schedule:
    def __init__(self, best: Incumbent, packs: bool = True) -> None:
        """Unless it `packs`, no better packing is of use."""
        self.best, self.packs, self.core = best, packs, flatten(best.network)
        self.advice = Advice.blank(self.core, best.network.stripes)
        self.bound = BoundSearch(best, self.core, self.advice)
        self._is_slender = best.network.stripes > max(self.bound.relaxation.width, MANY_STRIPES)
        """With more stripes than columns, branching and rounding outrun any annealing."""

    def run(self) -> None:
        """Until `best` is final; or, unless it `packs`, until the bound is stuck."""
        best, bounding, width = self.best, self.bound.exactly(), self.bound.relaxation.width
        if is_narrow := width <= SIMPLEX_COLUMNS:
            size, packing = width * best.network.stripes, self._packing(INTERPRETED)
            is_endless = size <= TINY or (self._is_slender and width <= TINY and self.packs)
            work = self._root(bounding, packing, math.inf if is_endless else INTERPRETED_WORK)
            if size <= SMALL:
                self._take_turns(bounding, packing, lambda done: done >= work)
        if best.is_final:
            return
        is_repeatable = best.goal.effort < math.inf and best.goal.deadline == math.inf
        machine = INTERPRETED
        if best.goal.seconds_left > SECONDS_TO_LOAD and (self.packs or not self.bound.is_rooted):
            machine = self._load(bounding if is_narrow and not is_repeatable else None)
        self.bound.run_on(machine)
        if machine.is_compiled and not self.bound.is_rooted:
            bounding = self.bound.roughly()
        if machine.is_compiled and self.packs and not is_repeatable:
            self._race(bounding, self._packing(machine))
        else:
            self._take_turns(bounding, self._packing(machine), lambda _: False)

    def _packing(self, machine: Machine) -> PackingSearch:
        return PackingSearch(self.best, self.core, self.advice, machine)

    def _root(self, bounding: Iterator[float], packing: PackingSearch, work: float) -> float:
        """Cut and round until the cuts stall, which settles most. Returns the work that is left."""
        best = self.best
        while work > 0 and not best.is_final and (self._is_slender or not self.bound.is_rooted):
            if (step := next(bounding, -1)) < 0:
                break
            rounding = packing.rounding(exchanges=not self._is_slender)
            work -= step + (sum(rounding) if self.packs and not best.is_done() else 0)
            best.solves += step > 0
        return work

    def _take_turns(
        self, bounding: Iterator[float], packing: PackingSearch, suffices: Callable[[float], bool]
    ) -> None:
        best, steps = self.best, packing.steps()
        may_give_up = not self.packs and best.goal.effort == best.goal.deadline == math.inf
        work = fruitless = lead = 0.0
        while not (best.is_final or suffices(work)):
            before = best.bound
            if lead > 0 and self.packs:
                step = next(steps)
                lead -= step
            else:
                if (step := next(bounding, -1)) < 0:  # stuck, but its turns still spend the effort
                    step, lead = self.bound.relaxation.width, 0
                    best.is_abandoned = not self.packs
                best.solves += step > 0
                lead += FAVOUR * step
            work, fruitless = work + step, (fruitless + step) * (best.bound == before)
            best.is_abandoned |= may_give_up and fruitless > FRUITLESS_WORK
        packing.hand_in()

    def _race(self, bounding: Iterator[float], packing: PackingSearch) -> None:
        best = self.best

        def lower_bound() -> None:
            try:
                while not best.is_final and (step := next(bounding, -1)) >= 0:
                    best.solves += step > 0
            except BaseException:
                best.is_abandoned = True
                raise

        self.bound.interrupt = best.is_done
        with ThreadPoolExecutor(1) as pool:
            try:
                other, steps = pool.submit(lower_bound), packing.steps()
                while not best.is_final:
                    next(steps)
                    best.report()
                packing.hand_in()
            finally:
                best.is_abandoned = True
            other.result()

    def _load(self, meanwhile: Iterator[float] | None) -> Machine:
        """Only an answer cuts compiling short, or no run would be warm. Half of the time is kept.

        With a bound's steps for `meanwhile`, the searches go on until the compiler has ended.
        """
        best, half = self.best, self.best.goal.seconds_left / 2
        if not fastest().is_compiled:
            best.goal.notify(NO_COMPILER)
            return INTERPRETED
        if not compiling.is_warm():
            best.goal.notify(COMPILING)
            with compiling.in_background() as has_ended:
                if meanwhile:
                    self._take_turns(meanwhile, self._packing(INTERPRETED), lambda _: has_ended(0))
                if best.is_done():
                    return INTERPRETED
                compiling.load_bound()
                has_ended(None)
            compiling.load()
            deadline = max(best.goal.deadline, Goal.within(half).deadline)
            best.goal = replace(best.goal, deadline=deadline)
        return COMPILED

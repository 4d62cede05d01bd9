"""The search of `sat`. It keeps its place when a goal's budget runs out, and can go on later.

1. Without slack in the bound, every target is required.
2. The largest capacities are tightened by cores, and all are encoded.
3. With slack, each core of targets lowers the bound, until the value meets it or no slack is left.
"""

import math
from collections import Counter
from collections.abc import Generator, Sequence
from typing import TypeVar

from mbrt.problems import Packing
from mbrt.solvers.base import Goal, Solution
from mbrt.solvers.network import Network
from mbrt.solvers.packer import Packer
from mbrt.solvers.sat import cores, cycles
from mbrt.solvers.sat.budget import Budget
from mbrt.solvers.sat.cadical import Answer, Cadical
from mbrt.solvers.sat.edges import add_undirected_view
from mbrt.solvers.sat.encoding import Encoding
from mbrt.solvers.sat.targets import Targets

TIGHTENED = 4
"""So many capacities get cores. Each search for one passes over the whole CNF."""
CORE_CONFLICTS = 100
"""For a core that is welcome but not needed."""
TRIMMED_CORE = 20
"""A core of up to so many literals is made minimal, at a call for each."""
COUNTED_TARGETS = 1_000
"""Up to here, one counter is quicker than a core at refuting a slack of 1."""

T = TypeVar("T")
Steps = Generator[None, None, T]
"""Pauses whenever the goal's budget is spent."""


class Searcher:
    def __init__(self, network: Network, threshold: int | None, only_encodes: bool = False) -> None:
        """One that `only_encodes` skips the last call to CaDiCaL, unless it may yield cuts."""
        self._network, self._threshold, self._only_encodes = network, threshold, only_encodes
        self._encoding = Encoding(network, threshold)
        self._targets = Targets(self._encoding)
        self.cnf = self._encoding.cnf
        self._given = 0
        self._best = Packing.padded([], network.instance.stripes)
        self._bound = self._targets.bound
        self._goal = Goal()
        self._steps = self._search()

    def run(self, goal: Goal) -> Solution:
        """Search on. The goal's effort counts from the start of the first run."""
        self._goal = goal
        next(self._steps, None)
        if not (self._is_settled() or self._only_encodes):
            self._offer(Packer(self._network).grow().packing())
        return Solution(self._best, self._bound)

    def close(self) -> None:
        self._steps.close()

    def _search(self) -> Steps[None]:
        encoding, threshold = self._encoding, self._threshold
        if threshold is not None and threshold > self._bound:
            self.cnf.clauses.append([])
            return
        if self._network.is_cyclic:
            cycles.exclude_at_once(encoding)
            if threshold is not None and self._network.stripes == 1:
                add_undirected_view(encoding, threshold)
        with Cadical([], self._goal) as self._cadical:
            self._report()
            if threshold == self._bound:
                yield from self._encode_tightly()
                yield from self._decide(threshold)
            else:
                for arcs, capacity in encoding.budgets:
                    self.cnf.at_most(arcs, capacity)
                yield from self._descend()

    def _encode_tightly(self) -> Steps[None]:
        """A quota is left out if cores have shown that it is met anyway."""
        quotas, met = self._targets.require_all(), {}
        budgets = sorted(self._encoding.budgets, key=lambda each: -each[1])
        for arcs, capacity in budgets[TIGHTENED:]:
            self.cnf.at_most(arcs, capacity)
        for arcs, capacity in budgets[:TIGHTENED]:
            budget = Budget(self.cnf, Counter(arcs), capacity)
            yield from self._tighten(budget)
            budget.enforce()
            met[tuple(sorted(arcs))] = budget.spent
        for members, capacity in self._encoding.pooled_budgets()[:TIGHTENED]:
            budget = Budget(self.cnf, Counter(members), capacity)
            yield from self._tighten(budget)
            if budget.slack <= 0:
                budget.enforce()
        for literals, least in quotas:
            if met.get(tuple(literals), 0) < least:
                self.cnf.at_least(literals, least)

    def _tighten(self, budget: Budget) -> Steps[None]:
        self._catch_up()
        pairs = cores.pairs_among(budget.costs, self._cadical.implied)
        for clique in cores.disjoint_cliques(pairs):
            budget.relax_clique(clique)
        for core in cores.disjoint_clauses(budget.costs, self.cnf.clauses):
            budget.relax(core)
        while budget.slack > 0 and (yield from self._soon_refutes([-c for c in budget.costs])):
            budget.relax([-literal for literal in (yield from self._small_core())])

    def _descend(self) -> Steps[None]:
        top, threshold = self._bound, self._threshold
        self._offer(Packer(self._network).grow().packing())
        self._report()
        least = self._best.value if threshold is None else threshold
        budget = Budget(self.cnf, self._targets.costs(), top - least)
        counted_at = 1 if budget.slack == 1 and len(budget.costs) <= COUNTED_TARGETS else 0
        while not self._is_settled() and (threshold is None or budget.slack > counted_at):
            if (yield from self._find_packing([-cost for cost in budget.costs])):
                return
            budget.relax([-literal for literal in (yield from self._small_core())])
            self._bound = top - budget.spent
            self._report()
        if threshold is not None and self._best.value < threshold:
            budget.enforce()
            yield from self._decide(threshold)

    def _small_core(self) -> Steps[list[int]]:
        """The last core, less each assumption that it is soon seen to do without."""
        core = self._cadical.core()
        for needless in core if 2 < len(core) <= TRIMMED_CORE else ():
            rest = [literal for literal in core if literal != needless]
            if rest != core and (yield from self._soon_refutes(rest)):
                core = self._cadical.core()
        return core

    def _decide(self, threshold: int) -> Steps[None]:
        is_whole = not self._network.is_cyclic
        if not (self._only_encodes and is_whole) and not (yield from self._find_packing()):
            self._bound = min(self._bound, threshold - 1)

    def _find_packing(self, assumptions: Sequence[int] = ()) -> Steps[bool]:
        """Cuts off cycles until a model hangs from the root as a whole."""
        while (yield from self._call(assumptions)) is Answer.SATISFIABLE:
            packing, islands = cycles.decode(self._encoding, self._cadical.true_variables())
            self._offer(packing)
            if not islands:
                return True
            for island in islands:
                cycles.forbid(self._encoding, island)
        return False

    def _soon_refutes(self, assumptions: Sequence[int]) -> Steps[bool]:
        return (yield from self._call(assumptions, CORE_CONFLICTS)) is Answer.UNSATISFIABLE

    def _call(self, assumptions: Sequence[int], conflicts: float = math.inf) -> Steps[Answer]:
        """UNKNOWN only if these conflicts did not suffice."""
        self._catch_up()
        while (answer := self._cadical.solve(assumptions, conflicts)) is Answer.UNKNOWN:
            if not self._cadical.is_spent:
                break
            yield
            self._cadical.goal = self._goal
        return answer

    def _catch_up(self) -> None:
        self._cadical.add(self.cnf.clauses[self._given :])
        self._given = len(self.cnf.clauses)

    def _offer(self, packing: Packing) -> None:
        self._best = max(self._best, packing, key=lambda each: each.value)

    def _report(self) -> None:
        self._goal.report(Solution(self._best, self._bound))

    def _is_settled(self) -> bool:
        return self._goal.is_settled(self._best.value, self._bound)

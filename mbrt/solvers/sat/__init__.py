"""`sat`: CaDiCaL on a generic encoding, for tightly constrained graphs."""

from collections.abc import Sequence

from mbrt.problems import Formula, Instance, Packing
from mbrt.solvers.base import Goal, Solution
from mbrt.solvers.network import Network, usable_network
from mbrt.solvers.packer import Packer
from mbrt.solvers.sat.cadical import Answer, Cadical
from mbrt.solvers.sat.encoding import Encoding


def solve(instance: Instance, goal: Goal) -> Solution:
    return solve_network(usable_network(instance), goal)


def solve_network(network: Network, goal: Goal) -> Solution:
    if goal.at_least is None:
        return _optimise(network, goal)
    return _decide(Encoding(network, goal.at_least), goal.at_least, goal)


def descend(instance: Instance, goal: Goal) -> Solution:
    """Lower the bound core by core, also under a threshold: for one that is likely out of reach."""
    return _optimise(usable_network(instance), goal)


def refutable_cnf(instance: Instance, threshold: int) -> Formula | None:
    """A CNF that is satisfiable if the threshold can be reached, with all the cuts it needs.

    On an acyclic network no cut is needed, and nothing is solved here. Otherwise the result is
    None when a packing turns up.
    """
    encoding = Encoding(usable_network(instance), threshold)
    if encoding.network.is_cyclic and _decide(encoding, threshold, Goal()).reaches(threshold):
        return None
    return Formula.of(encoding.clauses, encoding.top)


class _Oracle:
    """Solves an encoding, cutting off cycles until a model hangs from the root as a whole."""

    def __init__(self, encoding: Encoding, cadical: Cadical) -> None:
        self.encoding, self.cadical = encoding, cadical
        self.best = Packing.padded([], encoding.network.instance.stripes)
        self._given = 0

    def solve(self, assumptions: Sequence[int] = ()) -> Answer:
        while True:
            self.cadical.add(self.encoding.clauses[self._given :])
            self._given = len(self.encoding.clauses)
            answer = self.cadical.solve(assumptions)
            if answer is not Answer.SATISFIABLE:
                return answer
            packing, islands = self.encoding.decode(self.cadical.true_variables())
            self.offer(packing)
            if not islands:
                return answer
            for island in islands:
                self.encoding.forbid(island)

    def offer(self, packing: Packing) -> None:
        self.best = max(self.best, packing, key=lambda p: p.value)


def _decide(encoding: Encoding, threshold: int, goal: Goal) -> Solution:
    bound = encoding.bound
    with Cadical([], goal) as cadical:
        oracle = _Oracle(encoding, cadical)
        goal.report(Solution(oracle.best, bound))
        answer = oracle.solve()
    if answer is Answer.UNSATISFIABLE:
        bound = min(bound, threshold - 1)
    elif answer is Answer.UNKNOWN:
        oracle.offer(Packer(encoding.network).grow().packing())
    return Solution(oracle.best, bound)


def _optimise(network: Network, goal: Goal) -> Solution:
    """Core-guided descent from the flow bound (OLL): each core of targets lowers it by one."""
    encoding = Encoding(network)
    bound = encoding.bound
    # Each assumption → those that take its place, one by one, as it turns up in cores.
    assumed: dict[int, list[int]] = {target: [] for target in encoding.targets}
    with Cadical([], goal) as cadical:
        oracle = _Oracle(encoding, cadical)
        oracle.offer(Packer(network).grow().packing())
        goal.report(Solution(oracle.best, bound))
        while not goal.is_settled(oracle.best.value, bound):
            if oracle.solve(list(assumed)) is not Answer.UNSATISFIABLE:
                break
            core = cadical.core()
            bound -= 1
            goal.report(Solution(oracle.best, bound))
            chains = [assumed.pop(literal) for literal in core]
            if len(core) > 1:  # one of them fails; from now on assume that only one does
                lowest = max(oracle.best.value, (goal.at_least or 0) - 1)
                allowed = min(len(core) - 1, bound - lowest + 1)
                failures = encoding.counter([-literal for literal in core], allowed)
                chains.append([-output for output in failures[1:]])
            assumed |= {chain[0]: chain[1:] for chain in chains if chain}
    return Solution(oracle.best, bound)

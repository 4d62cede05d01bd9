"""Makes certificates. Each stage runs only if those before it fall short of the target.

1. Counting, which settles complete graphs; or the table, which settles trees.
2. The flow bound, whose minimum cut prices the vertices' capacities.
3. The linear program with connectivity cuts, and a search that branches on it.

Nothing here is trusted: a certificate is worth what `proven_bound` makes of it.
"""

from contextlib import suppress
from dataclasses import replace

from mbrt.errors import SolverError, UnsupportedGraphError
from mbrt.problems import Instance, packing_faults
from mbrt.problems.certificate import Certificate, proven_bound
from mbrt.problems.certificate.cost import MAX_STEPS, checking_steps
from mbrt.problems.certificate.parts import Branching, Counting, Leaf, TreeTable
from mbrt.solvers.base import Goal, Solution
from mbrt.solvers.network import Network, usable_network
from mbrt.solvers.polynomial.hierarchy import hang


def certify(instance: Instance, target: int, goal: Goal) -> Certificate:
    """A certificate that no packing exceeds `target`, or else the best one that was found.

    The goal's effort is in linear programs solved. A packing that turns up above the target is
    reported to the goal, and becomes the target.
    The search also ends when it meets a packing above the target.

    >>> ring = Instance.of([2, 1, 0, 0, 1], [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)], stripes=2)
    >>> proven_bound(ring, certify(ring, 6, Goal()))
    6
    """
    if instance.is_complete or proven_bound(instance, Counting()) <= target:
        return Counting()
    with suppress(UnsupportedGraphError):
        hang(instance)
        return TreeTable()
    try:
        network = usable_network(instance)
    except UnsupportedGraphError:
        return Counting()
    full = tuple((u, 1) for u in sorted(network.matching.bottleneck))
    by_flow = Branching((Leaf(capacities=full),), gateways=_gateways(network))
    if checking_steps(instance, by_flow) > MAX_STEPS:
        return Counting()
    if network.bound <= target or goal.effort < 1 or goal.seconds_left <= 0:
        return by_flow
    from mbrt.solvers.certify.search import improve  # loads NumPy and HiGHS

    return improve(network, by_flow, target, goal)


def certify_and_improve(
    instance: Instance, known: Solution, target: int, goal: Goal
) -> tuple[Solution, Certificate]:
    """With the best checked packing, for the search may find one that the solver had not."""

    def keep(found: Solution) -> None:
        nonlocal known
        for fault in packing_faults(instance, found.packing):
            raise SolverError(f"the search for a certificate gave an invalid packing: {fault}")
        if found.value > known.bound:
            raise SolverError(f"a packing spans {found.value}, above the bound {known.bound}")
        if found.value > known.value:
            known = Solution(found.packing, known.bound)
            goal.report(known)

    certificate = certify(instance, target, replace(goal, report=keep))
    return known, certificate


def _gateways(network: Network) -> tuple[tuple[int, int], ...]:
    """The network leaves out one arc of each vertex that can send: the one to its dominator.

    Where that is no neighbour, the vertex shares the dominator of any parent.
    """
    root, capacity = network.instance.root, network.instance.capacity
    gateway, senders = {root: root}, [root]
    for u in senders:
        for v in network.children[u]:
            if capacity[v] and v not in gateway:
                gateway[v] = gateway[u] if u in network.children[v] else u
                senders.append(v)
    return tuple((v, g) for v, g in gateway.items() if g != root)

"""`auto`: picks a solver by the graph's structure."""

from contextlib import suppress
from functools import partial

from mbrt.errors import UnsupportedGraphError
from mbrt.problems import Instance
from mbrt.solvers.base import Choice, Goal
from mbrt.solvers.network import Network, usable_network
from mbrt.solvers.polynomial import complete, tree
from mbrt.solvers.polynomial.hierarchy import hang


def choose(instance: Instance, goal: Goal) -> Choice:
    """The solver goes on from the hung tree, or the network, that it was chosen by."""
    if instance.is_complete:
        return Choice("complete", partial(complete.solve, instance), "the graph is complete")
    with suppress(UnsupportedGraphError):
        run = partial(tree.solve_hung, hang(instance), instance.stripes)
        return Choice("tree", run, "the root's component is a tree")
    network = usable_network(instance)
    if reason := _suits_clause_learning(network, goal):
        from mbrt.solvers import sat

        return Choice("sat", partial(sat.solve_network, network), reason)
    from mbrt.solvers import mip

    return Choice("mip", partial(mip.solve_network, network), "the graph is a general overlay")


def _suits_clause_learning(network: Network, goal: Goal) -> str | None:
    """Where all binding capacities are 1 the constraints are plain clauses.

    Clause learning then beats linear programming, as long as there are no cycles to cut or nothing
    is left to count.
    """
    if any(c > 1 for u, c in enumerate(network.instance.capacity) if network.is_binding(u)):
        return None
    if not network.is_cyclic:
        return "no usable arc lies on a cycle, and every binding capacity is 1"
    if goal.at_least is not None and goal.at_least >= network.bound:
        return "the threshold leaves no slack, and every binding capacity is 1"
    return None

"""`auto`: picks a solver by the graph's structure."""

from contextlib import suppress

from mbrt.errors import UnsupportedGraphError
from mbrt.problems import Instance
from mbrt.solvers.base import Goal
from mbrt.solvers.hierarchy import hang
from mbrt.solvers.network import usable_network


def choose(instance: Instance, goal: Goal) -> tuple[str, str]:
    """A solver's name, and the reason for it.

    Where all binding capacities are 1 the constraints are plain clauses, and clause learning beats
    linear programming, as long as there are no cycles to cut or nothing is left to count.
    """
    if instance.is_complete:
        return "complete", "the graph is complete"
    with suppress(UnsupportedGraphError):
        hang(instance)
        return "tree", "the root's component is a tree"
    network = usable_network(instance)
    if all(c <= 1 for u, c in enumerate(instance.capacity) if network.is_binding(u)):
        if not network.is_cyclic:
            return "sat", "no usable arc lies on a cycle, and every binding capacity is 1"
        if goal.at_least is not None and goal.at_least >= network.bound:
            return "sat", "the threshold leaves no slack, and every binding capacity is 1"
    return "mip", "the graph is a general overlay"

"""Exact solvers. A new one is a module with `solve(instance, goal)` and a line in SOLVERS."""

from importlib import import_module

from mbrt.errors import InputError, SolverError, unknown
from mbrt.problems import Instance, packing_faults
from mbrt.solvers.base import Goal, Solution, Solver

SOLVERS = {
    "enumerate": "mbrt.solvers.enumeration",
    "search": "mbrt.solvers.search",
    "sat": "mbrt.solvers.sat",
    "mip": "mbrt.solvers.mip",
    "complete": "mbrt.solvers.complete",
    "tree-dp": "mbrt.solvers.tree_dp",
    "tree": "mbrt.solvers.tree",
}
"""Name → module, imported on first use."""

OPTIMUM = Goal()


def solve(instance: Instance, name: str, goal: Goal = OPTIMUM) -> Solution:
    """Run a solver, and pass its answer through the checker."""
    if name not in SOLVERS:
        raise InputError(unknown("solver", name, ["auto", *SOLVERS]))
    solver: Solver = import_module(SOLVERS[name]).solve
    solution = solver(instance, goal)
    for fault in packing_faults(instance, solution.packing):
        raise SolverError(f"`{name}` returned an invalid packing: {fault}")
    if solution.value > solution.bound:
        raise SolverError(f"`{name}` spans {solution.value}, above its own bound {solution.bound}")
    return solution


__all__ = ["SOLVERS", "Goal", "Solution", "solve"]

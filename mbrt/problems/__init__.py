"""Formulas, instances, packings and their checkers. Nothing here imports a solver."""

from mbrt.problems.checker import assignment_faults, packing_faults
from mbrt.problems.formula import Assignment, Formula
from mbrt.problems.instance import Instance
from mbrt.problems.packing import Arc, Packing

__all__ = [
    "Arc",
    "Assignment",
    "Formula",
    "Instance",
    "Packing",
    "assignment_faults",
    "packing_faults",
]

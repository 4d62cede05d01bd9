"""How a case is judged: budgets, what to insist on, and whose code is under test."""

from dataclasses import dataclass
from enum import StrEnum


class Optimum(StrEnum):
    """Whether a reduction's check goes on to compare the optimum with MaxSAT."""

    SKIP = "skip"
    BUDGET = "budget"
    INSIST = "insist"


class Role(StrEnum):
    """What a user's code is; each value is also its flag."""

    SOLVER = "solver"
    COMMAND = "solver-command"
    REDUCTION = "reduction"


@dataclass(frozen=True, slots=True)
class UserCode:
    role: Role
    target: str
    """`FILE.py:NAME`, `MODULE:NAME` or a command line."""
    graphs: str = "any"
    max_stripes: int | None = None
    heuristic: bool = False
    max_vertices: int | None = None
    complexity: str | None = None
    """The bound that is declared for it."""
    max_variables: int | None = None
    """Of the formulas on which a reduction's answer is checked."""
    at_least: int | None = None
    """In a saved case: what a heuristic spanned in its baseline."""


@dataclass(frozen=True, slots=True)
class Rules:
    proof_share: float = 0.0
    conflicts: int = 20_000
    """The budget of each PySAT run whose answer is optional."""
    nodes: int = 5_000
    """The budget of `search` where it gives a second opinion."""
    patience: float | None = None
    """Seconds for the optimum that a user's solver is held against."""
    doublings: int = 3
    """How often a growth probe doubles its size."""
    optimum: Optimum = Optimum.SKIP
    user: UserCode | None = None

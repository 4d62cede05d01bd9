"""Everything that decides which cases a run has and how they are judged."""

from dataclasses import dataclass, field
from enum import StrEnum

Limits = dict[str, int]
"""A family's count and size bounds. For each of them, more covers more."""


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


@dataclass(frozen=True, slots=True)
class Settings:
    name: str = "verify"
    """`verify`, a preset's name, or a TOML file."""
    seed: int = 0
    timeout: float = 600.0
    """Seconds per case."""
    claims: tuple[str, ...] = ()
    families: dict[str, Limits] = field(default_factory=dict)
    proof_share: float = 0.0
    conflicts: int = 20_000
    """The budget of each PySAT run whose answer is optional."""
    nodes: int = 5_000
    """The budget of `search` where it gives a second opinion."""
    doublings: int = 3
    """How often a growth probe doubles its size."""
    optimum: Optimum = Optimum.SKIP
    force: bool = False
    user: UserCode | None = None

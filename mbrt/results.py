"""What `solve` answers, in the API and on the command line alike."""

import math
from collections.abc import Hashable
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from mbrt.errors import SolverError
from mbrt.formats.packing import named_trees
from mbrt.problems import Instance
from mbrt.solvers import Choice, Goal, Solution, solve

SOLVING_SHARE = 0.6
"""Of a time-out, when the search for a certificate is to follow."""
CHECKING_SHARE, SECONDS_AN_EDGE = 0.02, 25e-6
"""What is kept back from a time-out to write a certificate and check it."""


@dataclass(frozen=True, slots=True)
class Result:
    """A checked packing. The optimum lies between `value` and `bound`."""

    status: Literal["optimal", "feasible"]
    value: int
    bound: int
    solver: str
    reached: bool | None
    """Whether `at_least` can be reached; None if that was not asked, or not decided."""
    trees: list[list[tuple[Hashable, Hashable]]]
    vertices: int = field(default=0, compare=False)
    edges: int = field(default=0, compare=False)
    certified_bound: int | None = None
    """What the certificate proves. If `bound` is lower, that is the solver's word."""
    certificate: dict[str, Any] | None = None

    def __repr__(self) -> str:
        """Without the trees and the certificate, which may be millions of items long."""
        keys = ("status", "value", "bound", "solver", "reached", "certified_bound")
        shown = (f"{key}={value!r}" for key in keys if (value := getattr(self, key)) is not None)
        return f"Result({', '.join(shown)}, trees=<{len(self.trees)}>)"


@dataclass(frozen=True, slots=True)
class Certified:
    bound: int
    document: dict[str, Any]


def find(
    instance: Instance, solver: Choice, goal: Goal, certify: bool
) -> tuple[Solution, Certified | None]:
    if not certify:
        return replace(solve(instance, solver, goal), provable=None), None
    seconds = goal.seconds_left
    checking = min(CHECKING_SHARE * seconds + SECONDS_AN_EDGE * instance.edge_count, seconds / 2)
    if solver.name != "mip":  # only its bound comes with a certificate
        seconds *= SOLVING_SHARE
    if seconds < math.inf:
        goal = replace(goal, deadline=goal.deadline - checking)
    deadline = min(goal.deadline, Goal.within(seconds).deadline)
    solution = solve(instance, solver, replace(goal, deadline=deadline))
    goal.report(solution)
    return certified(instance, solution, goal)


def certified(instance: Instance, solution: Solution, goal: Goal) -> tuple[Solution, Certified]:
    """The bound comes from the checker, and from the certificate as it will be read back."""
    from mbrt.formats.certificate import certificate_from_json, certificate_to_json
    from mbrt.problems.certificate import proven_bound
    from mbrt.solvers.overlay.certify import certify

    target = 0
    if goal.at_least is not None:  # a packing that reaches the threshold is its own proof
        is_reached = solution.value >= goal.at_least
        target = instance.stripes * instance.order if is_reached else goal.at_least - 1
    solution, certificate = certify(instance, solution, goal, target)
    document = certificate_to_json(instance, certificate)
    bound = proven_bound(instance, certificate_from_json(instance, document))
    if bound < solution.value:
        raise SolverError(f"a certificate proves {bound}, below a packing of {solution.value}")
    return replace(solution, provable=None), Certified(bound, document)


def result(
    instance: Instance, solver: str, goal: Goal, solution: Solution, proof: Certified | None
) -> Result:
    if proof and proof.bound < solution.bound:
        solution = replace(solution, bound=proof.bound)
    return Result(
        "optimal" if solution.is_optimal else "feasible",
        solution.value,
        solution.bound,
        solution.solver or solver,
        None if goal.at_least is None else solution.reaches(goal.at_least),
        named_trees(instance, solution.packing),
        instance.order,
        instance.edge_count,
        proof.bound if proof else None,
        proof.document if proof else None,
    )

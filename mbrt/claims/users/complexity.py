"""A user's solver or reduction stays within the bound that they declare for it."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

from mbrt.cases import growing_formulas
from mbrt.cases.growing_graphs import REGIMES, SHAPES, Shape
from mbrt.claims.claim import Claim
from mbrt.claims.growth.benches import Recipe
from mbrt.claims.growth.bounds import Point
from mbrt.claims.growth.stopwatch import Call
from mbrt.claims.growth.timer import Code, timing
from mbrt.claims.growth.worst_case import Family, Search, Sweep
from mbrt.claims.outcome import Backing
from mbrt.claims.rules import Role, UserCode
from mbrt.claims.trial import Trial
from mbrt.claims.users.gadgets import build_recipe
from mbrt.claims.users.loading import named_code
from mbrt.claims.users.solving import Attempt
from mbrt.formats import limits
from mbrt.problems import Formula, Instance
from mbrt.solvers import Goal, pick

MAX_SIZE = 1 << 20
"""For the sake of memory. Time mostly ends the growth sooner."""
LEAST_TOP = 16
"""An axis that may not grow this far cannot be measured."""

AXES = ("n", "K", "m", "n and K", "n and m")

_Size = Callable[[int], tuple[int, int]]
"""A rung's size → (n, K) for a solver, or (n, m) for a reduction."""


def axes(code: UserCode) -> tuple[str, ...]:
    if code.role is Role.REDUCTION:
        return "n", "m", "n and m"
    return ("n", "K", "n and K") if (code.max_stripes or LEAST_TOP) >= LEAST_TOP else ("n",)


def check_axis(axis: str, declared: UserCode, code: Code, trial: Trial) -> Backing:
    assert declared.complexity is not None
    subject = _Reduction() if declared.role is Role.REDUCTION else _Solver(declared)
    sweeps = [sweep for sweep in subject.sweeps(axis) if sweep.families]
    if not sweeps:
        trial.give_up("declared-bound", f"--max-vertices leaves too little room to grow {axis}")
    with timing(code, subject.smallest(), trial) as timer:
        Search(declared.complexity, timer, trial, declared.role is Role.COMMAND).run(sweeps)
    return Backing.TIMES


def _halvings(top: int, least: int) -> list[int]:
    return [top >> i for i in reversed(range(top.bit_length())) if top >> i >= least]


class _Solver:
    def __init__(self, code: UserCode) -> None:
        self.code = code
        self.shapes = [shape for shape in SHAPES if code.graphs in ("any", shape.kind)]
        self.most_vertices = min(MAX_SIZE, code.max_vertices or MAX_SIZE)
        self.most_stripes = min(limits.STRIPES, code.max_stripes or limits.STRIPES)

    def smallest(self) -> Recipe:
        return self._prepare(self.shapes[0], "ample", lambda n: (n, 1), 3)[0]

    def sweeps(self, axis: str) -> Iterator[Sweep]:
        if axis == "n":
            for k in sorted({min(k, self.most_stripes) for k in (2, 8, 32)}):
                sizes = _halvings(self.most_vertices, 4)
                yield self._sweep("n", f"K = {k}", sizes, partial(lambda k, n: (n, k), k))
        elif axis == "K":
            for n in sorted({min(n, self.most_vertices) for n in (12, 48, 192, 500)}):
                sizes = _halvings(self.most_stripes, 3)
                yield self._sweep("K", f"n = {n}", sizes, partial(lambda n, k: (n, k), n))
        else:
            sizes = _halvings(min(self.most_vertices, 2 * self.most_stripes), 4)
            yield self._sweep("n", "K = n/2", sizes, lambda n: (n, n // 2))

    def _sweep(self, axis: str, fixed: str, sizes: list[int], size: _Size) -> Sweep:
        """Each shape once, then each in another regime, and so on."""
        families, regimes = [], list(REGIMES)
        for turn, (i, shape) in product(range(len(regimes)), enumerate(self.shapes)):
            regime = regimes[(turn + i) % len(regimes)]
            name = f"{shape.name} with {regime} capacity and {fixed}"
            if len(fitting := [s for s in sizes if shape.fits(*size(s))]) >= 3:
                families.append(Family(name, fitting, partial(self._prepare, shape, regime, size)))
        return Sweep(axis, families, needed=len(self.shapes))

    def _prepare(self, shape: Shape, regime: str, size: _Size, at: int) -> tuple[Recipe, Point]:
        instance = shape.instance(regime, *size(at))
        where = f"on {shape.name} with {regime} capacity, n = {instance.order:,}"
        is_optimal = not self.code.heuristic and shape.kind != "graph"
        point = {"n": instance.order, "m": instance.edge_count, "K": instance.stripes}
        return partial(_timed_solve, self.code.role, instance, is_optimal, where), point


def _timed_solve(
    role: Role, instance: Instance, is_optimal: bool, where: str, solver: Any, trial: Trial
) -> Call:
    attempt = Attempt(role, solver, instance, trial)

    def inspect(answer: object) -> None:
        """A solver could be fast by giving up on large inputs."""
        value = attempt.packing(answer).value
        if is_optimal:
            optimum = pick(instance, "auto").run(Goal()).value
            message = f"your packing spans {value}, and the optimum is {optimum}"
            trial.require(value == optimum, "optimal", message)

    return Call(attempt.run, inspect).told(f"{where} and K = {instance.stripes}")


class _Reduction:
    def smallest(self) -> Recipe:
        return build_recipe(Formula.of([[1, -2]]))

    def sweeps(self, axis: str) -> Iterator[Sweep]:
        name, fixed, size = {
            "n": ("n", "m = 16", lambda n: (n, 16)),
            "m": ("m", "n = 16", lambda m: (16, m)),
            "n and m": ("m", "n = m/2", lambda m: (m // 2, m)),
        }[axis]
        families = [
            Family(
                f"{shape} with {fixed}", _halvings(MAX_SIZE, 8), partial(self._prepare, make, size)
            )
            for shape, make in growing_formulas.SHAPES.items()
        ]
        yield Sweep(name, families, needed=len(families))

    def _prepare(
        self, make: Callable[[int, int], Formula], size: _Size, at: int
    ) -> tuple[Recipe, Point]:
        n, m = size(at)
        return build_recipe(make(n, m)), {"n": n, "m": m, "K": 1}


def _check(axis: str, trial: Trial) -> Backing:
    assert trial.rules.user is not None
    return check_axis(axis, trial.rules.user, named_code(trial.rules.user), trial)


CLAIM = Claim(
    "user-complexity",
    "Your code's CPU time grows no faster than its declared bound, on the worst inputs found.",
    experiments={f"growing {axis}": partial(_check, axis) for axis in AXES},
    experiment_kind="growth searches",
    choose_experiments=lambda code: [f"growing {axis}" for axis in axes(code)],
)

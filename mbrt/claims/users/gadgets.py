"""Adapts a user's reduction, a function or an object with certificate maps, to a `Gadget`."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from mbrt.claims.growth.benches import Recipe
from mbrt.claims.growth.stopwatch import Call
from mbrt.claims.trial import Trial
from mbrt.claims.users.loading import guarded
from mbrt.claims.users.solving import valid_packing
from mbrt.errors import InputError, excerpt
from mbrt.formats.graphs.networkx_graph import from_networkx
from mbrt.formats.numbers import whole_number
from mbrt.formats.packing import named_trees
from mbrt.problems import Assignment, Formula, Instance, Packing
from mbrt.reductions import Gadget


def build_gadget(reduction: Any, formula: Formula, trial: Trial) -> Gadget:
    def call(function: Any, *more: object) -> Any:
        return function(formula.variables, _copied(formula), *more)

    instance, gamma = _instance(_build(reduction, formula, trial)(), trial)

    def to_packing(assignment: Assignment) -> Packing:
        model = [i if value else -i for i, value in enumerate(assignment, 1)]
        return valid_packing(instance, lambda: call(reduction.to_trees, model), trial)

    def to_assignment(packing: Packing) -> Assignment:
        trees = named_trees(instance, packing)
        return guarded(lambda: _values(call(reduction.to_model, trees), formula, trial), trial)

    return Gadget(
        instance,
        gamma,
        to_packing if hasattr(reduction, "to_trees") else None,
        to_assignment if hasattr(reduction, "to_model") else None,
    )


def build_recipe(formula: Formula) -> Recipe:
    """For a timer. The result's size is its vertices and edges."""
    return partial(_timed_build, formula)


def _timed_build(formula: Formula, reduction: Any, trial: Trial) -> Call:
    def inspect(graph: Any) -> int:
        instance, _ = _instance(graph, trial)
        return instance.order + instance.edge_count

    where = f"with n = {formula.variables:,} and m = {len(formula.clauses):,}"
    return Call(_build(reduction, formula, trial), inspect).told(where)


def _build(reduction: Any, formula: Formula, trial: Trial) -> Callable[[], Any]:
    build = partial(getattr(reduction, "build", reduction), formula.variables, _copied(formula))
    return partial(guarded, build, trial)


def _copied(formula: Formula) -> list[list[int]]:
    """Each call gets clauses of its own, to change as it likes."""
    return [list(clause) for clause in formula.clauses]


def _instance(graph: Any, trial: Trial) -> tuple[Instance, int]:
    try:
        instance = from_networkx(graph)
        if "gamma" not in graph.graph:
            raise InputError('the graph has no "gamma", the value that a packing is to reach')
        return instance, whole_number(graph.graph["gamma"], 'the graph\'s "gamma"')
    except InputError as error:
        trial.fail("shape", f"your reduction's result is no instance: {error}")


def _values(model: object, formula: Formula, trial: Trial) -> Assignment:
    literals = list(model) if isinstance(model, Iterable) else None
    variables = range(1, formula.variables + 1)
    if (
        literals is None
        or any(isinstance(literal, bool) for literal in literals)
        or sorted(map(abs, literals)) != list(variables)
    ):
        trial.fail("shape", f"to_model should give one literal per variable, not {excerpt(model)}")
    true = set(literals)
    return [i in true for i in variables]

"""A source, narrowed to a class: which instances there are, and what their answers are."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from importlib import import_module
from itertools import islice
from typing import Any, cast

from mbrt.errors import InputError, Refuted, UnusableCodeError, excerpt, unknown
from mbrt.problems import Formula, Instance
from mbrt.sources import FORMULA_SOURCES, SOURCES
from mbrt.sources.classes import FORMULA_WORDS, GRAPH_WORDS, Class
from mbrt.sources.instance import (
    FrozenArguments,
    SimpleGraph,
    SourceInstance,
    arguments_of,
    measures,
)
from mbrt.sources.source import Arguments, Source

AUDITED = 500
"""So many candidates are tried against each "no" of a source's CNF."""
MOST_CLAUSES = 1_000_000
"""A longer CNF is beyond any budget. That of a Hamiltonian path has n clauses for each arc."""


@dataclass(frozen=True, slots=True, eq=False)
class Problem:
    name: str
    source: Source
    parameters: tuple[str, ...]
    """Of a reduction from it."""
    within: Class = field(default_factory=Class)

    @property
    def is_of_formulas(self) -> bool:
        return self.name in FORMULA_SOURCES

    @property
    def is_plain_sat(self) -> bool:
        return self.name == "sat" and not self.within.tests

    def instance_of(self, arguments: Arguments) -> SourceInstance:
        if self.is_of_formulas:
            return Formula.of(arguments[1], arguments[0])
        return FrozenArguments.of(arguments)

    def __contains__(self, instance: SourceInstance) -> bool:
        return not self._instance_fault(instance) and instance in self.within

    def require(self, instance: SourceInstance, needs_k: bool = True) -> None:
        if not needs_k and isinstance(instance, FrozenArguments) and self._lacks_k(instance):
            instance = FrozenArguments((*instance.arguments, 0))
        if fault := self._instance_fault(instance):
            raise InputError(f"this is no instance of {self.name}: {fault}")
        if fault := self.within.fault(instance):
            raise InputError(f"this is {fault}")

    def completed(self, instance: SourceInstance) -> list[SourceInstance]:
        """An instance that lacks its k stands for two: k at the optimum, and one below."""
        if isinstance(instance, Formula) or not self._lacks_k(instance):
            return [instance]
        self.require(instance, needs_k=False)
        most = measures(instance).n if len(instance.arguments) == 1 else measures(instance).m
        budgets: list[SourceInstance] = [
            FrozenArguments((*instance.arguments, k)) for k in range(most + 1)
        ]
        optimum = bisect_left(budgets, True, key=lambda each: bool(self.solve(each)[0]))
        return budgets[max(0, optimum - 1) : optimum + 1][::-1]

    def budget(self, instance: SourceInstance) -> dict[str, int]:
        """Its k, if it has one."""
        k = instance.arguments[-1] if isinstance(instance, FrozenArguments) else None
        return {"k": k} if self.parameters[-1] == "k" and type(k) is int else {}

    def cnf(self, instance: SourceInstance) -> Formula:
        clauses = self.source.cnf(*self._arguments(instance))
        if isinstance(instance, Formula):
            return (
                instance if clauses is instance.clauses else Formula.of(clauses, instance.variables)
            )
        return Formula.of(clauses)

    def witness_faults(self, instance: SourceInstance, witness: object) -> Iterator[str]:
        return iter(self.source.witness_faults(*self._arguments(instance), witness))

    def solve(
        self, instance: SourceInstance, conflicts: float = math.inf
    ) -> tuple[bool | None, Any]:
        """The answer, unless the budget runs out, and for a "yes" a witness that was checked."""
        from mbrt.solvers.sat.formula import decide

        if conflicts < math.inf and self._is_too_long(instance):
            return None, None
        answer, model = decide(self.cnf(instance), conflicts)
        if not answer:
            return answer, None
        true = {i for i, value in enumerate(model, 1) if value}
        witness = self.source.witness(*self._arguments(instance), true)
        for fault in self.witness_faults(instance, witness):
            raise self._inconsistent(f"a model of its CNF gives {excerpt(witness)}, but {fault}")
        return True, witness

    def audit_no(self, instance: SourceInstance) -> None:
        """Brute force holds the CNF to the definition, which on a small instance is complete."""
        arguments = self._arguments(instance)
        for candidate in islice(self.source.candidates(*arguments), AUDITED):
            if not any(self.source.witness_faults(*arguments, candidate)):
                raise self._inconsistent(f"its CNF has no model, but {excerpt(candidate)} will do")

    def says(self, answer: bool) -> str:
        if self.name in ("sat", "3-sat"):
            return f"the formula is {'satisfiable' if answer else 'unsatisfiable'}"
        return f'the answer to {self.name} is "{"yes" if answer else "no"}"'

    def _is_too_long(self, instance: SourceInstance) -> bool:
        clauses = self.source.cnf(*self._arguments(instance))
        return next(islice(clauses, MOST_CLAUSES, None), None) is not None

    def _lacks_k(self, instance: FrozenArguments) -> bool:
        return self.name in SOURCES and self.parameters[len(instance.arguments) :] == ("k",)

    def _arguments(self, instance: SourceInstance) -> Arguments:
        """Our own sources change nothing, so a large formula need not be copied."""
        if isinstance(instance, Formula):
            return instance.variables, instance.clauses
        return arguments_of(instance)

    def _instance_fault(self, instance: SourceInstance) -> str | None:
        count = 2 if isinstance(instance, Formula) else len(instance.arguments)
        if isinstance(instance, Formula) != self.is_of_formulas or count != len(self.parameters):
            return f"that takes ({', '.join(self.parameters)})"
        return next(iter(self.source.instance_faults(*self._arguments(instance))), None)

    def _inconsistent(self, cause: str) -> Exception:
        message = f"{self.name} contradicts itself: {cause}"
        return Refuted("model", message) if self.name in SOURCES else UnusableCodeError(message)


def known_source(name: str) -> Problem:
    name = name.replace("coloring", "colouring")
    if name not in SOURCES:
        raise InputError(unknown("source", name, [*SOURCES, "FILE.py:NAME"]))
    module = import_module(f"mbrt.sources.{SOURCES[name]}")
    return Problem(name, cast(Source, module), module.PARAMETERS)


def source_words(problem: Problem) -> dict[str, Callable[..., Any]]:
    """Those for graphs apply wherever the first argument is one."""
    if problem.is_of_formulas:
        return dict(FORMULA_WORDS)

    def lifted(test: Callable[..., Any]) -> Callable[..., Any]:
        def on_the_graph(*given: Any) -> Any:
            graph: SimpleGraph = given[-1].arguments[0]
            return test(*given[:-1], Instance.of([0] * graph.order, graph.edges))

        return on_the_graph

    words = GRAPH_WORDS if problem.parameters[0] == "graph" else {}
    return {word: lifted(test) for word, test in words.items()}


SAT = known_source("sat")

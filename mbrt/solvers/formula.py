"""The formula's side of a verification: satisfiability, MaxSAT and refutations, by PySAT."""

import math

from pysat.examples.rc2 import RC2
from pysat.formula import WCNF

from mbrt.problems import Assignment, Formula
from mbrt.solvers.base import Goal
from mbrt.solvers.cadical import Answer, Cadical, interruptible


def find_model(formula: Formula) -> Assignment | None:
    """A satisfying assignment, or None if there is none."""
    with Cadical(formula.clauses, Goal()) as cadical:
        if _decided(cadical.solve()) is Answer.UNSATISFIABLE:
            return None
        return _assignment(formula, cadical.true_variables())


def refutation(formula: Formula) -> str | None:
    """A DRAT proof, not yet checked, that the formula is unsatisfiable; None if it has a model."""
    with Cadical(formula.clauses, Goal(), proof=True) as cadical:
        return cadical.proof() if _decided(cadical.solve()) is Answer.UNSATISFIABLE else None


def best_assignment(formula: Formula, conflicts: float = math.inf) -> Assignment | None:
    """An assignment that satisfies the most clauses (RC2); None if the budget runs out first."""
    soft = WCNF()
    for clause in filter(None, formula.clauses):  # RC2 cannot take an empty clause
        soft.append(list(clause), weight=1)
    with RC2(soft, solver="g4") as rc2, interruptible():
        if conflicts < math.inf:
            rc2.oracle.conf_budget(int(conflicts))  # Glucose spreads it over all later calls
        model = rc2.compute()
    return None if model is None else _assignment(formula, set(model))


def _decided(answer: Answer) -> Answer:
    if answer is Answer.UNKNOWN:
        raise RuntimeError("CaDiCaL stopped without an answer")
    return answer


def _assignment(formula: Formula, true: set[int]) -> Assignment:
    return [i in true for i in range(1, formula.variables + 1)]

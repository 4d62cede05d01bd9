"""CaDiCaL through PySAT, with budgets and an answer for "unknown"."""

import math
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from enum import Enum, auto
from tempfile import TemporaryFile
from typing import Self

import pysolvers
from pysat.solvers import Cadical300

from mbrt.solvers.base import Goal

SLICE_SECONDS = 0.5


class Answer(Enum):
    SATISFIABLE = auto()
    UNSATISFIABLE = auto()
    UNKNOWN = auto()


@contextmanager
def interruptible() -> Iterator[None]:
    """PySAT reports Ctrl-C as `pysolvers.error`; make it the KeyboardInterrupt that it is."""
    try:
        yield
    except pysolvers.error as error:
        if "interrupt" in str(error):
            raise KeyboardInterrupt from None
        raise


class Cadical:
    """An incremental solver whose calls share the goal's budget of conflicts and its deadline."""

    def __init__(self, clauses: Iterable[Sequence[int]], goal: Goal, proof: bool = False) -> None:
        self._solver = Cadical300()
        # Search first: many large formulas are decided sooner than they could be preprocessed.
        self._solver.configure({"preprocesslight": 0})
        if proof:
            self._trace()
        self._goal = goal
        self._slice = 1000
        self.add(clauses)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._solver.delete()

    def add(self, clauses: Iterable[Sequence[int]]) -> None:
        add, solver = pysolvers.cadical300_add_cl, self._solver.cadical  # without PySAT's wrapper
        for clause in clauses:
            add(solver, clause)

    def solve(self, assumptions: Sequence[int] = ()) -> Answer:
        """CaDiCaL cannot be interrupted, so under a deadline it runs in slices of conflicts."""
        goal = self._goal
        while goal.seconds_left > 0:
            budget = goal.effort - self._solver.accum_stats()["conflicts"]
            if budget <= 0:
                break
            if goal.deadline < math.inf:
                budget = min(budget, self._slice)
            self._solver.conf_budget(int(budget) if budget < math.inf else -1)
            started = time.monotonic()
            with interruptible():
                status = self._solver.solve_limited(list(assumptions))
            if status is not None:
                return Answer.SATISFIABLE if status else Answer.UNSATISFIABLE
            quick = time.monotonic() - started < max(SLICE_SECONDS, goal.seconds_left / 8)
            self._slice = min(self._slice * 2, 1 << 30) if quick else max(self._slice // 4, 100)
        return Answer.UNKNOWN

    def true_variables(self) -> set[int]:
        """After SATISFIABLE. A set, because PySAT's model omits trailing unused variables."""
        return {literal for literal in self._solver.get_model() if literal > 0}

    def core(self) -> list[int]:
        """After UNSATISFIABLE: assumptions that cannot all hold."""
        return list(self._solver.get_core() or ())

    def proof(self) -> str:
        """After UNSATISFIABLE: the DRAT proof, as text."""
        pysolvers.flushpr(self._solver.prfp)
        self._solver.prfile.seek(0)
        text = str(self._solver.prfile.read(), "ascii")
        # CaDiCaL does not derive an empty clause that it was given.
        return text if text.startswith("0\n") or "\n0\n" in text else text + "0\n"

    def _trace(self) -> None:
        """As PySAT's `with_proof`, but in text: its binary proofs are decoded in Python.

        Variable addition (`factor`) stays off, because its steps are RAT and not RUP.
        """
        solver = self._solver
        solver.configure({"binary": 0, "factor": 0})
        solver.prfile = TemporaryFile()  # noqa: SIM115 (the solver's `delete` closes it)
        solver.prfp = pysolvers.cadical300_tracepr(solver.cadical, solver.prfile)

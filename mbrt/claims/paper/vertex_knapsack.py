"""Lemma 3: the knapsack at one vertex."""

from mbrt.cases.subjects import Knapsack
from mbrt.claims.claim import Claim
from mbrt.claims.evidence.brute_force_knapsack import brute_force, worth
from mbrt.claims.outcome import Backing
from mbrt.claims.trial import Trial
from mbrt.solvers.polynomial.knapsack import knapsack


def check(problem: Knapsack, trial: Trial) -> Backing:
    value, shares = knapsack(problem.gains, problem.capacity, problem.stripes)
    optimum = brute_force(problem)
    trial.note(optimum=optimum)
    message = f"the table gives {value}, and the optimum is {optimum}"
    trial.require(value == optimum, "knapsack-value", message)
    fits = sum(shares) <= problem.capacity and all(0 <= i <= problem.stripes for i in shares)
    message = f"the shares {shares} do not reach {value} within the capacity"
    trial.require(fits and worth(problem, shares) == value, "knapsack-shares", message)
    return Backing.ENUMERATION


CLAIM = Claim(
    "lemma-3", "The recurrence solves the knapsack at a vertex exactly.", check, kinds=("knapsack",)
)

"""`sat`'s rules, held against `search`. Its "yes" comes with a packing, so only a "no" can err."""

from mbrt.claims.claim import Claim
from mbrt.claims.evidence.optimum import budgeted
from mbrt.claims.outcome import Backing
from mbrt.claims.trial import Trial
from mbrt.problems import Instance
from mbrt.solvers import solve


def check(instance: Instance, trial: Trial) -> Backing:
    """Each threshold leaves `sat` another slack, and so calls on other rules."""
    reached = solve(instance, "search", budgeted("search", trial)).value
    for threshold in (reached, reached - 1, None):
        solution = solve(instance, "sat", budgeted("sat", trial, threshold))
        message = f"`search` spans {reached}, but `sat` says that {solution.bound} is the most"
        trial.require(solution.bound >= reached, "same-decision", message)
    return Backing.WITNESS


CLAIM = Claim(
    "searcher",
    "Where capacity is scarce, `sat` rules out no value that `search` reaches.",
    check,
    kinds=("tight",),
)

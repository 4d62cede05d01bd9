"""A user's reduction keeps the formula's answer, and is polynomial."""

from functools import partial

from mbrt.cases.growing_formulas import SERIES
from mbrt.claims.claim import Claim
from mbrt.claims.evidence.both_directions import check_reduction, exhibit
from mbrt.claims.outcome import Backing
from mbrt.claims.trial import Trial
from mbrt.claims.users.gadgets import build_gadget
from mbrt.claims.users.loading import load, named_code
from mbrt.claims.users.polynomial import check_growth
from mbrt.problems import Formula


def check(formula: Formula, trial: Trial) -> Backing:
    assert trial.rules.user is not None
    return check_given(load(trial.rules.user), formula, trial)


def check_given(reduction: object, formula: Formula, trial: Trial) -> Backing:
    return check_reduction(formula, build_gadget(reduction, formula, trial), trial)


def show_instance(formula: Formula, trial: Trial) -> Backing:
    """In place of `check`, for one who wants the instance and no verdict."""
    assert trial.rules.user is not None
    exhibit(build_gadget(load(trial.rules.user), formula, trial), trial)
    return Backing.SAMPLE


def _grows_polynomially(series: str, trial: Trial) -> Backing:
    assert trial.rules.user is not None
    return check_growth(series, named_code(trial.rules.user), load(trial.rules.user), trial)


CLAIM = Claim(
    "user-reduction",
    "Your reduction's instance reaches its gamma exactly when the formula is satisfiable. "
    "In a campaign, its size and work are also held to be polynomial.",
    check,
    kinds=("formula",),
    weight=3,
    experiments={f"growth on {name}": partial(_grows_polynomially, name) for name in SERIES},
    experiment_kind="growth probes",
    experiments_first=True,
)

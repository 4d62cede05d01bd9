from mbrt.campaigns.checks.reduction import check_reduction
from mbrt.campaigns.claim import Claim
from mbrt.campaigns.trial import Backing, Trial
from mbrt.campaigns.user.loading import load
from mbrt.campaigns.user.reduction import build_gadget
from mbrt.problems import Formula


def check(formula: Formula, trial: Trial) -> Backing:
    code = trial.settings.user
    assert code is not None
    return check_reduction(formula, build_gadget(load(code), formula, trial), trial)


CLAIM = Claim(
    "user-reduction",
    "Your reduction's instance reaches its gamma exactly when the formula is satisfiable.",
    check,
    kinds=("formula",),
    weight=3,
)

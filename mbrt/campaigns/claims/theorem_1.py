from mbrt.campaigns.checks.reduction import check_reduction
from mbrt.campaigns.claim import Claim
from mbrt.campaigns.trial import Backing, Trial
from mbrt.problems import Formula
from mbrt.reductions import paper


def check(formula: Formula, trial: Trial) -> Backing:
    return check_reduction(formula, paper.build(formula), trial)


CLAIM = Claim(
    "theorem-1",
    "A formula is satisfiable exactly when its gadget has a tree of Γ = 1 + 2n + m vertices.",
    check,
    kinds=("formula",),
)

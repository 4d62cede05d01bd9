from mbrt.campaigns.checks.optimality import against_reference, is_tree
from mbrt.campaigns.claim import Claim
from mbrt.campaigns.trial import Backing, Trial
from mbrt.problems import Instance


def check(instance: Instance, trial: Trial) -> Backing:
    trial.assume(is_tree(instance), "the graph is not a tree")
    return against_reference(instance, "tree-dp", trial)


CLAIM = Claim("theorem-4", "The bottom-up table g is optimal on trees.", check, kinds=("tree",))

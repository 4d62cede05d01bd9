from mbrt.campaigns.checks.optimality import against_reference
from mbrt.campaigns.claim import Claim
from mbrt.campaigns.trial import Backing, Trial
from mbrt.problems import Instance


def check(instance: Instance, trial: Trial) -> Backing:
    trial.assume(instance.is_complete, "the graph is not complete")
    return against_reference(instance, "complete", trial)


CLAIM = Claim("theorem-2", "Algorithm 1 is optimal on complete graphs.", check, kinds=("complete",))

"""`mip`: for general overlays. `packing` raises the value, and `bound` lowers the bound.

A greedy packing and chains of exchanges come first. They often meet the flow bound, and need no
library. Where they do not, `schedule` runs the annealing beside the linear relaxation.
"""

from dataclasses import replace
from typing import TYPE_CHECKING

from mbrt.problems import Instance
from mbrt.solvers.base import Goal, Provable, Solution
from mbrt.solvers.network import Network, usable_network
from mbrt.solvers.overlay.incumbent import Incumbent
from mbrt.solvers.overlay.packing.chains import exchange
from mbrt.solvers.packer import Packer

if TYPE_CHECKING:
    from mbrt.problems.certificate import Certificate

QUICK_GREEDY = 50_000
"""Up to this bound, a greedy packing is found sooner than compiled code is loaded."""
SECONDS_TO_COMPETE = 2
"""With less time, compiled code may not even match the greedy packing."""
SECONDS_TO_PREPARE = 1e-5
"""For each arc of the network."""
SECONDS_TO_HAND_IN = 3e-6
"""For each arc of a packing, to write it out and check it."""


def solve(instance: Instance, goal: Goal) -> Solution:
    return solve_network(usable_network(instance), goal)


def solve_network(
    network: Network, goal: Goal, known: Solution | None = None, target: int = 0
) -> Solution:
    """The goal's effort is in linear programs solved. A bound of `target` is low enough."""
    held_back = min(SECONDS_TO_HAND_IN * network.bound, max(0, goal.seconds_left / 3))
    best = Incumbent(network, replace(goal, deadline=goal.deadline - held_back), target)
    has_time = goal.effort >= 1 and best.goal.seconds_left > SECONDS_TO_PREPARE * network.arcs
    if known:
        best.offer(known.packing)
    elif network.bound <= QUICK_GREEDY or not has_time or goal.seconds_left < SECONDS_TO_COMPETE:
        exchange(Packer(network).grow(best.goal.deadline), best)
    branching = None
    if has_time and not best.is_final:
        from mbrt.solvers.overlay.schedule import Schedule  # loads NumPy and HiGHS

        schedule = Schedule(best, packs=known is None or known.bound > max(known.value, target))
        schedule.run()
        branching = schedule.bound.branching

    def certificate() -> "Certificate":
        from mbrt.solvers.overlay.certificate import certificate_of

        return certificate_of(network, branching, best.bound)

    return Solution(best.packing, best.bound, provable=Provable(best.bound, certificate))

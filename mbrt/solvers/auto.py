"""`auto`: a polynomial solver where one applies, and otherwise `sat` and `mip` in turns."""

import math
from contextlib import ExitStack, closing, suppress
from functools import cache, partial
from typing import TYPE_CHECKING

from mbrt.errors import UnsupportedGraphError
from mbrt.problems import Instance
from mbrt.solvers.base import Choice, Goal, Solution
from mbrt.solvers.network import Network, usable_network
from mbrt.solvers.polynomial import complete, tree
from mbrt.solvers.polynomial.hierarchy import hang
from mbrt.solvers.turns import Turns

if TYPE_CHECKING:
    from mbrt.solvers.sat.searcher import Searcher

SECONDS_TO_ENCODE = 40e-6
"""For each usable arc in each stripe."""
MOST_ENCODED = 1_000_000
"""Beyond these arcs × stripes, `sat` would need gigabytes for a mere second opinion."""
MOST_STRIPES = 64
"""With more, `sat` would spend all its turns on building counters."""
LONG_SHOT = 1 / 16
"""The other solver's share of the time, where the graph's structure speaks against it."""


def choose(instance: Instance, goal: Goal) -> Choice:
    """The solver goes on from the hung tree, or the network, that it was chosen by."""
    if instance.is_complete:
        return Choice("complete", partial(complete.solve, instance), "the graph is complete")
    with suppress(UnsupportedGraphError):
        run = partial(tree.solve_hung, hang(instance), instance.stripes)
        return Choice("tree", run, "the root's component is a tree")
    network = usable_network(instance)
    name, reason, share = _guess(network, goal)
    return Choice(name, partial(_in_turns, network, name, share), reason)


def _guess(network: Network, goal: Goal) -> tuple[str, str, float]:
    """Who starts, why, and the other's share of the time."""
    capacities = enumerate(network.instance.capacity)
    if not network.is_cyclic and all(c <= 1 for u, c in capacities if network.is_binding(u)):
        return "sat", "no usable arc lies on a cycle, and every binding capacity is 1", LONG_SHOT
    if goal.at_least is None or network.stripes > MOST_STRIPES:
        return "mip", "the graph is a general overlay", LONG_SHOT
    if network.is_cyclic and network.arcs * network.stripes * SECONDS_TO_ENCODE > 1:
        return "mip", "the graph is large, and has cycles", 1
    return "sat", "there is a threshold to decide", 1


def _in_turns(network: Network, favourite: str, share: float, goal: Goal) -> Solution:
    with ExitStack() as stack:

        @cache
        def searcher() -> "Searcher":
            from mbrt.solvers.sat.searcher import Searcher

            return stack.enter_context(closing(Searcher(network, goal.at_least)))

        sat = Choice("sat", lambda turn: searcher().run(turn))
        mip = Choice("mip", partial(_mip, network))
        size = network.arcs * network.stripes
        setup = size * SECONDS_TO_ENCODE
        if favourite == "sat":
            return Turns(sat, mip, share, (1 + setup) / share, resumes=True).run(goal)
        fits = size <= MOST_ENCODED and network.stripes <= MOST_STRIPES
        return Turns(mip, sat, share, 0.5 / share, setup if fits else math.inf).run(goal)


def _mip(network: Network, goal: Goal) -> Solution:
    from mbrt.solvers import overlay

    return overlay.solve_network(network, goal)

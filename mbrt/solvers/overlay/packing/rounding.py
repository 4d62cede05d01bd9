"""Turns a linear optimum, which may be fractional or hold cycles, into a packing.

Relays go first. Without the leaves there is spare capacity all over, so exchanges can join to the
root what the optimum left on cycles. The leaves then take what capacity remains.
"""

from collections.abc import Iterator
from heapq import heappop, heappush

import numpy as np

from mbrt.problems import Arc
from mbrt.solvers.overlay.core import ROOT, Core, Floats
from mbrt.solvers.overlay.packing.chains import sweeps
from mbrt.solvers.packer import OUTSIDE, Packer

LEAST_FLOW = 0.1
PATIENCE = 3


def round_off(
    packer: Packer, core: Core, counts: Floats, patience: int = PATIENCE
) -> Iterator[Packer]:
    """Fill an empty packer from each group's x and y, and yield it after each pass.

    A packing whose groups each hold only equal trees comes out exactly as it is.
    """
    n, m = packer.n, len(core.tail)
    budgets = []
    for row in counts:
        used = np.flatnonzero(row[:m] > LEAST_FLOW)
        arcs = zip(
            *(core.vertex[ends[used]].tolist() for ends in (core.tail, core.head)), strict=True
        )
        budgets += [dict(zip(arcs, row[used].tolist(), strict=True))] * round(row[m + ROOT])
    budgets = budgets or [{}]
    total = counts.sum(axis=0)
    everyone, relays = np.zeros((2, n), int)
    everyone[core.vertex] = total[m:] + 0.6
    senders = core.vertex[np.unique(core.tail[total[:m] > 1e-6])].tolist()
    relays[senders] = everyone[senders]
    everyone, relays = everyone.tolist(), relays.tolist()

    _follow(packer, budgets, relays)
    exchanges, idle = sweeps(packer, relays), 0
    while idle < patience and any(packer.copies[v] < relays[v] for v in senders):
        before = packer.value
        yield next(exchanges)
        idle += packer.value == before
    _follow(packer, budgets, everyone)
    yield packer


def _follow(packer: Packer, budgets: list[dict[Arc, float]], quota: list[int]) -> None:
    """Hang outsiders along the flow, tree by tree, and take the arcs out of the budgets.

    First come the arcs that can sit out the fewest of their tail's other trees.
    """
    n, children, copies = packer.n, packer.network.children, packer.copies
    offers: list[tuple[float, int, int]] = []

    def offer(parent: int) -> None:
        k, u = divmod(parent, n)
        budget, to_come = budgets[k % len(budgets)], max(0, quota[u] - copies[u])
        if packer.above[parent] == parent:
            to_come = len(packer.layers) - 1 - k
        for v in children[u]:
            if (left := budget.get((u, v), 0)) > LEAST_FLOW:
                heappush(offers, (to_come - left, u, v))

    for k, layer in enumerate(packer.layers):
        for parent in range(layer, layer + n):
            if packer.above[parent] != OUTSIDE:
                offer(parent)
        while offers:
            _, u, v = heappop(offers)
            slot = k * n + v
            wanted = packer.above[slot] == OUTSIDE and copies[v] < quota[v]
            if wanted and packer.move(slot, k * n + u):
                budgets[k % len(budgets)][u, v] -= 1
                offer(slot)

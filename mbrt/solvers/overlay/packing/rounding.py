"""Turns a linear optimum, which may be fractional or hold cycles, into a packing.

Relays go first. Without the leaves there is spare capacity all over, so exchanges can join to the
root what the optimum left on cycles. The leaves then take what capacity remains.
"""

from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import groupby

import numpy as np

from mbrt.problems import Arc
from mbrt.solvers.overlay.core import ROOT, Core, Floats
from mbrt.solvers.overlay.packing.chains import pull, wander
from mbrt.solvers.packer import OUTSIDE, Packer

LEAST_FLOW = 0.1
PATIENCE = 6
LEAST_ISLAND = 5


def round_off(packer: Packer, core: Core, counts: Floats) -> Iterator[Packer]:
    """Fill an empty packer from each group's x and y, and yield it after each pass.

    A packing whose groups each hold only equal trees comes out exactly as it is.
    """
    n, m, root = packer.n, len(core.tail), packer.network.instance.root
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

    _follow(packer, [layer + root for layer in packer.layers], budgets, relays)
    idle = 0
    while idle < PATIENCE and (missed := [v for v in senders if packer.copies[v] < relays[v]]):
        before = packer.value
        for v in missed:
            for slot in range(v, len(packer.above), n):
                wanted = packer.copies[v] < relays[v] and packer.above[slot] == OUTSIDE
                if wanted and pull(packer, slot, expendable=lambda _: False):
                    _follow(packer, [slot], budgets, relays)
        if packer.value == before:
            idle += 1
            wander(packer)
            for slot in _bridges(packer, missed, budgets):
                _follow(packer, [slot], budgets, relays)
        yield packer
    _follow(packer, [s for s, up in enumerate(packer.above) if up != OUTSIDE], budgets, everyone)
    yield packer


def _follow(
    packer: Packer, starts: list[int], budgets: list[dict[Arc, float]], quota: list[int]
) -> None:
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

    for k, parents in groupby(starts, lambda slot: slot // n):
        for parent in parents:
            offer(parent)
        while offers:
            _, u, v = heappop(offers)
            slot = k * n + v
            wanted = packer.above[slot] == OUTSIDE and copies[v] < quota[v]
            if wanted and packer.move(slot, k * n + u):
                budgets[k % len(budgets)][u, v] -= 1
                offer(slot)


def _bridges(packer: Packer, missed: list[int], budgets: list[dict[Arc, float]]) -> Iterator[int]:
    """Force a way to each sizeable island that the flow would fill, and yield where it lands."""
    children = packer.network.children
    for k, layer in enumerate(packer.layers):
        budget, seen = budgets[k % len(budgets)], set()
        for start in missed:
            if start in seen or packer.above[layer + start] != OUTSIDE:
                continue
            island = [start]
            seen.add(start)
            for u in island:
                for v in children[u]:
                    fed = budget.get((u, v), 0) > LEAST_FLOW
                    if fed and v not in seen and packer.above[layer + v] == OUTSIDE:
                        seen.add(v)
                        island.append(v)
            if len(island) >= LEAST_ISLAND and _bridge(packer, layer + start, len(island) // 3):
                yield layer + start


def _bridge(packer: Packer, outsider: int, price: int) -> bool:
    """Lay a path of outsiders to a slot, cutting off at most `price` members to make room."""
    n, above = packer.n, packer.above
    layer = outsider - outsider % n
    towards, queue = {outsider: outsider}, [outsider]
    for slot in queue:
        for u in packer.network.parents[slot - layer]:
            taker = layer + u
            if taker in towards or not (packer.spare[u] or above[taker] != OUTSIDE):
                continue
            towards[taker] = slot
            if above[taker] == OUTSIDE:
                queue.append(taker)
            elif packer.spare[u] or any(_cut_off(packer, w, price) for w in packer.served[u][:]):
                while taker != outsider:
                    packer.hang(towards[taker], taker)
                    taker = towards[taker]
                return True
    return False


def _cut_off(packer: Packer, top: int, most: int) -> bool:
    subtree = [top]
    for slot in subtree:
        subtree += packer.children(slot)
        if len(subtree) > most:
            return False
    for slot in reversed(subtree):
        packer.drop(slot)
    return True

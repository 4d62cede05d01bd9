"""Turns a solution of the program, which may be fractional or hold cycles, into a packing.

Relays go first. Without the leaves there is spare capacity all over, so exchanges can join to the
root what the solution left on cycles. The leaves then take what capacity remains.
"""

from collections.abc import Iterator, Sequence

from mbrt.problems import Arc
from mbrt.solvers.mip.chains import bridge, pull, wander
from mbrt.solvers.mip.cuts import Layer, upstream_first
from mbrt.solvers.packer import OUTSIDE, Packer

LEAST_FLOW = 0.1
PATIENCE = 6
LEAST_ISLAND = 5


def round_point(packer: Packer, layers: Sequence[Layer]) -> Iterator[Packer]:
    """Fill an empty packer, yielding it after each pass.

    An integer, connected solution with one layer per stripe comes out exactly as it is.
    """
    n, root = packer.n, packer.network.instance.root
    budgets = [dict(layer.flow) for layer in layers]
    senders = upstream_first(root, [arc for layer in layers for arc in layer.flow])
    everyone = [int(need + 0.6) for need in total_need(layers)]
    relays = [0] * n
    for v in senders:
        relays[v] = everyone[v]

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


def total_need(layers: Sequence[Layer]) -> list[float]:
    """The number of trees that should hold each vertex."""
    return [sum(shares) for shares in zip(*(layer.need for layer in layers), strict=True)]


def _follow(
    packer: Packer, queue: list[int], budgets: list[dict[Arc, float]], quota: list[int]
) -> None:
    """Hang outsiders along the flow, its fullest arcs first, and take those out of the budgets."""
    n, children = packer.n, packer.network.children
    for parent in queue:
        k, u = divmod(parent, n)
        budget = budgets[k % len(budgets)]
        for _, v in sorted((-budget[u, v], v) for v in children[u] if (u, v) in budget):
            slot = k * n + v
            wanted = budget[u, v] > LEAST_FLOW and packer.copies[v] < quota[v]
            if wanted and packer.above[slot] == OUTSIDE and packer.move(slot, parent):
                budget[u, v] -= 1
                queue.append(slot)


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
            if len(island) >= LEAST_ISLAND and bridge(packer, layer + start, len(island) // 3):
                yield layer + start

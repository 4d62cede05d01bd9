"""Finds connectivity cuts: sets of vertices that receive less than one of their members needs."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from heapq import nlargest

from mbrt.problems import Arc
from mbrt.solvers.network import Network

TOLERANCE = 1e-6
MIN_VIOLATION = 0.02
CREEP = 0.001
MAX_CREEP_SEARCHES = 4
RIVALS = 2

Inflow = Callable[[int], dict[int, float]]
"""A vertex → a fresh table of what each parent can send it."""


@dataclass(frozen=True, slots=True)
class Layer:
    """One layer of a solution, perhaps fractional: the model's x and y."""

    flow: dict[Arc, float]
    need: list[float]


def violated_cuts(network: Network, layer: Layer) -> Iterator[tuple[set[int], int]]:
    """Each (W, v) has v in W, the root outside, and less than `need[v]` flowing into W.

    If any such pair exists, at least one is found. Vertices are taken in order of falling need,
    and each one then counts as a source, which keeps every maximum flow local.
    """
    root, flow, need = network.instance.root, layer.flow, layer.need
    inward: dict[int, dict[int, float]] = {}
    sent = [0.0] * len(need)
    for (u, v), amount in flow.items():
        sent[u] += amount
        inward.setdefault(v, {})[u] = amount
    sources, cuts = {root}, []
    for v in sorted(upstream_first(root, flow), key=lambda v: -round(need[v], 3)):
        if v not in sources:
            starved = _starved_side(v, need[v], lambda w: dict(inward.get(w, ())), sources)
            if starved:
                cuts.append((starved, v))
            sources.update(starved or [v])
    yield from cuts

    # The sets above are the smallest, and the next solution tends to evade them by one vertex.
    # A trickle of capacity on every arc finds the real bottleneck: the cut with the fewest arcs.
    def with_trickle(w: int) -> dict[int, float]:
        return {u: flow.get((u, w), 0) + CREEP for u in network.parents[w]}

    cuts.sort(key=lambda cut: -len(cut[0]))
    for smallest, v in cuts[:MAX_CREEP_SEARCHES]:
        narrowest = _starved_side(v, need[v], with_trickle, {root})
        if narrowest and narrowest != smallest:
            # The solution could also evade it by giving up v; not so the vertices that send most.
            rivals = (w for w in narrowest if need[w] > need[v] - TOLERANCE)
            for w in {v, *nlargest(RIVALS, rivals, key=sent.__getitem__)}:
                yield narrowest, w


def upstream_first(root: int, arcs: Iterable[Arc]) -> list[int]:
    """The vertices that send flow, in reverse postorder: a cycle comes before what it feeds."""
    outward: dict[int, list[int]] = {}
    for u, v in arcs:
        outward.setdefault(u, []).append(v)
    seen, finished = set(), []
    stack = [(root, iter([root, *outward]))]
    while stack:
        for v in stack[-1][1]:
            if v in outward and v not in seen:
                seen.add(v)
                stack.append((v, iter(outward[v])))
                break
        else:
            finished.append(stack.pop()[0])
    return finished[::-1]


def _starved_side(sink: int, need: float, inflow: Inflow, sources: set[int]) -> set[int]:
    """Pull flow towards the sink. Returns its side of a minimum cut, or nothing if it is fed."""
    residual: dict[int, dict[int, float]] = {}
    while need > MIN_VIOLATION:
        towards, queue = {sink: sink}, [sink]
        for v in queue:
            if v in sources:
                break
            if v not in residual:
                residual[v] = inflow(v)
            for u, room in residual[v].items():
                if room > TOLERANCE and u not in towards:
                    towards[u] = v
                    queue.append(u)
        else:
            return set(towards)
        path = []
        while v != sink:
            path.append((v, towards[v]))
            v = towards[v]
        amount = min(residual[head][tail] for tail, head in path)
        for tail, head in path:
            residual[head][tail] -= amount
            if tail in residual:
                residual[tail][head] = residual[tail].get(head, 0) + amount
        need -= amount
    return set()

"""The arcs that a rooted tree can use, and the flow bound: the preprocessing of `sat` and `mip`.

Three kinds of arc are in no tree: those out of a vertex of capacity 0, those out of a vertex that
the root cannot reach, and those into a dominator (a vertex on every path from the root to the
arc's tail).
"""

from dataclasses import dataclass

from mbrt.problems import Instance
from mbrt.problems.bulk import bulk_allocation
from mbrt.solvers.base import require_size
from mbrt.solvers.matching import Matching, assign_parents

MAX_ARC_STRIPES = 50_000_000


@dataclass(frozen=True, slots=True)
class Network:
    instance: Instance
    stripes: int
    """min(K, c(root)): the trees that can be more than null."""
    parents: list[list[int]]
    children: list[list[int]]
    is_cyclic: bool
    matching: Matching

    @property
    def bound(self) -> int:
        """No packing spans more."""
        return self.instance.stripes + self.matching.size

    def is_binding(self, u: int) -> bool:
        """Whether u has less capacity than all its possible children could use."""
        return self.instance.capacity[u] < self.stripes * len(self.children[u])


@bulk_allocation()
def usable_network(instance: Instance) -> Network:
    stripes = min(instance.stripes, instance.capacity[instance.root])
    require_size("sat` or `mip", instance.edge_count * stripes, MAX_ARC_STRIPES, "edges × stripes")
    gateway = _gateways(instance) if stripes else {}
    parents: list[list[int]] = [[] for _ in instance.capacity]
    children: list[list[int]] = [[] for _ in instance.capacity]
    is_cyclic = False
    for u in sorted(gateway):
        for v in instance.neighbours(u):
            if v != gateway[u]:
                parents[v].append(u)
                children[u].append(v)
                is_cyclic = is_cyclic or (v in gateway and gateway[v] != u)
    matching = assign_parents(parents, stripes, instance.capacity)
    return Network(instance, stripes, parents, children, is_cyclic, matching)


def _gateways(instance: Instance) -> dict[int, int]:
    """The immediate dominator of each relay (a vertex with capacity) that the root reaches.

    Among relays all edges run both ways, so that is the cut vertex on top of the relay's
    biconnected block (Hopcroft and Tarjan), and no other dominator can be its neighbour.
    """
    root, capacity = instance.root, instance.capacity
    rank, low, above = {root: 0}, {root: 0}, {root: root}
    stack = [(root, iter(instance.neighbours(root)))]
    while stack:
        u, rest = stack[-1]
        for v in rest:
            if v in rank:
                low[u] = min(low[u], rank[v])
            elif capacity[v]:
                rank[v] = low[v] = len(rank)
                above[v] = u
                stack.append((v, iter(instance.neighbours(v))))
                break
        else:
            stack.pop()
            low[above[u]] = min(low[above[u]], low[u])
    gateway: dict[int, int] = {}
    for v, u in above.items():
        gateway[v] = u if low[v] >= rank[u] else gateway[u]
    return gateway

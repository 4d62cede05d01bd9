"""Where every capacity is 1, a tree is a path."""

from collections.abc import Hashable
from itertools import pairwise

import networkx as nx

from benchmarks.reductions.parts import Clauses, Graph, aiming_at, uses


def hamiltonian(n: int, clauses: Clauses) -> Graph:
    """The path crosses each variable's row in one direction, with detours to the clauses.

    Each vertex of that directed graph then becomes three, for its entry, middle and exit.
    """
    served = uses(n, clauses)
    arcs: list[tuple[Hashable, Hashable]] = []
    for i in range(1, n + 1):
        stops = sorted((j, x) for x in (i, -i) for j in served[x])
        row = [("row", i, t) for t in range(3 * len(stops) + 3)]
        arcs += [*pairwise(row), *pairwise(row[::-1])]
        for end in row[0], row[-1]:
            arcs += pairwise([("joint", i - 1), end, ("joint", i)])
        for t, (j, x) in enumerate(stops):
            detour = [row[3 * t + 2], ("clause", j), row[3 * t + 3]]
            arcs += pairwise(detour if x > 0 else detour[::-1])
    graph = Graph(root=(("joint", 0), 0), stripes=1)
    fixed = [("joint", 0), *(("clause", j) for j in range(len(clauses)))]
    for v in dict.fromkeys([*fixed, *(head for _, head in arcs)]):
        nx.add_path(graph, [(v, 0), (v, 1), (v, 2)])
    graph.add_edges_from(((u, 2), (v, 0)) for u, v in arcs)
    nx.set_node_attributes(graph, 1, "capacity")
    return aiming_at(len(graph), graph)

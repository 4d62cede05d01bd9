"""What the reductions are built from."""

from collections.abc import Callable, Hashable, Iterable
from typing import TYPE_CHECKING, Any

import networkx as nx

if TYPE_CHECKING:
    Graph = nx.Graph[Any]
else:
    Graph = nx.Graph

Clauses = list[list[int]]
Reduction = Callable[[int, Clauses], Graph]
AMPLE = 10**6


def rooted(capacity: int, stripes: int = 1) -> Graph:
    graph = Graph(root="root", stripes=stripes)
    graph.add_node("root", capacity=capacity)
    return graph


def hang(graph: Graph, v: Hashable, capacity: int, *parents: Hashable) -> Hashable:
    graph.add_node(v, capacity=capacity)
    graph.add_edges_from((u, v) for u in parents)
    return v


def add_leaves(graph: Graph, sets: Iterable[Iterable[Hashable]]) -> None:
    """A leaf for each set of vertices, which any of them can serve."""
    for j, parents in enumerate(sets):
        hang(graph, ("leaf", j), 0, *parents)


def aiming_at(gamma: int, graph: Graph) -> Graph:
    graph.graph["gamma"] = gamma
    return graph


def literals(n: int) -> list[int]:
    return [x for i in range(1, n + 1) for x in (i, -i)]


def with_variables(n: int, clauses: Clauses) -> Clauses:
    """The clauses, after x ∨ ¬x for each variable."""
    return [*([i, -i] for i in range(1, n + 1)), *clauses]


def uses(n: int, clauses: Clauses) -> dict[int, list[int]]:
    """Each literal → the positions of the clauses that hold it."""
    found: dict[int, list[int]] = {x: [] for x in literals(n)}
    for j, clause in enumerate(clauses):
        for x in set(clause):
            found[x].append(j)
    return found

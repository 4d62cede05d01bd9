"""A reduction unlike the paper's: the selectors form a path, so the root needs capacity 1 only.

mbrt campaign quick --reduction examples/custom_reduction.py:build
mbrt verify examples/formulas --reduction examples/custom_reduction.py:WithMaps
"""

from __future__ import annotations

from typing import Any

import networkx as nx

Clauses = list[list[int]]
Trees = list[list[tuple[str, str]]]


def build(variables: int, clauses: Clauses) -> nx.Graph[Any]:
    graph: nx.Graph[Any] = nx.Graph(root="link0", stripes=1, gamma=1 + 3 * variables + len(clauses))
    graph.add_node("link0", capacity=1)
    for i in range(1, variables + 1):
        graph.add_node(f"link{i}", capacity=2)
        graph.add_node(f"choice{i}", capacity=1)
        nx.add_path(graph, [f"link{i - 1}", f"link{i}", f"choice{i}"])
        for literal in (i, -i):
            graph.add_node(f"x{literal}", capacity=len(clauses))
            graph.add_edge(f"choice{i}", f"x{literal}")
    for j, clause in enumerate(clauses):
        graph.add_node(f"clause{j}", capacity=0)
        graph.add_edges_from((f"x{literal}", f"clause{j}") for literal in clause)
    return graph


class WithMaps:
    """With certificate maps, mbrt checks the two halves of the proof as well."""

    build = staticmethod(build)

    def to_trees(self, variables: int, clauses: Clauses, model: list[int]) -> Trees:
        arcs: list[tuple[str, str]] = []
        for i, literal in enumerate(model, 1):
            path = [f"link{i - 1}", f"link{i}", f"choice{i}", f"x{literal}"]
            arcs += nx.utils.pairwise(path)
        for j, clause in enumerate(clauses):
            arcs.append((f"x{next(x for x in clause if x in model)}", f"clause{j}"))
        return [arcs]

    def to_model(self, variables: int, clauses: Clauses, trees: Trees) -> list[int]:
        members = {child for _, child in trees[0]}
        return [i if f"x{i}" in members else -i for i in range(1, variables + 1)]

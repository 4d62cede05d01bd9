"""Instances from and to `networkx.Graph`."""

from __future__ import annotations

from os import PathLike
from typing import TYPE_CHECKING, Any

from mbrt.errors import InputError, excerpt
from mbrt.formats.graphs.assemble import Overrides, assemble
from mbrt.formats.graphs.draft import Draft
from mbrt.formats.graphs.marked.node_link import graph_attributes
from mbrt.formats.text import Text
from mbrt.problems import Instance
from mbrt.problems.bulk import bulk_allocation

if TYPE_CHECKING:
    from networkx import Graph


@bulk_allocation()
def from_networkx(graph: Graph[Any], overrides: Overrides | None = None) -> Instance:
    import networkx as nx

    if not isinstance(graph, nx.Graph):
        hint = "; mbrt.read_graph reads a file" * isinstance(graph, str | PathLike)
        raise InputError(f"expected a networkx.Graph, found {excerpt(graph)}{hint}")
    overrides = overrides or Overrides()
    draft = Draft(Text("", ""), overrides.undirected, dict(graph.graph), line_of=lambda _: None)
    if graph.is_directed():
        draft.directed(None)
    for name, attributes in graph.nodes(data=True):
        draft.add_vertex(name, attributes, 0)
    for u, v in graph.edges():
        draft.add_edge(u, v, 0)
    return assemble(draft, overrides)


def to_networkx(
    instance: Instance, gamma: int | None = None, spell_out: bool = False
) -> Graph[Any]:
    """`spell_out` builds the edges of a complete graph too."""
    import networkx as nx

    name = instance.name
    graph: Graph[Any] = nx.Graph()
    graph.graph.update(graph_attributes(instance, gamma))
    graph.add_nodes_from((name(v), {"capacity": c}) for v, c in enumerate(instance.capacity))
    if instance.adjacency is not None or spell_out:
        graph.add_edges_from((name(u), name(v)) for u, v in instance.edges())
    return graph

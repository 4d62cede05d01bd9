"""NetworkX's node-link JSON: the instance format."""

import json
from collections.abc import Hashable, Iterable
from typing import Any

from mbrt.errors import excerpt
from mbrt.formats.graphs.draft import Draft, is_set
from mbrt.formats.json_text import line_of, parse_json
from mbrt.formats.text import Text
from mbrt.formats.vertex_names import freeze
from mbrt.problems import Instance


def read(text: Text) -> Draft:
    """Place 0 is "graph", place i > 0 the i-th node, and place −i the i-th edge."""
    document = parse_json(text)
    if not isinstance(document, dict) or not isinstance(document.get("nodes"), list):
        raise text.error('a graph in JSON is an object with a list of "nodes"', line_of(text, []))
    key = "links" if "links" in document and not document.get("edges") else "edges"

    def locate(place: int) -> int:
        path = ["nodes" if place > 0 else key, abs(place) - 1] if place else ["graph"]
        return line_of(text, path)  # type: ignore[arg-type]

    draft = Draft(text, graph_place=0, line_of=locate)
    _read_graph(draft, document, key)
    for i, node in enumerate(document["nodes"], 1):
        name = freeze(node.get("id")) if isinstance(node, dict) else None
        if not _is_name(name):
            raise draft.error(f'a node needs a string or number as "id": {excerpt(node)}', i)
        draft.add_vertex(name, node, i)
    for i, edge in enumerate(document.get(key, ()), 1):
        if not isinstance(edge, dict) or "source" not in edge or "target" not in edge:
            raise draft.error(f'an edge needs "source" and "target": {excerpt(edge)}', -i)
        draft.add_edge(edge["source"], edge["target"], -i)
    return draft


def format_instance(instance: Instance, gamma: int | None = None, spell_out: bool = False) -> str:
    """One node or edge a line. `spell_out` lists the edges of a complete graph too."""
    names = [json.dumps(instance.name(v)) for v in range(instance.order)]
    nodes = (f'{{"id": {names[v]}, "capacity": {c}}}' for v, c in enumerate(instance.capacity))
    pairs = instance.edges() if instance.adjacency is not None or spell_out else ()
    edges = (f'{{"source": {names[u]}, "target": {names[v]}}}' for u, v in pairs)
    return (
        '{"directed": false, "multigraph": false,\n'
        f' "graph": {json.dumps(graph_attributes(instance, gamma))},\n'
        f' "nodes": {_array(nodes)},\n "edges": {_array(edges)}}}\n'
    )


def graph_attributes(instance: Instance, gamma: int | None = None) -> dict[str, Hashable]:
    attributes = {"root": instance.name(instance.root), "stripes": instance.stripes}
    if instance.adjacency is None:
        attributes["complete"] = True
    return attributes if gamma is None else attributes | {"gamma": gamma}


def _read_graph(draft: Draft, document: dict[str, Any], key: str) -> None:
    text, graph = draft.text, document.get("graph") or {}
    if is_set(document.get("directed")):
        raise draft.directed(None)
    if not isinstance(graph, dict):
        raise draft.error('"graph" should be an object', 0)
    draft.graph = graph
    if document.get("edges") and document.get("links") not in (None, [], document["edges"]):
        raise text.error('"edges" and "links" disagree', line_of(text, ["links"]))
    if not isinstance(document.get(key, [] if is_set(graph.get("complete")) else None), list):
        raise text.error('the graph needs a list of "edges" or "links"', line_of(text, [key]))


def _is_name(name: object) -> bool:
    if isinstance(name, tuple):
        return all(map(_is_name, name))
    return type(name) in (str, int) or (isinstance(name, float) and abs(name) < float("inf"))


def _array(items: Iterable[str]) -> str:
    joined = ",\n  ".join(items)
    return f"[\n  {joined}]" if joined else "[]"

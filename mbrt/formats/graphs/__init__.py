"""Graph files. Each format's reader fills a `Draft`, and `assemble` makes the instance of it."""

import re
from collections.abc import Callable
from pathlib import PurePath

from mbrt.formats.graphs import dimacs, edge_list, gml, graphml, node_link
from mbrt.formats.graphs.assemble import Overrides, assemble
from mbrt.formats.graphs.draft import Draft
from mbrt.formats.text import COMPRESSED_SUFFIXES, Text
from mbrt.problems import Instance
from mbrt.problems.bulk import bulk_allocation

Reader = Callable[[Text], Draft]

_BY_CONTENT: dict[str, Reader] = {
    r"\A\s*(\{\s*[\"}]|\[[\s\[]*[{\"\]])": node_link.read,
    r"\A\s*<(\?xml|!|(\w+:)?graphml)": graphml.read,
    r'^[ \t]*(creator +"[^"\n]*" +)?(version +\S+ +)?graph\s*\[': gml.read,
    r"^[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+": dimacs.read,
}
_BY_SUFFIX: dict[str, Reader] = {
    ".json": node_link.read,
    ".graphml": graphml.read,
    ".xml": graphml.read,
    ".gml": gml.read,
    ".col": dimacs.read,
    ".clq": dimacs.read,
    ".dimacs": dimacs.read,
}
_FOREIGN = {
    r"\A\s*(strict\s+)?(di)?graph\b[^\n]*\{": "Graphviz DOT",
    r"^\*vertices\b": "Pajek",
    r"\A%%MatrixMarket": "Matrix Market",
}


def parse_graph(text: Text, overrides: Overrides | None = None) -> Instance:
    """Read a graph in any format, told by content first. Notices go to `text.notices`."""
    return parse_graph_and_gamma(text, overrides)[0]


@bulk_allocation()
def parse_graph_and_gamma(
    text: Text, overrides: Overrides | None = None
) -> tuple[Instance, int | None]:
    """With the threshold that a gadget's file carries."""
    draft = _reader(text)(text)
    gamma = draft.graph.get("gamma")
    return assemble(draft, overrides or Overrides()), gamma if type(gamma) is int else None


def _reader(text: Text) -> Reader:
    head, flags = text.content[: 1 << 20], re.IGNORECASE | re.MULTILINE
    for pattern, reader in _BY_CONTENT.items():
        if re.search(pattern, head, flags):
            return reader
    for pattern, name in _FOREIGN.items():
        if re.search(pattern, head, flags):
            raise text.error(f"the {name} format is not read; save the graph as GraphML or GML", 1)
    suffixes = [s for s in PurePath(text.source.lower()).suffixes if s not in COMPRESSED_SUFFIXES]
    return _BY_SUFFIX.get(suffixes[-1] if suffixes else "", edge_list.read)


__all__ = ["Overrides", "parse_graph", "parse_graph_and_gamma"]

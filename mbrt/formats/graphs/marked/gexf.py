"""GEXF, Gephi's format, in any version. 1.0 has other names for some XML attributes.

NetworkX's reader invents unknown endpoints, applies no defaults, and gives no line numbers.
"""

from mbrt.formats.graphs.draft import Draft
from mbrt.formats.graphs.marked.xml_reader import Element, XmlReader

_DIRECTED = ("directed", "dir")


class _Reader(XmlReader):
    def __init__(self, draft: Draft) -> None:
        super().__init__(draft, "GEXF")
        self.titles: dict[str, str] = {}
        self.defaults: dict[str, object] = {}
        self.edge_type = "undirected"

    def open(self, element: Element) -> None:
        is_second = element.tag == "graph" and self.draft.graph_place is not None
        if is_second or (element.tag == "node" and self.around("node")):
            raise self.error("nested graphs and several graphs in a file are not read")
        if element.tag == "graph":
            self.draft.graph_place = element.line
            given = element.attributes
            self.edge_type = given.get("defaultedgetype", given.get("edges", self.edge_type))
            if given.get("mode", given.get("type")) == "dynamic":
                self.draft.text.notice("times are ignored, and all edges are used", element.line)

    def close(self, element: Element) -> None:
        given = element.attributes
        if element.tag == "default":
            self.stack[-1].data["default"] = element.content
        elif element.tag == "attribute" and self.stack[-1].attributes.get("class") != "edge":
            identifier = self.needed(element, "id")
            title = self.titles[identifier] = given.get("title", identifier)
            if (default := element.data.get("default", given.get("default"))) is not None:
                self.defaults[title] = default
        elif element.tag == "attvalue" and (node := self.around("node")):
            key = given.get("for", given.get("id", ""))
            node.data[self.titles.get(key, key)] = self.needed(element, "value")
        elif element.tag == "position" and (node := self.around("node")):
            node.data.setdefault("pos", given)
        elif element.tag == "node":
            values = self.defaults | given | element.data
            self.draft.add_vertex(self.needed(element, "id"), values, element.line)
        elif element.tag == "edge":
            self.add_edge(element, given.get("type", self.edge_type).strip().lower() in _DIRECTED)


def read(draft: Draft) -> None:
    _Reader(draft).read()

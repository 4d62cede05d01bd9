"""GraphML, with or without its namespace.

NetworkX's reader invents unknown endpoints, applies no key's default, and gives no line numbers.
"""

from dataclasses import dataclass, field
from xml.parsers import expat

from mbrt.errors import InputError
from mbrt.formats import limits
from mbrt.formats.graphs.draft import Draft, is_set
from mbrt.formats.text import Text


@dataclass(slots=True)
class _Element:
    tag: str
    attributes: dict[str, str]
    line: int
    text: list[str] = field(default_factory=list)
    data: dict[str, object] = field(default_factory=dict)


class _Reader:
    def __init__(self, text: Text) -> None:
        self.draft = Draft(text)
        self.stack: list[_Element] = []
        self.key_names: dict[str, str] = {}
        self.defaults: dict[str, dict[str, object]] = {"node": {}, "graph": {}}
        self.directed_by_default = False
        self.parser = expat.ParserCreate("utf-8")
        self.parser.buffer_text = True
        self.parser.StartElementHandler = self._start
        self.parser.EndElementHandler = self._end
        self.parser.CharacterDataHandler = lambda text: self.stack[-1].text.append(text)
        self.parser.EntityDeclHandler = self._refuse_entity
        content = text.content
        self.blank_lines = content.count("\n", 0, len(content) - len(content.lstrip()))

    @property
    def line(self) -> int:
        return self.parser.CurrentLineNumber + self.blank_lines

    def error(self, cause: str) -> InputError:
        return self.draft.error(cause, self.line)

    def _refuse_entity(self, *_: object) -> None:
        raise self.error("XML entity declarations are not read")

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        if not self.stack and tag != "graphml":
            raise self.error(f"this is not GraphML: it starts with <{name}>")
        if len(self.stack) > 1 and self.stack[-1].tag not in ("key", "graph", "node", "edge"):
            tag = ""  # another program's markup, inside <data>
        if tag == "hyperedge" or (tag == "graph" and self.draft.graph_place is not None):
            raise self.error("hyperedges, nested graphs and several graphs in a file are not read")
        if tag == "graph":
            self.draft.graph_place = self.line
            self.directed_by_default = attributes.get("edgedefault", "").strip() == "directed"
        self.stack.append(_Element(tag, attributes, self.line))
        limits.enforce(len(self.stack), limits.NESTING, "levels of nesting", self.draft.text.source)

    def _end(self, _: str) -> None:
        element = self.stack.pop()
        if element.tag in ("data", "default") and self.stack:
            key = element.attributes.get("key", "")
            self.stack[-1].data[self.key_names.get(key, key)] = "".join(element.text).strip()
        elif element.tag == "key":
            self._declare(element)
        elif element.tag == "node":
            values = self.defaults["node"] | element.attributes | element.data
            self.draft.add_vertex(self._needed(element, "id"), values, element.line)
        elif element.tag == "edge":
            if is_set(element.attributes.get("directed", self.directed_by_default)):
                raise self.draft.directed(element.line)
            ends = self._needed(element, "source"), self._needed(element, "target")
            self.draft.add_edge(*ends, element.line)
        elif element.tag in ("graph", "graphml"):
            self.draft.graph = self.defaults["graph"] | element.data | self.draft.graph

    def _declare(self, key: _Element) -> None:
        identifier = self._needed(key, "id")
        name = self.key_names[identifier] = key.attributes.get("attr.name", identifier)
        for domain, defaults in self.defaults.items():
            if "" in key.data and key.attributes.get("for", "all") in (domain, "all"):
                defaults[name] = key.data[""]

    def _needed(self, element: _Element, attribute: str) -> str:
        if attribute not in element.attributes:
            raise self.draft.error(f"<{element.tag}> has no {attribute}", element.line)
        return element.attributes[attribute]


def read(text: Text) -> Draft:
    reader = _Reader(text)
    try:
        reader.parser.Parse(text.content.lstrip().encode(errors="replace"), True)
    except expat.ExpatError as error:
        raise reader.error(f"not valid XML: {expat.ErrorString(error.code)}") from None
    return reader.draft

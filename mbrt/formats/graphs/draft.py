"""A graph as its file gives it, before anything is checked."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field

from mbrt.errors import InputError
from mbrt.formats import limits
from mbrt.formats.text import Text

Attributes = Mapping[str, object]
NO_ATTRIBUTES: Attributes = {}


@dataclass(slots=True)
class Draft:
    """Each vertex and edge has a *place*: a line, or a number that `line_of` turns into one."""

    text: Text
    graph: dict[str, object] = field(default_factory=dict)
    graph_place: int | None = None
    vertices: list[tuple[Hashable, Attributes, int]] = field(default_factory=list)
    edges: list[tuple[object, object, int]] = field(default_factory=list)
    labels: list[Hashable] | None = None
    """Names to use in place of the ids by which the edges refer to vertices."""
    lists_vertices: bool = True
    """False for an edge list, which has no way to know all its vertices."""
    line_of: Callable[[int], int | None] = int

    def add_vertex(self, name: Hashable, attributes: Attributes, place: int) -> None:
        self.vertices.append((name, attributes, place))
        limits.enforce(len(self.vertices), limits.VERTICES, "vertices", self.text.source)

    def add_edge(self, source: object, target: object, place: int) -> None:
        self.edges.append((source, target, place))
        limits.enforce(len(self.edges), limits.EDGES, "edges", self.text.source)

    def error(self, cause: str, place: int | None) -> InputError:
        return self.text.error(cause, None if place is None else self.line_of(place))

    def directed(self, place: int | None) -> InputError:
        return self.error("the graph is directed, and the problem needs an undirected one", place)


def is_set(flag: object) -> bool:
    """A boolean as any of the formats may spell it."""
    return str(flag).strip().lower() in ("true", "1", "1.0", "yes")

"""Instances of the packing problem."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Self

from mbrt.problems.adjacency import Adjacency, degrees, entries, from_edges
from mbrt.problems.bulk import bulk_allocation


@dataclass(frozen=True, slots=True)
class Instance:
    """An undirected graph on the vertices 0 … n − 1, with a root, capacities and K stripes.

    `adjacency` holds each vertex's neighbours in increasing order. None stands for the complete
    graph, whose n² edges are never built. `names` serve input and output alone.
    """

    capacity: tuple[int, ...]
    adjacency: Adjacency | None
    root: int = 0
    stripes: int = 1
    names: Sequence[Hashable] | None = None

    @classmethod
    @bulk_allocation()
    def of(
        cls,
        capacity: Sequence[int],
        edges: Iterable[tuple[int, int]],
        root: int = 0,
        stripes: int = 1,
        names: Sequence[Hashable] | None = None,
    ) -> Self:
        """Build an instance from its edges. Repeats are merged and self-loops dropped."""
        return cls(tuple(capacity), from_edges(len(capacity), edges), root, stripes, names)

    @property
    def order(self) -> int:
        """The number of vertices."""
        return len(self.capacity)

    @property
    def edge_count(self) -> int:
        if self.adjacency is None:
            return self.order * (self.order - 1) // 2
        return entries(self.adjacency) // 2

    @property
    def is_complete(self) -> bool:
        return self.edge_count == self.order * (self.order - 1) // 2

    def degrees(self) -> list[int]:
        return [self.order - 1] * self.order if self.adjacency is None else degrees(self.adjacency)

    def neighbours(self, v: int) -> Sequence[int]:
        if self.adjacency is None:
            return [*range(v), *range(v + 1, self.order)]
        return self.adjacency[v]

    def edges(self) -> Iterator[tuple[int, int]]:
        """Each edge once, its smaller end first."""
        return ((u, v) for u in range(self.order) for v in self.neighbours(u) if u < v)

    def name(self, v: int) -> Hashable:
        return v if self.names is None else self.names[v]

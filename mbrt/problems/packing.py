"""Packings of rooted trees."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

Arc = tuple[int, int]
"""(parent, child)"""


@dataclass(frozen=True, slots=True)
class Packing:
    """K trees, each a list of arcs. A tree without arcs is the null tree: the root alone."""

    trees: Sequence[Sequence[Arc]]

    @classmethod
    def padded(cls, trees: Iterable[Sequence[Arc]], stripes: int) -> Self:
        """These trees, followed by as many null trees as it takes to have `stripes`."""
        given = list(trees)
        return cls(given + [[] for _ in range(stripes - len(given))])

    @property
    def value(self) -> int:
        """The sum of the trees' vertex counts. Meaningful once the packing has been checked."""
        return sum(1 + len(tree) for tree in self.trees)

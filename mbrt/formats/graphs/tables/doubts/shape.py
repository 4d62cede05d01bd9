"""A table that is to be judged, and a doubt about it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from mbrt.formats.graphs.draft import Draft
from mbrt.formats.graphs.table import Row


class Doubt(NamedTuple):
    likely: str
    """The name of a format that is read, or the description of one that is not."""
    line: int | None
    evidence: str = ""
    remedy: str = "save the graph as GraphML or GML"
    is_slight: bool = False
    """Whether an ordinary edge list may look so by chance."""


@dataclass(frozen=True, slots=True)
class Shape:
    """The rows below any header."""

    draft: Draft
    rows: list[Row]
    lines: list[int]
    widths: set[int]
    headings: int

    @property
    def has_unheaded_cells(self) -> bool:
        """Whether some row goes on past its ends, and past the header."""
        return max(self.widths) > max(2, self.headings)

    def column(self, i: int) -> set[str]:
        return {row[i] for row in self.rows if len(row) > i}


def all_match(pattern: re.Pattern[str], cells: Iterable[str]) -> bool:
    return all(map(pattern.fullmatch, cells))


def ends_of(rows: list[Row]) -> set[str]:
    return {cell for row in rows if len(row) > 1 for cell in row[:2]}


def first_odd_row(rows: list[Row]) -> int:
    return next(i for i, row in enumerate(rows) if len(row) != len(rows[0]))

"""Two columns that may hold the ends of the edges, and the points for what speaks against them."""

import re

from mbrt.errors import excerpt
from mbrt.formats.graphs.tables.cells import all_match
from mbrt.formats.graphs.tables.header import Body
from mbrt.formats.graphs.tables.headings import is_measure
from mbrt.formats.numbers import FIGURE, MISSING, NUMBER, WHOLE

KNOWN, LEADING, LIKELY, SHARING, ADJACENT = 0, 2, 3, 5, 6
"""A pair's rank: the points for its headings and its place."""
_UNIX_TIME = re.compile(r"1[2-9]\d{8}(\d{3})?(\.0+)?|1\.[2-9]\d+e\+09")
_SAMPLE_ROWS = 1000


class Column:
    def __init__(self, body: Body, at: int) -> None:
        self.body, self.at = body, at
        self.heading = "".join(body.headings[at : at + 1])
        self.is_second = self.heading.lower() in map(str.lower, filter(None, body.headings[:at]))
        self.title = str(at + 1) if self.is_second or not self.heading else excerpt(self.heading)
        self.cells = ["".join(row[at : at + 1]) for row in body.rows[:_SAMPLE_ROWS]]
        self.names = names = {*self.cells} - {""}
        self.is_numbers = all_match(NUMBER, names)
        self.is_measured = not all_match(WHOLE, names - MISSING) or all_match(_UNIX_TIME, names)
        is_quantity = (self.is_measured or is_measure(self.heading)) and all_match(FIGURE, names)
        self.is_data = is_quantity or (at == 0 and body.header[:1] == [""])  # or a row index


class Pair:
    """It is *linked* if its columns share a name, *sound* if it reads as a simple graph, and *odd*
    if it is not linked and cannot be the two sides of a graph either. *Outright* headings, such as
    `source` and `target`, can mean nothing but ends."""

    def __init__(self, left: Column, right: Column, rank: int = KNOWN) -> None:
        self.left, self.right, self.rank = left, right, rank
        self.at, self.titles = (left.at, right.at), f"{left.title} and {right.title}"
        self.heading = left.heading.lower()
        self.rows = [row for row in zip(left.cells, right.cells, strict=True) if all(row)]
        self.is_numbers = left.is_numbers or right.is_numbers
        self.data_columns = left.is_data + right.is_data
        self.may_be_span = self.heading == "start" or (self.heading == "from" and self.is_numbers)
        self.is_outright = rank == KNOWN and self.heading not in ("u", "from", "start")
        self._are_likely_numbers = left.is_numbers and right.is_numbers and rank <= LIKELY
        self._names, self._edges = left.names | right.names, {e for e in self.rows if e[0] != e[1]}
        is_simple = len(self._edges) == len(self.rows)  # no loops, and no repeated rows
        self.is_linked = self._share_a_name()
        self.is_sound = is_simple and (self.is_linked or self._are_dense())
        self.is_odd = not (self.is_linked or (is_simple and self._may_be_sides()))

    @property
    def is_data(self) -> bool:
        """Fractions such as 1.1 are names after all, if they make a graph."""
        may_be_names = self.left.is_measured and self.right.is_measured and self.is_numbers
        return self.data_columns == 2 and (self.is_odd or not may_be_names)

    @property
    def is_span(self) -> bool:
        """Of time, which never ends before it starts."""
        may_be = self.may_be_span and self._are_likely_numbers and bool(self._names)
        return may_be and all(float(start) <= float(end) for start, end in self.rows)

    @property
    def points(self) -> int:
        left, right, is_start = self.left, self.right, self.heading == "start"
        is_half_data = left.is_measured != right.is_measured and self.data_columns == 1
        for_shape = 0 if self.is_sound else 3 if self.is_odd else 1
        for_cells = 2 * self.is_numbers + 2 * is_half_data
        for_headings = self.rank + is_start + 2 * (left.is_second or right.is_second)
        for_span = 0 if not self.is_span else 2 if is_start and left.at > 1 else 1
        return for_shape + for_cells + for_headings + for_span

    def repeats(self, other: "Pair") -> bool:
        """Whether these are the other's edges again, perhaps by label in place of number."""
        if self.is_numbers != other.is_numbers and not self.is_odd:
            mine, theirs = (pair.left.cells + pair.right.cells for pair in (self, other))
            return len({*mine}) == len({*theirs}) == len({*zip(mine, theirs, strict=True)})
        return self is not other and [*map(sorted, self.rows)] == [*map(sorted, other.rows)]

    def _share_a_name(self) -> bool:
        """For a likely pair, the rows past the sample count too."""
        if not {u for u, _ in self._edges}.isdisjoint(v for _, v in self._edges):
            return True
        body = self.left.body
        is_longer = self.rank <= LIKELY and len(body.rows) > _SAMPLE_ROWS
        return is_longer and not body.column(self.left.at).isdisjoint(body.column(self.right.at))

    def _are_dense(self) -> bool:
        """A star's columns share no name, but its numbers leave few gaps."""
        numbers = [*map(float, self._names)] if self._are_likely_numbers else []
        is_dense = bool(numbers) and max(numbers) - min(numbers) < 2 * len(numbers)
        return is_dense and not self.data_columns

    def _may_be_sides(self) -> bool:
        """Of a bipartite graph: some name comes twice, and all are of a kind or make a tree."""
        order, size = len(self._names), len(self._edges)
        has_hubs = order < 2 * size or not 3 <= size < _SAMPLE_ROWS
        return has_hubs and (self.left.is_numbers == self.right.is_numbers or order == size + 1)

"""Chooses the two columns that hold the ends of the edges, or says why it cannot.

The headings, or else the order of the columns, make one pair the favourite. Every pair gets points
for what speaks against it, and only a clear lead settles the choice.
"""

import re
from itertools import combinations, pairwise
from typing import NamedTuple

from mbrt.errors import excerpt
from mbrt.formats.graphs.tables.cells import all_match
from mbrt.formats.graphs.tables.header import Body
from mbrt.formats.graphs.tables.headings import USAGE, are_twins, has_role, is_measure, known_pairs
from mbrt.formats.numbers import FIGURE, MISSING, NUMBER, WHOLE

ARROWS = ("->", "<-")
_UNIX_TIME = re.compile(r"1[2-9]\d{8}(\d{3})?(\.0+)?|1\.[2-9]\d+e\+09")
_SAMPLE_ROWS, _SAMPLE_COLUMNS, _CLEAR_LEAD = 1000, 20, 2
_KNOWN, _LEADING, _LIKELY, _SHARING, _ADJACENT = 0, 2, 3, 5, 6  # points for headings and place


class Ends(NamedTuple):
    at: tuple[int, int]
    titles: str
    is_named: bool
    """Whether the file or the user says outright that it is an edge list."""
    doubt: str = ""
    is_settled: bool = True


class _Column:
    def __init__(self, body: Body, at: int) -> None:
        self.body, self.at, self.heading = body, at, "".join(body.headings[at : at + 1])
        self.is_second = self.heading.lower() in map(str.lower, filter(None, body.headings[:at]))
        self.title = str(at + 1) if self.is_second or not self.heading else excerpt(self.heading)
        self.cells = ["".join(row[at : at + 1]) for row in body.rows[:_SAMPLE_ROWS]]
        self.names = names = {*self.cells} - {""}
        self.is_numbers = all_match(NUMBER, names)
        is_whole = all_match(WHOLE, names - MISSING)
        self.is_measured = not is_whole or all_match(_UNIX_TIME, names)
        is_quantity = (self.is_measured or is_measure(self.heading)) and all_match(FIGURE, names)
        self.is_data = is_quantity or (at == 0 and body.header[:1] == [""])


class _Pair:
    """It is *linked* if its columns share a name, *sound* if it also has no loops or repeated rows,
    and *odd* if it is not linked and cannot be the two sides of a graph either."""

    def __init__(self, left: _Column, right: _Column, place: int = _KNOWN) -> None:
        self.at, self.titles = (left.at, right.at), f"{left.title} and {right.title}"
        self.place, self.heading, self.cells = place, left.heading.lower(), left.cells + right.cells
        self.rows = [row for row in zip(left.cells, right.cells, strict=True) if all(row)]
        self.is_numbers = left.is_numbers or right.is_numbers
        self.data_columns = left.is_data + right.is_data
        edges, names = {(u, v) for u, v in self.rows if u != v}, left.names | right.names
        is_simple, is_alike = len(edges) == len(self.rows), left.is_numbers == right.is_numbers
        numbers = [*map(float, names)] if is_alike and self.is_numbers and place <= _LIKELY else []

        self.is_linked = not {u for u, _ in edges}.isdisjoint(v for _, v in edges)
        if not self.is_linked and place <= _LIKELY and left.body.rows[_SAMPLE_ROWS:]:
            self.is_linked = not left.body.column(left.at).isdisjoint(left.body.column(right.at))
        is_dense = bool(numbers) and max(numbers) - min(numbers) < 2 * len(names)  # a star's names
        self.is_sound = is_simple and (self.is_linked or (is_dense and not self.data_columns))
        has_hubs = len(names) < 2 * len(edges) or not 3 <= len(edges) < _SAMPLE_ROWS
        are_sides = is_simple and has_hubs and (is_alike or len(names) == len(edges) + 1)
        self.is_odd = not (self.is_linked or are_sides)
        are_ids = left.is_measured and right.is_measured and self.is_numbers  # such as 1.1
        self.is_data = self.data_columns == 2 and (self.is_odd or not are_ids)

        is_start = self.heading == "start"
        self.may_be_span = is_start or (self.heading == "from" and self.is_numbers)
        is_span = self.may_be_span and numbers and all(float(a) <= float(b) for a, b in self.rows)
        is_half_data = left.is_measured != right.is_measured and self.data_columns == 1
        for_shape = 0 if self.is_sound else 3 if self.is_odd else 1
        for_cells = 2 * self.is_numbers + 2 * is_half_data
        for_headings = place + is_start + 2 * (left.is_second or right.is_second)
        for_span = 0 if not is_span else 2 if is_start and left.at > 1 else 1
        self.points = for_shape + for_cells + for_headings + for_span

    def repeats(self, other: "_Pair") -> bool:
        """Whether these are the other's edges again, perhaps by label in place of number."""
        if self.is_numbers != other.is_numbers and not self.is_odd:
            renaming = {*zip(self.cells, other.cells, strict=True)}
            return len({*self.cells}) == len({*other.cells}) == len(renaming)
        return self is not other and [*map(sorted, self.rows)] == [*map(sorted, other.rows)]


def find_ends(body: Body) -> Ends:
    if body.sheet.columns:
        return _given_ends(body)
    if body.rows and all(row[2:] and row[1] in (*ARROWS, "--", "-", "<->") for row in body.rows):
        return Ends((0, 2), "1 and 3", is_named=True)
    known = [_Pair(_Column(body, i), _Column(body, j)) for i, j in known_pairs(body.headings)]
    named = [p for p in known if not (p.is_data if body.header else p.data_columns)]
    known = named or [p for p in known if body.header and p.heading not in ("u", "from", "start")]
    pairs, is_named = known + _unknown_pairs(body, known), bool(known and body.header)
    likely = [pair for pair in pairs if pair.place <= _LIKELY]
    likely = [p for i, p in enumerate(likely) if not any(map(p.repeats, likely[:i]))]
    favourite = min(known[:1] or likely, key=lambda pair: pair.points)
    best, *others = sorted((p for p in pairs if not p.repeats(favourite)), key=lambda p: p.points)
    is_open = best.is_odd or (body.header and not known and not best.is_sound)
    rivals = [p for p in others if p.points < best.points + _CLEAR_LEAD or (is_open and p.is_sound)]
    # Times and weights share values by chance, so only words can overturn the favourite.
    is_weak = favourite.is_odd or (favourite.may_be_span and favourite.is_numbers)
    if rivals or not (best is favourite or (is_weak and best.is_linked and not best.is_numbers)):
        titles = ", or in ".join(pair.titles for pair in [best, *(rivals or [favourite])][:4])
        example = f"--columns {best.at[0] + 1},{best.at[1] + 1}"
        doubt = f"the ends may be in columns {titles}; say which, as in {example}"
        return Ends(favourite.at, favourite.titles, is_named, doubt, is_settled=False)
    losers = " or ".join(pair.titles for pair in others if pair in known or pair is favourite)
    doubt = losers and f"the ends are taken from {best.titles}, not {losers}; --columns chooses"
    return Ends(best.at, best.titles, is_named, doubt)


def _given_ends(body: Body) -> Ends:
    """Under pandas' default header, `1,2` may be headings or numbers; the better pair is taken."""
    sheet, headings = body.sheet, [cell.lower() for cell in body.headings]
    given, words = [column.strip('"') for column in sheet.columns], sheet.given_headings
    if odd := [word for word in words if headings.count(word) != 1]:
        first = excerpt(body.headings or next(iter(body.rows), []), 200)
        raise sheet.text.error(f"{USAGE}, and {excerpt(odd[0])} is not one column of {first}")
    by_heading = [tuple(map(headings.index, given))] if {*given} <= {*headings} else []
    by_number = tuple(headings.index(c) if c in words else int(c) - 1 for c in given)
    ways = by_heading if by_heading and words else [*dict.fromkeys([by_number, *by_heading])]
    if len({*ways[0]}) < 2:
        raise sheet.text.error("--columns names one column twice")
    pairs = [_Pair(_Column(body, i), _Column(body, j)) for i, j in ways]
    best = min(pairs, key=lambda pair: (pair.data_columns, pair.points))
    doubt = f"--columns may mean headings or numbers; the ends are taken from {best.titles}"
    return Ends(best.at, best.titles, True, doubt * (len(ways) > 1))


def _unknown_pairs(body: Body, known: list[_Pair]) -> list[_Pair]:
    """Among the columns that hold no data. Without headings, the ends stand side by side."""
    if known and body.header and known[0].is_linked and not known[0].may_be_span:
        return []
    width = max(2, len(body.header) or max(map(len, body.rows), default=0))
    columns = [_Column(body, i) for i in range(min(width, _SAMPLE_COLUMNS))]
    first, taken = _Pair(columns[0], columns[1], _LEADING), {i for p in known for i in p.at}
    free = [c for c in columns if not c.is_data and not (c.at in taken and body.header)]
    if not known and (len(free) < 2 or (first.data_columns == 2 and not first.is_data)):
        return [first]
    pairs, has_headings = [], not all_match(NUMBER, filter(None, body.headings))
    leading = (*free[:2],) if known else (free[0], columns[free[0].at + 1])
    others = combinations(free, 2) if has_headings else pairwise(free)
    for a, b in dict.fromkeys([leading, *others]) if free[1:] else ():
        is_shared, is_twins = a.names & b.names, has_headings and are_twins(a.heading, b.heading)
        may_lead = not known or known[0].heading == "start" or (is_shared and a.at < min(taken))
        if (a, b) == leading and may_lead:
            pairs.append(_Pair(a, b, _LEADING if is_shared or is_twins else _LIKELY))
        elif is_twins and (a is free[1] or has_role(a.heading)):
            pairs.append(_Pair(a, b, _LIKELY))
        elif is_shared or b.at == a.at + 1:
            pairs.append(_Pair(a, b, _SHARING if is_shared else _ADJACENT))
    return pairs

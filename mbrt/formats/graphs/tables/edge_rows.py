"""Finds the edges in a table: below any header, beside any row names, in the right columns."""

import re
from dataclasses import dataclass
from itertools import chain, compress, pairwise

from mbrt.formats.graphs.table import (
    Row,
    Table,
    column,
    counts_up,
    has_quoted_numbers,
    has_row_names,
)
from mbrt.formats.numbers import NUMBER, WEIGHT
from mbrt.formats.text import Text

ARROWS = ("->", "<-")
_JOINS = (*ARROWS, "--", "-", "<->")
_SOURCES = ("source", "from", "src", "node1", "node_1", "node 1", "vertex1", "start", "u")
_TARGETS = (
    *("target", "to", "dst", "dest", "destination"),
    *("node2", "node_2", "node 2", "vertex2", "end", "v"),
)
_LIKELY_NAMES = ("start", "u", "node1", "node_1", "node 1", "vertex1")
"""Headings that are as likely to be the names of vertices."""
_ROLES = re.compile(
    r"(?<![a-z])(source|target|from|to|src|dst|parent|child|head|tail|sender|receiver|origin"
    r"|destination|left|right|first|second|ego|alter|node|vertex|peer|neighbou?r)(?![a-z])"
)
_NO_ENDS = ("", "id", "index", "idx", "edge", "edge_id", "weight", "time", "timestamp", "date")
_HEADER_ROWS = 10


@dataclass(slots=True)
class EdgeRows:
    rows: list[Row]
    lines: list[int]
    header: Row | None = None
    columns: tuple[int, int] = (0, 1)
    is_named: bool = False
    """Whether the header says which columns hold the ends."""
    notice: tuple[str, int] | None = None


def edge_rows(text: Text, table: Table) -> EdgeRows:
    table = table.with_comments(_false_comments(table))
    edges = _under_named_header(table) or _under_any_header(text, table)
    if edges.header in edges.rows:  # files that were joined
        kept = [row != edges.header for row in edges.rows]
        edges.rows, edges.lines = [*compress(edges.rows, kept)], [*compress(edges.lines, kept)]
    if _starts_with_row_names(text, edges):
        edges.rows = [row[1:] for row in edges.rows]
    elif edges.rows and all(len(row) > 2 and row[1] in _JOINS for row in edges.rows):
        edges.columns, edges.is_named = (0, 2), True
    return edges


def _starts_with_row_names(text: Text, edges: EdgeRows) -> bool:
    """A header of two words over rows of three may also have left out the weights."""
    rows = edges.rows
    if not edges.header or not has_row_names(text, edges.header, rows):
        return False
    if len(edges.header) > 2 or any(r[0] == r[1] or not WEIGHT.fullmatch(r[2]) for r in rows):
        return True
    if not all(row[1].isdecimal() and row[2].isdecimal() for row in rows):
        return False
    if has_quoted_numbers(text):
        return True
    if all(row[1] == below[0] for row, below in pairwise(rows)) and len(rows) > 1:  # a path
        return False
    cause = "the rows have one cell more than the header; give every column a heading"
    raise text.error(cause, edges.lines[0])


def _false_comments(table: Table) -> list[int]:
    """`#1 #2` is an edge, not a comment, when other rows use the name `#1`."""
    starts = {row[0] for row in table.comments.values() if len(row[0]) > 1}
    names = starts.intersection(chain.from_iterable(table.rows)) if starts else ()
    return [line for line, row in table.comments.items() if row[0] in names]


def _recurs(name: str, rows: list[Row]) -> bool:
    return sum(row.count(name) for row in rows) > 1


def _under_named_header(table: Table) -> EdgeRows | None:
    rows, lines = table.rows, table.lines
    for i, row in enumerate(rows[:_HEADER_ROWS]):
        source, target = column(row, _SOURCES), column(row, _TARGETS)
        if source is None or target is None:
            continue
        # A root is often called "source", so one heading that comes up again settles nothing.
        others = [row, *(other for other in rows if other != row)]
        doubts = _recurs(row[source], others) + _recurs(row[target], others)
        doubts += row[source].lower() in _LIKELY_NAMES
        if doubts < 2 and not any(_recurs(title[0], rows) for title in rows[:i]):
            edges = EdgeRows(rows[i + 1 :], lines[i + 1 :], row, (source, target), is_named=True)
            if i or doubts:
                edges.notice = "taken for the header; edges start below it", lines[i]
            return edges
    return None


def _under_any_header(text: Text, table: Table) -> EdgeRows:
    """Where the first row merely might be a header, it is an edge, and a notice says so."""
    rows, lines = table.rows, table.lines
    if len(rows) < 2:
        return EdgeRows(rows, lines)
    first, below = rows[0], rows[1:]
    if len(first) > 2 and first[0].lower() in _NO_ENDS and not (first[0] and _is_numbers(first[2])):
        if first[0] or not counts_up(row[0] for row in below):
            raise text.error(
                "head the columns of the edges' ends 'source' and 'target'; "
                "if this is an adjacency matrix, give --format matrix",
                lines[0],
            )
        first, below = first[1:], [row[1:] or row for row in below]
    elif not _is_header(first, below) and not _heads_named_rows(text, first, below):
        edges = EdgeRows(rows, lines)
        if len(first) > 1 and _is_apart(first, below) and not any(map(NUMBER.fullmatch, first)):
            edges.notice = "taken for an edge; a header should read 'source' and 'target'", lines[0]
        return edges
    notice = f"taken for the header, with the edges under {first[:2]}", lines[0]
    return EdgeRows(below, lines[1:], first, notice=notice)


def _heads_named_rows(text: Text, first: Row, below: list[Row]) -> bool:
    return has_row_names(text, first, below) and not any(map(NUMBER.fullmatch, first))


def _is_numbers(cell: str) -> bool:
    return bool(cell) and all(map(NUMBER.fullmatch, cell.split()))


def _is_apart(first: Row, below: list[Row]) -> bool:
    return {*first[:2]}.isdisjoint(chain.from_iterable(below))


def _is_header(first: Row, below: list[Row]) -> bool:
    """Whether the first row is of another kind than the rest."""
    if counts_up(first) and len(first) > 1:  # what pandas calls columns that have no names
        return not any(NUMBER.fullmatch(cell) for row in below for cell in row[:2])
    if any(map(WEIGHT.fullmatch, first[2:])) or any(map(_is_numbers, first)):
        return False
    if all(NUMBER.fullmatch(cell) for row in below for cell in row[:2]):
        return True
    if len(first) < 2 or not _is_apart(first, below):
        return False
    for i in range(2, len(first)):
        if (cells := [row[i] for row in below if row[i:]]) and all(map(WEIGHT.fullmatch, cells)):
            return True
    return _are_headings(first[0].lower(), first[1].lower(), below)


def _are_headings(left: str, right: str, below: list[Row]) -> bool:
    """Words such as `parent child`, or a pair such as `Host A,Host B`, unlike any name below."""
    names = "\n".join(["", *(cell for row in below for cell in row[:2])]).lower()
    if _ROLES.search(left) and _ROLES.search(right) and not _ROLES.search(names):
        return True
    is_pair = left[:-1] == right[:-1] and left[-1:] + right[-1:] in ("12", "ab", "xy")
    return is_pair and (len(left) > 2 or left == "v1") and f"\n{left[:-1]}" not in names

"""Signs that the cells which would be taken for ends are no vertices, whatever the header."""

import re
from itertools import combinations

from mbrt.errors import excerpt
from mbrt.formats.graphs.tables.doubts.shape import Doubt, all_match
from mbrt.formats.graphs.tables.edge_rows import EdgeRows
from mbrt.formats.numbers import NUMBER, WEIGHT

_MISSING = {"NaN", "nan", "NA", "<NA>", "N/A", "#N/A", "NULL", "null", "None"}
_MEASURES = re.compile(r"^w$|weight|cost|capacit|length|dist|count|value|time|band", re.IGNORECASE)
_NAME_THEM = "head the columns of the ends 'source' and 'target'"


def doubt_about_ends(edges: EdgeRows, has_delimiter: bool) -> Doubt | None:
    left, right = (_column(edges, i) for i in edges.columns)
    is_guess = not edges.is_named and left.isdisjoint(right)
    if is_guess and (doubt := _other_columns(edges, edges.header or [])):
        return doubt
    names = left | right
    if (missing := names & _MISSING) and all_match(NUMBER, names - missing):
        remedy = "leave the cell empty, or drop the row"
        return _at(edges, min(missing), "a list with missing values", remedy)
    for name in right - left if has_delimiter else ():
        parts = [] if name.isalnum() else re.findall(r"[^\s,;|\[\]']+", name)
        if parts[1:] and left.issuperset(parts):
            remedy = "give each neighbour a row of its own"
            return _at(edges, name, "a table with several neighbours in a cell", remedy)
    return None if has_delimiter else _split_names(edges)


def _other_columns(edges: EdgeRows, header: list[str]) -> Doubt | None:
    """The ends of edges share names. The first two columns do not, so see if two others do."""
    if len(header) < 3 or header[0][:-1] == header[1][:-1]:  # such as `peer1 peer2`
        return None
    plain = [i for i, heading in enumerate(header[:20]) if not _MEASURES.search(heading)]
    for i, j in combinations(plain, 2):
        if not _column(edges, i).isdisjoint(_column(edges, j)):
            evidence = f"{excerpt(header[i])} and {excerpt(header[j])} share names"
            return Doubt("a table with its ends elsewhere", edges.lines[0], evidence, _NAME_THEM)
    return None


def _split_names(edges: EdgeRows) -> Doubt | None:
    """Where blanks part the cells, words beyond the header are the rest of a name."""
    for line, row in zip(edges.lines, edges.rows, strict=True) if edges.header else ():
        if not all_match(WEIGHT, row[max(len(edges.header or ()), edges.columns[1] + 1) :]):
            evidence = f"{excerpt(row)} has more cells than the header"
            return Doubt("a list with blanks in its names", line, evidence, "quote those names")
    return None


def _column(edges: EdgeRows, i: int) -> set[str]:
    return {row[i] for row in edges.rows if len(row) > i and row[i]}


def _at(edges: EdgeRows, cell: str, likely: str, remedy: str) -> Doubt:
    line = next(line for line, row in zip(edges.lines, edges.rows, strict=True) if cell in row)
    return Doubt(likely, line, f"{excerpt(cell)} is no vertex", remedy)

"""Signs that some rows are no edges: counts, vertices or keywords."""

import re
from itertools import chain

from mbrt.errors import excerpt
from mbrt.formats.graphs.table import counts_up
from mbrt.formats.graphs.tables import metis
from mbrt.formats.graphs.tables.doubts.shape import Doubt, Shape, all_match, ends_of, first_odd_row
from mbrt.formats.numbers import NUMBER

_KEYWORD = re.compile(r"\W*(nodes|vertices|edges|links|arcs|eof)\W*", re.IGNORECASE)
_EDGES_FOLLOW = re.compile(r"#$|.*\b(edges|links|arcs)\b", re.IGNORECASE)


def _counts_first(shape: Shape) -> Doubt | None:
    """`N`, `N M` or `N N M` above M edges, or `N M` above N vertices and M edges."""
    top = 2 if [*map(len, shape.rows[:3])] in ([1, 1, 2], [1, 1, 3]) else 1
    words = " ".join(chain(*shape.rows[:top])).split()
    if not all(word.isdecimal() and len(word) < 20 for word in words):
        return None
    order, *counts = map(int, words)
    below = shape.rows[top:]
    if not below or min(map(len, below)) < 2:
        return None
    if counts == [len(below) - order] and counts_up(row[0] for row in below[:order]):
        below = below[order:] if len(shape.widths) > 1 else below
    if counts and counts[0] != len(below) and counts != [order, len(below)]:
        return None
    names = ends_of(below)
    has_room = order >= len(names) and (
        not all_match(NUMBER, names) or max(map(float, names), default=0) <= order - ("0" in names)
    )
    if not counts:  # taken for a name, N does no harm where the names are 1 … N
        is_harmless = has_room and order == len(names) and words[0] in names
        is_count = (has_room or order == len(below)) and not is_harmless
    elif below and len(words) == len(below[0]) > 2:
        is_count = has_room and order in (len(names), counts[0])
    else:
        is_count = has_room
    if not is_count:
        return None
    evidence = f"{excerpt(' '.join(words))} agrees with the size of the graph below"
    return Doubt("a list under its counts", shape.lines[0], evidence, "keep only the edges", True)


def _faulty_metis(shape: Shape) -> Doubt | None:
    if not metis.resembles(shape.draft):
        return None
    return Doubt("metis", shape.lines[0], "there is a line for each vertex that this counts")


def _vertices_first(shape: Shape) -> Doubt | None:
    """Rows of vertices and their data; then a `#`, or rows of another width, with the edges."""
    rows, lines = shape.rows, shape.lines
    comments = shape.draft.table.comments.items()
    marks = [n for n, row in comments if n > lines[0] and _EDGES_FOLLOW.match(" ".join(row))]
    if marks:
        count = sum(line < marks[0] for line in lines)
    elif len(shape.widths) > 1:
        count = first_odd_row(rows)
    else:
        return None
    ids, data = {row[0] for row in rows[:count]}, {row[1] for row in rows[:count] if row[1:]}
    if len(ids) == count and not ids >= data and all(len(row) > 1 for row in rows[count:]):
        ends = ends_of(rows[count:])
        if ends <= ids and (ends or shape.draft.table.comments.get(marks[0]) == ["#"]):
            return Doubt("TGF, or another list of vertices and then edges", lines[count - 1])
    return None


def _keywords(shape: Shape) -> Doubt | None:
    """`EDGES` alone in its row, or `Nodes 7` at the top."""
    rows = list(zip(shape.lines[:10], shape.rows, strict=False))
    if 1 in shape.widths:
        rows += [(n, row) for n, row in zip(shape.lines, shape.rows, strict=True) if len(row) == 1]
    for line, (word, *rest) in rows:
        is_keyword = _KEYWORD.fullmatch(word) and all(map(str.isdecimal, rest))
        if is_keyword and sum(word in row for row in shape.rows if len(row) > 1) == bool(rest):
            return Doubt("a format with sections", line, f"{excerpt(word)} is a keyword")
    return None


def _named_in_comments(shape: Shape) -> Doubt | None:
    """LGL has `# VERTEX` above the neighbours of each vertex."""
    comments = shape.draft.table.comments
    if 1 not in comments or any(len(row) != 2 or row[0] != "#" for row in comments.values()):
        return None
    heads = {row[1] for row in comments.values()}
    has_weights = all_match(NUMBER, shape.column(1)) and not all_match(NUMBER, shape.column(0))
    are_vertices = all_match(NUMBER, heads) or (has_weights and len(heads) > 1)
    is_lgl = shape.widths == {1} or are_vertices or heads & shape.column(0)
    return Doubt("LGL", 1, is_slight=True) if is_lgl and max(shape.widths) < 3 else None


SIGNS = (_counts_first, _faulty_metis, _vertices_first, _keywords, _named_in_comments)

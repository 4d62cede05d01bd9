"""Pajek. Vertices are named by their labels if all have different ones, and otherwise by number.

NetworkX's reader drops the vertices that have no line, and skips sections that it does not know.
"""

from collections.abc import Callable, Hashable
from itertools import dropwhile

from mbrt.errors import excerpt
from mbrt.formats import limits
from mbrt.formats.graphs.draft import Draft
from mbrt.formats.graphs.table import Row, words
from mbrt.formats.numbers import NUMBER

_Rows = list[tuple[int, Row]]


def read(draft: Draft) -> None:
    for line, heading, rows in _sections(draft):
        name = heading[0].lower()
        if name == "*network" and not rows:
            continue
        if name == "*vertices" and heading[1:] and not draft.ids:
            draft.number_vertices(draft.integer(heading[1], line), line)
            _read_vertices(draft, rows)
        elif name in _EDGE_SECTIONS and draft.ids:
            if rows and name.startswith("*arcs"):
                draft.directed(line)
            _EDGE_SECTIONS[name](draft, rows)
        else:
            wanted = "*Edges, *Arcs, their lists or *Matrix" if draft.ids else "'*Vertices N'"
            raise draft.error(f"expected {wanted}, found {excerpt(' '.join(heading))}", line)


def _sections(draft: Draft) -> list[tuple[int, Row, _Rows]]:
    text = draft.text
    limits.enforce(text.content.count("\n"), limits.EDGES, "rows", text.source)
    sections: list[tuple[int, Row, _Rows]] = []
    for number, line in text.lines():
        if line.lstrip().startswith(("%", "#")) or not (row := words(line)):
            continue
        if row[0].startswith("*") or not sections:
            sections.append((number, row, []))
        else:
            sections[-1][2].append((number, row))
    return sections


def _read_vertices(draft: Draft, rows: _Rows) -> None:
    """`NUMBER LABEL X Y SHAPE KEY VALUE …`, of which all but the number may be left out."""
    labels: list[Hashable] = [None] * len(draft.ids)
    for line, (number, *rest) in rows:
        v = draft.integer(number, line) - 1
        if not 0 <= v < len(labels) or labels[v] is not None:
            raise draft.error(f"vertex {number} is out of range, or declared twice", line)
        labels[v] = rest[0] if rest else ""
        style = list(dropwhile(NUMBER.fullmatch, rest[1:]))
        pairs = dict(zip(style[len(style) % 2 :: 2], style[len(style) % 2 + 1 :: 2], strict=True))
        draft.attributes[v] = {**pairs, "label": labels[v]}
        draft.vertex_places[v] = line
    draft.use_labels(labels)


def _read_pairs(draft: Draft, rows: _Rows) -> None:
    for line, row in rows:
        if len(row) < 2:
            raise draft.error(f"an endpoint is missing in {excerpt(row)}", line)
        draft.add_edge(draft.integer(row[0], line), draft.integer(row[1], line), line)


def _read_lists(draft: Draft, rows: _Rows) -> None:
    _read_pairs(draft, [(line, [row[0], v]) for line, row in rows for v in row[1:]])


def _read_matrix(draft: Draft, rows: _Rows) -> None:
    order = len(draft.ids)
    cells = [(line, cell) for line, row in rows for cell in row]
    if len(cells) != order * order or not all(NUMBER.fullmatch(cell) for _, cell in cells):
        line = rows[0][0] if rows else draft.text.line_at(len(draft.text.content.rstrip()))
        raise draft.error(f"expected a matrix of {order} × {order} numbers", line)
    draft.add_entries(
        (i // order + 1, i % order + 1, line) for i, (line, cell) in enumerate(cells) if float(cell)
    )


_EDGE_SECTIONS: dict[str, Callable[[Draft, _Rows], None]] = {
    "*edges": _read_pairs,
    "*arcs": _read_pairs,
    "*edgeslist": _read_lists,
    "*arcslist": _read_lists,
    "*matrix": _read_matrix,
}

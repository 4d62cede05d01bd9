"""Signs that a table is no edge list, though its first two columns could be read as one."""

from mbrt.formats.graphs.draft import Draft
from mbrt.formats.graphs.tables.doubts import columns, rows
from mbrt.formats.graphs.tables.doubts.ends import doubt_about_ends
from mbrt.formats.graphs.tables.doubts.shape import Doubt, Shape
from mbrt.formats.graphs.tables.edge_rows import EdgeRows


def find_doubt(draft: Draft, edges: EdgeRows) -> Doubt | None:
    doubt = doubt_about_ends(edges, draft.table.delimiter is not None)
    if edges.is_named:
        return doubt
    shape = Shape(draft, edges.rows, edges.lines, {*map(len, edges.rows)}, len(edges.header or ()))
    return next(filter(None, (sign(shape) for sign in (*rows.SIGNS, *columns.SIGNS))), doubt)


__all__ = ["Doubt", "find_doubt"]

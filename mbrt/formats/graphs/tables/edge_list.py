"""Edge lists, parted by white space or as CSV. A row with one name is an isolated vertex."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import chain, compress, count
from typing import cast
from unicodedata import normalize

from mbrt.errors import excerpt
from mbrt.formats import limits
from mbrt.formats.graphs.draft import NO_ATTRIBUTES, Draft
from mbrt.formats.graphs.table import Row, column
from mbrt.formats.graphs.tables.edge_rows import ARROWS, EdgeRows, edge_rows
from mbrt.formats.vertex_names import VertexIndex, spelling

_DIRECTED = re.compile(r"[#%]\s*(directed graph|asym)\b", re.IGNORECASE)  # SNAP's and KONECT's


def read(draft: Draft) -> None:
    edges = edge_rows(draft.text, draft.table)
    if edges.notice:
        draft.text.notice(*edges.notice)
    _look_for_arcs(draft, edges)
    if not edges.header and not edges.is_named and max(map(len, edges.rows), default=0) > 2:
        line = next(line for line, row in zip(edges.lines, edges.rows, strict=True) if row[2:])
        draft.text.notice("columns after the second are ignored", line)
    pairs = list(_pairs(draft, edges))
    draft.positions, draft.edge_places = name_vertices(draft, pairs, edges.lines), edges.lines
    if len(draft.positions) < 2 * len(pairs):
        is_edge = [len(pair) == 2 for pair in pairs]
        is_end = (len(pair) == 2 for pair in pairs for _ in pair)
        draft.positions = list(compress(draft.positions, is_end))
        draft.edge_places = list(compress(edges.lines, is_edge))


def name_vertices(draft: Draft, rows: list[Row], lines: list[int]) -> list[int]:
    """Declare each name where it is first used, and give the vertex of each cell in turn.

    The place of vertex v is −1 − v.
    """
    cells = list(chain.from_iterable(rows))
    joined = "".join(cells)
    if "." in joined or not joined.isascii():
        firsts: dict[str, str] = {}
        usual = {name: firsts.setdefault(spelling(name), name) for name in dict.fromkeys(cells)}
        cells = list(map(usual.__getitem__, cells))
    numbers: defaultdict[Hashable, int] = defaultdict(count().__next__)
    positions = list(map(numbers.__getitem__, cells))
    names = cast(list[str], list(numbers))

    def line_of(place: int) -> int:
        if place > 0:
            return place
        return next(line for line, row in zip(lines, rows, strict=True) if names[~place] in row)

    limits.enforce(len(names), limits.VERTICES, "vertices", draft.text.source)
    draft.ids, draft.attributes = [*names], [NO_ATTRIBUTES] * len(names)
    draft.vertex_places = list(range(-1, -1 - len(names), -1))
    draft.lists_vertices, draft.line_of = False, line_of
    draft.index = VertexIndex(draft.ids)
    draft.index.exact = dict(numbers)
    _point_out_twins(draft, names)
    return positions


def _pairs(draft: Draft, edges: EdgeRows) -> Iterator[Row]:
    """The two ends in each row, or its one name."""
    source, target = edges.columns
    last = max(edges.columns)
    for line, row in zip(edges.lines, edges.rows, strict=True):
        if len(row) > last and row[source] and row[target]:
            yield row if len(row) == 2 and not source else [row[source], row[target]]
            continue
        ends = [row[i] for i in edges.columns if i < len(row) and row[i]]
        if not ends or (len(row) > 1 and not edges.header):
            raise draft.error(f"an endpoint is missing in {excerpt(row)}", line)
        if not {*ends[0]}.isdisjoint(",;\t "):
            draft.text.notice(f"{excerpt(ends[0])} is taken for one isolated vertex", line)
        yield ends


def _look_for_arcs(draft: Draft, edges: EdgeRows) -> None:
    kind = column(edges.header, ["type"]) if edges.header else None  # Gephi's
    for line, row in zip(edges.lines, edges.rows, strict=True):
        if len(row) > 2 and row[1] in ARROWS:
            draft.directed(line)
        if kind is not None and len(row) > kind and row[kind].lower() == "directed":
            draft.directed(line)
    for line, row in draft.table.comments.items():
        if not draft.undirected and _DIRECTED.match(" ".join(row)):
            draft.text.notice("this calls the graph directed; each arc is taken for an edge", line)
            return


def _point_out_twins(draft: Draft, names: list[str]) -> None:
    """An edge list declares no vertices, so a slip of the pen makes a new one."""
    joined = "\n".join([*names, ""])
    folded = re.sub(r"[.,]\n", "\n", normalize("NFKC", joined).casefold())
    if folded == joined:
        return
    first: dict[str, str] = {}
    for v, (name, key) in enumerate(zip(names, folded.split("\n"), strict=False)):
        if (twin := first.setdefault(key, name)) != name:
            twins = f"{excerpt(name)} and {excerpt(twin)}"
            draft.text.notice(f"{twins} are different vertices", draft.line_of(~v))
            return

"""Edge lists, parted by white space or as CSV. A row with one name is an isolated vertex."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterator
from itertools import chain, compress, count
from typing import cast
from unicodedata import normalize

from mbrt.errors import excerpt
from mbrt.formats import limits
from mbrt.formats.graphs.draft import NO_ATTRIBUTES, listed
from mbrt.formats.graphs.tables.cells import Row, Sheet, column
from mbrt.formats.graphs.tables.ends import ARROWS, find_ends
from mbrt.formats.graphs.tables.header import Body, find_body
from mbrt.formats.vertex_names import VertexIndex, spelling

_DIRECTED = re.compile(r"[#%]\s*(directed graph|asym)\b", re.IGNORECASE)  # SNAP's and KONECT's


def read(sheet: Sheet) -> None:
    ends, text, table = find_ends(body := find_body(sheet)), sheet.text, sheet.table
    if ends.is_named and not ends.is_settled:
        raise text.error(ends.doubt, body.top)
    if body.notice:
        text.notice(body.notice, body.top)
    if ends.doubt or (not ends.is_named and (body.header or any(row[2:] for row in body.rows))):
        guess = "the header; the edges are" if body.header else "an edge, with its ends"
        guess = f"taken for {guess} in columns {ends.titles}; --columns chooses others"
        text.notice(ends.doubt or guess, body.top)
    sheet.remarks.append(f"ends in columns {ends.titles}")
    sheet.leave_out({*table.lines}.difference(body.lines) if body.header else (), "header")
    sheet.leave_out(table.comments, "comments")
    _look_for_arcs(sheet, body)
    pairs = list(_pairs(sheet, body, ends.at))
    sheet.positions, sheet.edge_places = name_vertices(sheet, pairs, body.lines), body.lines
    names = {*sheet.ids} if table.comments else ()
    for line, row in table.comments.items():
        if row[0][1:] and "".join(row[1:2]) in names and len(row) == len(table.rows[-1]):
            text.notice("taken for a comment; quote a name that starts with # or %", line)
            break
    if len(sheet.positions) < 2 * len(pairs):
        is_edge = [len(pair) == 2 for pair in pairs]
        is_end = (len(pair) == 2 for pair in pairs for _ in pair)
        sheet.positions = list(compress(sheet.positions, is_end))
        sheet.edge_places = list(compress(body.lines, is_edge))
        sheet.remarks.append(
            f"a vertex but no edge in {listed({*body.lines} - {*sheet.edge_places})}"
        )


def name_vertices(sheet: Sheet, rows: list[Row], lines: list[int]) -> list[int]:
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

    limits.enforce(len(names), limits.VERTICES, "vertices", sheet.text.source)
    sheet.ids, sheet.attributes = [*names], [NO_ATTRIBUTES] * len(names)
    sheet.vertex_places = list(range(-1, -1 - len(names), -1))
    sheet.lists_vertices, sheet.line_of = False, line_of
    sheet.index = VertexIndex(sheet.ids)
    sheet.index.exact = dict(numbers)
    _point_out_twins(sheet, names)
    return positions


def _pairs(sheet: Sheet, body: Body, columns: tuple[int, int]) -> Iterator[Row]:
    """The two ends in each row, or its one name."""
    source, target = columns
    last = max(columns)
    for line, row in zip(body.lines, body.rows, strict=True):
        if len(row) > last and row[source] and row[target]:
            yield row if len(row) == 2 and not source else [row[source], row[target]]
            continue
        ends = [row[i] for i in columns if i < len(row) and row[i]]
        if not ends or (len(row) > 1 and not body.header):
            hint = "; if the ends are in other columns, give --columns" * (len(row) > 2)
            raise sheet.error(f"an endpoint is missing in {excerpt(row)}{hint}", line)
        if not {*ends[0]}.isdisjoint(",;\t "):
            sheet.text.notice(f"{excerpt(ends[0])} is taken for one isolated vertex", line)
        yield ends


def _look_for_arcs(sheet: Sheet, body: Body) -> None:
    kind = column(body.header, ["type"]) if body.header else None  # Gephi's
    for line, row in zip(body.lines, body.rows, strict=True):
        if len(row) > 2 and row[1] in ARROWS:
            sheet.directed(line)
        if kind is not None and len(row) > kind and row[kind].lower() == "directed":
            sheet.directed(line)
    for line, row in sheet.table.comments.items():
        if not sheet.undirected and _DIRECTED.match(" ".join(row)):
            sheet.text.notice("this calls the graph directed; each arc is taken for an edge", line)
            return


def _point_out_twins(sheet: Sheet, names: list[str]) -> None:
    """An edge list declares no vertices, so a slip of the pen makes a new one."""
    joined = "\n".join([*names, ""])
    folded = re.sub(r"[.,]\n", "\n", normalize("NFKC", joined).casefold())
    if folded == joined:
        return
    first: dict[str, str] = {}
    for v, (name, key) in enumerate(zip(names, folded.split("\n"), strict=False)):
        if (twin := first.setdefault(key, name)) != name:
            twins = f"{excerpt(name)} and {excerpt(twin)}"
            sheet.text.notice(f"{twins} are different vertices", sheet.line_of(~v))
            return

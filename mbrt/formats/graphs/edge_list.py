"""Edge lists, parted by white space or as CSV. A row with one name is an isolated vertex."""

from collections import Counter
from collections.abc import Hashable
from unicodedata import normalize

from mbrt.errors import excerpt
from mbrt.formats.graphs.draft import NO_ATTRIBUTES, Draft
from mbrt.formats.graphs.rows import Row, table_rows
from mbrt.formats.numbers import NUMBER
from mbrt.formats.text import Text
from mbrt.formats.vertex_names import spelling

_SOURCES = ("source", "from", "src", "node1", "node_1", "node 1", "vertex1", "start", "u")
_TARGETS = (
    "target",
    "to",
    "dst",
    "dest",
    "destination",
    "node2",
    "node_2",
    "node 2",
    "vertex2",
    "end",
    "v",
)
_LIKELY_NAMES = ("start", "u", "node1", "node_1", "node 1", "vertex1")
"""Headings that are as likely to be the names of vertices."""
_INDEXES = ("", "id", "index", "idx", "edge", "edge_id")
_HEADER_ROWS = 10


def read(text: Text) -> Draft:
    draft = Draft(text, lists_vertices=False)
    rows = list(table_rows(text))
    uses = Counter(cell for row in rows if not row.is_comment for cell in row.cells)
    rows = [row for row in rows if not row.is_comment or _starts_with_name(row, uses)]
    start, columns = _header(text, rows, uses)
    kind = rows[start - 1].column(["type"]) if start else None
    seen: set[str] = set()
    for row in rows[start:]:
        if kind is not None and "".join(row.cells[kind : kind + 1]).lower() == "directed":
            raise draft.directed(row.line)
        if not start:
            _check_extra_cells(draft, row)
        ends = [row.cells[i] for i in columns if i < len(row.cells) and row.cells[i]]
        if not ends or (len(ends) == 1 and len(row.cells) > 1 + columns[0] and not start):
            raise text.error(f"an endpoint is missing in {excerpt(row.cells)}", row.line)
        for name in ends:
            if (spelt := spelling(name)) not in seen:
                seen.add(spelt)
                draft.add_vertex(name, NO_ATTRIBUTES, row.line)
        if len(ends) == 2:
            draft.add_edge(ends[0], ends[1], row.line)
        elif not {*ends[0]}.isdisjoint(",;\t "):
            text.notice(f"{excerpt(ends[0])} is taken for one isolated vertex", row.line)
    _point_out_twins(draft)
    return draft


def _point_out_twins(draft: Draft) -> None:
    """An edge list declares no vertices, so a slip of the pen makes a new one."""
    first: dict[str, Hashable] = {}
    for name, _, line in draft.vertices:
        twin = first.setdefault(normalize("NFKC", str(name)).casefold().rstrip(".,"), name)
        if twin != name:
            draft.text.notice(f"{excerpt(name)} and {excerpt(twin)} are different vertices", line)
            return


def _starts_with_name(row: Row, uses: Counter[str]) -> bool:
    """`#1 #2` is an edge, not a comment, when other rows use the name `#1`."""
    return len(row.cells[0]) > 1 and row.cells[0] in uses


def _header(text: Text, rows: list[Row], uses: Counter[str]) -> tuple[int, tuple[int, int]]:
    """The first row of edges, and the columns of their two ends."""
    for i, row in enumerate(rows[:_HEADER_ROWS]):
        source, target = row.column(_SOURCES), row.column(_TARGETS)
        if source is None or target is None:
            continue
        # A root is often called "source", so one heading that comes up again settles nothing.
        recurring = sum(uses[row.cells[column]] > 1 for column in (source, target))
        is_doubtful = row.cells[source].lower() in _LIKELY_NAMES
        under_titles = all(uses[title.cells[0]] == 1 for title in rows[:i])
        if recurring + is_doubtful < 2 and under_titles:
            if i or recurring or is_doubtful:
                text.notice("taken for the header; edges start below it", row.line)
            return i + 1, (source, target)
    return _unknown_header(text, rows, uses), (0, 1)


def _unknown_header(text: Text, rows: list[Row], uses: Counter[str]) -> int:
    """1 if the first row is words above numbers. Where it merely might be a header, say so."""
    if len(rows) < 2:
        return 0
    first, line = rows[0].cells, rows[0].line
    if len(first) > 2 and first[0].lower() in _INDEXES:
        raise text.error("head the columns of the edges' ends 'source' and 'target'", line)
    if not any(map(NUMBER.fullmatch, first)):
        if all(NUMBER.fullmatch(cell) for row in rows[1:] for cell in row.cells[:2]):
            text.notice(f"taken for the header, with the edges under {excerpt(first[:2])}", line)
            return 1
        if len(first) > 1 and uses[first[0]] == uses[first[1]] == 1:
            text.notice("taken for an edge; a header should read 'source' and 'target'", line)
    elif first[1:] == [str(len(rows) - 1)] and first[0] == str(len(_names(rows[1:]))):
        text.notice("taken for an edge; if it counts the vertices and edges, remove it", line)
    return 0


def _names(rows: list[Row]) -> set[str]:
    return {cell for row in rows for cell in row.cells[:2]}


def _check_extra_cells(draft: Draft, row: Row) -> None:
    """Weights are ignored; but a third word means that this is no edge list, or lacks quotes."""
    if len(row.cells) < 3:
        return
    if row.cells[1] in ("->", "<-"):
        raise draft.directed(row.line)
    extra = row.cells[2]
    if not (row.is_delimited or NUMBER.fullmatch(extra) or extra.startswith("#")):
        raise draft.error(
            f"expected two vertices, found {excerpt(row.cells)}; quote names that hold blanks",
            row.line,
        )
    notice = "columns after the second are ignored"
    if not any(known.endswith(notice) for known in draft.text.notices):
        draft.text.notice(notice, row.line)

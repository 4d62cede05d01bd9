"""Capacities from one number, from an attribute, or from a table of vertex and capacity."""

import re
from collections.abc import Hashable, Iterator

from mbrt.errors import InputError, excerpt
from mbrt.formats.graphs.draft import Attributes, Draft
from mbrt.formats.graphs.rows import Row, table_rows
from mbrt.formats.numbers import NUMBER, whole_number
from mbrt.formats.text import Text
from mbrt.formats.vertex_names import VertexIndex

_CAPACITY_HEADINGS = ("capacity", "cap")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}")
_VERTEX_HEADINGS = ("vertex", "node")


def own_capacities(draft: Draft, rule: float | str, names: list[Hashable]) -> list[int]:
    if not isinstance(rule, str) or NUMBER.fullmatch(rule):
        return [whole_number(rule, "the capacity")] * len(names)
    capacities = []
    for name, (_, attributes, place) in zip(names, draft.vertices, strict=True):
        value = attributes.get(rule)
        if value is None or value == "":
            raise draft.error(_missing(name, rule, attributes), place)
        try:
            capacities.append(whole_number(value, "its capacity"))
        except InputError as error:
            raise draft.error(f"vertex {excerpt(name)}: {error.cause}", place) from None
    return capacities


def _missing(name: Hashable, attribute: str, attributes: Attributes) -> str:
    others = ", ".join(str(key) for key in attributes if key not in ("id", attribute))
    return (
        f"the capacity of vertex {excerpt(name)} is missing: it has no value for {attribute!r}"
        f"{f' (only for {others})' if others else ''}. "
        "--capacity takes a number, an attribute or a CSV file"
    )


def tabled_capacities(
    draft: Draft, table: Text, names: list[Hashable], index: VertexIndex
) -> list[int]:
    """Adds to `names` the isolated vertices that an edge list could not hold."""
    capacity: dict[int, int] = {}
    for line, name, value in _capacity_rows(table, index):
        v = index.find(name)
        if v is None and draft.lists_vertices:
            raise table.error(f"{excerpt(name)} is not a vertex of {draft.text.source}", line)
        if v is None:
            v = index.exact[name] = len(names)
            names.append(name)
            table.notice(f"{excerpt(name)} is on no edge, so it is an isolated vertex", line)
        try:
            amount = whole_number(value, f"the capacity of {excerpt(name)}")
        except InputError as error:
            raise table.error(error.cause, line) from None
        if capacity.setdefault(v, amount) != amount:
            raise table.error(f"{excerpt(name)} has two different capacities", line)
    for v, vertex in enumerate(names):
        if v not in capacity:
            raise table.error(f"the capacity of vertex {excerpt(vertex)} is missing")
    draft.text.notices += table.notices
    return [capacity[v] for v in range(len(names))]


def _capacity_rows(table: Text, index: VertexIndex) -> Iterator[tuple[int, str, str]]:
    def is_vertex(name: str) -> bool:
        return index.find(name) is not None

    def is_heading(row: Row) -> bool:
        return row.column(_CAPACITY_HEADINGS) is not None or not any(
            is_vertex(cell) or NUMBER.fullmatch(cell) for cell in row.cells[:2]
        )

    rows = [row for row in table_rows(table) if not row.is_comment or is_vertex(row.cells[0])]
    name_at, value_at, width = 0, 1, 2
    start = next((i for i, row in enumerate(rows) if not is_heading(row)), len(rows))
    for heading in rows[:start]:
        if (column := heading.column(_CAPACITY_HEADINGS)) is not None:
            name_at, value_at = _vertex_column(table, heading, column, rows[start:], index), column
            width = len(heading.cells)
    for row in rows[start:]:
        if len(row.cells) <= max(name_at, value_at) or not row.cells[value_at]:
            raise table.error(f"the capacity is missing in {excerpt(row.cells)}", row.line)
        if not row.cells[name_at]:
            raise table.error(f"the vertex is missing in {excerpt(row.cells)}", row.line)
        if len(row.cells) > width:
            raise table.error(
                f"expected a vertex and a capacity, found {excerpt(row.cells)}; "
                "with more columns, head the right one 'capacity'",
                row.line,
            )
        if ";" in table.content[:4096] and _THOUSANDS.fullmatch(value := row.cells[value_at]):
            raise table.error(f"{value} may mean thousands; write it without the point", row.line)
        yield row.line, row.cells[name_at], row.cells[value_at]


def _vertex_column(
    table: Text, heading: Row, value_at: int, rows: list[Row], index: VertexIndex
) -> int:
    """A column without a heading is a row index, unless it is the only one."""
    if (named := heading.column(_VERTEX_HEADINGS)) is not None:
        return named
    headed = [i for i, cell in enumerate(heading.cells) if cell and i != value_at]
    if len(headed) < 2:
        return headed[0] if headed else int(value_at == 0)
    readings = {}
    for i in headed:
        vertices = tuple(index.find("".join(row.cells[i : i + 1])) for row in rows)
        if len(set(vertices) - {None}) == len(index.exact):
            readings[vertices] = i
    if len(readings) != 1:
        raise table.error("head the column of the vertices 'vertex'", heading.line)
    return readings.popitem()[1]

"""Signs that the columns are not two ends and their data."""

import re
from itertools import dropwhile

from mbrt.errors import excerpt
from mbrt.formats.graphs.table import Row, counts_up
from mbrt.formats.graphs.tables import metis
from mbrt.formats.graphs.tables.doubts.shape import Doubt, Shape, all_match, ends_of, first_odd_row
from mbrt.formats.numbers import NUMBER, WEIGHT, weight

_DECIMAL_COMMA = re.compile(r"[^\s,]+ +[^\s,]+ +-?\d+,[\d.]+")
_ZERO = re.compile(r"0([.,]0*)?(e\+00)?")


def _printed(shape: Shape) -> Doubt | None:
    """`[(0, 1), (0, 2)]`, or a column of `(0, 1)` or of `a--b`."""
    first = shape.rows[0][0]
    is_torn = first.startswith(("(", "[", "{")) and not first.endswith((")", "]", "}"))
    if is_torn or (shape.widths == {1} and re.search(r",|->|--|\d-\d", first)):
        return Doubt("a printed list", shape.lines[0], remedy="write two bare names in each row")
    return None


def _torn_weights(shape: Shape) -> Doubt | None:
    """`1 2 0,5` is parted at its comma if another row breaks the pattern."""
    sample = [",".join(row) for row in shape.rows[:10]]
    if 2 * sum(bool(_DECIMAL_COMMA.fullmatch(row)) for row in sample) <= len(sample):
        return None
    remedy = "give every row two names and a number, or write decimal points"
    return Doubt("an uneven list with decimal commas", shape.lines[0], remedy=remedy)


def _ragged(shape: Shape) -> Doubt | None:
    """Some edges may lack a weight, as long as the weights could not be vertices."""
    rows = shape.rows
    if len(shape.widths) == 1 or not shape.has_unheaded_cells:
        return None
    ends, extras = ends_of(rows), {cell for row in rows for cell in row[2:]}
    is_numbered = all_match(NUMBER, ends)
    if all_match(WEIGHT, extras) and not (is_numbered and "".join(extras).isdecimal()):
        return None
    delimiter = shape.draft.table.delimiter
    if delimiter and max(shape.widths) == 3 and f"{delimiter}\n" in shape.draft.text.content:
        return None
    below_names = dropwhile(lambda row: len(row) == 1, rows)
    if len(shape.widths - {1}) == 1 and all(row[1:] or row[0] not in ends for row in below_names):
        return None
    i = first_odd_row(rows)
    evidence = f"this row has {len(rows[i])} cells, and the first has {len(rows[0])}"
    if is_numbered and len(shape.column(0)) < len(rows) and metis.has_header(rows):
        return Doubt("metis", shape.lines[i], evidence)
    return Doubt("matrix" if _has_zero_rows(rows) else "adjlist", shape.lines[i], evidence)


def _oblong_matrix(shape: Shape) -> Doubt | None:
    """One that is cut short, of incidences, or of two sides."""
    rows, width = shape.rows, min(shape.widths)
    if width < 3 or len(rows) + width < 6:
        return None
    start = int(width > 3)  # the rows may have names
    cells = (cell for row in rows for cell in row[start:])
    is_binary = all(WEIGHT.fullmatch(cell) and weight(cell) in (0, 1) for cell in cells)
    is_wide = width > max(3, len(rows)) and all(_ZERO.fullmatch(r[i]) for i, r in enumerate(rows))
    if is_binary or is_wide or _has_zero_rows(rows):
        return Doubt("a matrix that is not square", shape.lines[0], is_slight=True)
    return None


def _transposed(shape: Shape) -> Doubt | None:
    """A row of sources above a row of targets, as NumPy and PyTorch hold edges."""
    rows = shape.rows
    if not 2 <= len(rows) <= 3 or min(shape.widths) < len(rows) + 2 or not shape.has_unheaded_cells:
        return None
    are_numbers = "".join(rows[0] + rows[1]).isdecimal()
    if len(rows[0]) < 8 and (not are_numbers or shape.draft.table.comments):
        return None
    remedy = "transpose it, so that each edge has a row"
    return Doubt("a list with an edge in each column", shape.lines[0], "", remedy, is_slight=True)


def _row_numbers(shape: Shape) -> Doubt | None:
    """R and pandas may write them with no header. A weighted path starts its rows alike."""
    rows = shape.rows
    if min(shape.widths) < 3 or not counts_up(row[0] for row in rows):
        return None
    are_words = not any(WEIGHT.fullmatch(cell) for row in rows for cell in row[1:3])
    are_edges = all(row[2].isdecimal() and row[1] != row[2] for row in rows)
    has_loops = any(row[0] == row[1] for row in rows)
    is_from_r = re.match(r'"1"[ \t,;]\d', shape.draft.text.content)
    is_from_pandas = shape.draft.text.content.startswith("0,") and len(rows) + len(rows[0]) > 6
    is_path = counts_up(row[1] for row in rows[:-1])
    if are_words or is_from_r or (are_edges and (has_loops or (is_from_pandas and not is_path))):
        remedy = "add a header that names the columns of the ends 'source' and 'target'"
        return Doubt("a list with numbered rows", shape.lines[0], "", remedy, is_slight=True)
    return None


def _relation(shape: Shape) -> Doubt | None:
    """SIF has a word between the two ends."""
    if not shape.has_unheaded_cells or shape.draft.table.delimiter not in (None, "\t"):
        return None
    joins = shape.column(1)
    if len(joins) > 3 or not all(join.islower() for join in joins):
        return None
    firsts, thirds = shape.column(0), shape.column(2)
    are_numbers = "".join(firsts | thirds).isdecimal()
    are_words = len(thirds) > len(joins) and not any(map(WEIGHT.fullmatch, thirds))
    if joins.isdisjoint(firsts | thirds) and (are_numbers or are_words or joins <= {"pp", "pd"}):
        return Doubt("SIF", shape.lines[0], f"{excerpt(min(joins))} joins two vertices")
    return None


def _third_name(shape: Shape) -> Doubt | None:
    """A third column may hold weights, or in CSV remarks, but not vertices."""
    if not shape.has_unheaded_cells:
        return None
    if len(shape.rows) == 1 and len(shape.rows[0]) > 4:
        return Doubt("adjlist", shape.lines[0])
    words = {cell for cell in shape.column(2) if not WEIGHT.fullmatch(cell)}
    if shape.draft.table.delimiter and words:
        words &= ends_of(shape.rows)
    for line, row in zip(shape.lines, shape.rows, strict=True) if words else ():
        if words.intersection(row[2:3]):
            evidence = f"expected two vertices, found {excerpt(row)} (quote names with blanks)"
            return Doubt("adjlist", line, evidence)
    return None


def _has_zero_rows(rows: list[Row]) -> bool:
    """A sparse matrix has many rows that start `0 0`, and an edge list has one at most."""
    return sum(1 for row in rows if row[1:2] == row[:1] and _ZERO.fullmatch(row[0])) > 1


SIGNS = (
    _printed,
    _torn_weights,
    _ragged,
    _oblong_matrix,
    _row_numbers,
    _relation,
    _third_name,
    _transposed,
)

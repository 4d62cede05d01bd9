"""Rows of a table whose cells are parted by commas, semicolons, tabs, bars or blanks."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from mbrt.formats import limits
from mbrt.formats.text import Text

_DELIMITERS = ("\t", ";", ",", "|")
_SAMPLE_LINES = 200
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(r'"([^"]*)"|(\S+)')
_TAIL = re.compile(r"\s(#\s.*|\{('.*)?\}\s*)$")  # a comment, or NetworkX's edge attributes


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    cells: list[str]
    is_comment: bool
    """The line starts with # or %. A reader may still know that for the start of a name."""
    is_delimited: bool

    def column(self, headings: Sequence[str]) -> int | None:
        """Where the first of these headings stands, in any letter case."""
        cells = [cell.lower() for cell in self.cells]
        return next((cells.index(heading) for heading in headings if heading in cells), None)


def table_rows(text: Text) -> Iterator[Row]:
    """The rows that hold something, with their cells trimmed."""
    limits.enforce(text.content.count("\n"), limits.EDGES, "rows", text.source)
    hint = re.match(r'"?sep=(.)"?[ \t]*\n', text.content)  # Excel's
    delimiter = hint[1] if hint else _delimiter(text)
    for number, line in islice(text.lines(), int(bool(hint)), None):
        is_comment = line.lstrip().startswith(("#", "%"))
        line = _TAIL.sub("", line)
        if delimiter is None:
            cells = [quoted or word for quoted, word in _WORD.findall(line)]
        elif '"' in line and not is_comment:
            cells = _quoted_cells(text, line, number, delimiter)
        else:
            cells = line.split(delimiter)
        cells = [cell.strip() for cell in cells]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield Row(number, cells, is_comment, delimiter is not None)


def _quoted_cells(text: Text, line: str, number: int, delimiter: str) -> list[str]:
    try:
        cells = next(csv.reader([line + "\n"], delimiter=delimiter, skipinitialspace=True))
    except (csv.Error, ValueError) as error:
        raise text.error(f"not valid CSV: {error}", number) from None
    if cells[-1].endswith("\n"):
        raise text.error("a quoted cell is not closed on its line", number)
    return cells


def _delimiter(text: Text) -> str | None:
    """The delimiter that parts the most lines; None when blanks do that better."""
    lines = (_TAIL.sub("", line) for _, line in text.lines())
    data = (line for line in lines if line.strip() and not line.lstrip().startswith(("#", "%")))
    sample = [_QUOTED.sub("_", line).strip(" ") for line in islice(data, _SAMPLE_LINES)]
    best = max(_DELIMITERS, key=lambda delimiter: sum(delimiter in line for line in sample))
    parted = [i for i, line in enumerate(sample) if best in line]
    if not parted:
        return None
    # Blank-parted lines above the first delimited one are a title, if they are few.
    others = sum(best not in line and len(line.split()) > 1 for line in sample[parted[0] :])
    if best == "\t" and others:
        return None
    return best if len(parted) > others and parted[0] <= 1 + len(parted) else None

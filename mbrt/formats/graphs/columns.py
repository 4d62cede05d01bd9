"""The two columns in which the user says that an edge list has its ends."""

import re
from collections.abc import Sequence

from mbrt.errors import InputError, excerpt
from mbrt.formats.text import Text

_USAGE = "--columns takes two headings, or numbers from 1, as in A,B"


def parse_columns(given: str | Sequence[str | int] | None) -> tuple[str, ...]:
    """Quotes mark a heading, which may then hold a comma or be a number."""
    if given is None:
        return ()
    if isinstance(given, str):
        given = re.findall(r'(?:^|,)\s*("[^"]*"(?=\s*(?:,|$))|[^,]*)', given)
    columns = tuple(str(column).strip().lower() for column in given)
    if len({*columns} - {"", '""'}) != 2 or len(columns) != 2:
        raise InputError(f"{_USAGE}; found {excerpt(','.join(map(str, given)))}")
    return columns


def headings_among(columns: tuple[str, ...], rows: list[list[str]]) -> list[str]:
    """Those that cannot be numbers of columns."""
    numbers = [*map(str, range(1, 1 + max(map(len, rows), default=0)))] if columns else []
    return [column.strip('"') for column in columns if column not in numbers]


def positions(
    text: Text, columns: tuple[str, ...], header: list[str], rows: list[list[str]]
) -> list[tuple[int, ...]]:
    """Each way to take the columns. Under pandas' default header, `1,2` has two."""
    headings, words = [cell.lower() for cell in header], headings_among(columns, [header, *rows])
    for word in words:
        if headings.count(word) != 1:
            first = excerpt(header or next(iter(rows), []), 200)
            raise text.error(f"{_USAGE}, and {excerpt(word)} is not one column of {first}")
    given = [column.strip('"') for column in columns]
    ways = [tuple(headings.index(c) if c in words else int(c) - 1 for c in given)]
    if {*given} <= {*headings}:
        by_heading = tuple(map(headings.index, given))
        ways = [by_heading] if words else [*dict.fromkeys([*ways, by_heading])]
    if len({*ways[0]}) < 2:
        raise text.error("--columns names one column twice")
    return ways

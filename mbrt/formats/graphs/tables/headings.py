"""What headings say, in a table or in `--columns`. Those of the ends count only as pairs."""

import re
from collections.abc import Sequence
from itertools import product

from mbrt.errors import InputError, excerpt

USAGE = "--columns takes two headings, or numbers from 1, as in A,B"
_TARGETS = ("target", "dst", "dest", "destination")
_KNOWN = (
    *(("source", "target"), ("src", "dst"), *product(("src", "source"), _TARGETS)),
    *(("node1", "node2"), ("vertex1", "vertex2"), ("u", "v"), ("from", "to"), ("start", "end")),
)
"""In the order of trust. The last two may as well head a span of time."""
_OPPOSITES = {
    *product(("source", "src", "from", "start", "origin"), (*_TARGETS, "to", "end")),
    *(("parent", "child"), ("head", "tail"), ("sender", "receiver"), ("ego", "alter")),
    *(("left", "right"), ("first", "second"), ("1", "2"), ("a", "b"), ("u", "v")),
}
_ROLES = {word for pair in _OPPOSITES for word in pair if word[1:]} - {"start", "end"}
_ROLES |= {"id", "node", "vertex", "peer", "neighbor", "neighbour"}
_MEASURE = re.compile(
    r"weight|cost|length|dist(ance)?|count|value|score|time(stamp)?|date|year|capacity"
    r"|bandwidth|latency|delay|index|idx|unnamed"
)


def parse_columns(given: str | Sequence[str | int] | None) -> tuple[str, ...]:
    """Quotes mark a heading, which may then hold a comma or be a number."""
    if isinstance(given, str):
        given = re.findall(r'(?:^|,)\s*("[^"]*"(?=\s*(?:,|$))|[^,]*)', given)
    columns = tuple(str(column).strip().lower() for column in given or ())
    if given is not None and not len(columns) == len({*columns} - {"", '""'}) == 2:
        raise InputError(f"{USAGE}; found {excerpt(','.join(map(str, given)))}")
    return columns


def known_pairs(row: list[str]) -> list[tuple[int, int]]:
    """Where pairs such as `source` and `target` stand, the most trusted first."""
    at: dict[str, list[int]] = {}
    for i, cell in enumerate(row):
        at.setdefault(re.sub("[ _]", "", cell.lower()), []).append(i)
    pairs = ((at.pop(a)[:2], at.pop(b)[:2]) for a, b in _KNOWN if a in at and b in at)
    return [pair for lefts, rights in pairs for pair in product(lefts, rights)]


def are_twins(left: str, right: str) -> bool:
    """Alike but for opposite words, as `FromNode` and `ToNode` are."""
    a, b = _words(left), _words(right)
    odd = [(x, y) for x, y in zip(a, b, strict=False) if x != y]
    return len(a) == len(b) and len(odd) == 1 and not _OPPOSITES.isdisjoint([*odd, odd[0][::-1]])


def has_role(cell: str) -> bool:
    return not _ROLES.isdisjoint(_words(cell))


def is_measure(heading: str) -> bool:
    """Whether numbers under this heading measure or count the rows."""
    words = _words(heading)
    return any(map(_MEASURE.fullmatch, words)) and {*words}.isdisjoint("12ab")


def _words(heading: str) -> list[str]:
    return re.findall(r"\d+|[^\W\d_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", heading).lower())

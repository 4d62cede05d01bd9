"""DIMACS graphs: `p edge N M`, then `e U V`. A line `n V VALUE` gives a vertex's capacity."""

import re

from mbrt.errors import excerpt
from mbrt.formats import limits
from mbrt.formats.graphs.draft import NO_ATTRIBUTES, Draft
from mbrt.formats.text import Text

_INTEGER = re.compile(r"\+?[0-9]{1,30}")


def read(text: Text) -> Draft:
    draft = Draft(text)
    header_line = declared = 0
    for number, line in text.lines():
        kind, *rest = line.lower().split() or ["c"]
        if kind[0] in "c#%":
            continue
        if kind == "p" and not header_line:
            header_line, declared = number, _read_header(draft, rest, number)
        elif not header_line:
            raise text.error("expected the header 'p edge VERTICES EDGES'", number)
        elif kind == "a":
            raise draft.directed(number)
        elif kind == "e" and len(rest) >= 2:
            draft.add_edge(_integer(text, rest[0], number), _integer(text, rest[1], number), number)
        elif kind == "n" and len(rest) >= 2:
            _read_capacity(draft, _integer(text, rest[0], number), rest[1], number)
        else:
            raise text.error(f"expected 'e U V', found {excerpt(line)}", number)
    found = len(draft.edges)
    if found != declared:
        counts = f"{declared} edges declared, {found} found"
        if found < declared != 2 * found:  # some generators count each edge from both ends
            raise text.error(f"{counts}: the file may be cut short", header_line)
        text.notice(counts, header_line)
    return draft


def _read_header(draft: Draft, words: list[str], line: int) -> int:
    text = draft.text
    if words[:1] in (["cnf"], ["wcnf"]):
        raise text.error("this is a formula; `mbrt reduce` makes a graph of a CNF", line)
    if words[:1] in (["sp"], ["max"], ["min"]):
        raise draft.directed(line)
    if len(words) < 3 or words[0] not in ("edge", "edges", "col"):
        raise text.error("expected the header 'p edge VERTICES EDGES'", line)
    vertices, edges = _integer(text, words[1], line), _integer(text, words[2], line)
    limits.enforce(vertices, limits.VERTICES, "vertices", text.source, line)
    limits.enforce(edges, limits.EDGES, "edges", text.source, line)
    draft.vertices = [(v, NO_ATTRIBUTES, line) for v in range(1, vertices + 1)]
    return edges


def _read_capacity(draft: Draft, v: int, value: str, line: int) -> None:
    if not 1 <= v <= len(draft.vertices):
        raise draft.error(f"{v} is not a vertex", line)
    if draft.vertices[v - 1][1].get("capacity", value) != value:
        raise draft.error(f"vertex {v} has two different capacities", line)
    draft.vertices[v - 1] = (v, {"capacity": value}, line)


def _integer(text: Text, word: str, line: int) -> int:
    if not _INTEGER.fullmatch(word):
        raise text.error(f"{excerpt(word)} is not a whole number within the limits", line)
    return int(word)

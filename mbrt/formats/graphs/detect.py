"""Tells a file's format: by its marks, else by its suffix, else by the shape of its rows.

Nothing is a fallback. A file that fits no format, or two, is refused.
"""

import re
from pathlib import PurePath

from mbrt.errors import InputError
from mbrt.formats.graphs.draft import Draft
from mbrt.formats.graphs.marked.dimacs import PACE_PROBLEMS
from mbrt.formats.graphs.tables import adjacency_list, matrix, metis
from mbrt.formats.graphs.tables.doubts import Doubt, find_doubt
from mbrt.formats.graphs.tables.edge_rows import edge_rows
from mbrt.formats.text import COMPRESSED_SUFFIXES, Text

_MARKS = {
    r"\A\s*(\{\s*[\"}]|\[[\s\[]*[{\"\]])": "json",
    r"\A\s*(<[?!][^<]*)*+<(\w+:)?gexf\b": "gexf",
    r"\A\s*<(\?xml|!|(\w+:)?graphml)": "graphml",
    r'^[ \t]*(creator +"[^"\n]*" +)?(version +\S+ +)?graph\s*\[': "gml",
    rf"^[ \t]*p[ \t]+({'|'.join(PACE_PROBLEMS)})[ \t]+\d+[ \t]+\d+": "pace",
    r"^[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+": "dimacs",
    r"^[ \t]*\*vertices\b": "pajek",
    r"^[ \t]*%+\s*MatrixMarket\s+matrix\b": "mtx",
    adjacency_list.WITH_COLONS: "adjlist",
}
_FOREIGN_MARKS = {
    r"^[ \t]*(strict\s+)?(di)?graph\b([ \t]+(\w+|\"[^\"\n]*\"))?\s*\{(?!['}])": "Graphviz DOT",
    r"\A\s*%[ \t]*bip\b": "KONECT's bipartite format, in which both sides count from 1",
    r"\A(>>\w+6<<|(?!(?-i:[a-z]+)$)[:&?-~][?-~]+\s*\Z)": "graph6 or sparse6",
    r"^(33D32945|section[ \t]+(graph|comment)[ \t]*$)": "SteinLib's STP",
    r"^(node_coord|edge_data|edge_weight)_section": "TSPLIB",
    r"^LEDA\.GRAPH": "LEDA",
    r"\A\s*dl\b[\s,]+(n|nr|format)\b": "UCINET DL",
    r"\A\s*nodedef>": "GUESS GDF",
    r"\A\s*\(tlp\b": "Tulip",
    r"^\*(node|tie) data": "Netdraw VNA",
    r"^@(nodes|arcs|edges)$": "LEMON LGF",
    r"^(\S+|\(.*\)) \d+\n(\S+|\(.*\)) \{('.*)?\}$": "NetworkX's multi-line adjacency list",
}
_SUFFIXES = {
    **dict.fromkeys((".graphml", ".xml"), "graphml"),
    **dict.fromkeys((".col", ".clq", ".dimacs"), "dimacs"),
    **{f".{name}": name for name in ("json", "gml", "gexf", "adjlist", "metis")},
}
_FOREIGN_SUFFIXES = {".sif": "SIF", ".tgf": "TGF", ".lgl": "LGL", ".g6": "graph6"}
_TIE_BREAKERS = {".edgelist": "edgelist", ".graph": "metis", ".matrix": "matrix"}
_TITLES = {
    "edgelist": "an edge list",
    "adjlist": "an adjacency list",
    "matrix": "an adjacency matrix",
    "metis": "a METIS graph",
}


def detect(draft: Draft) -> str:
    text = draft.text
    head, flags = text.content[: 1 << 20], re.IGNORECASE | re.MULTILINE
    for pattern, name in _MARKS.items():
        if re.search(pattern, head, flags):
            return name
    for pattern, name in _FOREIGN_MARKS.items():
        if found := re.search(pattern, head, flags):
            raise _refusal(text, Doubt(name, text.line_at(found.end() - 1)))
    suffixes = [s for s in PurePath(text.source.lower()).suffixes if s not in COMPRESSED_SUFFIXES]
    suffix = suffixes[-1] if suffixes else ""
    if suffix in _FOREIGN_SUFFIXES:
        raise _refusal(text, Doubt(_FOREIGN_SUFFIXES[suffix], None))
    return _SUFFIXES.get(suffix) or _by_shape(draft, _TIE_BREAKERS.get(suffix))


def _by_shape(draft: Draft, favourite: str | None) -> str:
    text, rows = draft.text, draft.table.rows
    square = matrix.find_square(rows)
    if square and square.is_certain and not _heads_edges(square.above):
        return "matrix"
    edges = edge_rows(text, draft.table)
    if not edges.rows:
        return "edgelist"
    widths = {*map(len, rows)}
    fitting = {
        "metis": metis.fits(draft),
        "matrix": square is not None and square.is_possible,
        "adjlist": max(widths) > 2 and adjacency_list.fits(rows),
    }
    names = [name for name, fits in fitting.items() if fits and not edges.is_named]
    if not names:
        doubt = find_doubt(draft, edges)
        if doubt and not (favourite == "edgelist" and doubt.is_slight):
            raise _refusal(text, doubt)
        return "edgelist"
    if len(widths) == 1 or fitting["matrix"]:
        names.append("edgelist")
    if len(names) > 1 and favourite not in names:
        readings = " or ".join(f"{_TITLES[name]} (--format {name})" for name in names)
        raise text.error(f"this could be {readings}; say which")
    return favourite if favourite in names else names[0]


def _heads_edges(row: list[str]) -> bool:
    return [cell.lower() for cell in row[:2]] in (["source", "target"], ["from", "to"])


def _refusal(text: Text, doubt: Doubt) -> InputError:
    if doubt.likely in _TITLES:
        likely = f"{_TITLES[doubt.likely]}, which --format {doubt.likely} reads"
    else:
        likely = f"{doubt.likely}, which is not read; {doubt.remedy}"
    return text.error(
        f"{doubt.evidence}{': ' if doubt.evidence else ''}this looks like {likely}. "
        "If it is an edge list after all, give --format edgelist",
        doubt.line,
    )

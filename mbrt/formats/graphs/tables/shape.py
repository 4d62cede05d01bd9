"""Tells a bare table's format by the shape of its rows. One that fits none, or two, is refused."""

from mbrt.errors import InputError
from mbrt.formats.graphs.tables import adjacency_list, doubts, matrix, metis
from mbrt.formats.graphs.tables.cells import Sheet
from mbrt.formats.graphs.tables.ends import find_ends
from mbrt.formats.graphs.tables.header import find_body
from mbrt.formats.graphs.tables.headings import known_pairs

_TITLES = {
    "edgelist": "an edge list",
    "adjlist": "an adjacency list",
    "matrix": "an adjacency matrix",
    "metis": "a METIS graph",
}


def by_shape(sheet: Sheet, favourite: str | None) -> str:
    """The favourite, which a suffix suggests, wins between two readings and over slight doubts."""
    text, rows = sheet.text, sheet.table.rows
    square = None if sheet.columns else matrix.find_square(rows)
    # The headings of an edge list are not also the names of its rows.
    if square and square.is_certain and not known_pairs([*{*square.above} - {*square.beside}]):
        return "matrix"
    ends = find_ends(body := find_body(sheet))
    if not body.rows:
        return "edgelist"
    widths = {*map(len, rows)}
    fitting = {
        "metis": metis.fits(sheet),
        "matrix": square is not None and square.is_possible,
        "adjlist": max(widths) > 2 and adjacency_list.fits(rows),
    }
    if names := [name for name, fits in fitting.items() if fits and not ends.is_named]:
        names += ["edgelist"] * (len(widths) == 1 or fitting["matrix"])
        if len(names) > 1 and favourite not in names:
            readings = " or ".join(f"{_TITLES[name]} (--format {name})" for name in names)
            cause = f"this could be {readings}; say which, or name its ends with --columns"
            raise text.error(cause)
        return favourite if favourite in names else names[0]
    for doubt in doubts.find(body, ends):
        if not (doubt.is_slight and favourite == "edgelist"):
            raise refusal(sheet, doubt, "" if ends.is_settled else f": {ends.doubt}")
    if sheet.columns and ends.at == (0, 1) and (odd := next(doubts.about_rows(body), None)):
        text.notice(f"this looks like {_TITLES.get(odd.likely, odd.likely)}", odd.line)
    if not ends.is_settled and (body.header or favourite != "edgelist"):
        raise text.error(ends.doubt, body.top)
    return "edgelist"


def refusal(sheet: Sheet, doubt: doubts.Doubt, candidates: str = "") -> InputError:
    if doubt.likely in _TITLES:
        likely = f"{_TITLES[doubt.likely]}, which --format {doubt.likely} reads"
    else:
        likely = f"{doubt.likely}, which is not read as it is; {doubt.remedy}"
    cause = f"{doubt.evidence}{': ' if doubt.evidence else ''}this looks like {likely}"
    flags = "--format edgelist" + ("" if sheet.columns else ", or its ends with --columns")
    advice = f"If it is an edge list after all, give {flags}{candidates}"
    return sheet.text.error(f"{cause}. {advice}", doubt.line)

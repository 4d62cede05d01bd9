"""Tables in each text format. Whatever is in a cell stays text."""

import csv
import io
import re
import shutil
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

_UNPRINTABLE = re.compile(
    r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_MARKDOWN = re.compile(r"[\\`*\[\]|~$#]|(?<![^\W_])_|_(?![^\W_])|(?<=\w):(?=//)|@")
_PROSE = ("covered", "evidence", "message", "smallest witness", "what changed")
_LATEX = {
    **{character: f"\\{character}" for character in "#$%&_{}"},
    **{character: f"{{{character}}}" for character in "[]*`"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "|": r"\textbar{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "Γ": r"$\Gamma$",
    "Σ": r"$\Sigma$",
    "≤": r"$\le$",
    "−": "$-$",
    "→": r"$\to$",
    "–": r"\textendash{}",
    "…": r"\ldots{}",
    "²": "$^2$",
    "³": "$^3$",
}


@dataclass(frozen=True, slots=True)
class Table:
    key: str
    title: str
    headers: Sequence[str]
    rows: Sequence[Sequence[object]]
    note: str = ""

    @property
    def cells(self) -> list[list[str]]:
        return [[cell_text(value) for value in row] for row in self.rows]

    @property
    def alignments(self) -> list[str]:
        columns = zip(*self.rows, strict=True) if self.rows else [[""]] * len(self.headers)
        numeric = (any(type(value) in (int, float) for value in column) for column in columns)
        return ["right" if is_numeric else "left" for is_numeric in numeric]

    def head(self, most: int) -> "Table":
        if len(self.rows) <= most:
            return self
        note = f"{self.note} The first {most:,} of {len(self.rows):,} rows; the CSV has them all."
        return Table(self.key, self.title, self.headers, self.rows[:most], note.strip())


def printable(text: str) -> str:
    """Control characters, and bytes that a file name could not decode, as escapes."""
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


def cell_text(value: object) -> str:
    if value is None:
        return "–"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.2f}" if isinstance(value, float) else printable(str(value))


def escape_markdown(text: str) -> str:
    text = _MARKDOWN.sub(r"\\\g<0>", printable(text))
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def as_terminal(table: Table) -> str:
    """Columns of prose wrap to fit the terminal. Names are never broken."""
    cells = table.cells
    widths = [max(map(len, column)) for column in zip(table.headers, *cells, strict=True)]
    prose = [i for i, header in enumerate(table.headers) if header in _PROSE]
    fixed = sum(width + 4 for i, width in enumerate(widths) if i not in prose)
    room = max(28, (shutil.get_terminal_size((200, 24)).columns - fixed) // max(len(prose), 1) - 2)
    for row in cells:
        for i in prose:
            row[i] = textwrap.fill(row[i], room, break_long_words=False, break_on_hyphens=False)
    return _tabulate(table, cells, table.headers, "simple")


def as_markdown(table: Table) -> str:
    cells = [list(map(escape_markdown, row)) for row in table.cells]
    return re.sub(
        r"-{4,}(?=:?\|)|  +(?=\|)|(?<=\|)  +",
        _squeeze,
        _tabulate(table, cells, table.headers, "pipe"),
    )


def as_latex(table: Table) -> str:
    headers, *cells = (list(map(_escape_latex, row)) for row in (table.headers, *table.cells))
    return _tabulate(table, cells, headers, "latex_raw")


def as_csv(table: Table) -> str:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""

    def inert(value: object) -> str:
        text = "" if value is None else cell_text(value)
        return f"'{text}" if isinstance(value, str) and text.lstrip()[:1] in tuple("=+-@") else text

    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    writer.writerows([table.headers, *(map(inert, row) for row in table.rows)])
    return output.getvalue().rstrip("\n")


def _escape_latex(text: str) -> str:
    escaped = "".join(_LATEX.get(character, character) for character in text)
    return re.sub("-(?=-)", "-{}", escaped)


def _squeeze(padding: re.Match[str]) -> str:
    """Padded to its longest message, a Markdown table would be mostly blanks."""
    return "---" if padding[0][0] == "-" else " "


def _tabulate(table: Table, cells: list[list[str]], headers: Sequence[str], style: str) -> str:
    from tabulate import tabulate

    alignments = table.alignments if cells else None
    return tabulate(cells, headers, style, disable_numparse=True, colalign=alignments)

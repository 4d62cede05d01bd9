"""What `report` and `compare` make of `--format`, `--table` and `--output`."""

from argparse import Namespace
from collections.abc import Callable, Iterable
from pathlib import Path

from mbrt.errors import InputError, unknown
from mbrt.formats.text import write_text
from mbrt.reporting.outputs.csv import as_csv
from mbrt.reporting.outputs.latex import as_latex
from mbrt.reporting.outputs.markdown import as_markdown
from mbrt.reporting.outputs.screen import as_terminal
from mbrt.reporting.table import Table

_SUFFIXES = {".md": "markdown", ".csv": "csv", ".tex": "latex", ".html": "html"}
_TABLES: dict[str, Callable[[Table], str]] = {
    "terminal": as_terminal,
    "markdown": as_markdown,
    "csv": as_csv,
    "latex": as_latex,
}


def chosen_format(args: Namespace) -> str:
    return args.format or _SUFFIXES.get(Path(args.output or "").suffix.lower(), "terminal")


def chosen_table(tables: Iterable[Table], args: Namespace) -> str:
    known = {table.key: table for table in tables}
    if args.table not in known:
        raise InputError(unknown("table for this run:", args.table, known))
    if (kind := chosen_format(args)) not in _TABLES:
        raise InputError("the HTML page holds all tables, so it does not go with --table")
    return _TABLES[kind](known[args.table])


def deliver(content: str, args: Namespace) -> None:
    if args.output:
        write_text(args.output, content + "\n")
    else:
        print(content)

"""The graph that `solve`, `check` and `draw` are given, and the files that they write."""

from argparse import Namespace
from pathlib import Path

from mbrt.cli.console import show_notices
from mbrt.formats.graphs import Overrides, parse_graph_and_gamma
from mbrt.formats.numbers import NUMBER
from mbrt.formats.text import Text, read_text
from mbrt.problems import Instance


def load_graph(text: Text, args: Namespace) -> tuple[Instance, int | None]:
    loaded = parse_graph_and_gamma(
        text, Overrides(args.root, args.stripes, _capacity(args.capacity))
    )
    show_notices(text)
    return loaded


def _capacity(given: str) -> str | Text:
    """A number; else a file, if there is one or the name looks like one; else an attribute."""
    if NUMBER.fullmatch(given) or given == "capacity":
        return given
    is_file = Path(given).exists() and not Path(given).is_dir()
    return read_text(given) if is_file or given.endswith((".csv", ".tsv", ".txt")) else given

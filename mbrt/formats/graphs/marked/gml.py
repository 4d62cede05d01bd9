"""GML. Vertices are named by their labels if all have different ones, and otherwise by id.

NetworkX's reader refuses repeated edges and raw accents, and gives no line for a bad graph.
"""

import html
import re
from collections.abc import Hashable, Iterator
from typing import NamedTuple

from mbrt.errors import excerpt
from mbrt.formats import limits
from mbrt.formats.graphs.draft import Draft, is_set
from mbrt.formats.text import Text

_TOKEN = re.compile(r'#[^\n]*|"[^"]*"?|[\[\]]|[^\s\[\]"]+')
_INTEGER = re.compile(r"[-+]?[0-9]{1,100}")
_ENTITY = re.compile(r"&(#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|\w+);")
_KEYWORDS = ("directed", "id", "label", "source", "target")


class _Block(NamedTuple):
    path: tuple[str, ...]
    values: dict[str, Hashable]
    offset: int


def read(draft: Draft) -> None:
    draft.line_of = draft.text.line_at
    labels = []
    graphics: dict[str, Hashable] = {}
    for path, values, offset in _blocks(draft.text):
        if path == ("graph",):
            if draft.graph_place is not None:
                raise draft.error("the file holds more than one graph", offset)
            if is_set(values.get("directed")):
                draft.directed(offset)
            draft.graph, draft.graph_place = dict(values), offset
        elif path == ("graph", "node", "graphics"):
            graphics = {key: values[key] for key in ("x", "y") if key in values}
        elif path == ("graph", "node"):
            if "id" not in values:
                raise draft.error("a node has no id", offset)
            draft.add_vertex(values["id"], graphics | values, offset)
            graphics = {}
            labels.append(values.get("label"))
        elif path == ("graph", "edge"):
            if not {"source", "target"} <= values.keys():
                raise draft.error("an edge needs a source and a target", offset)
            draft.add_edge(values["source"], values["target"], offset)
    draft.use_labels(labels)


def _blocks(text: Text) -> Iterator[_Block]:
    """Each `key [ … ]` as it closes, with its plain values."""
    stack = [_Block((), {}, 0)]
    key = None
    for match in _TOKEN.finditer(text.content):
        token = match[0]
        if token[0] == "#":
            continue
        if key is None and token == "]" and len(stack) > 1:
            yield stack.pop()
        elif key is None and (token[0].isalpha() or token[0] == "_"):
            key = token.lower() if token.lower() in _KEYWORDS else token
        elif key is None or token == "]" or (token[0] == '"' and token.count('"') < 2):
            wanted = "a key" if key is None else f"a value for {excerpt(key)}"
            line = text.line_at(match.start())
            raise text.error(f"not valid GML: expected {wanted}, found {excerpt(token)}", line)
        elif token == "[":
            stack.append(_Block((*stack[-1].path, key.lower()), {}, match.start()))
            limits.enforce(len(stack) - 1, limits.NESTING, "levels of nesting", text.source)
            key = None
        else:
            values = stack[-1].values  # NetworkX writes a pair as its key twice
            is_second = key == "pos" and key in values
            values[key] = (values[key], _value(token)) if is_second else _value(token)
            key = None
    if len(stack) > 1 or key is not None:
        raise text.error("the file ends inside this block", text.line_at(stack[-1].offset))


def _value(token: str) -> Hashable:
    if token[0] == '"':
        return _ENTITY.sub(lambda entity: html.unescape(entity[0]), token[1:-1])
    return int(token) if _INTEGER.fullmatch(token) else token

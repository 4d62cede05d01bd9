"""Calls the program that is extracted from the model. Extraction/main.ml is the other end."""

import json
import re
import resource
import subprocess
from dataclasses import fields, is_dataclass
from pathlib import Path
from typing import Any

from mbrt.problems import Instance, Packing
from mbrt.problems.certificate.parts import Counting, TreeTable

PROGRAM = Path(__file__).with_name("build") / "model"


class ModelError(RuntimeError):
    """The model gave no answer."""


def ask(*requests: tuple[Any, ...]) -> list[Any]:
    """The answers, as nested lists of integers. A request is a name and then its arguments."""
    if not PROGRAM.exists():
        raise ModelError("the model is not built: run `make -C formal model`")
    lines = "".join(f"{name} {_encode(arguments)}\n" for name, *arguments in requests)
    run = subprocess.run(
        [PROGRAM], input=lines, capture_output=True, text=True, preexec_fn=_deepen_stack
    )
    answers = run.stdout.splitlines()
    if run.returncode or len(answers) != len(requests):
        raise ModelError(f"the model stopped with status {run.returncode}: {run.stderr.strip()}")
    return list(map(_decode, answers))


def _deepen_stack() -> None:
    """The model recurses along its lists."""
    _, most = resource.getrlimit(resource.RLIMIT_STACK)
    resource.setrlimit(resource.RLIMIT_STACK, (most, most))


def _encode(value: Any) -> str:
    match value:
        case int():
            return f"{value:b}"
        case Instance(capacity, adjacency, root, stripes):
            return _encode((capacity, [] if adjacency is None else [value.edges()], root, stripes))
        case Packing(trees):
            return _encode(trees)
        case Counting() | TreeTable():
            return _encode(isinstance(value, TreeTable))
        case _ if is_dataclass(value):  # a new field makes the request malformed
            return _encode(getattr(value, field.name) for field in fields(value))
    return " ".join(["[", *map(_encode, value), "]"])


def _decode(line: str) -> Any:
    with_commas = re.sub(r"(?<!\[) (?!\])", ",", line.strip())
    return json.loads(with_commas, parse_int=lambda digits: int(digits, 2))

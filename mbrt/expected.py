"""Checks of the public functions' arguments. Each error says what is expected."""

import math
import os
from numbers import Integral, Real
from typing import Any

from mbrt.errors import InputError, excerpt
from mbrt.problems import Formula


def expect(value: object, kind: Any, name: str, wanted: str) -> None:
    if not isinstance(value, kind):
        raise InputError(f"{name} should be {wanted}, not {excerpt(value)}")


def expect_path(path: object) -> None:
    expect(path, str | os.PathLike, "path", "a file's path")


def expect_formula(formula: object) -> None:
    wanted = "an mbrt.Formula, from mbrt.read_cnf(path) or mbrt.Formula.of(clauses)"
    expect(formula, Formula, "formula", wanted)


def expect_number(value: Any, name: str, least: float = -math.inf, most: float = math.inf) -> None:
    if not (isinstance(value, Real) and value <= most and not value < least):
        within = f" from {least:g} to {most:g}" * math.isfinite(most - least)
        raise InputError(f"{name} should be a number{within}, not {excerpt(value)}")


def whole(value: Any, name: str, least: int) -> int:
    if not isinstance(value, Integral) or int(value) < least:
        raise InputError(f"{name} should be a whole number from {least}, not {excerpt(value)}")
    return int(value)

"""Finds a user's code, and calls it."""

import ast
import shlex
import shutil
import sys
from collections.abc import Callable
from contextlib import suppress
from difflib import get_close_matches
from functools import cache, partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from itertools import takewhile
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar

from mbrt.claims.growth.timer import Code
from mbrt.claims.outcome import MACHINE
from mbrt.claims.rules import Role, UserCode
from mbrt.claims.trial import Trial, Verdict
from mbrt.claims.users.copies import copy_of
from mbrt.errors import InputError, excerpt, explain
from mbrt.processes.supervisor import IN_USERS_CODE
from mbrt.processes.trouble import trouble_behind

T = TypeVar("T")


@cache
def load(code: UserCode) -> Any:
    """The function or object; for a command, its words."""
    if code.role is Role.COMMAND:
        return _command(code.target)
    place, _, name = code.target.rpartition(":")
    if not place or not name:
        raise InputError(f"--{code.role} takes FILE.py:NAME or MODULE:NAME, not {code.target!r}")
    if place.endswith(".py") and not Path(place).is_file():
        raise InputError("there is no such file", place)
    sys.dont_write_bytecode = True  # cached bytecode can outlive an edit made in the same second
    try:
        found: Any = _run_file(Path(place)) if place.endswith(".py") else _import(place)
        for part in name.split("."):
            found = getattr(found, part, None)
        if isinstance(found, type) and hasattr(found, "build"):
            found = found()
    except (Exception, SystemExit) as error:
        line = error.lineno if isinstance(error, SyntaxError) else None
        raise InputError(f"cannot be loaded: {explain(error)}", place, line) from None
    if not (callable(found) or (code.role is Role.REDUCTION and hasattr(found, "build"))):
        raise InputError(f"has no function called {name!r}", place)
    _refuse_misspelt_maps(found, place)
    return found


def given_reduction(given: Any) -> Any:
    """A function, an object or a class, or the name of one, as `load` would give it."""
    if isinstance(given, str):
        return load(UserCode(Role.REDUCTION, given))
    if not (callable(given) or hasattr(given, "build")):
        wanted = "a function f(variables, clauses), or an object with a method `build`"
        raise InputError(f"reduction should be {wanted}, not {excerpt(given)}")
    _refuse_misspelt_maps(given, None)
    if isinstance(given, type) and hasattr(given, "build"):
        with suppress(TypeError):  # a class that cannot be made may serve by its static methods
            return given()
    return given


def _refuse_misspelt_maps(found: object, place: str | None) -> None:
    for method in ("to_trees", "to_model") if hasattr(found, "build") else ():
        if not hasattr(found, method) and (close := get_close_matches(method, dir(found), 1, 0.85)):
            raise InputError(f"{close[0]!r} would go unchecked; did you mean {method!r}?", place)


def named_code(code: UserCode) -> Code:
    return Code(partial(load, code))


def given_code(code: object) -> Code:
    copy = copy_of(code)
    return Code(copy.load if copy else None, code)


def guarded(call: Callable[[], T], trial: Trial) -> T:
    """Run a user's code. Its exception or exit fails the trial, unless the machine caused it."""
    IN_USERS_CODE[0], before = True, IN_USERS_CODE[0]
    try:
        return call()
    except Verdict:
        raise
    except KeyboardInterrupt:
        before = True  # it ends a worker
        raise
    except BaseException as error:
        if cause := trouble_behind(error):
            trial.give_up(MACHINE, f"trouble of the machine's stopped your code: {cause}")
        trial.fail("exception", f"your code raised {explain(error)}")
    finally:
        IN_USERS_CODE[0] = before


def _run_file(path: Path) -> ModuleType:
    """As a script or, if it has relative imports, as a module of its package."""
    file, source = path.resolve(), ast.parse(path.read_bytes(), str(path))
    levels = [node.level for node in ast.walk(source) if isinstance(node, ast.ImportFrom)]
    marked = len(list(takewhile(lambda folder: (folder / "__init__.py").is_file(), file.parents)))
    sys.path.insert(0, str(file.parent))
    if any(levels):  # a package needs no __init__.py, so the dots count too
        return _import_member(file, file.parents[: max(marked, *levels)][-1])
    if marked:
        sys.path.append(str(file.parents[marked]))
    module = _new_module(path.stem)
    module.__file__ = str(file)
    exec(compile(source, str(path), "exec"), vars(module))
    return module


def _import_member(file: Path, top: Path) -> ModuleType:
    """The package is made from its folder, for a library of the same name would come first."""
    sys.path.insert(1, str(top.parent))
    package = _new_module(top.name.replace(".", "_"))
    package.__package__, package.__path__ = package.__name__, [str(top)]
    package.__spec__ = ModuleSpec(package.__name__, None, is_package=True)
    package.__spec__.submodule_search_locations = [str(top)]
    if (start := top / "__init__.py").is_file():
        package.__file__ = str(start)
        exec(compile(start.read_bytes(), str(start), "exec"), vars(package))
    parts = [part for part in file.relative_to(top).with_suffix("").parts if part != "__init__"]
    return import_module(".".join([package.__name__, *parts]))


def _new_module(name: str) -> ModuleType:
    name = f"user_{name}" if name in sys.modules else name
    module = sys.modules[name] = ModuleType(name)
    return module


def _import(name: str) -> ModuleType:
    sys.path.insert(0, str(Path.cwd()))
    return import_module(name)


def _command(line: str) -> list[str]:
    try:
        words = shlex.split(line)
    except ValueError as error:
        raise InputError(f"--solver-command cannot be split into words: {error}") from None
    if not any("{}" in word for word in words[1:]):
        raise InputError("--solver-command needs a program, and {} where the instance file goes")
    if not shutil.which(words[0]):
        raise InputError("there is no such program, or it is not executable", words[0])
    return words

"""Carries a user's function, as it is now, into a fresh process.

What can be imported there is, and closures go by value. A module of the user's own then gets back
each variable that has changed since its import here, as by a fixture or a monkeypatch.
"""

import io
import pickle
import site
import sys
import sysconfig
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

import cloudpickle

_Variable = tuple[bytes, list[tuple[str, str]]]
"""A pickled value, with each module and name that holds it."""


@dataclass(frozen=True, slots=True)
class Copy:
    code: bytes
    files: dict[str, str]
    """Of the user's modules that it refers to."""
    variables: list[_Variable]

    def load(self) -> Any:
        for name, file in self.files.items():
            if import_module(name).__file__ != file:
                raise ImportError(f"{name} is not {file} here")
        for pickled, places in self.variables:
            module, name = places[0]
            if _pickled(vars(sys.modules[module]).get(name), []) != pickled:
                value = pickle.loads(pickled)
                for module, name in places:
                    setattr(sys.modules[module], name, value)
        return pickle.loads(self.code)


def copy_of(code: object) -> Copy | None:
    """None if it holds what cannot be pickled. A module's variable like that is left to import."""
    modules: list[str] = []
    if (pickled := _pickled(code, modules)) is None:
        return None
    variables: dict[int, _Variable] = {}
    for module in modules:  # it grows meanwhile
        for name, value in list(vars(sys.modules[module]).items()):
            if not name.startswith(("__", "@")) and (content := _pickled(value, modules)):
                variables.setdefault(id(value), (content, []))[1].append((module, name))
    files = {name: str(sys.modules[name].__file__) for name in modules}
    return Copy(pickled, files, list(variables.values()))


def is_library(path: Path) -> bool:
    folders = sysconfig.get_path("stdlib"), site.getusersitepackages(), *site.getsitepackages()
    return any(map(path.is_relative_to, folders))


def _pickled(value: object, modules: list[str]) -> bytes | None:
    """Adds to `modules` those of the user's own that the value needs."""
    file = io.BytesIO()
    with suppress(Exception):
        _Pickler(file, modules).dump(value)
        return file.getvalue()
    return None


class _Pickler(cloudpickle.Pickler):  # type: ignore[misc]
    def __init__(self, file: io.BytesIO, modules: list[str]) -> None:
        super().__init__(file)
        self._modules = modules

    def reducer_override(self, value: Any) -> Any:
        """Locks and pools of threads are made anew."""
        if type(value) is ThreadPoolExecutor:
            start = getattr(value, "_initializer", None), getattr(value, "_initargs", ())
            return ThreadPoolExecutor, (value._max_workers, "", *start)
        for make in (threading.Lock, threading.RLock):
            if type(value) is type(make()):
                return make, ()
        reduced = super().reducer_override(value)
        if isinstance(value, ModuleType):
            self._note(value.__name__)
        elif reduced is NotImplemented and callable(value):
            self._note(getattr(value, "__module__", None) or "")
        return reduced

    def _note(self, module: str) -> None:
        file = getattr(sys.modules.get(module), "__file__", None)
        is_new = module not in self._modules and module.split(".")[0] not in ("mbrt", "__main__")
        if file and is_new and not is_library(Path(file)):
            self._modules.append(module)

"""The folder of `--answers`: where each instance file's best packing and certificate are kept."""

import os
from dataclasses import asdict
from hashlib import blake2b
from pathlib import Path

from mbrt.campaigns.inputs import ANSWER_SUFFIX, Input
from mbrt.errors import InputError
from mbrt.formats.text import read_bytes, write_text
from mbrt.runs.settings import GraphFlags


class Answers:
    """An answer goes by the file's content and how it is read, so that files may move."""

    def __init__(self, folder: Path, flags: GraphFlags) -> None:
        self._folder = folder
        self._flags = [(k, v) for k, v in asdict(flags).items() if v != getattr(GraphFlags(), k)]
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise InputError(f"cannot hold answers: {error.strerror}", str(folder)) from None
        paths = sorted(folder.glob(f"*{ANSWER_SUFFIX}"))
        self._paths = {p.name.removesuffix(ANSWER_SUFFIX).rpartition("-")[2]: p for p in paths}

    def read(self, source: Input) -> bytes:
        """Nothing, if there is none yet."""
        return read_bytes(str(path)) if (path := self._path(source)).exists() else b""

    def write(self, source: Input, content: str) -> None:
        """Whole or not at all, also while another run uses the folder."""
        path = self._path(source)
        draft = path.with_name(f".{path.name}.{os.getpid()}")
        try:
            write_text(draft, content + "\n")
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)

    def _path(self, source: Input) -> Path:
        key = blake2b(repr((source.digest, self._flags)).encode(), digest_size=6).hexdigest()
        name = f"{Path(source.name).stem[:40].lstrip('.')}-{key}{ANSWER_SUFFIX}"
        return self._paths.setdefault(key, self._folder / name)

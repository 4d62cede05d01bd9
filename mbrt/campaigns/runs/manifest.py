"""What a run is: its settings, its plan, and the code and inputs that it ran on."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from mbrt.campaigns.runs.versioned import dump_versioned, load_versioned
from mbrt.campaigns.settings import Limits, Settings

MAX_SHARDS = 10_000
MAX_CASES = 10**8
"""For each claim."""


@dataclass(frozen=True, slots=True)
class FamilyEntry:
    name: str
    method: str
    """exhaustive, random, fixed or files"""
    coverage: str
    count: int
    limits: Limits


@dataclass(frozen=True, slots=True)
class ClaimEntry:
    id: str
    statement: str
    families: list[FamilyEntry]


@dataclass(frozen=True, slots=True)
class Manifest:
    settings: Settings
    claims: list[ClaimEntry]
    inputs: list[list[str]]
    """For `verify`: each file's name and digest."""
    code: dict[str, str]
    """Digests of mbrt's source and of the user's."""
    versions: dict[str, str]
    shards: list[int]
    """Shard i of N has the cases whose number is i − 1 modulo N."""
    shard_count: int
    command: list[str]
    started: str

    @property
    def is_verify(self) -> bool:
        return bool(self.inputs)

    @property
    def total(self) -> int:
        """The number of cases in all shards together."""
        return sum(family.count for claim in self.claims for family in claim.families)

    @property
    def missing_shards(self) -> list[int]:
        return sorted(set(range(1, self.shard_count + 1)).difference(self.shards))

    def blocks(self) -> Iterator[tuple[ClaimEntry, FamilyEntry, range]]:
        """Each family of each claim, with the numbers of its cases."""
        start = 0
        for claim in self.claims:
            for family in claim.families:
                yield claim, family, range(start, start + family.count)
                start += family.count

    def share(self, numbers: range) -> list[range]:
        """Those of the cases that belong to this run's shards."""
        step = self.shard_count
        return [numbers[(shard - 1 - numbers.start) % step :: step] for shard in self.shards]

    def difference(self, other: "Manifest") -> str | None:
        """Why records of the two runs cannot stand together."""
        mine = self.settings.to_json()
        theirs = replace(other.settings, name=self.settings.name).to_json()
        if changed := [key for key in mine if mine[key] != theirs[key]]:
            return f"the settings differ ({', '.join(changed)})"
        if self.inputs != other.inputs:
            name, _ = min(
                {*map(tuple, self.inputs)} ^ {*map(tuple, other.inputs)}, default=("", "")
            )
            return f"the inputs differ ({name or 'in their order'})"
        if changed := [key for key in self.code if self.code[key] != other.code.get(key)]:
            return f"the code under test differs ({', '.join(changed)})"
        if self.claims != other.claims or self.shard_count != other.shard_count:
            return "the cases, or the number of shards, differ"
        return None

    def dump(self) -> str:
        return dump_versioned("run", asdict(self))


def load_manifest(path: Path) -> Manifest:
    return load_versioned(path, "run", _build)


def _build(stored: dict[str, Any]) -> Manifest:
    claims = [
        ClaimEntry(claim["id"], claim["statement"], [FamilyEntry(**f) for f in claim["families"]])
        for claim in stored["claims"]
    ]
    typed: dict[str, Any] = {"claims": claims, "settings": Settings.from_json(stored["settings"])}
    manifest = Manifest(**stored | typed)
    if not all(1 <= shard <= manifest.shard_count <= MAX_SHARDS for shard in manifest.shards):
        raise ValueError("its shards are out of range")
    if not manifest.shards or not all(0 <= len(n) <= MAX_CASES for _, _, n in manifest.blocks()):
        raise ValueError("its counts are out of range")
    return manifest

"""The numbered cases of a run. Their numbers and content depend on the settings alone."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from mbrt.campaigns.claim import Claim
from mbrt.campaigns.claims import claim_ids, load_claim
from mbrt.campaigns.families import FAMILIES
from mbrt.campaigns.families.base import Cases, chained, listed
from mbrt.campaigns.inputs import Input
from mbrt.campaigns.runs.manifest import MAX_CASES, ClaimEntry, FamilyEntry
from mbrt.campaigns.settings import Limits, Role, Settings, UserCode
from mbrt.campaigns.subjects import Subject
from mbrt.formats import limits as input_limits
from mbrt.formats.cnf import parse_cnf
from mbrt.formats.text import decode

_GRAPH_KINDS = {"tree": ("tree",), "complete": ("complete",), "any": ("complete", "graph", "tree")}


@dataclass(frozen=True, slots=True)
class Block:
    """The cases that one claim takes from one family."""

    entry: FamilyEntry
    cases: Cases


class Plan:
    def __init__(self, settings: Settings, inputs: Sequence[Input] = ()) -> None:
        self.settings, self.inputs = settings, inputs
        self.claims: list[ClaimEntry] = []
        self.names: dict[int, str] = {}
        """Of the cases that have one: files and experiments."""
        parts: list[Cases] = []
        for claim in map(load_claim, claim_ids(settings)):
            blocks = [self._file_block()] if inputs else claim_blocks(claim, settings)
            self.claims.append(ClaimEntry(claim.id, claim.statement, [b.entry for b in blocks]))
            parts += [block.cases for block in blocks]
            names = [each.name for each in inputs] or list(claim.experiments)
            self.names |= enumerate(names, sum(part.count for part in parts) - len(names))
        self.subject = chained(parts).make
        """Makes the case of a given number."""

    def _file_block(self) -> Block:
        def parse(index: int) -> Subject:
            source = self.inputs[index]
            return parse_cnf(decode(source.read(), source.name), self.settings.force)

        entry = FamilyEntry("files", "files", "the files given", len(self.inputs), {})
        return Block(entry, Cases(entry.count, parse))


def claim_blocks(claim: Claim, settings: Settings) -> list[Block]:
    blocks = list(_family_blocks(claim, settings))
    if names := list(claim.experiments):
        kind = claim.experiment_kind
        blocks.append(Block(FamilyEntry(kind, "fixed", kind, len(names), {}), listed(names)))
    total = sum(block.cases.count for block in blocks)
    input_limits.enforce(total, MAX_CASES, f"cases for {claim.id}", settings.name)
    return blocks


def _family_blocks(claim: Claim, settings: Settings) -> Iterator[Block]:
    user = settings.user
    kinds = _GRAPH_KINDS[user.graphs] if user and claim.id == "user-solver" else claim.kinds
    for name, family in FAMILIES.items():
        if family.kind not in kinds or name not in settings.families:
            continue
        limits = _limits(settings.families[name], claim, user)
        cases = family.cases(limits, f"{settings.seed}/{claim.id}/{name}")
        if cases.count:
            coverage = family.coverage.format(**limits)
            yield Block(FamilyEntry(name, family.method, coverage, cases.count, limits), cases)


def _limits(given: Limits, claim: Claim, user: UserCode | None) -> Limits:
    """A program costs a process for each case, so it gets fewer of them."""
    is_program = user is not None and user.role is Role.COMMAND
    ceilings = {"stripes": user.max_stripes} if user and user.max_stripes else claim.ceilings
    limits = {key: min(value, ceilings.get(key, value)) for key, value in given.items()}
    if "count" in limits:
        limits["count"] = math.ceil(limits["count"] * claim.weight / (4 if is_program else 1))
    elif is_program:
        limits["vertices"] = max(1, limits["vertices"] - 1)
    return limits

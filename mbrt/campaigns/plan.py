"""The numbered cases of a run. Their numbers and content depend on the settings alone."""

from bisect import bisect_right
from collections.abc import Sequence

from mbrt.campaigns.answers import Answers
from mbrt.campaigns.blocks import Block, claim_blocks
from mbrt.campaigns.inputs import Input, parse_input
from mbrt.campaigns.roster import claim_ids, find_claim
from mbrt.campaigns.workers.messages import Task
from mbrt.cases.families.family import Cases, chained
from mbrt.cases.subjects import Subject
from mbrt.runs.manifest import ClaimEntry, FamilyEntry
from mbrt.runs.settings import Settings


class Plan:
    def __init__(
        self, settings: Settings, inputs: Sequence[Input] = (), answers: Answers | None = None
    ) -> None:
        self.settings, self.inputs, self.answers = settings, inputs, answers
        self.claims: list[ClaimEntry] = []
        self.names: dict[int, str] = {}
        """Of the cases that have one: files and experiments."""
        self.gate = 0
        """So many cases come first. The others are not run if these show exponential growth."""
        self._blocks: list[tuple[int, str, str]] = []
        """Each one's first number, claim and family."""
        parts: list[Cases] = []
        for claim in map(find_claim, claim_ids(settings)):
            takes_files = inputs and claim.check
            blocks = [self._file_block()] if takes_files else claim_blocks(claim, settings)
            self.claims.append(ClaimEntry(claim.id, claim.statement, [b.entry for b in blocks]))
            if claim.experiments_first and not takes_files:
                self.gate = blocks[0].cases.count
            for block in blocks:
                start = sum(part.count for part in parts)
                self.names |= enumerate(block.names, start)
                self._blocks.append((start, claim.id, block.entry.name))
                parts.append(block.cases)
        self.subject = chained(parts).make
        """Makes the case of a given number."""

    def task(self, case: int) -> Task:
        at = bisect_right(self._blocks, case, key=lambda block: block[0]) - 1
        start, claim, family = self._blocks[at]
        return Task(case, claim, family, case - start)

    def _file_block(self) -> Block:
        def parse(index: int) -> Subject:
            source = self.inputs[index]
            return parse_input(source.read(), source.name, self.settings)[0]

        entry = FamilyEntry("files", "files", "the files given", len(self.inputs), {})
        return Block(entry, Cases(entry.count, parse), [each.name for each in self.inputs])

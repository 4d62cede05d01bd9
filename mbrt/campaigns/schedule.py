"""The order in which a run's cases are handed out. It changes no case's number or content."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from itertools import chain, islice, takewhile
from typing import NamedTuple

from mbrt.campaigns.plan import Plan
from mbrt.campaigns.workers.messages import Executor, InputFile, Step, Task
from mbrt.claims.outcome import Outcome, Status
from mbrt.errors import InputError
from mbrt.runs.records import EXIT, TIME_OUT
from mbrt.runs.store import Writer

MAX_BATCH = 64
MAX_MEASURED = 200_000
"""Of one family. Its further cases run last, by number."""
GIVE_UP_AFTER = {TIME_OUT: 3, EXIT: 10}
"""Each lost worker costs seconds, so a case is left out once so many smaller ones have lost one."""


class Size(NamedTuple):
    n: float
    """Variables or vertices."""
    length: float


UNMEASURED = Size(math.inf, math.inf)


@dataclass(slots=True)
class Losses:
    """The sizes of the cases that hung, or that ended their process."""

    sizes: dict[str, list[Size]] = field(default_factory=lambda: defaultdict(list))

    def add(self, check: str, size: Size) -> bool:
        """Whether this loss may rule out cases."""
        if check not in GIVE_UP_AFTER:
            return False
        self.sizes[check].append(size)
        return len(self.sizes[check]) >= GIVE_UP_AFTER[check]

    def rule_out(self, size: Size) -> bool:
        return any(
            sum(n <= size.n and length <= size.length for n, length in lost) >= GIVE_UP_AFTER[check]
            for check, lost in self.sizes.items()
        )


@dataclass(slots=True)
class Schedule:
    plan: Plan
    writer: Writer
    executor: Executor
    done: bytearray
    """A flag for each case of the plan."""
    store: Callable[[Task, Outcome], None]

    def run(self) -> None:
        """Only a campaign on a user's code ever gives up, so only there does the order matter."""
        manifest, gate = self.writer.run.manifest, self.plan.gate
        if self.plan.settings.user is None or self.plan.inputs:
            self._by_number()
        elif self._smallest_first(range(gate), {}) and self._is_unfinished():
            self._smallest_first(range(gate, manifest.total), self._measure())

    def _by_number(self) -> None:
        with closing(self.executor.run(self._numbered_batches())) as results:
            for task, outcome in results:
                self.store(task, outcome)

    def _numbered_batches(self) -> Iterator[list[Task]]:
        """Generated cases go by number, in batches; files go by content, one at a time."""
        manifest = self.writer.run.manifest
        for _, family, numbers in manifest.blocks():
            tasks = map(self.plan.task, self._left(numbers))
            if family.method != "files":
                yield from self._batches(tasks, family.count // manifest.shard_count)
                continue
            for task in tasks:
                source = self.plan.inputs[task.case]
                try:
                    data = source.read()
                    kept = self.plan.answers.read(source) if self.plan.answers else None
                except InputError as error:
                    self.store(task, Outcome(Status.INVALID, "input", str(error)))
                else:
                    yield [task._replace(source=InputFile(source.name, data, kept))]

    def _measure(self) -> dict[int, Size]:
        """In the workers, for making a formula can take a search, and so needs a time-out."""
        sizes = {}
        for _, family, numbers in self.writer.run.manifest.blocks():
            cases = [] if family.method == "fixed" else [*islice(self._own(numbers), MAX_MEASURED)]
            tasks = (self.plan.task(case)._replace(step=Step.MEASURE) for case in cases)
            with closing(self.executor.run(self._batches(tasks, 4 * len(cases)))) as results:
                for task, outcome in results:
                    if outcome.extent is None:
                        break
                    sizes[task.case] = Size(outcome.extent[1], outcome.size)
        self.writer.note_sizes(Counter(int(size.n) for size in sizes.values()))
        return sizes

    def _smallest_first(self, stage: range, sizes: dict[int, Size]) -> bool:
        """False if the code is exponential, and would hang on all that follows.

        When losses rule out cases, the workers start afresh on the others. So no small case is
        dropped for having waited in a batch behind a hang.
        """
        losses, ascending = Losses(), sorted(sizes, key=lambda case: (sizes[case], case))
        while True:
            measured = [c for c in ascending if not (self.done[c] or losses.rule_out(sizes[c]))]
            others = (case for case in self._left(stage) if case not in sizes)
            others_wanted = takewhile(lambda _: not losses.rule_out(UNMEASURED), others)
            batches = chain(
                self._tapered(measured), self._batches(map(self.plan.task, others_wanted), 0)
            )
            with closing(self.executor.run(batches)) as results:
                for task, outcome in results:
                    self.store(task, outcome)
                    if outcome.check == "polynomial" and outcome.has_failed:
                        return False
                    if losses.add(outcome.check, sizes.get(task.case, UNMEASURED)):
                        break
                else:
                    return True

    def _tapered(self, cases: list[int]) -> Iterator[list[Task]]:
        """Short batches at the start keep the order; at the end, they keep all workers busy."""
        start, width = 0, self.executor.width
        while start < len(cases):
            end = start + _batch_size(min(start, len(cases) - start), width)
            yield list(map(self.plan.task, cases[start:end]))
            start = end

    def _batches(self, tasks: Iterator[Task], count: int) -> Iterator[list[Task]]:
        size = _batch_size(count, self.executor.width)
        while batch := list(islice(tasks, size)):
            yield batch

    def _own(self, numbers: range) -> Iterable[int]:
        return chain.from_iterable(self.writer.run.manifest.share(numbers))

    def _left(self, numbers: range) -> Iterator[int]:
        return (case for case in self._own(numbers) if not self.done[case])

    def _is_unfinished(self) -> bool:
        return next(self._left(range(self.plan.gate, len(self.done))), None) is not None


def _batch_size(count: int, width: int) -> int:
    return min(MAX_BATCH, 1 + count // (16 * width))

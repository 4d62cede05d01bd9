"""Stored runs of users' solvers, side by side on the instances that they share. Nothing is run."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from mbrt.claims.outcome import Status
from mbrt.errors import InputError
from mbrt.runs.records import USER_SOLVER, Record
from mbrt.runs.store import Run, open_run


@dataclass(frozen=True, slots=True)
class Heat:
    """One instance, with a record from each run."""

    records: list[Record]

    @property
    def name(self) -> str:
        return self.records[0].label

    @property
    def bound(self) -> int | None:
        """The lowest that any run holds."""
        return min(filter(None, (record.bound for record in self.records)), default=None)

    @property
    def best(self) -> int | None:
        """The largest packing that any run holds, of the user's or of ours."""
        values = (
            v for r in self.records for v in (r.value, *map(r.facts.get, ("best", "optimum")))
        )
        return max(filter(None, values), default=None)

    @property
    def is_answered(self) -> bool:
        """By every run."""
        return None not in self.gaps

    @property
    def gaps(self) -> list[float | None]:
        bound = self.bound
        return [1 - r.value / bound if r.value and bound else None for r in self.records]

    @property
    def seconds(self) -> list[float | None]:
        """The time of a wrong answer is no result."""
        return [r.facts.get("solver_seconds") if r.value else None for r in self.records]


@dataclass(frozen=True, slots=True)
class Entrant:
    """A run, with its totals over the instances that every run answered."""

    name: str
    code: str
    answered: int
    """Of all shared instances."""
    wins: int
    """Instances on which no run has a larger packing."""
    gap: float | None
    worst_gap: float | None
    seconds: float | None


@dataclass(frozen=True, slots=True)
class LeftOut:
    run: str
    reason: str
    instances: list[str]


@dataclass(frozen=True, slots=True)
class Contest:
    entrants: list[Entrant]
    heats: list[Heat]
    left_out: list[LeftOut]


def contest(folders: Sequence[str]) -> Contest:
    runs = {folder: open_run(Path(folder)) for folder in folders}
    if len({run.folders[0].resolve() for run in runs.values()}) < len(folders):
        raise InputError("a run was given twice")
    omitted: dict[tuple[str, str], list[str]] = defaultdict(list)
    records = {name: _by_instance(name, run, omitted) for name, run in runs.items()}
    for name, own in records.items():
        for digest, record in own.items():
            if lacking := [other for other in records if digest not in records[other]]:
                omitted[name, f"not in {', '.join(lacking)}"].append(record.label)
    shared = (d for d in records[folders[0]] if all(d in own for own in records.values()))
    heats = []
    for heat in (Heat([own[digest] for own in records.values()]) for digest in shared):
        if heat.bound and heat.best and heat.best > heat.bound:
            omitted["all", "a packing exceeds a stored bound, so one is wrong"].append(heat.name)
        else:
            heats.append(heat)
    if not heats:
        cause = "the runs share no instance; graphs are matched by content, with root and stripes"
        raise InputError(cause)
    entrants = [_entrant(at, name, run, heats) for at, (name, run) in enumerate(runs.items())]
    return Contest(entrants, heats, [LeftOut(*key, names) for key, names in omitted.items()])


def _by_instance(
    name: str, run: Run, omitted: dict[tuple[str, str], list[str]]
) -> dict[str, Record]:
    manifest, found = run.manifest, dict[str, Record]()
    if not any(claim.id == USER_SOLVER for claim in manifest.claims):
        raise InputError("is no campaign on a --solver or --solver-command", name)
    stored = {record.case: record for record in run.records()}
    for claim, family, numbers in manifest.blocks():
        for case in numbers if claim.id == USER_SOLVER else ():
            if (record := stored.get(case)) is None:
                label = (
                    manifest.inputs[case][0] if manifest.inputs else f"{family.name}, case {case}"
                )
                omitted[name, "not run, or in another shard"].append(label)
            elif record.status is Status.INVALID or not record.digest:
                omitted[name, "unreadable, or not for this solver"].append(record.label)
            elif found.setdefault(record.digest, record) is not record:
                omitted[name, "the same graph as an earlier one"].append(record.label)
    return found


def _entrant(at: int, name: str, run: Run, heats: list[Heat]) -> Entrant:
    code = run.manifest.settings.user
    common = [heat for heat in heats if heat.is_answered]
    values = [[record.value or 0 for record in heat.records] for heat in heats]
    spanned = sum(heat.records[at].value or 0 for heat in common)
    times = [heat.seconds[at] for heat in common]
    return Entrant(
        name,
        code.target if code else "",
        answered=sum(row[at] > 0 for row in values),
        wins=sum(row[at] == max(row) > 0 for row in values),
        gap=1 - spanned / sum(heat.bound or 0 for heat in common) if common else None,
        worst_gap=max((heat.gaps[at] or 0.0 for heat in common), default=None),
        seconds=sum(filter(None, times)) if times and None not in times else None,
    )

"""The tables that `compare` shows."""

from itertools import chain

from mbrt.reporting.table import Table, counted, percent, timed
from mbrt.runs.contest import Contest, Heat

LISTED_NAMES = 5


def headline(contest: Contest) -> str:
    runs, shared = counted(len(contest.entrants), "run"), len(contest.heats)
    omitted = sum(len(each.instances) for each in contest.left_out)
    rest = f"Left out: {counted(omitted, 'case')}." if omitted else "Nothing was left out."
    return f"{runs} on {counted(shared, 'shared instance')}. {rest}"


def tables(contest: Contest) -> list[Table]:
    """The first is the one for CSV."""
    return [t for t in (_instances(contest), _totals(contest), _left_out(contest)) if t.rows]


def _instances(contest: Contest) -> Table:
    def row(heat: Heat) -> tuple[object, ...]:
        extent = heat.records[0].extent
        results = (
            (record.check or record.status if gap is None else percent(gap), timed(seconds))
            for record, gap, seconds in zip(heat.records, heat.gaps, heat.seconds, strict=True)
        )
        sizes = extent[1:] if extent else (None, None)
        return heat.name, *sizes, heat.best, heat.bound, *chain.from_iterable(results)

    own = (f"{each.name} {what}" for each in contest.entrants for what in ("gap", "seconds"))
    note = (
        "The gap is 1 − value / bound, for the lowest bound that any run holds; that is the "
        "optimum where the best packing meets it. Seconds are the wall time of the solver alone."
    )
    headers = ("instance", "n", "K", "best", "bound", *own)
    rows = list(map(row, contest.heats))
    return Table("instances", "Instances", headers, rows, note, minor=("n", "K", "best", "bound"))


def _totals(contest: Contest) -> Table:
    rows = [
        (e.name, e.code, e.answered, e.wins, percent(e.gap), percent(e.worst_gap), timed(e.seconds))
        for e in contest.entrants
    ]
    common = counted(sum(heat.is_answered for heat in contest.heats), "instance")
    still_open = sum(heat.best != heat.bound for heat in contest.heats)
    note = f"Gaps and seconds are over the {common} that every run answered with a valid packing."
    note += f" The optimum is open on {still_open:,}." * (still_open > 0)
    headers = ("run", "code", "answered", "best on", "gap", "worst gap", "seconds")
    return Table("totals", "Totals", headers, rows, note, minor=("code",))


def _left_out(contest: Contest) -> Table:
    def some(names: list[str]) -> str:
        more = len(names) - LISTED_NAMES
        return "; ".join(names[:LISTED_NAMES]) + f" and {more:,} more" * (more > 0)

    rows = [(o.run, len(o.instances), o.reason, some(o.instances)) for o in contest.left_out]
    return Table("left-out", "Left out", ("run", "cases", "reason", "which"), rows)

"""Deciding Γ on disguised gadgets, against CaDiCaL on the formulas themselves.

python -m benchmarks.gadgets SATLIB_FOLDER
"""

import sys
from collections import defaultdict
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from pysat.solvers import Cadical300

from benchmarks.measure import MBRT, run, show, timed
from mbrt import Formula, InputError, read_cnf
from mbrt.formats.graphs.marked.node_link import format_instance
from mbrt.problems.disguise import disguise
from mbrt.reductions import paper
from mbrt.solvers import Goal, solve

HARD = ("uuf200", "uuf250")


def cadical(formula: Formula) -> bool:
    with Cadical300(bootstrap_with=formula.clauses) as solver:
        return bool(solver.solve())


def measure(path: Path, scratch: Path) -> dict[str, float]:
    formula = read_cnf(path)
    gadget = paper.build(formula)
    hidden, family = disguise(gadget.instance, seed=1).instance, path.parent.name
    seconds = {}
    seconds["CaDiCaL"], answer = timed(partial(cadical, formula))
    for solver in ("sat", "search") if family in ("uf50", "uuf50") else ("sat",):
        seconds[solver], solution = timed(partial(solve, hidden, solver, Goal(gadget.gamma)))
        if solution.reaches(gadget.gamma) != answer:
            raise SystemExit(f"{solver} is wrong on {path}")
    if family in HARD:
        (scratch / "gadget.json").write_text(format_instance(hidden))
        command = [*MBRT, "solve", scratch / "gadget.json", "--at-least", gadget.gamma]
        seconds["mbrt solve"] = run(command).seconds
    return seconds


def main(folder: Path, scratch: Path) -> None:
    groups: dict[str, list[dict[str, float]]] = defaultdict(list)
    for path in sorted(folder.rglob("*.cnf")):
        try:
            seconds = measure(path, scratch)
        except InputError:
            continue
        family = path.parent.name
        kind = "other random" if family.startswith(("uf", "uuf")) else "structured"
        groups["uuf200 and uuf250" if family in HARD else kind].append(seconds)
        groups["all"].append(seconds)

    def total(group: str, what: str) -> float:
        return sum(seconds[what] for seconds in groups[group])

    rows = [(group, "sat") for group in sorted(groups)] + [("uuf200 and uuf250", "mbrt solve")]
    show(
        ("files", "by", "CaDiCaL, s", "mbrt, s", "ratio"),
        [
            (g, by, total(g, "CaDiCaL"), total(g, by), total(g, by) / total(g, "CaDiCaL"))
            for g, by in rows
        ],
    )
    slowest = max(seconds.get("search", 0) for seconds in groups["all"])
    whole = run([*MBRT, "verify", folder, "--jobs", 2, "--out", scratch / "run"], statuses=(0, 2))
    show(
        ("measure", "value"),
        [
            ("slowest `search` on uf50 and uuf50, s", slowest),
            ("`mbrt verify` on the folder, s", whole.seconds),
            ("its ratio to CaDiCaL's sum", whole.seconds / total("all", "CaDiCaL")),
            ("its largest process, MiB", whole.mebibytes),
        ],
    )


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(sys.argv[1]), Path(temporary))

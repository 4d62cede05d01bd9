"""`auto` on general overlays, beside the textbook models.

python -m benchmarks.overlays FOLDER        instance files, 10 s each, all three
python -m benchmarks.overlays --seeds N     20 fresh overlays a seed, 10 s each, `auto` alone
"""

from argparse import ArgumentParser
from functools import partial
from itertools import product
from pathlib import Path

from benchmarks.measure import apart, show, timed
from benchmarks.overlay_families import FAMILIES, SIZES, overlay
from benchmarks.textbook import depth_model, flow_model
from mbrt.formats.graphs import parse_graph
from mbrt.formats.text import read_text
from mbrt.problems import Instance
from mbrt.solvers import Goal, solve


def auto(instance: Instance, seconds: float) -> tuple[int, int, float]:
    spent, result = timed(partial(solve, instance, "auto", Goal.within(seconds)))
    return result.value, result.bound, spent


def compare(folder: Path) -> None:
    rows, proved, worse = [], [0, 0, 0], 0
    for path in sorted(folder.glob("*.json")):
        instance = parse_graph(read_text(path))
        value, bound, spent = apart(auto, instance, 10)
        peers = [apart(model, instance, 10) for model in (flow_model, depth_model)]
        results = [(value, bound), *peers]
        if max(low for low, _ in results) > min(high for _, high in results):
            raise SystemExit(f"the solvers contradict each other on {path}: {results}")
        proved = [n + (low == high) for n, (low, high) in zip(proved, results, strict=True)]
        worse += any(low > value or high < bound for low, high in peers)
        rows.append((path.stem, spent, *(f"{low} / {high}" for low, high in results)))
    show(("instance", "`auto`, s", "`auto`", "HiGHS flow", "CP-SAT depth"), rows)
    print(f"proved: {proved} of {len(rows)}; `auto` is worse than a peer on {worse}")


def alone(instances: dict[str, Instance], seconds: float) -> None:
    results = {name: apart(auto, instance, seconds) for name, instance in instances.items()}
    show(
        ("instance", "value", "bound", "gap, %", "seconds"),
        [
            (name, value, bound, 100 * (1 - value / bound), spent)
            for name, (value, bound, spent) in results.items()
            if value < bound
        ],
    )
    print(
        f"proved: {sum(value == bound for value, bound, _ in results.values())} of {len(results)}"
    )


def main() -> None:
    parser = ArgumentParser(usage=__doc__)
    choice = parser.add_mutually_exclusive_group(required=True)
    choice.add_argument("folder", nargs="?", type=Path)
    choice.add_argument("--seeds", type=int)
    args = parser.parse_args()
    if args.folder:
        compare(args.folder)
        return
    instances = {
        f"{family}-{n}-k{k}, seed {seed}": overlay(family, n, k, seed)
        for seed, (n, k), family in product(range(101, 101 + args.seeds), SIZES, FAMILIES)
    }
    alone(instances, 10)


if __name__ == "__main__":
    main()

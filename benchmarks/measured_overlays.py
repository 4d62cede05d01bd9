"""`mbrt solve --certify` and `mbrt check` on networks of measured shape, with many stripes.

python -m benchmarks.measured_overlays FOLDER         its instance files
python -m benchmarks.measured_overlays --backbones    TopoHub's networks, with three kinds of supply
python -m benchmarks.measured_overlays --large        generated ones of 20,000 vertices and more

Two large families have about the sizes and degrees of the largest Gnutella and CAIDA graphs in
SNAP's collection. With --cold, each run starts with no compiled code in its cache.
"""

import json
import os
import re
from argparse import ArgumentParser
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory, mkdtemp

import networkx as nx

from benchmarks.measure import MBRT, run, show
from benchmarks.overlay_families import FAMILIES, evenly, overlay_on
from mbrt.formats.graphs.marked.node_link import format_instance
from mbrt.problems import Instance

BACKBONES = (
    "backbone/africa",
    "backbone/americas",
    "backbone/eurasia_nosc",
    "caida/2024-08/3356",
    "gabriel/500/0",
    "topozoo/Uninett2010",
)
SUPPLIES: dict[str, Callable[[Random, int], int]] = {
    "even": evenly,
    "starved": lambda random, k: random.randint(1, 8 * k // 5 - 1),
    "skewed": lambda random, k: random.choices((k // 4, k, 4 * k), (7, 2, 1))[0],
}
"""A capacity for K stripes. The last two average about 0.8 K, as in an under-provisioned system."""

Named = Iterator[tuple[str, Callable[[], Instance]]]


def peer_to_peer(n: int, seed: int) -> "nx.Graph[int]":
    """Like a crawl of Gnutella: a quarter of the peers list about nine neighbours each."""
    random = Random(seed)
    graph: nx.Graph[int] = nx.empty_graph(n)
    crawled = n * 26 // 100
    popularity = [random.lognormvariate(0, 0.6) * (3 if v < crawled else 1) for v in range(n)]
    for v in range(crawled, n):
        popularity[v] *= random.choice((0, 0.5, 1.5))
    listed = [*range(1, n), *random.choices(range(n), popularity, k=n * 136 // 100)]
    graph.add_edges_from((random.randrange(min(v, crawled) or crawled), v) for v in listed)
    return graph


def autonomous_systems(n: int, seed: int) -> "nx.Graph[int]":
    """Like the Internet's: a few providers each, chosen by size or beside another provider."""
    random = Random(seed)
    graph: nx.Graph[int] = nx.complete_graph(5)
    ends = [v for edge in graph.edges for v in edge]
    neighbours = [list(graph[v]) for v in graph]
    for v in range(5, n):
        providers = [random.choice(ends)]
        (wanted,) = random.choices((1, 2, 3, 4, 8, 20), (390, 440, 110, 35, 20, 5))
        for _ in range(wanted - 1):
            providers.append(random.choice(random.choice((ends, neighbours[providers[0]]))))
        neighbours.append(sorted(set(providers)))
        for u in neighbours[v]:
            graph.add_edge(u, v)
            neighbours[u].append(v)
            ends += [u] * 4
        ends += [v] * len(neighbours[v])
    return graph


def backbone(key: str, stripes: int, supply: str, seed: int) -> Instance:
    import topohub

    graph = nx.convert_node_labels_to_integers(nx.node_link_graph(topohub.get(key), edges="edges"))
    return overlay_on(graph, stripes, seed, SUPPLIES[supply])


def backbones(seed: int) -> Named:
    for key, k, supply in product(BACKBONES, (4, 16), SUPPLIES):
        yield f"{key.replace('/', '-')}-k{k}-{supply}", partial(backbone, key, k, supply, seed)


def large(seed: int) -> Named:
    def build(family: Callable[[int, int], "nx.Graph[int]"], n: int, stripes: int) -> Instance:
        return overlay_on(family(n, seed), stripes, seed)

    families = [(name, family, 20_164) for name, family in FAMILIES.items()]
    families += [(family.__name__, family, 62_600) for family in (peer_to_peer, autonomous_systems)]
    for (name, family, n), k in product(families, (4, 16)):
        yield f"{name}-{n}-k{k}", partial(build, family, n, k)


def measure(graph: Path, answer: Path, timeout: float) -> tuple[float, ...]:
    """`check` must confirm the bound that `solve` has written, or the benchmark stops."""
    solving = run([*MBRT, "solve", graph, "--certify", "--timeout", timeout, "-o", answer], (0, 3))
    checking = run([*MBRT, "check", graph, answer])
    found = json.loads(answer.read_text())
    value, bound = found["value"], found["certified_bound"]
    gap, kilobytes = 100 * (1 - value / bound), len(json.dumps(found["certificate"])) // 1000
    return gap, found["vertices"], value, bound, *solving, checking.seconds, kilobytes


def main() -> None:
    parser = ArgumentParser(usage=__doc__)
    choice = parser.add_mutually_exclusive_group(required=True)
    choice.add_argument("folder", nargs="?", type=Path)
    choice.add_argument("--backbones", dest="named", action="store_const", const=backbones)
    choice.add_argument("--large", dest="named", action="store_const", const=large)
    parser.add_argument("--timeout", type=float, help="default: 20 s, and 60 s with --large")
    parser.add_argument("--seed", type=int, default=101)
    parser.add_argument("--only", default="", help="a regular expression for the instances' names")
    parser.add_argument("--cold", action="store_true")
    args = parser.parse_args()
    timeout, results = args.timeout or (60 if args.named is large else 20), {}
    with TemporaryDirectory() as scratch:
        paths = sorted(args.folder.glob("*.json*")) if args.folder else []
        for name, build in args.named(args.seed) if args.named else ():
            if re.search(args.only, name):
                paths.append(Path(scratch, f"{name}.json"))
                paths[-1].write_text(format_instance(build()))
        for path in paths:
            if re.search(args.only, name := path.name.split(".")[0]):
                if args.cold:
                    os.environ["NUMBA_CACHE_DIR"] = mkdtemp(dir=scratch)
                results[name] = measure(path, Path(scratch, "answer.json"), timeout)
    columns = (
        "gap, %",
        "vertices",
        "value",
        "certified",
        "seconds",
        "CPU, s",
        "MiB",
        "check, s",
        "kB",
    )
    show(("instance", *columns), [(name, *row) for name, row in results.items()])
    if gaps := [gap for gap, *_ in results.values()]:
        print(f"mean gap {sum(gaps) / len(gaps):.2f}%, widest {max(gaps):.2f}%")


if __name__ == "__main__":
    main()

"""Random overlays of four families, with capacities uniform on 0 … 2K and a hub as the root."""

import math
from collections.abc import Callable
from random import Random

import networkx as nx

from mbrt.problems import Instance

FAMILIES: dict[str, Callable[[int, int], "nx.Graph[int]"]] = {
    "sparse": lambda n, seed: nx.gnm_random_graph(n, 2 * n, seed),
    "dense": lambda n, seed: nx.gnm_random_graph(n, 5 * n, seed),
    "scalefree": lambda n, seed: nx.barabasi_albert_graph(n, 2, seed),
    "grid": lambda n, _: nx.convert_node_labels_to_integers(nx.grid_graph([math.isqrt(n)] * 2)),
}
SIZES = [(50, 1), (200, 1), (1000, 1), (50, 3), (200, 3)]


def overlay(family: str, vertices: int, stripes: int, seed: int) -> Instance:
    return overlay_on(FAMILIES[family](vertices, seed), stripes, seed)


def evenly(random: Random, stripes: int) -> int:
    return random.randint(0, 2 * stripes)


def overlay_on(
    graph: "nx.Graph[int]", stripes: int, seed: int, supply: Callable[[Random, int], int] = evenly
) -> Instance:
    random = Random(seed)
    capacity = [supply(random, stripes) for _ in graph]
    root = max(graph, key=lambda v: len(graph[v]))
    capacity[root] = 2 * stripes
    return Instance.of(capacity, graph.edges, root, stripes)

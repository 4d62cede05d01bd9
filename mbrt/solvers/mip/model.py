"""The packing problem as an integer program.

In each layer, x(u,v) counts the trees that use the arc and y(v) those that hold the vertex:

    maximise  Σ y(v)
    y(v) = Σ x(·,v)                a member has one parent
    x(u,v) + x(v,u) ≤ y(u)         an edge serves one way, between members
    Σ x(u,·) ≤ c(u)·y(u)           only members have children
    Σ over layers x(u,·) ≤ c(u)    the capacities
    y(v) ≤ x(arcs into W), v ∈ W   connectivity, added where it is violated

With one layer per stripe this is exact. With all stripes merged into one layer it is a relaxation
with the same linear bound, a K-th of the size and no symmetry.
"""

from collections.abc import Iterable, Iterator

import numpy as np

from mbrt.problems import Packing
from mbrt.solvers.mip.cuts import TOLERANCE, Layer, violated_cuts
from mbrt.solvers.mip.program import Program, Row, Vector
from mbrt.solvers.network import Network


class Model:
    """The objective counts arcs: a packing's value is K more."""

    def __init__(self, network: Network, layers: int) -> None:
        instance = network.instance
        self.network = network
        self.arcs = [(u, v) for u, children in enumerate(network.children) for v in children]
        self.column = {arc: i for i, arc in enumerate(self.arcs)}
        self.width = len(self.arcs) + instance.order
        self.offsets = range(0, layers * self.width, self.width)
        self.cuts: list[Row] = []

        trees_per_layer, root = network.stripes // layers, self._y(instance.root)
        objective, lower = np.zeros(self.width), np.zeros(self.width)
        objective[len(self.arcs) :] = 1
        objective[root], lower[root] = 0, trees_per_layer
        upper = np.full(layers * self.width, float(trees_per_layer))
        self.program = Program(np.tile(objective, layers), np.tile(lower, layers), upper)
        self.program.add(self._in_each_layer(self._parent_rows()), equations=True)
        self.program.add(self._in_each_layer(self._child_rows()))
        self.program.add(self._capacity_rows())

    def layers(self, point: Vector) -> list[Layer]:
        m = len(self.arcs)
        return [
            Layer(
                {self.arcs[i]: float(row[i]) for i in np.flatnonzero(row[:m] > TOLERANCE).tolist()},
                row[m:].tolist(),
            )
            for row in point.reshape(-1, self.width)
        ]

    def uses(self, packing: Packing) -> Vector:
        """1 on the columns of the packing's arcs, 0 elsewhere."""
        used = np.zeros(len(self.offsets) * self.width)
        for k, tree in enumerate(packing.trees):
            offset = self.offsets[k % len(self.offsets)]
            used[[offset + self.column[arc] for arc in tree]] = 1
        return used

    def unrelated(self, columns: list[int], most: int) -> list[int]:
        """The first columns, skipping those that touch a neighbour of an earlier one."""
        chosen: list[int] = []
        touched: set[int] = set()
        for column in columns:
            j = column % self.width
            ends = self.arcs[j] if j < len(self.arcs) else (j - len(self.arcs),)
            if touched.isdisjoint(ends):
                chosen.append(column)
                touched.update(ends, *(self.network.parents[v] for v in ends))
                if len(chosen) == most:
                    break
        return chosen

    def cut_off(self, point: Vector) -> bool:
        """Add the connectivity cuts that a point violates. False if there are none."""
        parents, rows = self.network.parents, []
        for layer in self.layers(point):
            for inside, v in violated_cuts(self.network, layer):
                inward = [self.column[u, w] for w in inside for u in parents[w] if u not in inside]
                rows.append(([self._y(v), *inward], [1] + [-1] * len(inward), 0))
        self.add_cuts(rows)
        return bool(rows)

    def add_cuts(self, rows: Iterable[Row]) -> None:
        """Cuts are written for one layer, and hold in each layer of any model of the network."""
        known = len(self.cuts)
        self.cuts += rows
        self.program.add(self._in_each_layer(self.cuts[known:]))

    def _y(self, v: int) -> int:
        return len(self.arcs) + v

    def _parent_rows(self) -> Iterator[Row]:
        for v, parents in enumerate(self.network.parents):
            if v != self.network.instance.root:
                inward = [self.column[u, v] for u in parents]
                yield [*inward, self._y(v)], [1] * len(inward) + [-1], 0

    def _child_rows(self) -> Iterator[Row]:
        column = self.column
        for u, children in enumerate(self.network.children):
            capacity = self.network.instance.capacity[u]
            limited = capacity < len(children)
            if limited:
                outward = [column[u, v] for v in children]
                yield [*outward, self._y(u)], [1] * len(outward) + [-capacity], 0
            for v in children:
                edge = [column[arc] for arc in ((u, v), (v, u)) if arc in column]
                if not (limited and capacity == len(edge) == 1):  # else the row above implies it
                    yield [*edge, self._y(u)], [1] * len(edge) + [-1], 0

    def _capacity_rows(self) -> Iterator[Row]:
        network = self.network
        for u, children in enumerate(network.children):
            if network.stripes > 1 and network.is_binding(u):
                arcs = [offset + self.column[u, v] for offset in self.offsets for v in children]
                yield arcs, [1] * len(arcs), network.instance.capacity[u]

    def _in_each_layer(self, rows: Iterable[Row]) -> Iterator[Row]:
        for columns, coefficients, rhs in rows:
            for offset in self.offsets:
                yield [offset + j for j in columns], coefficients, rhs

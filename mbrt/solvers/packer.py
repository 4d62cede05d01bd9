"""A packing under construction, and the moves that keep it valid.

A *slot* is a vertex in one stripe, numbered k·n + v. A *hole* is a unit of spare capacity at a
member. When a hole's owner takes over a neighbour's child, the hole moves to that neighbour.
"""

import math
import time
from heapq import heappop, heappush
from random import Random
from typing import Self

from mbrt.problems import Packing
from mbrt.solvers.network import Network

OUTSIDE = -1


class Packer:
    def __init__(self, network: Network) -> None:
        instance = network.instance
        self.network = network
        self.random = Random(0)
        self.n = n = instance.order
        self.layers = range(0, network.stripes * n, n)
        self.above = [OUTSIDE] * (network.stripes * n)
        """Each slot's parent slot. A root is its own parent."""
        self.fanout = [0] * len(self.above)
        self.spare = list(instance.capacity)
        self.copies = [0] * n
        """The number of trees that hold each vertex."""
        self.value = instance.stripes
        self.copies[instance.root] = network.stripes
        for layer in self.layers:
            self.above[layer + instance.root] = layer + instance.root

    def packing(self) -> Packing:
        """With each tree's arcs from the root down."""
        instance, trees = self.network.instance, []
        for layer in self.layers:
            slots = [layer + instance.root]
            for slot in slots:
                slots += self.children(slot)
            trees.append([(self.above[slot] - layer, slot - layer) for slot in slots[1:]])
        return Packing.padded(trees, instance.stripes)

    def hang(self, slot: int, parent: int) -> None:
        """Add a slot under a member with a hole, or move it there with its subtree."""
        if self.above[slot] != OUTSIDE:
            self.drop(slot)
        self.above[slot] = parent
        self.fanout[parent] += 1
        self.spare[parent % self.n] -= 1
        self.copies[slot % self.n] += 1
        self.value += 1

    def drop(self, leaf: int) -> None:
        parent = self.above[leaf]
        self.above[leaf] = OUTSIDE
        self.fanout[parent] -= 1
        self.spare[parent % self.n] += 1
        self.copies[leaf % self.n] -= 1
        self.value -= 1

    def children(self, slot: int) -> list[int]:
        above, u = self.above, slot % self.n
        layer, possible = slot - u, self.network.children[u] if self.fanout[slot] else ()
        return [layer + v for v in possible if above[layer + v] == slot]

    def is_below(self, slot: int, ancestor: int) -> bool:
        if not self.fanout[ancestor]:
            return slot == ancestor
        above = self.above
        while slot != ancestor:
            if slot == (slot := above[slot]):
                return False
        return True

    def holes(self) -> list[int]:
        """The members that have spare capacity and someone to spend it on."""
        children, copies = self.network.children, self.copies
        return [u for u, spare in enumerate(self.spare) if spare and copies[u] and children[u]]

    def move(self, slot: int, taker: int) -> bool:
        """`hang`, unless the result would be no packing."""
        if self.above[taker] == OUTSIDE or not self.spare[taker % self.n]:
            return False
        if self.above[slot] != OUTSIDE and self.is_below(taker, slot):
            return False
        self.hang(slot, taker)
        return True

    def grow(self, deadline: float = math.inf) -> Self:
        """Fill holes greedily, taking first the neighbours who bring the most capacity."""
        n, children = self.n, self.network.children
        heap: list[tuple[int, float, int, int]] = []

        def offer(parent: int) -> None:
            layer = parent - parent % n
            for v in children[parent - layer]:
                if self.above[layer + v] == OUTSIDE:
                    heappush(heap, (-self.spare[v], self.random.random(), layer + v, parent))

        for slot, up in enumerate(self.above):
            if up != OUTSIDE and self.spare[slot % n]:
                offer(slot)
        while heap and time.monotonic() < deadline:
            _, _, slot, parent = heappop(heap)
            if self.above[slot] == OUTSIDE and self.spare[parent % n]:
                self.hang(slot, parent)
                offer(slot)
        return self

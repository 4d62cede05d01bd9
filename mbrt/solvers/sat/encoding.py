"""A generic CNF for the packings of any graph.

`member[k][v]` says that v is in tree k. A member needs a support: an arc from a possible parent.
An arc gets a variable of its own only where capacity binds and its child has a choice.

The value is never counted over all vertices. The flow bound's minimum cut gives one literal for
each unit of that bound, its `targets`, and a packing falls short of the bound by as many targets
as it leaves false. A threshold equal to the bound simply makes them all true.

Cycles are excluded lazily: when a model has members that the root does not reach, `forbid` adds
the clauses that some arc must enter them. On an acyclic network that never happens.
"""

from itertools import combinations, pairwise

from pysat.card import CardEnc, EncType, ITotalizer

from mbrt.problems import Arc, Packing
from mbrt.solvers.network import Network

PAIRWISE_LIMIT = 5


class Encoding:
    def __init__(self, network: Network) -> None:
        self.network = network
        self.top = 0
        self.clauses: list[list[int]] = []
        root = network.instance.root
        self.vertices = [v for v, parents in enumerate(network.parents) if parents]
        self.member = [
            {v: self._variable() for v in [root, *self.vertices]} for _ in range(network.stripes)
        ]
        self.support: list[dict[Arc, int]] = [{} for _ in self.member]
        for member, support in zip(self.member, self.support, strict=True):
            self.clauses.append([member[root]])
            self._encode_tree(member, support)
        self._encode_capacities()
        self._order_stripes()
        self.targets = self._encode_targets()
        self.bound = network.instance.stripes + len(self.targets)

    def require(self, value: int) -> None:
        """Admit only packings that span at least `value`."""
        self._at_most([-t for t in self.targets], self.bound - value)

    def counter(self, literals: list[int], limit: int) -> list[int]:
        """Outputs o such that more than i true literals imply o[i], for i up to `limit`."""
        with ITotalizer(literals, ubound=limit, top_id=self.top) as totalizer:
            self.clauses += totalizer.cnf.clauses
            self.top = max(self.top, totalizer.top_id)
            return list(totalizer.rhs)

    def decode(self, true: set[int]) -> tuple[Packing, list[set[int]]]:
        """The part of a model that hangs from the root, and its islands that do not."""
        instance = self.network.instance
        trees, islands = [], []
        for member, support in zip(self.member, self.support, strict=True):
            loose = {v for v in self.vertices if member[v] in true}
            trees.append(self._spread(instance.root, loose, support, true))
            while loose:
                cycle = self._cycle_above(min(loose), loose, support, true)
                loose.remove(cycle[0])
                below = {v for _, v in self._spread(cycle[0], loose, support, true)}
                islands += [set(cycle), below | {cycle[0]}]
        return Packing.padded(trees, instance.stripes), islands

    def forbid(self, island: set[int]) -> None:
        """In every tree: if a vertex of the island is a member, an arc enters the island."""
        parents, children = self.network.parents, self.network.children
        relays = {v for v in island if any(w in island for w in children[v])}
        for member, support in zip(self.member, self.support, strict=True):
            entered = self._variable()
            entries = {support[u, v] for v in relays for u in parents[v] if u not in relays}
            self.clauses.append([-entered, *entries])
            self.clauses += [[-member[v], entered] for v in relays]

    def _encode_tree(self, member: dict[int, int], support: dict[Arc, int]) -> None:
        network = self.network
        for v in self.vertices:
            parents = network.parents[v]
            for u in parents:
                if not network.is_binding(u):
                    support[u, v] = member[u]
                elif len(parents) == 1:
                    support[u, v] = member[v]
                    self.clauses.append([-member[v], member[u]])
                else:
                    support[u, v] = arc = self._variable()
                    self.clauses += [[-arc, member[u]], [-arc, member[v]]]
            supports = [support[u, v] for u in parents]
            if supports != [member[v]]:
                self.clauses.append([-member[v], *supports])
            self._at_most([support[u, v] for u in parents if network.is_binding(u)], 1)
        if network.is_cyclic:
            self.clauses += [
                [-arc, -support[v, u]]
                for (u, v), arc in support.items()
                if u < v and (v, u) in support and network.is_binding(u) and network.is_binding(v)
            ]

    def _encode_capacities(self) -> None:
        network = self.network
        for u, children in enumerate(network.children):
            if network.is_binding(u):
                self._at_most(self._arcs(u, children), network.instance.capacity[u])

    def _order_stripes(self) -> None:
        """Trees are interchangeable, so keep their member sets in lexicographic order."""
        for upper, lower in pairwise(self.member):
            differed: list[int] = []
            for v in self.vertices:
                equal = self._variable()
                self.clauses += [
                    [*differed, upper[v], -lower[v]],
                    [*differed, upper[v], equal],
                    [*differed, -lower[v], equal],
                ]
                differed = [-equal]

    def _encode_targets(self) -> list[int]:
        """A vertex served by the bottleneck alone counts through its parent's capacity."""
        network = self.network
        bottleneck = network.matching.bottleneck
        starved = {v for v in self.vertices if bottleneck.issuperset(network.parents[v])}
        targets = [member[v] for member in self.member for v in self.vertices if v not in starved]
        for u in sorted(bottleneck):
            arcs = self._arcs(u, [v for v in network.children[u] if v in starved])
            capacity = network.instance.capacity[u]
            if capacity == 1:
                targets.append(self._variable())
                self.clauses.append([-targets[-1], *arcs])
            else:
                idle = self.counter([-arc for arc in arcs], len(arcs) - 1)
                targets += [-idle[len(arcs) - used] for used in range(1, capacity + 1)]
        return targets

    def _arcs(self, u: int, children: list[int]) -> list[int]:
        return [support[u, v] for support in self.support for v in children]

    def _at_most(self, literals: list[int], limit: int) -> None:
        if limit >= len(literals):
            return
        if limit < 0:
            self.clauses.append([])
        elif limit == 0:
            self.clauses += [[-literal] for literal in literals]
        elif limit == 1 and len(literals) <= PAIRWISE_LIMIT:
            self.clauses += [[-a, -b] for a, b in combinations(literals, 2)]
        else:
            kind = EncType.seqcounter if limit <= PAIRWISE_LIMIT else EncType.kmtotalizer
            card = CardEnc.atmost(literals, limit, top_id=self.top, encoding=kind)
            self.clauses += card.clauses
            self.top = max(self.top, card.nv)

    def _variable(self) -> int:
        self.top += 1
        return self.top

    def _spread(
        self, start: int, loose: set[int], support: dict[Arc, int], true: set[int]
    ) -> list[Arc]:
        """Follow true arcs from `start`, taking the vertices that they reach out of `loose`."""
        arcs, queue = [], [start]
        for u in queue:
            for v in self.network.children[u]:
                if v in loose and support[u, v] in true:
                    loose.remove(v)
                    arcs.append((u, v))
                    queue.append(v)
        return arcs

    def _cycle_above(
        self, v: int, loose: set[int], support: dict[Arc, int], true: set[int]
    ) -> list[int]:
        climbed: dict[int, int] = {}
        while v not in climbed:
            climbed[v] = len(climbed)
            v = next(u for u in self.network.parents[v] if u in loose and support[u, v] in true)
        return list(climbed)[climbed[v] :]

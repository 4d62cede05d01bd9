"""Disjoint cores that take no search: pairs that propagation shows, and the CNF's own clauses.

The solver's cores come in any order, and a large one spoils the small ones that it overlaps. These
are packed greedily instead, the smallest and least contested first. The solver finds the rest.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator
from heapq import heapify, heappop, heappush

Pairs = dict[int, set[int]]
"""Each literal → those with which it forms a core."""


def pairs_among(literals: Collection[int], implied: Callable[[int], list[int]]) -> Pairs:
    pairs: Pairs = {literal: set() for literal in literals}
    for literal in literals:
        for other in implied(-literal):
            if other in pairs and abs(other) != abs(literal):
                pairs[literal].add(other)
                pairs[other].add(literal)
    return pairs


def disjoint_cliques(pairs: Pairs) -> Iterator[list[int]]:
    """Each grown from the literal with the fewest partners left. Uses up `pairs`."""

    def promise(v: int, candidates: set[int]) -> tuple[int, bool, int]:
        """Keep the clique growing; if it cannot, spare a partner that lies in a triangle."""
        is_spare = all(pairs[v].isdisjoint(pairs[w]) for w in pairs[v])
        return len(candidates & pairs[v]), is_spare, -len(pairs[v])

    heap = [(len(partners), literal) for literal, partners in pairs.items()]
    heapify(heap)
    while heap:
        _, first = heappop(heap)
        if not pairs.get(first):
            continue
        clique, candidates = [first], set(pairs[first])
        while candidates:
            clique.append(max((promise(v, candidates), v) for v in candidates)[1])
            candidates &= pairs[clique[-1]]
        for literal in clique:
            for other in pairs.pop(literal).difference(clique):
                pairs[other].remove(literal)
                heappush(heap, (len(pairs[other]), other))
        yield clique


def disjoint_clauses(literals: Collection[int], clauses: list[list[int]]) -> Iterator[list[int]]:
    """Clauses that hold only these literals, apart from those that unit clauses make false."""
    false = {-clause[0] for clause in clauses if len(clause) == 1}
    allowed = false.union(literals)
    cores = [set(clause) - false for clause in clauses if allowed.issuperset(clause)]
    cores = list(filter(None, cores))
    demand = Counter(literal for core in cores for literal in core)
    taken: set[int] = set()
    for core in sorted(cores, key=lambda core: (len(core), min(map(demand.__getitem__, core)))):
        if taken.isdisjoint(core):
            taken |= core
            yield sorted(core)

"""Lemma 3: the knapsack at one vertex (NS-MCKP), in O(k²d²) for d children and k stripes."""

from collections.abc import Sequence

from mbrt.solvers.base import require_size

MAX_CELLS = 100_000_000

Gains = Sequence[Sequence[int]]
"""`g[d][i]` is what child d spans with i stripes: 0 for i = 0, and never falling as i grows."""


def knapsack(g: Gains, capacity: int, k: int) -> tuple[int, list[int]]:
    """The optimum of the NS-MCKP, and the number of stripes that it gives each child.

    >>> knapsack([[0, 1, 2], [0, 5, 6]], capacity=3, k=2)
    (9, [1, 2])
    """
    if capacity >= k * len(g):  # the recurrence's third case needs no table
        return k + sum(gain[k] for gain in g), [k] * len(g)
    c = capacity
    require_size("tree-dp", len(g) * c, MAX_CELLS, "table cells at a vertex")
    f = _table(g, c, k)
    value, shares = f[-1][c], [0] * len(g)
    for d in range(len(g), 0, -1):
        _, shares[d - 1] = max((f[d - 1][c - i] + g[d - 1][i], i) for i in range(min(c, k) + 1))
        c -= shares[d - 1]
    return value, shares


def _table(g: Gains, capacity: int, k: int) -> list[list[int]]:
    """`f[d][c]` is the paper's f_d^k(c). With f₀ = k, the recurrence yields its case d = 1."""
    f = [[k] * (capacity + 1)]
    everything = k
    for d, gain in enumerate(g, 1):
        previous = f[-1]
        everything += gain[k]
        row = []
        for c in range(capacity + 1):
            if c == 0:
                best = k
            elif c < k * d:
                best = previous[c]
                for i in range(1, min(k, c) + 1):  # i ≤ c is finding 5
                    best = max(best, previous[c - i] + gain[i])
            else:
                best = everything
            row.append(best)
        f.append(row)
    return f

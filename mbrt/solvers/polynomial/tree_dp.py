"""`tree-dp`: Theorem 4's bottom-up pass. O(n³K³) by the paper, O(n²K³) by finding 6."""

from mbrt.problems import Instance, Packing
from mbrt.solvers.base import Goal, Solution
from mbrt.solvers.polynomial.hierarchy import Hierarchy, hang
from mbrt.solvers.polynomial.knapsack import knapsack


def solve(instance: Instance, goal: Goal) -> Solution:
    tree, stripes = hang(instance), instance.stripes
    try:
        g = _bottom_up(tree, stripes, goal)
    except TimeoutError:
        return Solution(Packing.padded([], stripes), stripes * len(tree.vertex))
    received = [stripes] + [0] * (len(tree.vertex) - 1)
    for u, capacity in enumerate(tree.capacity):
        children = tree.children(u)
        _, shares = knapsack([g[v] for v in children], capacity, received[u])
        received[children.start : children.stop] = shares
    return Solution(tree.packing(received), g[0][stripes])


def subtree_values(instance: Instance) -> dict[int, list[int]]:
    """g(v) for each vertex of the root's component: entry k is g(v)ₖ, and entry 0 is 0."""
    tree = hang(instance)
    return dict(zip(tree.vertex, _bottom_up(tree, instance.stripes, Goal()), strict=True))


def _bottom_up(tree: Hierarchy, stripes: int, goal: Goal) -> list[list[int]]:
    g = [[0] for _ in tree.vertex]
    for u in reversed(range(len(g))):
        below = [g[v] for v in tree.children(u)]
        for k in range(1, stripes + 1):
            if goal.seconds_left < 0:
                raise TimeoutError
            g[u].append(knapsack(below, tree.capacity[u], k)[0])
    return g

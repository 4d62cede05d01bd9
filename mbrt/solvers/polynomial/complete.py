"""`complete`: Algorithm 1 (Theorem 2), in O(nK). The comments give the paper's line numbers."""

from itertools import pairwise

from mbrt.errors import UnsupportedGraphError
from mbrt.problems import Instance, Packing
from mbrt.problems.bulk import bulk_allocation
from mbrt.solvers.base import Goal, Solution


@bulk_allocation()
def solve(instance: Instance, goal: Goal) -> Solution:
    """An optimal packing of a complete graph.

    >>> solve(Instance((1, 1), None, stripes=2), Goal()).value
    3
    """
    if not instance.is_complete:
        raise UnsupportedGraphError("`complete` needs a complete graph, and this one lacks edges")
    r, c = instance.root, list(instance.capacity)
    vertices = list(range(instance.order))

    paths = []
    for _ in range(instance.stripes):  # 1
        others = [v for v in vertices if c[v] > 0 and v != r]  # 2
        path = [r] if c[r] == 0 else [r, *others]  # 3–5
        for v in path[:-1]:  # 6
            c[v] -= 1
        paths.append(path)

    trees = []
    for path in paths:  # 9
        tree = list(pairwise(path))  # 10
        members = set(path)
        missing = [v for v in vertices if v not in members]  # 11
        for v in path:  # 12
            while missing and c[v] > 0:  # 13
                tree.append((v, missing.pop()))  # 14
                c[v] -= 1  # 15
        trees.append(tree)

    packing = Packing(trees)
    return Solution(packing, packing.value)

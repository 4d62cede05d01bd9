"""A selector's choice costs a whole subtree: a literal is many vertices, of bounded degree."""

from collections.abc import Callable, Iterable

from benchmarks.reductions.parts import Clauses, Graph, aiming_at, hang, rooted, uses


def chains(n: int, clauses: Clauses) -> Graph:
    """A literal is a path."""
    return _selecting(n, clauses, 2, lambda t, _: [t - 1])


def fans(n: int, clauses: Clauses) -> Graph:
    """A literal is a binary tree."""
    return _selecting(n, clauses, 3, lambda t, _: [(t - 1) // 2])


def rings(n: int, clauses: Clauses) -> Graph:
    """A literal is a cycle, whose vertices have less capacity than neighbours."""
    return _selecting(n, clauses, 2, lambda t, length: [t - 1, (t + 1) % length], spare=1)


def diamonds(n: int, clauses: Clauses) -> Graph:
    """Chains whose selectors lie in a row, each reached through a literal of the one before.

    A selector could feed the other literal of that one, but would lose a long tail at the end.
    """
    graph, tail = chains(n, clauses), len(clauses) + 2
    graph.nodes["root"]["capacity"] = 1
    for i in range(n + 1, n + 1 + tail):
        hang(graph, ("selector", i), 1, ("selector", i - 1) if i > n + 1 else "root")
    graph.remove_edges_from(("root", ("selector", i)) for i in range(2, n + 2))
    for i in range(1, n + 1):
        for x in (i, -i):
            graph.nodes[x, 0]["capacity"] += 1
            graph.add_edge((x, 0), ("selector", i + 1))
    return aiming_at(graph.graph["gamma"] + tail, graph)


def _selecting(
    n: int,
    clauses: Clauses,
    capacity: int,
    joins: Callable[[int, int], Iterable[int]],
    spare: int = 0,
) -> Graph:
    """Both literals of a variable have as many links, and each link serves at most one clause."""
    graph, served, gamma = rooted(n), uses(n, clauses), 1 + len(clauses)
    graph.add_nodes_from((("clause", j) for j in range(len(clauses))), capacity=0)
    for i in range(1, n + 1):
        selector = hang(graph, ("selector", i), 1, "root")
        length = spare + max(1, len(served[i]), len(served[-i]))
        gamma += 1 + length
        for x in (i, -i):
            hang(graph, (x, 0), capacity, selector)
            for t in range(1, length):
                hang(graph, (x, t), capacity, *((x, other) for other in joins(t, length)))
            graph.add_edges_from(((x, t), ("clause", j)) for t, j in enumerate(served[x]))
    return aiming_at(gamma, graph)

"""Packings for the checkers: honest ones, and what one edit makes of them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from random import Random

from mbrt.problems import Arc, Instance, Packing


def packings(instance: Instance, random: Random) -> Iterator[Packing]:
    """Some are valid and some are not. Those that leave capacity unused can only fail in shape."""
    full = _grown(instance, instance.capacity, random)
    loose = _grown(instance, [(c + 1) // 2 for c in instance.capacity], random)
    yield Packing(full)
    yield Packing([random.sample(tree, len(tree)) for tree in full])
    yield Packing(full[:-1])
    yield Packing([*full, []])
    raised = list(instance.capacity)
    raised[random.choice([instance.root, *(v for _, v in full[0])])] += 1
    yield Packing(_grown(instance, raised, random))
    k = random.choice([k for k, tree in enumerate(loose) if tree] or [0])
    for tree in _edits(instance, loose[k], random):
        yield Packing([*loose[:k], tree, *loose[k + 1 :]])
    if loose[k]:  # a leaf hangs on a member that can afford it, but is no neighbour
        *rest, (_, leaf) = loose[k]
        load, near = Counter(u for tree in loose for u, _ in tree), set(instance.neighbours(leaf))
        for u in [u for _, u in rest if u not in near and load[u] < instance.capacity[u]][:1]:
            yield Packing([*loose[:k], [*rest, (u, leaf)], *loose[k + 1 :]])


def _grown(instance: Instance, capacity: Sequence[int], random: Random) -> list[list[Arc]]:
    spare = list(capacity)
    trees: list[list[Arc]] = [[] for _ in range(instance.stripes)]
    for tree in trees:
        members, seen = [instance.root], {instance.root}
        for u in members:
            outside = [v for v in instance.neighbours(u) if v not in seen] if spare[u] else []
            taken = random.sample(outside, min(spare[u], len(outside)))
            spare[u] -= len(taken)
            tree += [(u, v) for v in taken]
            members += taken
            seen.update(taken)
    return trees


def _edits(instance: Instance, tree: list[Arc], random: Random) -> Iterator[list[Arc]]:
    n, root = instance.order, instance.root
    at = random.randrange(len(tree) or 1)
    (u, v), before, after = tree[at] if tree else (root, root), tree[:at], tree[at + 1 :]
    neighbour = random.choice(instance.neighbours(v) or [v])
    yield before + after
    for arc in ((v, u), (neighbour, v), (random.randrange(n), v), (v, v), (u - n, v), (u, v + n)):
        yield [*before, arc, *after]
    for arc in ((u, v), (v, u), (v, neighbour), (u, random.randrange(n)), (v, root), (u, -1)):
        yield [*tree, arc]

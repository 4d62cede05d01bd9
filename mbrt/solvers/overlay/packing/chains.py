"""Chains of exchanges on a packing: the augmenting paths of matching, kept free of cycles.

A chain is planned on the trees as they stand, and each of its moves is checked as it is made. One
that breaks off midway still leaves a valid packing.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from mbrt.solvers.packer import OUTSIDE, Packer

Move = tuple[int, int]
"""(slot, its new parent slot)"""

DROP_CHANCE = 0.02
PULL_CHANCE = 0.3
PULL_REACH, PULL_SLOTS = 30, 60
"""A pull looks at so many vertices, and children of each; and moves one of so many slots."""
WANDER_STEPS = 3


def sweeps(packer: Packer, need: Sequence[float]) -> Iterator[Packer]:
    """The packer after each sweep, without end. `need[v]` is how many trees should hold v."""
    while True:
        while augment(packer):
            yield packer
        yield packer
        _drop_leaves(packer)
        _pull_relays(packer, need)
        wander(packer)


def _drop_leaves(packer: Packer) -> None:
    for slot, up in enumerate(packer.above):
        is_leaf = up not in (OUTSIDE, slot) and not packer.fanout[slot]
        if is_leaf and packer.random.random() < DROP_CHANCE:
            packer.drop(slot)


def _pull_relays(packer: Packer, need: Sequence[float]) -> None:
    """Trade leaves for vertices that can have children: the value stays, and holes appear."""
    n, children, chance = packer.n, packer.network.children, packer.random.random

    def expendable(leaf: int) -> bool:
        v = leaf % n
        return not (children[v] and packer.spare[v]) or chance() < 0.2 + packer.copies[v] - need[v]

    outsiders = [s for s, up in enumerate(packer.above) if up == OUTSIDE and children[s % n]]
    packer.random.shuffle(outsiders)
    for slot in outsiders:
        if chance() < 0.01 + PULL_CHANCE * (need[slot % n] - packer.copies[slot % n]):
            pull(packer, slot, expendable)


def augment(packer: Packer) -> bool:
    """Sweep breadth-first from all holes at once, and fill those that reach an outsider."""
    above, spare, children = packer.above, packer.spare, packer.network.children
    before = packer.value
    queue, layers = packer.holes(), list(packer.layers)
    packer.random.shuffle(queue)
    packer.random.shuffle(layers)
    first, last = _subtree_ranges(packer)
    origin = {u: u for u in queue}
    frees: dict[int, Move] = {}  # the move that would give a vertex a hole
    for u in queue:
        for layer in layers:
            taker = layer + u
            if above[taker] == OUTSIDE:
                continue
            for v in children[u]:
                if not spare[origin[u]]:
                    break
                slot = layer + v
                if above[slot] == OUTSIDE:
                    if _run_chain(packer, (slot, taker), frees) and v not in origin:
                        origin[v] = v
                        queue.append(v)
                elif (giver := above[slot] - layer) not in origin and not (
                    first[slot] <= first[taker] < last[slot]
                ):
                    frees[giver], origin[giver] = (slot, taker), origin[u]
                    queue.append(giver)
    return packer.value > before


def _run_chain(packer: Packer, final: Move, frees: dict[int, Move]) -> bool:
    moves = [final]
    while not packer.spare[u := moves[-1][1] % packer.n] and u in frees:
        moves.append(frees[u])
    return all(packer.move(*move) for move in reversed(moves))


def _subtree_ranges(packer: Packer) -> tuple[list[int], list[int]]:
    """Number the slots so that those below s are the range first[s] … last[s] − 1."""
    above = packer.above
    order = [layer + packer.network.instance.root for layer in packer.layers]
    for slot in order:
        if packer.fanout[slot]:
            order += packer.children(slot)
    below_roots = order[len(packer.layers) :]
    size = [1] * len(above)
    for slot in reversed(below_roots):
        size[above[slot]] += size[slot]
    first, last = [0] * len(above), [1] * len(above)
    for slot in below_roots:
        first[slot] = last[above[slot]]
        last[slot] = first[slot] + 1
        last[above[slot]] += size[slot]
    return first, last


def wander(packer: Packer) -> None:
    """Send each hole on a short random walk among the members, which reshapes the trees."""
    choice, children = packer.random.choice, packer.network.children
    for u in packer.holes():
        for _ in range(WANDER_STEPS):
            layer = choice(packer.layers)
            slot = layer + choice(children[u])
            giver = packer.above[slot]
            if giver != OUTSIDE and packer.move(slot, layer + u):
                u = giver - layer


def pull(packer: Packer, outsider: int, expendable: Callable[[int], bool]) -> bool:
    """Bring a slot in through a nearby hole or, failing that, at the price of a leaf."""
    n, above = packer.n, packer.above
    queue, seen = [outsider], set()
    enables: dict[int, Move] = {}  # the move that becomes possible once a slot has left
    for slot in islice(queue, PULL_SLOTS):
        layer = slot - slot % n
        parents = packer.network.parents[slot - layer][:]
        packer.random.shuffle(parents)
        for u in parents:
            taker = layer + u
            if above[taker] == OUTSIDE or u in seen or packer.is_below(taker, slot):
                continue
            seen.add(u)
            served = packer.served[u]
            if len(served) > PULL_REACH:
                served = packer.random.sample(served, PULL_REACH)
            leaves = [w for w in served if not packer.fanout[w] and expendable(w)]
            if leaves and not packer.spare[u]:
                packer.drop(packer.random.choice(leaves))
            if packer.spare[u]:
                moves = [(slot, taker)]
                while moves[-1][0] != outsider:
                    moves.append(enables[moves[-1][0]])
                return all(packer.move(*move) for move in moves)
            enables |= dict.fromkeys(served, (slot, taker))
            queue += served
        if len(seen) > PULL_REACH:
            break
    return False

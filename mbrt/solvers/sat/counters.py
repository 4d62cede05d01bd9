"""PySAT's cardinality encoders, called without its wrappers, so that Ctrl-C waits for them.

The wrappers ask for a signal handler that leaves by `longjmp`. An encoder is often inside `malloc`
just then, and the heap would be left corrupt.
"""

from collections.abc import Sequence

import pycard

Clauses = list[list[int]]
NO_HANDLER = 0


def at_most(literals: Sequence[int], limit: int, top: int, kind: int) -> tuple[Clauses, int]:
    """The clauses of an `EncType`, and the new top variable."""
    top = max(top, *map(abs, literals))
    encoded = pycard.encode_atmost(list(literals), limit, top, kind, NO_HANDLER)
    clauses, used = encoded or ([], top)
    return clauses, max(top, used)


def totalizer(literals: Sequence[int], limit: int, top: int) -> tuple[Clauses, int, list[int]]:
    """Likewise, and then the outputs."""
    top = max(top, *map(abs, literals))
    tree, clauses, outputs, used = pycard.itot_new(list(literals), limit, top, NO_HANDLER)
    pycard.itot_del(tree)
    return clauses, max(top, used), outputs

"""The Maximum Bounded Rooted-Tree Packing Problem, solved and put to the test.

The names here and in `mbrt.testing` are the public API. Every other module may change.
"""

from typing import TYPE_CHECKING

from mbrt.errors import InputError, UnsupportedGraphError
from mbrt.version import VERSION as __version__

if TYPE_CHECKING:
    from mbrt.api import (
        Formula,
        Result,
        Verification,
        check,
        read_cnf,
        read_graph,
        reduce,
        solve,
        subtree_values,
        verify,
    )
else:

    def __getattr__(name: str) -> object:
        """The API loads on first use, so that the command line starts without it."""
        if name not in __all__:
            raise AttributeError(f"module 'mbrt' has no attribute {name!r}")
        from mbrt import api

        return getattr(api, name)


__all__ = [
    "Formula",
    "InputError",
    "Result",
    "UnsupportedGraphError",
    "Verification",
    "__version__",
    "check",
    "read_cnf",
    "read_graph",
    "reduce",
    "solve",
    "subtree_values",
    "verify",
]

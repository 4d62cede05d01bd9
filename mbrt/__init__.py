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
        draw,
        generate,
        read_cnf,
        read_graph,
        reduce,
        solve,
        subtree_values,
        verify,
        write_graph,
    )
    from mbrt.notebook import Campaign, campaign
else:

    def __getattr__(name: str) -> object:
        """The API loads on first use, so that the command line starts without it."""
        if name not in __all__:
            raise AttributeError(f"module 'mbrt' has no attribute {name!r}")
        from importlib import import_module

        module = "notebook" if name in ("Campaign", "campaign") else "api"
        return getattr(import_module(f"mbrt.{module}"), name)

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "Campaign",
    "Formula",
    "InputError",
    "Result",
    "UnsupportedGraphError",
    "Verification",
    "__version__",
    "campaign",
    "check",
    "draw",
    "generate",
    "read_cnf",
    "read_graph",
    "reduce",
    "solve",
    "subtree_values",
    "verify",
    "write_graph",
]

"""The claims. A new one is a module with a `CLAIM`, and its id in this list."""

from importlib import import_module

from mbrt.campaigns.claim import Claim
from mbrt.campaigns.settings import Role, Settings

CLAIMS = (
    "theorem-1",
    "theorem-2",
    "lemma-3",
    "theorem-4",
    "complexity",
    "finding-1",
    "finding-2",
    "finding-3",
    "finding-4",
    "finding-5",
    "finding-6",
    "finding-7",
    "agreement",
    "checkers",
    "seeded-faults",
)
USER_CLAIMS = ("user-solver", "user-reduction")


def claim_ids(settings: Settings) -> list[str]:
    """The claims that a run checks."""
    if settings.user:
        return ["user-reduction" if settings.user.role is Role.REDUCTION else "user-solver"]
    return [claim for claim in CLAIMS if claim in settings.claims or not settings.claims]


def load_claim(identifier: str) -> Claim:
    claim: Claim = import_module(f"{__name__}.{identifier.replace('-', '_')}").CLAIM
    return claim

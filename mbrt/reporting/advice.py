"""What to tell a user whose code was left without a verdict."""

from collections.abc import Iterator

from mbrt.runs.case_file import instance_file
from mbrt.runs.claim_summary import ClaimStatus, ClaimSummary
from mbrt.runs.manifest import Manifest

_WORDS = {"user-reduction": ("formula", "variables"), "user-solver": ("graph", "vertices")}


def advice(claim: ClaimSummary, manifest: Manifest) -> str:
    if claim.entry.id not in _WORDS or claim.status is not ClaimStatus.INCONCLUSIVE:
        return ""
    return " ".join(_sentences(claim, manifest)) if claim.worst else ""


def _sentences(claim: ClaimSummary, manifest: Manifest) -> Iterator[str]:
    subject, unit = _WORDS[claim.entry.id]
    if any(family.decided < family.expected for family in claim.generated):
        n = claim.decided_up_to(manifest.sizes)
        if n is None:
            yield f"--max-{unit} keeps the campaign to smaller {subject}s."
        elif n:
            yield f"Every {subject} with n ≤ {n:,} {unit} was decided."
            yield f"--max-{unit} {n} keeps the campaign to that size."
        else:
            yield f"Even the smallest {subject}s stayed undecided, so --max-{unit} will not help."
    if claim.counterexample and (path := instance_file(claim.counterexample)).exists():
        yield f"The smallest undecided instance is saved as {path}."

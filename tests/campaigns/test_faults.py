"""Every check can fail: the seeded faults trip most of them, and other tests trip the rest."""

import re
from functools import cache
from pathlib import Path

import pytest

import mbrt
from mbrt.campaigns.faults import claim as seeded_faults
from mbrt.campaigns.faults.claim import FAULTS, HARMLESS
from mbrt.claims.claim import Claim
from mbrt.claims.outcome import Status
from tests.claims.test_claims import run

TRIPPED_BY_TESTS = {"proof", "guarded-recurrence", "witness", "caught", "no-false-alarm"}
TRIPPED_BY_USERS = {
    "shape",
    "exception",
    "valid-packing",
    "reference",
    "polynomial",
    "declared-bound",
    "baseline",
    "gap",
}


@cache
def seeded(name):
    return run("seeded-faults", name)


@pytest.mark.parametrize("mutation", [*FAULTS, *HARMLESS], ids=lambda mutation: mutation.name)
def test_faults_are_caught_and_variations_are_not(mutation):
    outcome = seeded(mutation.name)
    assert (outcome.status, outcome.message) == (Status.PASS, "")


def test_every_check_catches_something():
    source = "".join(path.read_text() for path in Path(mbrt.__file__).parent.rglob("*.py"))
    calls = re.findall(r'trial\.(?:fail|require|require_none)\(.*?"([a-z-]+)",', source, re.DOTALL)
    tripped = {seeded(fault.name).facts["fault"]["check"] for fault in FAULTS}
    assert len(FAULTS) >= 25
    assert set(calls) - tripped == TRIPPED_BY_TESTS | TRIPPED_BY_USERS


def test_the_fault_claim_fails_when_a_fault_slips_or_an_alarm_is_false():
    experiments = {
        "slips": lambda trial: seeded_faults.must_be_caught(HARMLESS[-2], trial),
        "alarms": lambda trial: seeded_faults.must_pass(FAULTS[0], trial),
    }
    outcomes = [run(Claim("x", "", experiments=experiments), name) for name in experiments]
    assert [(o.status, o.check) for o in outcomes] == [
        ("fail", "caught"),
        ("fail", "no-false-alarm"),
    ]

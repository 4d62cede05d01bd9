"""Every check can fail: the seeded faults trip most of them, and the tests here trip the rest."""

import re
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

import mbrt
from mbrt.campaigns.checks import optimality, proof
from mbrt.campaigns.checks.growth import Probe, count_steps
from mbrt.campaigns.claim import Claim
from mbrt.campaigns.claims import complexity, load_claim, seeded_faults
from mbrt.campaigns.configuration import load_settings
from mbrt.campaigns.families.all_formulas import ALL_EIGHT_CLAUSES
from mbrt.campaigns.faults.catalogue import FAULTS, HARMLESS
from mbrt.campaigns.faults.mutation import Mutation
from mbrt.campaigns.judge import judge
from mbrt.campaigns.shrink import shrink, smaller
from mbrt.campaigns.subjects import Knapsack
from mbrt.campaigns.trial import Outcome, Status, Trial
from mbrt.problems import Formula, Instance, Packing
from mbrt.solvers import Solution

QUICK = load_settings("quick")
EDGE = Instance.of([2, 0], [(0, 1)], stripes=2)

TRIPPED_HERE = {"proof", "guarded-recurrence", "witness", "caught", "no-false-alarm"}
TRIPPED_BY_USERS = {"shape", "exception", "valid-packing", "reference"}


def run(claim, subject, settings=QUICK):
    return judge(load_claim(claim) if isinstance(claim, str) else claim, subject, Trial(settings))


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
    assert set(calls) - tripped == TRIPPED_HERE | TRIPPED_BY_USERS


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


def test_a_truncated_proof_fails_the_case(monkeypatch):
    monkeypatch.setattr(proof, "refutation", lambda _: "")
    outcome = run("theorem-1", ALL_EIGHT_CLAUSES, replace(QUICK, proof_share=1))
    assert (outcome.status, outcome.check) == ("fail", "proof")


def test_the_recurrence_without_its_guard_fails_finding_5():
    with Mutation(
        "", "", "campaigns.claims.finding_5:recurrence", "if guarded", "if False"
    ).applied():
        outcome = run("finding-5", Knapsack(((0, 1, 2), (0, 1, 2)), 1, 2))
    assert outcome.check == "guarded-recurrence"


@pytest.mark.parametrize("claim", ["finding-2", "finding-3", "finding-4"])
def test_witnesses_are_computed(claim, monkeypatch):
    (name,) = load_claim(claim).experiments
    assert run(claim, name).status == "pass"
    monkeypatch.setattr(optimality, "solve", lambda *_: Solution(Packing([[]]), 1))
    assert run(claim, name).check == "witness"


def test_an_open_gap_or_a_crash_is_no_pass(monkeypatch):
    monkeypatch.setattr(optimality, "solve", lambda *_: Solution(Packing([[]]), 9))
    assert run("agreement", EDGE).status == "inconclusive"
    monkeypatch.setattr(optimality, "solve", lambda *_: 1 / 0)
    assert run("agreement", EDGE).status == "inconclusive"


@pytest.mark.parametrize("probe", complexity.CLAIM.experiments.values(), ids=lambda p: p.name)
def test_each_probe_fails_on_two_more_powers_of_its_size(probe):
    def slower(size):
        work = probe.prepare(size)
        return lambda: [work() for _ in range((size // probe.smallest) ** 2)]

    outcome = run(
        Claim("x", "", experiments={"p": replace(probe, prepare=slower)}),
        "p",
        replace(QUICK, doublings=2),
    )
    assert (outcome.status, outcome.check) == ("fail", "growth")


def test_step_counts_repeat_and_a_late_quadratic_term_shows():
    work = complexity.greedy(100, 3)
    assert count_steps(work) == count_steps(work) > 1000
    probe = Probe("x", "n", 1, "", 64, lambda n: lambda: [0 for _ in range(20 * n + n * n // 64)])
    assert run(Claim("x", "", experiments={"p": probe}), "p").check == "growth"


@pytest.mark.parametrize(
    ("subject", "fails", "smallest"),
    [
        (
            Formula.of([[1, 2, 3], [-2, 4, 5], [3, -4], [-1, -5, 2]], 7),
            lambda f: any(x < 0 for c in f.clauses for x in c),
            Formula.of([[-1]]),
        ),
        (
            Instance.of([5] * 30, [(v, v + 1) for v in range(29)], 7, 4),
            lambda g: g.edge_count >= 1 and g.capacity[g.root] >= 2,
            Instance.of([0, 2], [(0, 1)], root=1),
        ),
    ],
)
def test_shrinking_ends_at_a_local_minimum(subject, fails, smallest):
    def probe(candidate):
        return Outcome(Status.FAIL if fails(candidate) else Status.PASS)

    found = shrink(subject, probe(subject), probe)
    assert (found.subject, found.is_minimal) == (smallest, True)
    assert not any(map(fails, smaller(found.subject)))
    assert not shrink(subject, probe(subject), probe, deadline=0).is_minimal

import resource
from dataclasses import replace
from pathlib import Path

import pytest

from mbrt.cases.families.all_formulas import ALL_EIGHT_CLAUSES
from mbrt.claims.evidence import proofs
from mbrt.claims.trial import Trial
from mbrt.formats.cnf import format_cnf
from mbrt.problems.refutation import proof_fault
from mbrt.reductions import paper
from mbrt.solvers.sat import Refute
from tests.claims.test_claims import QUICK, run
from tests.cli.test_verify import pigeonhole
from tests.conftest import FIGURE_1, write


def test_proofs_are_saved_and_damaged_ones_rejected(cli):
    write("holes.cnf", format_cnf(pigeonhole(5)))
    (case,) = cli("verify", "holes.cnf", "--proof", "--out", "run", "--json").json["cases"]
    assert case["backing"] == "checked proof"
    assert "trusts that encoding" in Path("run/report.md").read_text()
    for side in ("formula", "gadget"):
        cnf, proof = (
            Path("run", f"{case['proof']}.{side}.{end}").read_text() for end in ("cnf", "drat")
        )
        steps = proof.splitlines(keepends=True)
        assert proof_fault(cnf, proof) is None
        for damaged in ("", "0\n", "junk\n", "".join(steps[:9]), "".join(steps[len(steps) // 2 :])):
            assert proof_fault(cnf, damaged)
    assert "does not follow" in proof_fault(FIGURE_1.read_text(), "1 0\n-1 0\n0\n")


def stop_without_an_answer(_):
    raise RuntimeError("CaDiCaL stopped without an answer")


@pytest.mark.parametrize(
    ("name", "replacement", "status", "message"),
    [
        ("refutation", lambda _: "", "fail", "without the empty clause"),
        ("refutation", lambda _: "0\n", "fail", "line 1 of the proof does not follow"),
        ("refutation", lambda _: None, "fail", "changed its answer on the formula"),
        ("refutable_cnf", lambda *_: None, "fail", "changed its answer on the gadget"),
        ("refutation", stop_without_an_answer, "inconclusive", "stopped without an answer"),
        ("MOST_BYTES", 10, "inconclusive", "exceeds the limit"),
    ],
)
def test_no_case_passes_without_both_proofs(monkeypatch, name, replacement, status, message):
    monkeypatch.setattr(proofs, name, replacement)
    outcome = run("theorem-1", ALL_EIGHT_CLAUSES, replace(QUICK, proof_share=1))
    assert outcome.status == status
    assert message in outcome.message


@pytest.mark.parametrize("room", [0, 100, 4096, 5000])
def test_a_proof_that_is_cut_short_refutes_nothing(room):
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, before[1]))
    try:
        outcome = run("theorem-1", pigeonhole(6), replace(QUICK, proof_share=1))
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)
    assert (outcome.status, outcome.check, outcome.proofs) == ("inconclusive", "machine", {})
    assert "could not be stored" in outcome.message


@pytest.mark.parametrize(("interpreted", "is_put_off"), [(10**6, False), (0, True)])
def test_compiling_the_checker_does_not_time_a_case_out(interpreted, is_put_off, monkeypatch):
    monkeypatch.setattr(proofs, "INTERPRETED_UP_TO", interpreted)
    allowed, gadget = [], paper.build(ALL_EIGHT_CLAUSES)
    trial = Trial(QUICK, allow=allowed.append)
    proofs.require_proofs(ALL_EIGHT_CLAUSES, gadget.instance, Refute(gadget.gamma), trial)
    assert bool(allowed) is is_put_off

import subprocess
from pathlib import Path

import pytest

AUDIT = Path(__file__).parents[1] / "audit"


def audit(folder, source):
    """Without Coq's prelude, so that coqchk has next to nothing to check."""
    (folder / "Tried.v").write_text(source)
    subprocess.run(["coqc", "-q", "-noinit", "-Q", ".", "MBRT", "Tried.v"], cwd=folder, check=True)
    return subprocess.run([AUDIT, "MBRT.Tried"], cwd=folder, capture_output=True, text=True)


def test_a_real_proof_passes(tmp_path):
    run = audit(tmp_path, "Definition honest : forall (P : Prop) (_ : P), P := fun _ p => p.")
    assert run.returncode == 0


@pytest.mark.parametrize(
    "source",
    [
        "Axiom cheat : forall P : Prop, P.",
        "Theorem cheat : forall P : Prop, P. Admitted.",
        "Module Inner. Parameter cheat : forall P : Prop, P. End Inner.",
        "Inductive n := z. Unset Guard Checking. Fixpoint cheat (x : n) : n := cheat x.",
        "Unset Positivity Checking. Inductive cheat := wrap (_ : forall _ : cheat, cheat).",
        "Unset Universe Checking. Definition cheat : Set := Type.",
    ],
)
def test_an_assumption_fails_by_name(tmp_path, source):
    run = audit(tmp_path, source)
    assert run.returncode == 1
    assert "cheat" in run.stderr
    assert "must assume nothing" in run.stderr


def test_a_missing_module_fails(tmp_path):
    assert subprocess.run([AUDIT, "MBRT.Absent"], cwd=tmp_path, capture_output=True).returncode == 1

"""The quick families of SATLIB, when a copy lies beside the checkout or at $MBRT_SATLIB."""

import csv
import os
from pathlib import Path

import pytest

from tests.conftest import ROOT

SATLIB = Path(os.environ.get("MBRT_SATLIB", ROOT.parent / "shared" / "satlib"))
SLOW = ("hole/", "uuf200/", "uuf250/")

pytestmark = pytest.mark.skipif(not SATLIB.is_dir(), reason="no SATLIB folder")


@pytest.mark.long
def test_verdicts_and_proofs_agree_with_the_expected_answers(cli):
    rows = csv.DictReader((SATLIB / "expected.tsv").read_text().splitlines(), delimiter="\t")
    rows = [row for row in rows if not row["file"].startswith(SLOW)]
    cases = cli("verify", *(SATLIB / row["file"] for row in rows), "--proof", "--json").json[
        "cases"
    ]
    for row, case in zip(rows, cases, strict=True):
        if row["satisfiable"] == "malformed":
            assert (case["status"], "0 that ends a clause" in case["message"]) == ("invalid", True)
            continue
        satisfiable = row["satisfiable"] == "yes"
        assert (case["status"], case["gamma"]) == ("pass", int(row["gamma"]))
        assert case["satisfiable"] is case["reaches_gamma"] is satisfiable
        assert case["backing"] == ("checked witness" if satisfiable else "checked proof")
        if case["optimum"] is not None or case["variables"] <= 100:
            assert case["optimum"] == int(row["optimum"])

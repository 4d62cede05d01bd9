"""A baseline that a release stored stays green under the same command.

The runs and answers under data/release-N were made by that release, and are never made again.
"""

import json
from pathlib import Path

import pytest

from tests.conftest import DATA, EXAMPLES

RUNS = sorted(manifest.parent for manifest in DATA.glob("release-*/*/manifest.json"))


def test_no_frozen_run_has_gone_missing():
    first = {"quick", "solver", "heuristic", "program", "reduction", "verify"}
    assert {(run.parent.name, run.name) for run in RUNS} == {
        *(("release-1", name) for name in first),
        *(("release-2", name) for name in first | {"proof", "instances", "stress"}),
    }


def case(run):
    marks = [] if run.name in ("verify", "proof", "instances", "heuristic") else pytest.mark.long
    return pytest.param(run, id=f"{run.parent.name}/{run.name}", marks=marks)


@pytest.mark.parametrize("run", list(map(case, RUNS)))
def test_a_released_baseline_stays_green(cli, run):
    Path("examples").symlink_to(EXAMPLES)
    command = json.loads((run / "manifest.json").read_text())["command"]
    result = cli(*command, "--baseline", run, "--json")
    assert [change for change in result.json["changes"] if change["is_regression"]] == []
    assert result.status == 0


@pytest.mark.parametrize(
    ("name", "optimum"),
    [("counting", 6), ("tree", 10), ("cuts", 7), ("branches", 19), ("overlay", 125)],
)
def test_a_released_certificate_still_proves_its_optimum(cli, name, optimum):
    folder = DATA / "release-2" / "certificates"
    checked = cli("check", folder / f"{name}.graph.json", folder / f"{name}.json", "--json")
    assert (checked.status, checked.json["value"], checked.json["bound"]) == (0, optimum, optimum)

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


def command(run):
    return json.loads((run / "manifest.json").read_text())["command"]


def sharing_a_command():
    """Each command is run once. The project's own baseline goes with the quick campaign."""
    groups = {}
    for run in RUNS:
        groups.setdefault(tuple(command(run)), []).append(run)
    for runs in groups.values():
        name = runs[0].name
        marks = [] if name in ("verify", "proof", "instances", "heuristic") else pytest.mark.long
        yield pytest.param(runs + [DATA / "baseline"] * (name == "quick"), id=name, marks=marks)


@pytest.mark.parametrize("runs", list(sharing_a_command()))
def test_a_released_baseline_stays_green(cli, runs):
    Path("examples").symlink_to(EXAMPLES)
    first, *others = runs
    results = {first: cli(*command(first), "--baseline", first, "--out", "now", "--json")}
    results |= {run: cli("report", "now", "--baseline", run, "--json") for run in others}
    for run, result in results.items():
        assert [change for change in result.json["changes"] if change["is_regression"]] == [], run
        assert result.status == 0, run


@pytest.mark.parametrize(
    ("name", "optimum"),
    [("counting", 6), ("tree", 10), ("cuts", 7), ("branches", 19), ("overlay", 125)],
)
def test_a_released_certificate_still_proves_its_optimum(cli, name, optimum):
    folder = DATA / "release-2" / "certificates"
    checked = cli("check", folder / f"{name}.graph.json", folder / f"{name}.json", "--json")
    assert (checked.status, checked.json["value"], checked.json["bound"]) == (0, optimum, optimum)

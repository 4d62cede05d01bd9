"""Shards that do not add up to the campaign must not pass for it."""

import json
import shutil
from contextlib import chdir
from pathlib import Path

import pytest

from mbrt.cli import main
from tests.conftest import write

SMALL = 'claims = ["lemma-3"]\n[families]\nknapsacks = { count = 20 }\n'


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    with chdir(folder := tmp_path_factory.mktemp("shards")):
        write("c.toml", SMALL)
        for shard in "12":
            assert main(["campaign", "c.toml", "--shard", f"{shard}/2", "--out", shard]) == 0
    return folder


@pytest.fixture(autouse=True)
def _shards(stored, _in_scratch_folder):
    shutil.copytree(stored, ".", dirs_exist_ok=True)


def edit_manifest(folder, change):
    manifest = json.loads(Path(folder, "manifest.json").read_text())
    change(manifest)
    Path(folder, "manifest.json").write_text(json.dumps(manifest))


@pytest.mark.parametrize("runs", [[1, 2], [2], [1, 2, "--out", "merged"]])
def test_one_shard_s_records_copied_over_another_s(cli, runs):
    shutil.copy("1/records.jsonl", "2")
    result = cli("report", *runs)
    assert (result.status, "2/records.jsonl, line 1" in result.err) == (2, True)
    assert not Path("merged").exists()


def test_the_same_shard_s_records_from_another_run(cli):
    cli("campaign", "c.toml", "--shard", "2/2", "--seed", 9, "--out", "other")
    shutil.copy("other/records.jsonl", "2")
    assert "from another run" in cli("report", 1, 2).err


def test_a_shard_without_records_is_no_pass(cli):
    Path("2/records.jsonl").unlink()
    assert cli("report", 1, 2).status == 3


def test_every_version_is_named(cli):
    edit_manifest("2", lambda manifest: manifest["versions"].update(highspy="0.1"))
    merged = cli("report", 1, 2, "--out", "merged", "--json")
    assert (merged.status, merged.json["versions"]["highspy"][1:]) == (0, ["0.1"])
    assert "different versions of highspy" in merged.err
    assert "and 0.1" in cli("report", "merged", "--format", "markdown").out


@pytest.mark.parametrize(
    ("check", "reused"), [("lost", 9), ("exit", 9), ("machine", 9), ("time-out", 10)]
)
def test_resume_retries_what_was_lost_with_its_process(cli, check, reused):
    first, *rest = Path("1/records.jsonl").read_text().splitlines(keepends=True)
    lost = json.loads(first) | {"status": "inconclusive", "check": check}
    write("1/records.jsonl", "".join([json.dumps(lost) + "\n", *rest]))
    result = cli("campaign", "c.toml", "--shard", "1/2", "--out", 1, "--resume", "--json")
    assert (result.json["reused"], result.status) == (reused, 3 if reused == 10 else 0)

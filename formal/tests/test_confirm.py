import json
from functools import cache
from pathlib import Path

import pytest

import mbrt
from formal import extracted
from formal.confirm import main
from mbrt import cli

ROOT = Path(__file__).parents[2]
SAMPLES = sorted(ROOT.glob("tests/data/certificate-*/*.graph.json"))
CUTS = ROOT / "tests/data/certificate-1/cuts.graph.json"


@cache
def answer_of(graph):
    """A stored certificate, beside an optimal packing."""
    stored = json.loads(graph.with_name(graph.name.replace(".graph", "")).read_text())
    solved = mbrt.solve(mbrt.read_graph(graph))
    return json.dumps(stored | {"trees": solved.trees, "value": solved.value})


def confirm(folder, graph, edit=lambda answer: None):
    answer = json.loads(answer_of(graph))
    edit(answer)
    (folder / "answer.json").write_text(json.dumps(answer))
    return main([str(graph), str(folder / "answer.json")])


@pytest.mark.parametrize("graph", SAMPLES, ids=lambda path: path.name)
def test_stored_certificates_are_confirmed(tmp_path, graph, capsys):
    assert confirm(tmp_path, graph) == 0
    bound = json.loads(answer_of(graph))["certified_bound"]
    said = f"confirmed optimal: the packing has the value {bound}, and none exceeds {bound}\n"
    assert capsys.readouterr().out == said


def test_a_fresh_answer_is_confirmed_with_the_flags_that_made_it(tmp_path):
    graph, answer = str(ROOT / "examples/network.csv"), str(tmp_path / "answer.json")
    capacities = str(ROOT / "examples/capacities.csv")
    flags = ["--root", "studio", "--capacity", capacities, "--stripes"]
    assert cli.main(["solve", graph, *flags, "2", "--certify", "-o", answer]) == 0
    assert main([graph, answer, *flags, "2"]) == 0
    assert main([graph, answer, *flags, "3"]) == 1


@pytest.mark.parametrize(
    ("edit", "status", "said"),
    [
        (lambda a: a["trees"][0].append(a["trees"][0][0]), 1, "no packing"),
        (lambda a: a["trees"][0].append([a["trees"][0][0][0], "nobody"]), 1, "no packing"),
        (lambda a: a["certificate"]["nodes"][-1].update(scale=0), 1, "proves nothing"),
        (lambda a: a["certificate"].update(kind="hearsay"), 1, "proves nothing"),
        (lambda a: a.update(value=a["value"] + 1), 1, "its value is"),
        (lambda a: a.update(certified_bound=a["value"] - 1), 1, "its certified_bound is"),
        (lambda a: a.update(trees=[[] for _ in a["trees"]], value=None), 3, "not proved optimal"),
        (lambda a: a.pop("certificate"), 2, "answer.json: an answer of"),
        (lambda a: a.update(trees=[[[1, 2, 3]]]), 2, "answer.json: expected a [parent, child]"),
        (lambda a: a.update(trees=7), 2, "answer.json: the trees should be"),
    ],
)
def test_an_edited_answer_is_not_confirmed(tmp_path, capsys, edit, status, said):
    assert confirm(tmp_path, CUTS, edit) == status
    assert said in "".join(capsys.readouterr())


def test_without_the_model_nothing_is_confirmed(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(extracted, "PROGRAM", tmp_path / "model")
    assert confirm(tmp_path, CUTS) == 3
    assert "make -C formal model" in capsys.readouterr().err

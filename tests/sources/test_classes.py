"""Each word against NetworkX or its definition, and the witnesses that it gives."""

import re
from itertools import combinations, pairwise

import networkx as nx
import pytest

from mbrt.errors import InputError
from mbrt.problems import Formula, Instance
from mbrt.sources import SOURCES
from mbrt.user_code.declared import Role, UserCode
from mbrt.user_code.problems import class_of, problem_of

ATLAS = nx.graph_atlas_g()[1:209]


def instance(graph, capacity=1, stripes=1):
    return Instance.of([capacity] * len(graph), graph.edges, 0, stripes)


def is_split(graph):
    cliques = (set(some) for size in range(len(graph) + 1) for some in combinations(graph, size))
    return any(
        all(graph.has_edge(*pair) for pair in combinations(clique, 2))
        and not graph.subgraph(set(graph) - clique).size()
        for clique in cliques
    )


@pytest.mark.parametrize(
    ("word", "peer"),
    [
        ("tree", nx.is_tree),
        ("connected", nx.is_connected),
        ("bipartite", nx.is_bipartite),
        ("planar", nx.is_planar),
        ("split", is_split),
        ("complete", lambda graph: not nx.complement(graph).size()),
        ("degree<=3", lambda graph: max(d for _, d in graph.degree) <= 3),
        ("depth<=2", lambda graph: max(nx.shortest_path_length(graph, 0).values()) <= 2),
    ],
)
def test_a_word_agrees_with_its_peer_on_the_atlas(word, peer):
    within = class_of(word, "target")
    for graph in ATLAS:
        assert (instance(graph) in within) == peer(graph) == (not within.fault(instance(graph)))


@pytest.mark.parametrize("word", ["bipartite", "tree"])
def test_the_cycle_that_is_shown_is_one(word):
    for graph in filter(nx.is_connected, ATLAS):
        if fault := class_of(word, "target").fault(instance(graph)):
            cycle = list(map(int, re.findall(r"\d", fault)))
            assert all(graph.has_edge(*edge) for edge in pairwise(cycle))
            assert len(set(cycle)) == len(cycle) - 1 >= 3
            assert word == "tree" or len(cycle) % 2 == 0


@pytest.mark.parametrize(
    "graph", [nx.petersen_graph(), nx.complete_graph(5), nx.complete_graph(40)]
)
def test_the_kuratowski_subgraph_is_minimal(graph):
    fault = class_of("planar", "target").fault(instance(graph))
    edges = [tuple(map(int, edge)) for edge in re.findall(r"(\d+)–(\d+)", fault)]
    assert all(graph.has_edge(*edge) for edge in edges)
    assert not nx.is_planar(nx.Graph(edges))
    assert all(nx.is_planar(nx.Graph(rest)) for rest in combinations(edges, len(edges) - 1))


@pytest.mark.parametrize(
    ("words", "fault"),
    [
        ("capacity<=2, capacity ≥ 2,stripes<=3,any", None),
        ("capacity<=1", "vertex 0 has capacity 2"),
        ("capacity>=3", "vertex 0 has capacity 2"),
        ("Tree,stripes<=2", "it has 3 stripes"),
    ],
)
def test_words_of_instances(words, fault):
    found = class_of(words, "target").fault(instance(nx.path_graph(2), 2, 3))
    assert (found and found.partition(": ")[2]) == fault


@pytest.mark.parametrize(
    ("word", "inside", "outside"),
    [
        ("positive", [[1, 2], []], [[1, -2]]),
        ("width<=2", [[1, 2]], [[1, 2, 1]]),
        ("occurrences<=2", [[1], [-1, 2]], [[1], [-1], [1, 2]]),
        ("planar", [[1, 2, 3], [-1, 2, 3]], [[1, 2, 3], [-1, 2, 3], [1, -2, 3]]),
    ],
)
def test_words_of_formulas(word, inside, outside):
    problem = problem_of(f"sat,{word}")
    assert (Formula.of(inside) in problem, Formula.of(outside) in problem) == (True, False)


@pytest.mark.parametrize(
    "words", ["planr", "", "tree,", "degree<=", "degree<=N", "degree<=-1", "degree<3", "positive"]
)
def test_an_unknown_word_is_refused(words):
    with pytest.raises(InputError, match="`target`: unknown word"):
        class_of(words, "target")


@pytest.mark.parametrize("source", [*SOURCES, " 3-SAT, Planar"])
def test_a_name_tells_whether_a_source_is_of_formulas(source):
    code = UserCode(Role.REDUCTION, "mine.py:reduce", source=source)
    assert code.takes_formulas == (problem_of(source).parameters[0] == "variables")
    assert not UserCode(Role.REDUCTION, "mine.py:reduce", source="mine.py:maxsat").takes_formulas

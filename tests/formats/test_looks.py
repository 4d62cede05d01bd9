from pathlib import Path

import networkx as nx
import pytest

import mbrt
from tests.conftest import write

PLACES = [(1.5, 2.0), (-3.0, 40.0)]
YED = "".join(
    f'<node id="n{v}"><data key="d"><y:ShapeNode><y:Geometry x="{x}" y="{-y}"/>'
    f"<y:NodeLabel>{label}</y:NodeLabel></y:ShapeNode></data></node>"
    for v, (label, (x, y)) in enumerate(zip(("Oslo", "Rome"), PLACES, strict=True))
)


def saved(writer, name, attributes):
    graph = nx.Graph([("Oslo", "Rome")])
    for city, (x, y) in zip(graph, PLACES, strict=True):
        graph.nodes[city].update(attributes(x, y))
    writer(graph, name)
    return name


FILES = {
    "gexf": lambda: saved(
        nx.write_gexf, "g.gexf", lambda x, y: {"viz": {"position": {"x": x, "y": y, "z": 0}}}
    ),
    "gml graphics": lambda: saved(
        nx.write_gml, "g.gml", lambda x, y: {"graphics": {"x": x, "y": y}}
    ),
    "gml pair": lambda: saved(nx.write_gml, "g.gml", lambda x, y: {"pos": [x, y]}),
    "gml degrees": lambda: saved(
        nx.write_gml, "g.gml", lambda x, y: {"Longitude": x, "Latitude": y}
    ),
    "graphml": lambda: saved(nx.write_graphml, "g.graphml", lambda x, y: {"x": x, "y": y}),
    "graphviz": lambda: saved(nx.write_graphml, "g.graphml", lambda x, y: {"pos": f"{x},{y}!"}),
    "pajek": lambda: saved(nx.write_pajek, "g.net", lambda x, y: {"x": x, "y": y}),
    "yed": lambda: write("g.graphml", f"<graphml><graph>{YED}</graph></graphml>"),
    "json": lambda: write(
        "g.json",
        '{"nodes": [{"id": 0, "name": "Oslo", "pos": [1.5, 2]}, '
        '{"id": 1, "name": "Rome", "pos": [-3, 40]}], "edges": []}',
    ),
}


@pytest.mark.parametrize("kind", FILES)
def test_labels_and_places_are_read(kind):
    graph = mbrt.read_graph(FILES[kind](), root="Oslo", capacity=1)
    assert [own.get("label", name) for name, own in graph.nodes.items()] == ["Oslo", "Rome"]
    assert [place for _, place in graph.nodes(data="pos")] == PLACES


def test_the_command_draws_the_labels(cli):
    assert cli("draw", FILES["json"](), "--root", 0, "--capacity", 1, "-o", "g.svg").status == 0
    assert ">Rome<" in Path("g.svg").read_text()

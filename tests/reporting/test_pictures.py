"""Geometry is read from the figure itself, and measured by code of the test's own."""

import re
from itertools import combinations, pairwise
from math import dist
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from matplotlib.collections import LineCollection
from matplotlib.patches import Circle

import mbrt
from examples import bounded_degree, custom_reduction
from mbrt.formats.graphs.networkx_graph import from_networkx
from mbrt.reporting.pictures import packing, routes
from mbrt.reporting.pictures.growth import growth_plot
from mbrt.runs.store import open_run
from mbrt.runs.summary import summarise
from tests.conftest import DATA, EXAMPLES

FORMULA = mbrt.read_cnf(EXAMPLES / "formulas" / "pigeonhole.cnf")


def network(graph, stripes, capacity, **more):
    graph.graph.update(root=next(iter(graph)), stripes=stripes, **more)
    nx.set_node_attributes(graph, capacity, "capacity")
    return graph


GRAPHS = {
    "paper": mbrt.reduce(FORMULA),
    "spine": custom_reduction.build(FORMULA.variables, FORMULA.clauses),
    "chains": bounded_degree.build(FORMULA.variables, FORMULA.clauses),
    "one row": network(nx.complete_graph(9), 3, 9, gamma=9),
    "crowded rows": network(nx.wheel_graph(40), 4, 200, gamma=9),
    "star": network(nx.star_graph(60), 5, 300),
    "dense": network(nx.gnp_random_graph(25, 0.5, seed=1), 4, 8),
}


def circles(figure):
    return [shape for shape in figure.axes[0].get_children() if isinstance(shape, Circle)]


def lines(figure):
    kinds = [each for each in figure.axes[0].collections if isinstance(each, LineCollection)]
    return [line for each in kinds for line in each.get_segments()]


def hidden_lines(figure):
    """Those that come near a vertex at which they neither start nor end."""
    centres, radius = np.array([c.center for c in circles(figure)]), circles(figure)[0].radius
    hidden = 0
    for line in lines(figure):
        dots = np.vstack([np.linspace(p, q, 2 + int(25 * dist(p, q))) for p, q in pairwise(line)])
        gaps = np.linalg.norm(dots[:, None] - centres, axis=2)
        others = np.delete(gaps, [gaps[0].argmin(), gaps[-1].argmin()], axis=1)
        hidden += others.min() < 1.2 * radius
    return hidden


def drawn(graph):
    return packing.draw(from_networkx(graph), gamma=graph.graph.get("gamma"), seconds=0.05)


@pytest.mark.parametrize("name", GRAPHS)
def test_no_edge_passes_behind_a_third_vertex(name):
    figure = drawn(GRAPHS[name])
    assert len(lines(figure)) >= GRAPHS[name].number_of_edges()
    assert hidden_lines(figure) == 0
    assert all(dist(a.center, b.center) > 2 * a.radius for a, b in combinations(circles(figure), 2))


def test_straight_edges_would(monkeypatch):
    monkeypatch.setattr(routes.Router, "lanes", lambda self, u, v, count=1: [self.points[[u, v]]])
    assert hidden_lines(drawn(GRAPHS["chains"])) > 0


@pytest.mark.parametrize("name", ["chains", "crowded rows", "dense"])
def test_the_last_resort_is_clear_too(monkeypatch, name):
    monkeypatch.setattr(routes.Router, "_courses", lambda *_: [])
    assert hidden_lines(drawn(GRAPHS[name])) == 0


def test_growth_plots_have_round_ticks_and_curves_below_their_legends():
    probes = [probe for _, probe in summarise(open_run(DATA / "baseline")).noted("growth")]
    panels = ElementTree.fromstring(growth_plot(probes)).findall("{*}g")
    assert len(panels) == len(probes) > 10
    for panel in panels:
        sizes, factors = ([text.text for text in axis] for axis in panel.findall("{*}g"))
        assert min(len(sizes[:-1]), len(factors)) >= 2
        assert all(re.fullmatch(r"×?[1-9][0,·1]*[⁰¹²³⁴-⁹]*", tick) for tick in sizes[:-1] + factors)
        legend = max(float(text.get("y")) for text in panel.findall("{*}text"))
        corners = " ".join(line.get("points") for line in panel.findall("{*}polyline")).split()
        assert min(float(corner.split(",")[1]) for corner in corners) > legend + 5


def centres(figure):
    return np.array([complex(*circle.center) for circle in circles(figure)])


def test_a_network_is_drawn_at_its_own_places_with_its_labels():
    graph = network(nx.complete_graph(5), 2, 3)
    places = np.array([0, 1, 2, 3, 1 + 2j]) * 1e-3 + (48 + 2j)
    for v, place in enumerate(places):
        graph.nodes[v].update(Longitude=place.real, Latitude=str(place.imag), label=f"$City {v}$")
    figure = mbrt.draw(graph)
    scales = (centres(figure)[1:] - centres(figure)[0]) / (places[1:] - places[0])
    assert np.allclose(scales, abs(scales[0]))
    assert "$City 4$" in [text.get_text() for text in figure.axes[0].texts]
    assert (hidden_lines(figure), figure._repr_png_()[:4]) == (0, b"\x89PNG")


@pytest.mark.parametrize(
    "places",
    [
        [(0, 0)] * 8,
        [(0, 0)] * 7 + [(1e308, -1e308)],
        [(v, 0) for v in range(5)] + [None, "nowhere", (float("nan"), 1)],
        [(1, 1)] * 7 + [(1, 1 + 2e-16)],
    ],
)
def test_useless_places_still_give_a_legible_picture(places):
    graph = network(nx.wheel_graph(8), 1, 2)
    nx.set_node_attributes(graph, dict(enumerate(places)), "pos")
    figure = mbrt.draw(graph, [[]])
    assert all(dist(a.center, b.center) > 2 * a.radius for a, b in combinations(circles(figure), 2))
    assert hidden_lines(figure) == 0

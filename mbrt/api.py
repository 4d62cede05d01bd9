"""The public functions. Graphs are `networkx.Graph`s, as docs/api.md describes."""

from __future__ import annotations

import warnings
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mbrt import solvers
from mbrt.claims import load_claim
from mbrt.claims.rules import Optimum, Rules
from mbrt.claims.trial import Trial
from mbrt.formats.cnf import parse_cnf
from mbrt.formats.graphs import Overrides, parse_graph_and_gamma
from mbrt.formats.graphs.networkx_graph import from_networkx, to_networkx
from mbrt.formats.packing import judge_certificate, judge_trees
from mbrt.formats.text import Text, read_text
from mbrt.problems import Formula as Formula
from mbrt.reductions import paper
from mbrt.results import Result as Result
from mbrt.results import find, result
from mbrt.solvers.polynomial import tree_dp

if TYPE_CHECKING:
    from networkx import Graph


class Faults(list[str]):
    """What `check` finds wrong."""

    bound: int | None = None
    """What the certificate proves, if there is one."""
    optimal: bool = False
    """Whether nothing is wrong and the packing meets that bound."""


@dataclass(frozen=True, slots=True)
class Verification:
    """Theorem 1 on one formula. None stands for unknown."""

    status: str
    """pass, fail or inconclusive"""
    message: str
    gamma: int | None
    satisfiable: bool | None
    reaches_gamma: bool | None
    optimum: int | None


def read_cnf(path: str | Path, *, force: bool = False) -> Formula:
    """Read a DIMACS file. `force` accepts fewer clauses than its header declares."""
    text = read_text(path)
    formula = parse_cnf(text, force)
    _warn(text)
    return formula


def read_graph(
    path: str | Path,
    *,
    root: Hashable | None = None,
    stripes: int | None = None,
    capacity: int | str | Path = "capacity",
    format: str | None = None,
    undirected: bool = False,
    columns: str | Sequence[str | int] | None = None,
) -> Graph[Any]:
    """Read a graph file. `capacity` is a number, an attribute's name, or the `Path` of a table.

    `columns` are the two ends in an edge list, by heading or by number from 1: "A,B" or a pair.
    """
    text = read_text(path)
    rule = read_text(capacity) if isinstance(capacity, Path) else capacity
    overrides = Overrides(root, stripes, rule, format, undirected, columns)
    instance, gamma = parse_graph_and_gamma(text, overrides)
    _warn(text)
    return to_networkx(instance, gamma)


def reduce(formula: Formula) -> Graph[Any]:
    """The paper's gadget, with its threshold in `graph.graph["gamma"]`.

    >>> reduce(Formula.of([[1, 2], [-1]])).graph
    {'root': 'r', 'stripes': 1, 'gamma': 7}
    """
    gadget = paper.build(formula)
    return to_networkx(gadget.instance, gadget.gamma)


def verify(formula: Formula, *, optimum: bool = False, proof: bool = False) -> Verification:
    """Check Theorem 1 on a formula, as `mbrt verify` does, but here and with no time-out."""
    rule = Optimum.INSIST if optimum else Optimum.BUDGET
    trial = Trial(Rules(optimum=rule, proof_share=float(proof)))
    outcome = load_claim("theorem-1").judge(formula, trial)
    facts = map(outcome.facts.get, ("gamma", "satisfiable", "reaches_gamma", "optimum"))
    return Verification(outcome.status.value, outcome.message, *facts)


def solve(
    graph: Graph[Any],
    *,
    solver: str = "auto",
    at_least: int | None = None,
    timeout: float | None = None,
    root: Hashable | None = None,
    stripes: int | None = None,
    capacity: int | str = "capacity",
    undirected: bool = False,
    certify: bool = False,
) -> Result:
    """Find an optimal packing or, with `at_least`, decide whether one spans that many.

    >>> import networkx as nx
    >>> solve(nx.path_graph(3), root=0, stripes=2, capacity=1).trees
    [[(0, 1), (1, 2)], []]
    """
    goal = solvers.Goal.within(timeout, at_least)
    instance = from_networkx(graph, Overrides(root, stripes, capacity, undirected=undirected))
    choice = solvers.pick(instance, solver, goal)
    return result(instance, choice.name, goal, *find(instance, choice, goal, certify))


def check(
    graph: Graph[Any],
    trees: Iterable[Iterable[Sequence[Hashable]]],
    *,
    root: Hashable | None = None,
    stripes: int | None = None,
    capacity: int | str = "capacity",
    undirected: bool = False,
    certificate: object = None,
    certified_bound: int | None = None,
) -> Faults:
    """All that is wrong with a packing, and with its certificate; an empty list if nothing is."""
    instance = from_networkx(graph, Overrides(root, stripes, capacity, undirected=undirected))
    claims = {"certificate": certificate, "certified_bound": certified_bound}
    judgement = judge_certificate(instance, judge_trees(instance, trees), claims)
    faults = Faults(judgement.faults)
    faults.bound, faults.optimal = judgement.bound, judgement.is_optimal
    return faults


def subtree_values(
    graph: Graph[Any],
    *,
    root: Hashable | None = None,
    stripes: int | None = None,
    capacity: int | str = "capacity",
    undirected: bool = False,
) -> dict[Hashable, list[int]]:
    """Theorem 4's table on a tree: `g[v][k]` is what v's subtree spans with k stripes.

    >>> import networkx as nx
    >>> subtree_values(nx.path_graph(2), root=0, stripes=2, capacity=1)
    {0: [0, 2, 3], 1: [0, 1, 2]}
    """
    instance = from_networkx(graph, Overrides(root, stripes, capacity, undirected=undirected))
    return {instance.name(v): g for v, g in tree_dp.subtree_values(instance).items()}


def _warn(text: Text) -> None:
    for notice in text.notices:
        warnings.warn(notice, stacklevel=3)

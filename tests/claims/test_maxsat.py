"""The optional optimum: its budget, and what its shortcuts may conclude."""

from itertools import product
from random import Random

import pytest

from mbrt.claims import load_claim
from mbrt.claims.evidence import maxsat
from mbrt.claims.rules import Optimum, Rules
from mbrt.claims.trial import Trial
from mbrt.problems import Formula, assignment_faults
from mbrt.solvers import Solution
from mbrt.solvers.sat.formula import CONFLICTS_PER_CALL, best_assignment, near_model


def judge(formula, **rules):
    return load_claim("theorem-1").judge(formula, Trial(Rules(optimum=Optimum.BUDGET, **rules)))


def random_cnf(seed, n, m, widths=(3,)):
    random = Random(seed)
    picks = (random.sample(range(1, n + 1), random.choice(widths)) for _ in range(m))
    return Formula.of(([random.choice((v, -v)) for v in pick] for pick in picks), n)


def contradictions(k):
    """Misses k clauses, in k cores."""
    return Formula.of([sign * v] for v in range(1, k + 1) for sign in (1, -1))


def missed(formula, assignment):
    return len(list(assignment_faults(formula, assignment)))


def test_the_optimum_is_that_of_the_truth_table():
    seen = set()
    for seed in range(80):
        formula = random_cnf(seed, 5, 4 + seed // 3, widths=(0, *[1, 2, 2, 3, 3, 3] * 4))
        fewest = min(missed(formula, each) for each in product((False, True), repeat=5))
        outcome = judge(formula)
        assert outcome.status == "pass"
        assert outcome.facts["optimum"] == outcome.facts["gamma"] - fewest
        seen.add(fewest)
    assert seen >= {0, 1, 2, 3, 4}


def test_a_random_formula_of_100_variables_may_miss_two_clauses():
    facts = judge(random_cnf(4, 100, 445)).facts
    assert facts["optimum"] == facts["gamma"] - 2


def test_a_near_model_misses_one_unit_clause():
    chain = Formula.of([[1], [-1, 2], [-2, 3], [-3]])
    assert missed(chain, near_model(chain, 100)) == 1
    assert near_model(contradictions(2), 100) is None


def test_cores_are_charged_even_without_a_conflict():
    formula = contradictions(50)
    assert best_assignment(formula, 50 * CONFLICTS_PER_CALL) is None
    assert missed(formula, best_assignment(formula, 60 * CONFLICTS_PER_CALL)) == 50


def test_two_cores_are_enough_to_look_for_an_assignment_that_misses_two():
    two_calls = 2 * CONFLICTS_PER_CALL + 10
    assert missed(contradictions(2), best_assignment(contradictions(2), two_calls)) == 2
    assert best_assignment(contradictions(3), two_calls) is None


def test_a_large_formula_gets_fewer_conflicts_and_still_passes():
    small = contradictions(50)
    assert "optimum" in judge(small, conflicts=1000).facts
    outcome = judge(Formula(6000, small.clauses), conflicts=1000)
    assert (outcome.status, outcome.facts.get("optimum")) == ("pass", None)


@pytest.mark.parametrize(("variables", "is_found"), [(1_000, True), (17_000, False)])
def test_a_graph_too_large_for_the_budget_is_not_encoded_again(variables, is_found):
    formula = Formula(variables, contradictions(2).clauses)
    assert best_assignment(formula, maxsat.allowance(formula, 800))
    outcome = judge(formula, conflicts=800)
    assert (outcome.status, "optimum" in outcome.facts) == ("pass", is_found)


@pytest.mark.parametrize("k", [1, 2, 3])
def test_an_assignment_that_is_not_the_best_fails_the_case(k, monkeypatch):
    formula = Formula.of([*contradictions(k).clauses, [k + 1]])
    monkeypatch.setattr(maxsat, "_best", lambda *_, **__: [False] * (k + 1))
    outcome = judge(formula)
    assert (outcome.status, outcome.check) == ("fail", "optimum")


@pytest.mark.parametrize(("error", "status"), [(-1, "fail"), (1, "pass")])
def test_only_a_bound_that_meets_the_tree_is_an_optimum(error, status, monkeypatch):
    exceed = maxsat.solve

    def off_by_one(*arguments):
        solution = exceed(*arguments)
        return Solution(solution.packing, solution.bound + error)

    monkeypatch.setattr(maxsat, "solve", off_by_one)
    outcome = judge(contradictions(2))
    assert (outcome.status, outcome.facts.get("optimum")) == (status, None)

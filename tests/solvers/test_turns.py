"""`auto` survives a wrong guess. The clock is simulated."""

import math
import time
from dataclasses import replace

import pytest

import mbrt
from benchmarks.reductions import REDUCTIONS
from mbrt.problems import Instance, Packing
from mbrt.solvers import Choice, Goal, Solution, auto
from mbrt.solvers.turns import Turns

EMPTY, FULL = Packing([[]]), Packing([[(0, 1)]])


@pytest.fixture
def needing(monkeypatch):
    """Makes solvers that start anew in each turn, and succeed in one that is long enough."""
    now = [0.0]
    monkeypatch.setattr(time, "monotonic", lambda: now[0])

    def solver(name, seconds):
        def run(goal):
            succeeds = seconds <= goal.seconds_left
            now[0] += min(seconds, goal.seconds_left)
            return Solution(FULL if succeeds else EMPTY, 2)

        return Choice(name, run)

    return solver


@pytest.mark.parametrize("resumes", [False, True])
@pytest.mark.parametrize("seconds", [1, 7, 100, 5000])
@pytest.mark.parametrize("within", [None, 30])
def test_a_wrong_guess_costs_a_small_factor(needing, seconds, within, resumes):
    turns = Turns(needing("guess", math.inf), needing("other", seconds), 1, 1, resumes=resumes)
    solution = turns.run(Goal.within(within and within * seconds))
    assert (solution.is_optimal, solution.solver) == (True, "other")
    assert time.monotonic() <= 9 * seconds


def test_a_favourite_that_starts_anew_keeps_most_of_the_time(needing):
    turns = Turns(needing("guess", 56), needing("other", math.inf), 1 / 16, 8)
    assert turns.run(Goal.within(60)).is_optimal
    assert time.monotonic() == 56


def test_the_other_solver_has_the_last_word_under_a_short_time_out(needing):
    turns = Turns(needing("guess", math.inf), needing("other", 1), 1 / 16, 8)
    assert turns.run(Goal.within(20)).is_optimal


def test_many_stripes_go_to_mip_also_under_a_threshold():
    diamond = Instance.of([150, 60, 60, 0], [(0, 1), (0, 2), (1, 3), (2, 3)], stripes=100)
    assert auto.choose(diamond, Goal(300)).name == "mip"


@pytest.mark.parametrize(("within", "setup"), [(60, 5), (None, math.inf)])
def test_a_solver_that_could_not_even_start_gets_no_turn(needing, within, setup):
    turns = Turns(needing("guess", 60), needing("other", 0), 1 / 16, 1, setup)
    assert turns.run(Goal.within(within)).solver == "guess"
    assert time.monotonic() == 60


def test_one_solver_may_give_the_packing_and_the_other_the_bound():
    def bounding(goal):
        goal.report(Solution(EMPTY, 3))
        return Solution(EMPTY, 2)

    seen = []
    turns = Turns(Choice("finder", lambda _: Solution(FULL, 4)), Choice("bounder", bounding), 1, 1)
    assert turns.run(Goal(effort=1, report=seen.append)) == Solution(FULL, 2)
    assert seen == [Solution(FULL, 3)]


def test_the_result_names_the_solver_that_settled_it(monkeypatch):
    graph = REDUCTIONS["set_cover"](2, [[1, 2], [-1]])
    monkeypatch.setattr(auto, "_mip", lambda network, _: Solution(EMPTY, network.bound))
    assert mbrt.solve(graph).solver == "sat"


def test_a_spent_effort_ends_the_turns():
    stuck = Choice("stuck", lambda _: Solution(EMPTY, 2))
    assert not Turns(stuck, replace(stuck, name="too"), 1, 1).run(Goal(effort=5)).is_optimal

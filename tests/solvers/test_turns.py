"""`auto` survives a wrong guess. The clock is simulated."""

import math
import time

import pytest

import mbrt
from benchmarks.reductions import REDUCTIONS
from mbrt.problems import Formula, Instance, Packing
from mbrt.reductions import paper
from mbrt.solvers import Choice, Goal, Solution, auto
from mbrt.solvers.turns import Turns

EMPTY, FULL = Packing([[]]), Packing([[(0, 1)]])
STEP = 0.125


@pytest.fixture
def needing(monkeypatch):
    """Makes turns for a host and a guest that succeed after so many seconds of their own."""
    now = [0.0]
    monkeypatch.setattr(time, "monotonic", lambda: now[0])

    def solver(seconds):
        def run(goal, pause=lambda: False):
            nonlocal seconds
            while seconds > 0 and goal.seconds_left > 0 and not pause():
                now[0], seconds = now[0] + STEP, seconds - STEP
            return Solution(FULL if seconds <= 0 else EMPTY, 2)

        return run

    return lambda host, guest, *rest: Turns(
        "host", solver(host), Choice("guest", solver(guest)), *rest
    )


@pytest.mark.parametrize("winner", ["host", "guest"])
@pytest.mark.parametrize("head_start", [0, 1.5])
@pytest.mark.parametrize("seconds", [0.25, 1, 7, 100])
@pytest.mark.parametrize("within", [None, 3])
def test_a_wrong_guess_costs_three_times_and_two_seconds(
    needing, winner, head_start, seconds, within
):
    times = (seconds, math.inf) if winner == "host" else (math.inf, seconds)
    turns = needing(*times, 1, min(seconds, 1), head_start)
    solution = turns.run(Goal.within(within and within * seconds + 2))
    assert (solution.is_optimal, solution.solver) == (True, winner)
    assert time.monotonic() <= 3 * seconds + 2


@pytest.mark.parametrize(("host", "guest", "share"), [(56, math.inf, 1 / 16), (math.inf, 54, 16)])
def test_a_long_shot_costs_the_favourite_little(needing, host, guest, share):
    assert needing(host, guest, share, 0, share * (share > 1)).run(Goal.within(60)).is_optimal


def test_a_long_shot_gets_its_turn_under_a_short_time_out(needing):
    assert needing(math.inf, 0.5, 1 / 16).run(Goal.within(20)).solver == "guest"


@pytest.mark.parametrize(("within", "setup"), [(60, 5), (None, math.inf)])
def test_a_solver_that_could_not_even_start_gets_no_turn(needing, within, setup):
    assert needing(60, 0, 1 / 16, setup).run(Goal.within(within)).solver == "host"
    assert time.monotonic() == 60


def test_many_stripes_go_to_mip_also_under_a_threshold():
    diamond = Instance.of([1500, 600, 600, 0], [(0, 1), (0, 2), (1, 3), (2, 3)], stripes=1000)
    assert auto.choose(diamond, Goal(3000)).name == "mip"


@pytest.mark.parametrize(("slack", "share"), [(0, 16), (1, 1)])
def test_sat_is_the_favourite_only_where_nothing_is_left_to_count(slack, share, monkeypatch):
    gadget, shares = paper.build(Formula.of([[1, 2], [-1, 2], [1, -2]])), []
    monkeypatch.setattr(Turns, "run", lambda turns, _: shares.append(turns.share))
    auto.choose(gadget.instance, goal := Goal(gadget.gamma - slack)).run(goal)
    assert shares == [share]


def test_one_solver_may_give_the_packing_and_the_other_the_bound():
    def bounding(goal):
        goal.report(Solution(EMPTY, 3))
        return Solution(EMPTY, 2)

    seen = []
    turns = Turns("finder", lambda *_: Solution(FULL, 4), Choice("bounder", bounding), 1)
    assert turns.run(Goal(effort=1, report=seen.append)) == Solution(FULL, 2)
    assert seen == [Solution(FULL, 3)]


def test_the_result_names_the_solver_that_settled_it(monkeypatch):
    graph = REDUCTIONS["set_cover"](2, [[1, 2], [-1]])
    monkeypatch.setattr(auto, "_mip", lambda instance, *_: Solution(EMPTY, instance.order))
    assert mbrt.solve(graph).solver == "sat"


def test_a_spent_effort_ends_the_turns():
    def stuck(*_):
        return Solution(EMPTY, 2)

    assert not Turns("stuck", stuck, Choice("too", stuck), 1).run(Goal(effort=5)).is_optimal


def test_the_time_that_the_host_keeps_for_its_certificate_is_not_given_away():
    turns = Turns("early", lambda *_: Solution(EMPTY, 2), Choice("guest", lambda _: 1 / 0), 1 / 16)
    assert turns.run(Goal.within(60)) == Solution(EMPTY, 2)

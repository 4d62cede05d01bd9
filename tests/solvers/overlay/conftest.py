import pytest

from mbrt.problems.machine import COMPILED, INTERPRETED
from mbrt.solvers import Goal, overlay
from mbrt.solvers.network import usable_network
from mbrt.solvers.overlay import schedule
from mbrt.solvers.overlay.incumbent import Incumbent


@pytest.fixture(params=[INTERPRETED, COMPILED], ids=["interpreted", "compiled"])
def machine(request):
    return request.param


@pytest.fixture
def all_large(monkeypatch):
    """Even a tiny graph takes the route of a large one."""
    monkeypatch.setattr(schedule, "SIMPLEX_COLUMNS", 0)
    monkeypatch.setattr(overlay, "QUICK_GREEDY", 0)


def parts(instance):
    """With nothing found yet."""
    return schedule.Schedule(Incumbent(usable_network(instance), Goal()))


def never():
    return False

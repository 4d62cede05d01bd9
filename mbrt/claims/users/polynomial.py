"""A user's reduction must be polynomial in size and in work, or it shows no hardness.

The degree is how cost grows with the formula's length. A polynomial's stays where it is. An
exponential's keeps rising, and is above 10 by the time that a call takes a second.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from random import Random
from typing import Any

from mbrt.cases.growing_formulas import SERIES, Series
from mbrt.cases.subjects import size
from mbrt.claims.growth.ladder import LEAST_SECONDS
from mbrt.claims.growth.stopwatch import Reading
from mbrt.claims.growth.timer import Code, Inputs, Timer, timing
from mbrt.claims.outcome import Backing
from mbrt.claims.trial import Trial
from mbrt.claims.users.gadgets import build_gadget, build_recipe
from mbrt.problems import Formula
from mbrt.solvers import Goal, solve

POLYNOMIAL = 4.5
EXPONENTIAL = 6
ENOUGH_SECONDS = 0.3
LONGEST_SECONDS = 2.5
HARD_VARIABLES = 75
"""Where the counting formulas start to take a SAT solver seconds."""
SPAN = 1.7
"""The degree is taken over at least this growth of the length."""
DECIDING_SECONDS = 0.2

Curve = Sequence[tuple[int, float]]
"""(length, cost)"""


def check_growth(name: str, code: Code, reduction: Any, trial: Trial) -> Backing:
    """`reduction` is the same code, as it is loaded here."""
    series = SERIES[name]
    smallest = series.make(Random(0), series.steps[0])
    build_gadget(reduction, smallest, trial)  # a hang here meets the case's own time-out
    with timing(code, build_recipe(smallest), trial) as timer:
        climb = _Climb(series, timer)
        is_understated = climb.follow(HARD_VARIABLES if name == "counting formulas" else 0)
        if degree(climb.times()) > POLYNOMIAL:
            climb.repeat()
    built = [(climb.formula(s), r.size) for s, r in climb.readings.items() if r.size is not None]
    _judge(name, climb.times(), [(size(formula), count) for formula, count in built], trial)
    trial.allow(30 * LONGEST_SECONDS)
    _check_answer(name, series, built[-1][0], reduction, trial)
    if is_understated:
        cause = f"its time on {name} leaps to {climb.times()[-1][1]:.2g} s or more"
        trial.give_up("polynomial", f"your reduction may be exponential: {cause}")
    return Backing.TIMES


class _Climb:
    """The times on one series, less what the smallest formula costs."""

    def __init__(self, series: Series, timer: Timer) -> None:
        self.formula = cache(lambda step: series.make(Random(step), step))
        self.readings: dict[int, Reading] = {}
        self._steps = series.steps
        self._start = min(timer.smallest(LONGEST_SECONDS).seconds for _ in range(2))
        self._noise = max(LEAST_SECONDS, self._start / 3)
        inputs = Inputs(lambda step: build_recipe(self.formula(step)))
        self._read = partial(timer, inputs, limit=self._start + LONGEST_SECONDS)

    def times(self) -> Curve:
        return [
            (size(self.formula(step)), max(reading.seconds - self._start, self._noise))
            for step, reading in self.readings.items()
        ]

    def follow(self, hard_variables: int) -> bool:
        """Until a call takes long. True if the degree is then only a lower bound."""
        for step in self._steps:
            reading = self.readings[step] = self._read(step, is_checked=True)
            if reading.is_cut_off:
                return True
            times, seconds = self.times(), reading.seconds - self._start
            is_hard = self.formula(step).variables >= hard_variables
            enough = max(ENOUGH_SECONDS, 2 * self._start) if is_hard else LONGEST_SECONDS / 3
            is_long = seconds > min(enough, LONGEST_SECONDS)
            is_understated = is_long and _base(times)[1] <= self._noise
            is_clear = is_long and not is_understated and degree(times) <= POLYNOMIAL
            if is_clear or seconds >= LONGEST_SECONDS:
                break
        return is_understated

    def repeat(self) -> None:
        """Noise only ever adds, so the least of two is kept."""
        for step, first in list(self.readings.items())[-4:]:
            if first.seconds < LONGEST_SECONDS / 3:
                again = self._read(step, is_checked=False).seconds
                self.readings[step] = replace(first, seconds=min(first.seconds, again))


def degree(curve: Curve) -> float:
    (length, cost), (shorter, less) = curve[-1], _base(curve)
    return math.log(cost / less) / math.log(length / shorter) if length > shorter else 0


def _base(curve: Curve) -> tuple[int, float]:
    """The point from which the degree is taken."""
    return next((point for point in reversed(curve) if point[0] * SPAN <= curve[-1][0]), curve[0])


def _judge(name: str, times: Curve, sizes: Curve, trial: Trial) -> None:
    if len(sizes) < 3:
        trial.give_up("polynomial", f"your reduction takes seconds on the smallest {name}")
    # A call that was cut off took longer than it shows, so the one before may be the steeper.
    work = max(degree(times), degree(times[: len(sizes)]))
    facts = {"algorithm": "your reduction", "axis": "length", "family": name, "claimed": POLYNOMIAL}
    trial.note(
        growth=facts
        | {"sizes": [length for length, _ in sizes], "steps": [count for _, count in sizes]}
        | {"unit": "vertices and edges", "exponent": round(degree(sizes), 2)}
        | {"cpu_sizes": [length for length, _ in times], "cpu_exponent": round(work, 2)}
        | {"seconds": [float(f"{seconds:.3g}") for _, seconds in times]}
    )
    if degree(sizes) >= min(work, EXPONENTIAL):
        worst, (length, count) = degree(sizes), sizes[-1]
        reached = f"its instance has {count:,} vertices and edges"
    else:
        worst, (length, seconds) = work, times[-1]
        reached = f"it takes {seconds:.2g} s or more"
    message = f"on {name} of length {length:,} {reached}, and grows like length^{worst:.1f}"
    trial.require(worst < EXPONENTIAL, "polynomial", f"your reduction is exponential: {message}")
    if worst > POLYNOMIAL:
        trial.give_up("polynomial", f"your reduction may be exponential: {message}")


def _check_answer(name: str, series: Series, formula: Formula, code: Any, trial: Trial) -> None:
    """A reduction that gives up on hard formulas is fast, and its instance is easy and wrong."""
    gadget = build_gadget(code, formula, trial)
    if gadget.instance.order < formula.variables + len(formula.clauses):
        goal = Goal.within(DECIDING_SECONDS, gadget.gamma)
        reached = solve(gadget.instance, "auto", goal).reaches(gadget.gamma)
        truth = "satisfiable" if series.is_satisfiable else "unsatisfiable"
        message = f"{name} with n = {formula.variables} are {truth}, and your instance disagrees"
        trial.require(reached in (None, series.is_satisfiable), "decision", message)

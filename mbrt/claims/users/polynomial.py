"""A user's reduction must be polynomial in size and in work, or it shows no hardness.

The degree is how cost grows with the formula's length. A polynomial's stays where it is. An
exponential's keeps rising, and is above 10 by the time that a call takes a second.
"""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from random import Random
from typing import Any

from mbrt.cases.growing_formulas import SERIES, Series
from mbrt.cases.subjects import size
from mbrt.claims.growth.ladder import LEAST_SECONDS
from mbrt.claims.growth.stopwatch import Reading
from mbrt.claims.growth.timer import Code, Inputs, timing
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

    @cache
    def formula(step: int) -> Formula:
        return series.make(Random(step), step)

    smallest = series.make(Random(0), series.steps[0])
    build_gadget(reduction, smallest, trial)  # a hang here meets the case's own time-out
    inputs = Inputs(lambda step: build_recipe(formula(step)))
    with timing(code, build_recipe(smallest), trial) as timer:
        start = min(timer.smallest(LONGEST_SECONDS).seconds for _ in range(2))
        noise = max(LEAST_SECONDS, start / 3)
        readings: dict[int, Reading] = {}

        def read(step: int, is_checked: bool = True) -> Reading:
            return timer(inputs, step, start + LONGEST_SECONDS, is_checked)

        def times() -> Curve:
            return [(size(formula(s)), max(r.seconds - start, noise)) for s, r in readings.items()]

        for step in series.steps:
            readings[step] = read(step)
            is_hard = formula(step).variables >= HARD_VARIABLES or name != "counting formulas"
            enough = max(ENOUGH_SECONDS, 2 * start) if is_hard else LONGEST_SECONDS / 3
            seconds = readings[step].seconds - start
            is_cut_off = readings[step].is_cut_off
            is_long = is_cut_off or seconds > min(enough, LONGEST_SECONDS)
            may_be_steeper = is_long and (is_cut_off or _base(times())[1] <= noise)
            is_clear = is_long and not may_be_steeper and degree(times()) <= POLYNOMIAL
            if is_clear or is_cut_off or seconds >= LONGEST_SECONDS:
                break
        if degree(times()) > POLYNOMIAL:  # noise only ever adds, so the least of two is kept
            for step, first in list(readings.items())[-4:]:
                if first.seconds < LONGEST_SECONDS / 3:
                    again = read(step, is_checked=False).seconds
                    readings[step] = replace(first, seconds=min(first.seconds, again))
    built = {step: each.size for step, each in readings.items() if each.size is not None}
    _judge(name, times(), [(size(formula(step)), count) for step, count in built.items()], trial)
    trial.allow(30 * LONGEST_SECONDS)
    _check_answer(name, series, formula(max(built)), reduction, trial)
    if may_be_steeper:
        cause = f"its time on {name} leaps to {times()[-1][1]:.2g} s or more"
        trial.give_up("polynomial", f"your reduction may be exponential: {cause}")
    return Backing.TIMES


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

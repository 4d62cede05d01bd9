"""Diving: from the linear optimum down to an integer, connected solution, by rounding columns."""

import math
from collections.abc import Iterator

import numpy as np

from mbrt.solvers.base import Goal
from mbrt.solvers.mip.model import Model
from mbrt.solvers.mip.program import Vector

FRACTIONAL = 1e-5


class Dive:
    """Rounds ever larger batches of columns up while that is free, and single ones when not."""

    def __init__(self, model: Model, goal: Goal, seed: int) -> None:
        self.model, self.goal = model, goal
        self.lower, self.upper = model.program.lower.copy(), model.program.upper.copy()
        noise = np.random.default_rng(seed).random(len(self.lower))
        self.priority = 0.05 * (model.program.objective + noise)
        self.batch = 1

    def points(self, start: Vector) -> Iterator[Vector]:
        """The integer points on the way, which may still hold cycles; and the last point."""
        point = start
        while self.goal.seconds_left > 0:
            was_cut = self.model.cut_off(point)
            fractions = point - np.floor(point + FRACTIONAL)
            columns = np.flatnonzero(fractions > FRACTIONAL)
            if len(columns):
                order = np.argsort(-(fractions + self.priority)[columns])
                found = self._round(point, columns[order].tolist())
            elif was_cut:
                yield point
                found = self._solve(self.lower, self.upper)
            else:
                break
            if found is None:
                break
            point = found
        yield point

    def _round(self, point: Vector, columns: list[int]) -> Vector | None:
        worth = math.floor(self._value(point) + FRACTIONAL) - FRACTIONAL
        while True:
            chosen = self.model.unrelated(columns, self.batch)
            raised = self.lower.copy()
            raised[chosen] = np.ceil(point[chosen])
            up = self._solve(raised, self.upper)
            if self._value(up) >= worth:
                self.batch, self.lower = len(chosen) * 2, raised
                return up
            if len(chosen) == 1:
                break
            self.batch = max(1, len(chosen) // 4)
        lowered = self.upper.copy()
        lowered[chosen] = np.floor(point[chosen])
        down = self._solve(self.lower, lowered)
        if self._value(down) >= self._value(up):
            self.upper = lowered
            return down
        self.lower = raised
        return up

    def _solve(self, lower: Vector, upper: Vector) -> Vector | None:
        return self.model.program.relax(self.goal.seconds_left, lower, upper)

    def _value(self, point: Vector | None) -> float:
        return -1 if point is None else float(self.model.program.objective @ point)

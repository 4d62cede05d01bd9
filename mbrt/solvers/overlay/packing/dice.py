"""Random numbers for kernels: seeded, private to their owner, and a few instructions each."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mbrt.problems.machine import Machine
from mbrt.solvers.overlay.core import Floats

QUANTILES = 1024
MOST_LUCK = 8.0
"""In units of the temperature."""


class Dice(NamedTuple):
    state: NDArray[np.int64]
    """One word, of a linear congruential generator that never overflows it."""
    gumbel: Floats


def new_dice(machine: Machine) -> Dice:
    gumbel = -np.log(-np.log((np.arange(QUANTILES) + 0.5) / QUANTILES))
    return Dice(machine.take(np.zeros(1, np.int64)), machine.take(gumbel))


def roll(dice: Dice, sides: int) -> int:
    """One of 0 … sides − 1."""
    state: int = (dice.state[0] * 1664525 + 1013904223) & 0xFFFFFFFF
    dice.state[0] = state
    return state * sides >> 32


def luck(dice: Dice, temperature: float) -> float:
    """Give each option its own, and the best is drawn with odds exp(gain / temperature)."""
    return float(temperature * dice.gumbel[roll(dice, QUANTILES)])

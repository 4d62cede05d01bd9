"""What a graph's own attributes say of how to draw it: its vertices' labels and places."""

from collections.abc import Sequence
from typing import NamedTuple

from mbrt.reporting.pictures.layout import Point


class Looks(NamedTuple):
    labels: Sequence[object] = ()
    places: Sequence[Point] = ()


NO_LOOKS = Looks()

"""Measured growth against the claimed bound, on logarithmic axes."""

import math
from typing import Any

from mbrt.reporting.figures import INK, PALETTE, new_figure, render


def growth_plot(probes: list[dict[str, Any]]) -> bytes:
    """One panel for each axis. All curves start at 1, so that only their slopes differ."""
    with new_figure(4.6, 2.3) as figure:
        figure.subplots_adjust(left=0.1, right=0.98, top=0.96, bottom=0.19, wspace=0.3)
        for at, probe in enumerate(probes, 1):
            axes = figure.add_subplot(1, 2, at)
            doublings = range(len(probe["sizes"]))
            bound = [probe["claimed"] * step for step in doublings]
            label = f"claimed {probe['claimed']}"
            axes.plot(doublings, bound, "--", color=INK, linewidth=1, label=label)
            for series, exponent, style, colour in (
                ("steps", "exponent", "o-", PALETTE[0]),
                ("seconds", "cpu_exponent", ":", PALETTE[1]),
            ):
                growth = [math.log2(cost / probe[series][0]) for cost in probe[series]]
                label = f"{'CPU' if series == 'seconds' else series} {probe[exponent]:.2f}"
                axes.plot(doublings, growth, style, color=colour, markersize=3, label=label)
            ticks = range(0, bound[-1] + 1, probe["claimed"])
            axes.set_xticks(doublings, list(map(str, probe["sizes"])), fontsize=7)
            axes.set_yticks(ticks, [f"×{1 << tick}" for tick in ticks], fontsize=7)
            axes.set_xlabel(probe["axis"], fontsize=9, labelpad=2)
            axes.spines[["top", "right"]].set_visible(False)
            axes.legend(fontsize=7, frameon=False, loc="upper left", borderaxespad=0)
        return render(figure, "svg")

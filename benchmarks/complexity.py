"""How often `--complexity` is right, while every core is busy with other work.

python -m benchmarks.complexity [RUNS [BUSY_PROCESSES]]
"""

import os
import subprocess
import sys
from collections import Counter
from statistics import fmean

from benchmarks import specimens
from benchmarks.measure import show, timed
from mbrt.testing import assert_complexity

SHARES = {"sound": 1, "list_lookups": 1, "sums_again": 1, "slow_start": 4, "slow_when_deep": 4}
"""Each specimen, and by how much its number of runs is divided."""
CHURN = "while True: sorted({str(i): i for i in range(500_000)})"


def verdict(name: str) -> str:
    try:
        assert_complexity(getattr(specimens, name), "n*K*log(n*K)", graphs="tree")
    except AssertionError as error:
        print(f"{name}: {error}", file=sys.stderr)
        is_open = "cannot be" in str(error) or "still rising" in str(error)
        return "inconclusive" if is_open else "refuted"
    return "holds"


def main(runs: int = 20, busy: int = os.cpu_count() or 1) -> None:
    others = [subprocess.Popen([sys.executable, "-c", CHURN]) for _ in range(busy)]
    try:
        rows = []
        for name, share in SHARES.items():
            results = [timed(lambda: verdict(name)) for _ in range(-(-runs // share))]  # noqa: B023
            counts = Counter(result for _, result in results)
            tally = [counts[each] for each in ("holds", "inconclusive", "refuted")]
            rows.append((name, *tally, fmean(seconds for seconds, _ in results)))
    finally:
        for process in others:
            process.kill()
    show(("solver", "holds", "inconclusive", "refuted", "seconds a run"), rows)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))

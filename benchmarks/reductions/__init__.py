"""Correct reductions from CNF that differ from the paper's, by the kind of choice that they make.

mbrt campaign quick --reduction benchmarks.reductions.budgets:vertex_cover
"""

from benchmarks.reductions import budgets, paths, stripes, subtrees
from benchmarks.reductions.parts import Reduction

REDUCTIONS: dict[str, Reduction] = {
    reduction.__name__: reduction
    for reduction in (
        subtrees.chains,
        subtrees.fans,
        subtrees.rings,
        subtrees.diamonds,
        budgets.set_cover,
        budgets.chained_cover,
        budgets.pooled_cover,
        budgets.vertex_cover,
        budgets.occurrence_cover,
        budgets.dominating_set,
        stripes.not_all_equal,
        stripes.colouring,
        paths.hamiltonian,
    )
}

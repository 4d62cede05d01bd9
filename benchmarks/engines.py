"""Why HiGHS: the three engines on `mip`'s own program, before cuts, 10 s and one thread each.

python -m benchmarks.engines FOLDER
"""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from benchmarks.measure import apart, show, timed

SECONDS = 10.0

Solve = Callable[[], bool]
"""Runs a loaded program, and says whether it was solved."""


def export(instance_file: Path, program_file: str) -> None:
    from mbrt.formats.graphs import parse_graph
    from mbrt.formats.text import read_text
    from mbrt.solvers.mip.model import Model
    from mbrt.solvers.network import usable_network

    program = Model(usable_network(parse_graph(read_text(instance_file))), layers=1).program
    program.as_integer_program().writeModel(program_file)


def highs(path: str, integer: bool) -> Solve:
    import highspy

    model: Any = highspy.Highs()  # type: ignore[no-untyped-call]
    options = {"output_flag": False, "time_limit": SECONDS, "solve_relaxation": not integer}
    for name, value in options.items():
        model.setOptionValue(name, value)
    model.readModel(path)
    return lambda: (model.run(), model.getModelStatus().name)[1] == "kOptimal"


def scip(path: str, integer: bool) -> Solve:
    import pyscipopt

    model: Any = pyscipopt.Model()
    model.hideOutput()
    model.readProblem(path)
    model.setParam("limits/time", SECONDS)
    if not integer:
        model.relax()
    return lambda: (model.optimize(), model.getStatus())[1] == "optimal"


def or_tools(path: str, integer: bool) -> Solve:
    from ortools.linear_solver.python import model_builder

    builder: Any = model_builder
    model, solver = builder.Model(), builder.Solver("sat" if integer else "glop")
    model.import_from_mps_file(path)
    solver.set_time_limit_in_seconds(SECONDS)
    if integer:
        solver.set_solver_specific_parameters("num_workers:1")
    return lambda: bool(solver.solve(model) == builder.SolveStatus.OPTIMAL)


def measure(load: Callable[[str, bool], Solve], path: str, integer: bool) -> tuple[float, bool]:
    return timed(load(path, integer))


def main(folder: Path, scratch: Path) -> None:
    programs = []
    for path in sorted(folder.glob("*.json")):
        programs.append(str(scratch / f"{path.stem}.mps"))
        apart(export, path, programs[-1])
    rows = []
    for name, load in {"HiGHS": highs, "SCIP": scip, "OR-Tools (GLOP, CP-SAT)": or_tools}.items():
        row: list[object] = [name]
        for integer in (False, True):
            results = [apart(partial(measure, load), path, integer) for path in programs]
            row += [sum(solved for _, solved in results), sum(spent for spent, _ in results)]
        rows.append(row)
    show(("engine", "linear: solved", "seconds", "integer: solved", "seconds"), rows)


if __name__ == "__main__":
    with TemporaryDirectory() as temporary:
        main(Path(sys.argv[1]), Path(temporary))

"""Runs a user's solver, as a function or as a program, and reads its answer as a packing."""

import gc
import json
import os
import selectors
import shutil
import subprocess
import time
import weakref
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from random import Random
from tempfile import mkdtemp
from typing import Any

from mbrt.claims.outcome import MACHINE
from mbrt.claims.rules import Role
from mbrt.claims.trial import Trial
from mbrt.claims.users.loading import guarded
from mbrt.errors import excerpt
from mbrt.formats.graphs.marked.node_link import format_instance
from mbrt.formats.graphs.networkx_graph import to_networkx
from mbrt.formats.packing import ShapeError, claim_faults, judge_trees
from mbrt.problems import Instance, Packing
from mbrt.processes.trouble import LAST_WORDS, Ending, trouble_behind

MAX_OUTPUT = 16 << 20
ARC_BYTES = 100
"""A program may print so much more for each arc that a packing can have."""


class Attempt:
    """A solver on one instance. All but `run` is our own work, which is not to be timed."""

    def __init__(
        self, role: Role, solver: Any, instance: Instance, trial: Trial, order: Random | None = None
    ) -> None:
        """`order` shuffles the edges, and the two ends of each."""
        self.solver, self.instance, self.trial = solver, instance, trial
        self.is_program = role is Role.COMMAND
        if self.is_program:
            if instance.names:  # JSON has no tuples
                names = [str(name) if isinstance(name, tuple) else name for name in instance.names]
                self.instance = replace(instance, names=names)
            self._path = Path(mkdtemp(), "instance.json")
            weakref.finalize(self, shutil.rmtree, self._path.parent, ignore_errors=True)
            self._path.write_text(_file(self.instance, order), encoding="utf-8")
        else:  # it gets a graph of its own, and is judged on the original whatever it does to it
            self._graph = to_networkx(instance, spell_out=True)
            if order:
                edges = _shuffled(self._graph.edges, order)
                self._graph.clear_edges()
                self._graph.add_edges_from(edges)

    def solve(self) -> Packing:
        if self.trial.name:
            gc.collect()  # our garbage is not to be collected in its time
        started = time.perf_counter()
        answer = self.run()
        if self.trial.name:  # the records of generated cases are the same on every run
            self.trial.note(solver_seconds=round(time.perf_counter() - started, 6))
        return self.packing(answer)

    def run(self) -> object:
        if self.is_program:
            most = MAX_OUTPUT + ARC_BYTES * self.instance.order * self.instance.stripes
            command = [word.replace("{}", str(self._path)) for word in self.solver]
            return _output(command, most, self.trial)
        return guarded(lambda: _unrolled(self.solver(self._graph)), self.trial)

    def packing(self, answer: object) -> Packing:
        if not self.is_program:
            return valid_packing(self.instance, lambda: answer, self.trial)
        document = _printed_packing(str(answer), self.trial)
        packing = valid_packing(self.instance, lambda: document["trees"], self.trial)
        self.trial.require_none(claim_faults(document, packing), "valid-packing", "your packing")
        return packing


def valid_packing(instance: Instance, answer: Callable[[], object], trial: Trial) -> Packing:
    def judged() -> Packing:  # reading the answer may run the user's generators
        try:
            judgement = judge_trees(instance, answer())
        except ShapeError as error:
            trial.fail("shape", f"your answer has the wrong shape: {error}")
        trial.outcome.answer = [list(tree) for tree in judgement.packing.trees]
        trial.require_none(judgement.faults, "valid-packing", "your packing is invalid")
        return judgement.packing

    return guarded(judged, trial)


def _shuffled(edges: Iterable[tuple[Any, Any]], order: Random) -> list[tuple[Any, Any]]:
    turned = [(u, v) if order.random() < 0.5 else (v, u) for u, v in edges]
    order.shuffle(turned)
    return turned


def _file(instance: Instance, order: Random | None) -> str:
    content = format_instance(instance, spell_out=True)
    if order is None:
        return content
    document = json.loads(content)
    edges = _shuffled(((edge["source"], edge["target"]) for edge in document["edges"]), order)
    return json.dumps(document | {"edges": [{"source": u, "target": v} for u, v in edges]})


def _unrolled(trees: object) -> object:
    """Generators put their work off until they are read."""
    if not isinstance(trees, Iterable) or isinstance(trees, str | bytes | dict):
        return trees
    return [list(tree) if isinstance(tree, Iterator) else tree for tree in trees]


def _output(command: list[str], most: int, trial: Trial) -> str:
    try:
        program = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    except OSError as error:
        if trouble_behind(error):
            raise
        trial.fail("exception", f"your program did not start: {error.strerror}")
    with program:
        output, said = _read(program, most)
        if len(output) > most:
            program.kill()
            trial.fail("shape", f"your program printed more than {most:,} bytes")
    if status := program.returncode:
        ending = Ending(status, said.decode(errors="replace"))
        if cause := ending.trouble:
            trial.give_up(MACHINE, f"trouble of the machine's stopped your program: {cause}")
        trial.fail("exception", f"your program ended with status {status}: {ending.last_line}")
    return output.decode("utf-8-sig", errors="replace")


def _read(program: subprocess.Popen[bytes], most: int) -> tuple[bytearray, bytes]:
    """Its output and its last words. A daemon that it leaves may hold standard error open."""
    assert program.stdout is not None and program.stderr is not None  # noqa: PT018
    output, said = bytearray(), b""
    with selectors.PollSelector() as pipes:
        pipes.register(program.stdout, selectors.EVENT_READ)
        pipes.register(program.stderr, selectors.EVENT_READ)
        while pipes.get_map() and len(output) <= most:
            has_ended = program.stdout not in pipes.get_map() and program.poll() is not None
            for pipe, _ in pipes.select(0 if has_ended else 0.05):
                if not (data := os.read(pipe.fd, 1 << 16)):
                    pipes.unregister(pipe.fileobj)
                elif pipe.fileobj is program.stdout:
                    output += data
                else:
                    said = (said + data)[-LAST_WORDS:]
            if has_ended:
                break
    return output, said


def _printed_packing(output: str, trial: Trial) -> dict[str, object]:
    """The last packing in the output counts; log lines around it do no harm."""
    output = output.lstrip()
    start = output.rfind("\n{", 0, output.rfind('"trees"') + 1) + 1
    try:
        document = json.JSONDecoder().raw_decode(output, start)[0]
    except (ValueError, RecursionError):
        document = None
    if not isinstance(document, dict) or "trees" not in document:
        trial.fail("shape", f'your program printed no JSON with "trees": {excerpt(output[start:])}')
    return document

"""Runs a solver in a process of its own, shows its progress, and keeps its best packing.

Neither HiGHS nor CaDiCaL can be stopped from Python in mid-run. A process can.
"""

import gc
import os
import signal
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, replace
from multiprocessing.connection import Connection, Pipe
from typing import Generic, NoReturn, TypeVar

from mbrt.cli.console import handling, say
from mbrt.problems import Instance, Packing
from mbrt.solvers import Goal, Solution

T = TypeVar("T")

GRACE_SECONDS, LONG_GRACE_SECONDS = 5, 120
"""A solver that is so far past its deadline is stopped: later, if it has said why it is slow."""
QUIET_SECONDS = 1
LOG_SECONDS = 5
"""Between two lines of progress, when they go to a file."""


@dataclass(slots=True)
class Watched(Generic[T]):
    best: Solution
    """As it was last reported, and not yet checked."""
    answer: T | None = None
    was_interrupted: bool = False


def watch(instance: Instance, goal: Goal, work: Callable[[Goal], T]) -> Watched[T]:
    """Until the work ends, or Ctrl-C, SIGTERM or the deadline ends it."""
    nothing = Solution(Packing.padded([], instance.stripes), instance.stripes * instance.order)
    state: Watched[T] = Watched(nothing)
    receiver, sender = Pipe(duplex=False)
    with ExitStack() as stack:
        for number in (signal.SIGINT, signal.SIGTERM):
            stack.enter_context(
                handling(number, lambda *_: setattr(state, "was_interrupted", True))
            )
        if not (child := os.fork()):
            receiver.close()
            _serve(work, goal, sender)
        sender.close()
        display = _Display()
        try:
            with _tied_to_us(child):
                _listen(state, receiver, goal, display)
        finally:
            display.clear()
            os.kill(child, signal.SIGKILL)
            os.waitpid(child, 0)
            receiver.close()
    return state


@contextmanager
def _tied_to_us(child: int) -> Iterator[None]:
    """However this process dies, a pipe closes, and a sentry kills the child.

    The child cannot watch the pipe itself: CaDiCaL holds the interpreter for as long as it runs.
    """
    lifeline, held = os.pipe()
    if not (sentry := os.fork()):
        try:
            os.close(held)
            os.read(lifeline, 1)
            os.kill(child, signal.SIGKILL)
        finally:
            os._exit(0)
    os.close(lifeline)
    try:
        yield
    finally:
        os.close(held)
        os.waitpid(sentry, 0)


def _listen(state: Watched[T], receiver: Connection, goal: Goal, display: "_Display") -> None:
    grace = GRACE_SECONDS
    while not state.was_interrupted and goal.seconds_left > -grace:
        display.show(state.best)
        if not receiver.poll(0.2):
            continue
        try:
            kind, *content = receiver.recv()
        except (EOFError, OSError):
            if not state.was_interrupted:
                display.clear()
                say("warning: the solver's process was killed, perhaps for want of memory")
            return
        if kind == "error":
            raise content[0]
        if kind == "answer":
            state.answer = content[0]
            return
        if kind == "notice":
            display.clear()
            say(content[0])
            grace = LONG_GRACE_SECONDS
        else:
            state.best = Solution(content[0] or state.best.packing, content[1])


def _serve(work: Callable[[Goal], T], goal: Goal, sender: Connection) -> NoReturn:
    sent: tuple[Packing | None, int] = (None, 0)

    def report(solution: Solution) -> None:
        nonlocal sent
        is_new = solution.packing is not sent[0]
        if is_new or solution.bound != sent[1]:
            sent = solution.packing, solution.bound
            sender.send(("progress", solution.packing if is_new else None, solution.bound))

    def notify(notice: str) -> None:
        sender.send(("notice", notice))

    try:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # no solver multiplies matrices
        gc.freeze()  # the instance is neither walked nor copied, and a long search is collected
        gc.enable()
        sender.send(("answer", work(replace(goal, report=report, notify=notify))))
    except Exception as error:
        with suppress(OSError):
            sender.send(("error", error))
    finally:
        os._exit(0)


class _Display:
    """One line that is rewritten on a terminal; elsewhere a line now and then, if it has moved."""

    def __init__(self) -> None:
        self.started, self.is_terminal = time.monotonic(), sys.stderr.isatty()
        self.due, self.shown = self.started + QUIET_SECONDS, ""

    def show(self, best: Solution) -> None:
        if (now := time.monotonic()) < self.due:
            return
        value, bound = best.value, best.bound
        state = f"value {value}, bound {bound}, gap {1 - value / bound:.2%}"
        if self.is_terminal:
            self.due = now + 0.2
            print(
                f"\r{now - self.started:.0f} s: {state}\x1b[K", end="", file=sys.stderr, flush=True
            )
        elif state != self.shown:
            self.due = now + LOG_SECONDS
            say(f"{now - self.started:.0f} s: {state}")
        self.shown = state

    def clear(self) -> None:
        if self.is_terminal and self.shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)

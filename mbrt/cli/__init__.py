"""The `mbrt` command. Each subcommand is a module with `run(args)`, imported when it is called."""

import io
import os
import signal
import sys
from collections.abc import Sequence
from importlib import import_module

from mbrt.cli.arguments import build_parser
from mbrt.errors import ExitStatus, InputError, SolverError

INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    args = build_parser().parse_args(argv)
    from mbrt.cli.console import say

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status = int(import_module(f"mbrt.cli.{args.command}").run(args))
        sys.stdout.flush()
        return status
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 128 + signal.SIGPIPE
    except (InputError, OSError) as error:
        say(f"error: {error}")
        return ExitStatus.BAD_INPUT
    except MemoryError:
        say("error: out of memory")
        return ExitStatus.UNDECIDED
    except SolverError as error:
        say(f"error: {error}. This is a fault in mbrt")
        return ExitStatus.REFUTED
    except KeyboardInterrupt as interrupt:
        say(" ".join(["interrupted.", *getattr(interrupt, "__notes__", [])]))
        return INTERRUPTED

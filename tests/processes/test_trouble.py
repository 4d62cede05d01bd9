"""Trouble of the machine's is never a refutation, and a fault in the code still is one."""

import errno
import os
import resource
import subprocess
import sys
from pathlib import Path

import pytest

from mbrt.cli import check
from mbrt.processes.trouble import Ending, trouble_behind
from tests.claims.test_users import ONE, REDUCTION, campaign, on_trees, with_body
from tests.conftest import EXAMPLES, MBRT, ROOT, spawn, write


def wrapped(cause):
    error = RuntimeError("the solver failed")
    error.__cause__ = cause
    return error


@pytest.mark.parametrize(
    ("error", "is_trouble"),
    [
        (MemoryError(), True),
        (wrapped(OSError(errno.EMFILE, os.strerror(errno.EMFILE))), True),
        (ExceptionGroup("", [ValueError(), BlockingIOError(11, os.strerror(errno.EAGAIN))]), True),
        (RuntimeError("can't start new thread"), True),
        (ImportError("x.so: failed to map segment from shared object"), True),
        (subprocess.CalledProcessError(-9, "x"), True),
        (subprocess.CalledProcessError(1, "x", stderr=b"what(): std::bad_alloc"), True),
        (subprocess.CalledProcessError(-11, "x"), False),
        (wrapped(FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT))), False),
        (RecursionError(), False),
        (ValueError("cannot allocate stripe 3 to any child"), False),
    ],
)
def test_exceptions(error, is_trouble):
    assert bool(trouble_behind(error)) == is_trouble


@pytest.mark.parametrize(
    ("status", "is_trouble"), [(137, True), (-25, True), (-6, False), (9, False)]
)
def test_exit_statuses(status, is_trouble):
    assert bool(Ending(status).trouble) == is_trouble


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("os.write(os.open('/dev/full', os.O_WRONLY), b'x')", "No space left"),
        ("bytes(1 << 60)", "MemoryError"),
        ("os.write(2, b'what(): std::bad_alloc'); os.abort()", "bad_alloc"),
        ("os.kill(os.getpid(), 15)", "Terminated"),
    ],
)
def test_a_function_in_trouble(cli, line, cause):
    if "/dev/full" in line and not Path("/dev/full").exists():
        pytest.skip("needs /dev/full")
    with_body(line)
    status, claim = on_trees(cli, preset=write("one.toml", ONE))
    assert (status, cause in claim["message"]) == (3, True)


@pytest.mark.parametrize(
    ("script", "cause"),
    [("kill -9 $$", "want of memory"), ("ulimit -f 0; echo x > file", "File size limit")],
)
def test_a_program_in_trouble(cli, script, cause):
    write("mine.sh", script)
    status, claim = campaign(cli, "--solver-command", "sh mine.sh {}", preset=write("1.toml", ONE))
    assert (status, cause in claim["message"]) == (3, True)


def test_a_crash_in_our_own_solver_is_not_the_user_s(cli):
    crash = "import os, pysolvers\npysolvers.cadical300_solve_lim = lambda *_: os.abort()\n"
    write("mine.py", REDUCTION + crash)
    result = cli("verify", EXAMPLES / "formulas" / "figure-1.cnf", "--reduction", "mine.py:build")
    assert (result.status, "Abort" in result.out) == (3, True)


@pytest.mark.parametrize(
    ("patch", "status", "said"),
    [
        ("os.fork = lambda: fail(errno.EAGAIN)", 3, os.strerror(errno.EAGAIN)),
        ("tempfile.mkdtemp = lambda **_: fail(errno.ENOSPC)", 0, ""),
    ],
    ids=["no fork", "no scratch folder"],
)
def test_a_worker_s_start(cli, monkeypatch, patch, status, said):
    head = "import errno, os, tempfile\ndef fail(n): raise OSError(n, os.strerror(n))\n"
    monkeypatch.setenv("PYTHONPATH", str(write("site/sitecustomize.py", head + patch).parent))
    result = cli("verify", EXAMPLES / "formulas" / "figure-1.cnf")
    assert (result.status, said in result.err) == (status, True)


def test_too_few_descriptors():
    def limit():
        resource.setrlimit(resource.RLIMIT_NOFILE, (6, 6))

    result = spawn("verify", EXAMPLES / "formulas", preexec_fn=limit)
    assert (result.status, "Too many open files" in result.err) == (3, True)


def test_a_crash_of_the_command_is_no_refutation(cli, monkeypatch):
    monkeypatch.setattr(check, "run", lambda _: 1 / 0)
    result = cli("check", "a", "b")
    assert (result.status, "ZeroDivisionError" in result.err) == (3, True)


def test_the_status_stands_when_nothing_can_be_said():
    with write("errors", "").open("rb") as unwritable:
        done = subprocess.run([*MBRT, "solve", "absent"], stderr=unwritable)
    assert done.returncode == 2


def test_a_library_s_own_exit_is_no_refutation():
    script = "import ctypes, mbrt.cli.check as c; c.run = lambda _: ctypes.CDLL(None).exit(1); "
    command = [sys.executable, "-c", script + "import mbrt.__main__", "check", "a", "b"]
    assert subprocess.run(command, cwd=ROOT).returncode == 3

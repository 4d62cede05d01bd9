"""The kinds of value that flags take."""

import sys
from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable

_ADVICE = {"reduction": "Give each a run of its own", "instances": "List all paths after one flag"}


class OnlyOnce(Action):
    """The last one counts, but not in silence."""

    def __call__(
        self, _: ArgumentParser, args: Namespace, code: object, flag: str | None = None
    ) -> None:
        if (dropped := getattr(args, self.dest)) not in (None, code):
            advice = _ADVICE.get(self.dest, "Give each a run of its own, and see `mbrt compare`")
            cause = f"{flag} is repeated, so {dropped!r} is not tested"
            print(f"mbrt: warning: {cause}. {advice}", file=sys.stderr)
        setattr(args, self.dest, code)


def whole(least: int, most: int = 2**63) -> Callable[[str], int]:
    def parse(text: str) -> int:
        if not (text.isdecimal() and len(text) < 30 and least <= int(text) <= most):
            raise ArgumentTypeError(f"{text!r} is not a whole number from {least} to {most:,}")
        return int(text)

    return parse


def seconds(text: str) -> float:
    try:
        if 0 < float(text) < float("inf"):
            return float(text)
    except ValueError:
        pass
    raise ArgumentTypeError(f"{text!r} is not a positive number of seconds")


def shard(text: str) -> tuple[int, int]:
    index, _, count = text.partition("/")
    try:
        shards = whole(1, 10_000)(count)
        return whole(1, shards)(index), shards
    except ArgumentTypeError:
        raise ArgumentTypeError(f"{text!r} is not I/N with 1 ≤ I ≤ N ≤ 10,000") from None

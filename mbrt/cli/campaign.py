from argparse import Namespace
from dataclasses import asdict, replace
from pathlib import Path

from mbrt.campaigns.inputs import GRAPHS, ROOTLESS_GRAPHS, Input
from mbrt.campaigns.presets import CLAIM_IDS, load_settings
from mbrt.campaigns.roster import user_claims
from mbrt.claims.growth.bounds import parse_bound
from mbrt.claims.rules import Role, UserCode
from mbrt.cli.running import as_words, gather, run_and_report, user_code
from mbrt.errors import ExitStatus, InputError, unknown
from mbrt.runs.settings import GraphFlags, Settings

_GOES_WITH = {
    "user-solver": "--solver or --solver-command",
    "user-reduction": "--reduction",
    "user-complexity": "--complexity, and no --instances",
}


def run(args: Namespace) -> ExitStatus:
    return run_and_report(args, *request(args))


def request(args: Namespace) -> tuple[Settings, list[str], list[Input]]:
    """What to run, the command that says so, and the files to run it on."""
    settings = load_settings(args.preset)
    code, flags = _code(args)
    _check_claims(args, code)
    if args.preset == "stress" and (code is None or code.role is Role.REDUCTION):
        raise InputError("the preset `stress` is for --solver or --solver-command")
    graph_flags, words = _instances(args, code)
    settings = replace(
        settings,
        graph_flags=graph_flags,
        seed=settings.seed if args.seed is None else args.seed,
        claims=tuple(sorted(set(args.claim or settings.claims))),
        user=code,
    )
    flags += [word for claim in args.claim or () for word in ("--claim", claim)]
    command = ["campaign", args.preset, "--seed", str(settings.seed), *flags, *words]
    kinds = GRAPHS if args.root is None else GRAPHS + ROOTLESS_GRAPHS
    return settings, command, gather(args.instances or (), kinds)


def _check_claims(args: Namespace, code: UserCode | None) -> None:
    own = user_claims(code)[: 1 if args.instances else None] if code else []
    for claim in args.claim or ():
        if claim in _GOES_WITH and claim not in own:
            raise InputError(f"--claim {claim} goes with {_GOES_WITH[claim]}")
        if claim not in (*CLAIM_IDS, *own):
            raise InputError(unknown("claim", claim, own or CLAIM_IDS))
        if code and claim not in own:
            cause = f"--{code.role} tests your code alone, so it does not go with --claim {claim}"
            raise InputError(cause)


def _instances(args: Namespace, code: UserCode | None) -> tuple[GraphFlags | None, list[str]]:
    """How to read the user's own graphs, and the flags that say so."""
    flags = GraphFlags(
        args.root, args.stripes, args.capacity, args.format, args.undirected, args.columns
    )
    changed = {k: v for k, v in asdict(flags).items() if v != getattr(GraphFlags(), k)}
    words = [f"--{key}" if value is True else f"--{key}={value}" for key, value in changed.items()]
    if args.answers is not None:
        if not (args.instances and args.answers):
            raise InputError("--answers takes a folder, and goes with --instances")
        words.append(f"--answers={args.answers}")
    if not args.instances:
        if words:
            raise InputError(f"--{next(iter(changed))} goes with --instances")
        return None, []
    if code is None or code.role is Role.REDUCTION:
        raise InputError("--instances goes with --solver or --solver-command")
    if Path(args.capacity).is_file():
        raise InputError("with --instances, --capacity is a number or an attribute", args.capacity)
    return flags, [*words, "--instances", *as_words(args.instances)]


def _code(args: Namespace) -> tuple[UserCode | None, list[str]]:
    """The user's code with what it handles, and the flags that say so."""
    code = user_code(args)
    flags = ["--graphs", args.graphs] if args.graphs else []
    flags += ["--max-stripes", str(args.max_stripes)] if args.max_stripes else []
    flags += ["--max-vertices", str(args.max_vertices)] if args.max_vertices else []
    flags += ["--heuristic"] * args.heuristic
    if flags and (code is None or code.role is Role.REDUCTION):
        raise InputError(f"{flags[0]} goes with --solver or --solver-command")
    if args.max_variables:
        if code is None or code.role is not Role.REDUCTION:
            raise InputError("--max-variables goes with --reduction")
        flags += ["--max-variables", str(args.max_variables)]
    if args.complexity is not None:
        _check_complexity(args.complexity, code)
        flags += ["--complexity", args.complexity]
    if code is None:
        return None, []
    code = replace(
        code,
        graphs=args.graphs or "any",
        max_stripes=args.max_stripes,
        max_vertices=args.max_vertices,
        max_variables=args.max_variables,
        heuristic=args.heuristic,
        complexity=args.complexity,
    )
    return code, [f"--{code.role}", code.target, *flags]


def _check_complexity(declared: str, code: UserCode | None) -> None:
    if code is None:
        raise InputError("--complexity goes with --solver, --solver-command or --reduction")
    if "K" in parse_bound(declared).variables and code.role is Role.REDUCTION:
        raise InputError("a reduction's complexity is in n variables and m clauses; it has no K")

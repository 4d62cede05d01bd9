from argparse import Namespace

from mbrt.cli.console import print_json
from mbrt.cli.graph_input import load_graph
from mbrt.errors import ExitStatus
from mbrt.formats.packing import judge_file
from mbrt.formats.text import read_text

LISTED_FAULTS = 50


def run(args: Namespace) -> ExitStatus:
    instance, gamma = load_graph(read_text(args.graph), args)
    judgement = judge_file(instance, read_text(args.packing))
    faults, value = judgement.faults, judgement.packing.value
    if args.json:
        print_json({"valid": not faults, "value": None if faults else value, "faults": faults})
    elif faults:
        print("invalid packing:", *faults[:LISTED_FAULTS], sep="\n  ")
        if len(faults) > LISTED_FAULTS:
            print(f"  and {len(faults) - LISTED_FAULTS:,} more; --json lists them all")
    else:
        print(f"valid packing: value {value}" + ("" if gamma is None else f", and Γ = {gamma}"))
    return ExitStatus.REFUTED if faults else ExitStatus.WELL

"""A program that solves K = 1 on complete graphs. It could be written in any language.

mbrt campaign quick --solver-command 'python3 -S examples/external_solver.py {}' \
    --graphs complete --max-stripes 1
"""

import json
import sys
from pathlib import Path

instance = json.loads(Path(sys.argv[1]).read_text(encoding="utf-8"))
capacity = {node["id"]: node["capacity"] for node in instance["nodes"]}
members = [instance["graph"]["root"]]
waiting = sorted(capacity.keys() - members, key=capacity.__getitem__)
arcs = []
for parent in members:
    for _ in range(min(capacity[parent], len(waiting))):
        members.append(waiting.pop())
        arcs.append([parent, members[-1]])
print(json.dumps({"trees": [arcs]}))

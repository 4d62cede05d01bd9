"""What `compare` found, in each format."""

import json
from collections.abc import Callable, Iterator
from dataclasses import asdict
from typing import Any

from mbrt.reporting.contest_tables import headline, tables
from mbrt.reporting.outputs import html
from mbrt.reporting.outputs.csv import as_csv
from mbrt.reporting.outputs.latex import latex_document
from mbrt.reporting.outputs.markdown import escape_markdown, markdown_section
from mbrt.reporting.outputs.screen import as_terminal, named_briefly, wrapped
from mbrt.runs.contest import Contest, Heat

TITLE = "mbrt compare"
TERMINAL_ROWS = 100


def _json(contest: Contest) -> str:
    def instance(heat: Heat) -> dict[str, Any]:
        results = [
            {"run": entrant.name, "status": record.status, "value": record.value}
            | {"gap": gap, "solver_seconds": seconds}
            for entrant, record, gap, seconds in zip(
                contest.entrants, heat.records, heat.gaps, heat.seconds, strict=True
            )
        ]
        return {"name": heat.name, "best": heat.best, "bound": heat.bound, "results": results}

    document = {
        "runs": list(map(asdict, contest.entrants)),
        "instances": list(map(instance, contest.heats)),
        "left_out": list(map(asdict, contest.left_out)),
    }
    return json.dumps(document, indent=1)


def _terminal(contest: Contest) -> str:
    parts = []
    for table in (table.head(TERMINAL_ROWS) for table in tables(contest)):
        show = named_briefly if table.key == "instances" else as_terminal
        parts.append(f"{table.title}\n{show(table)}\n{wrapped(table.note)}".rstrip())
    return "\n\n".join([*parts, wrapped(headline(contest))])


def _markdown(contest: Contest) -> str:
    parts = [f"# {TITLE}", f"**{escape_markdown(headline(contest))}**"]
    parts += [part for table in tables(contest) for part in markdown_section(table)]
    return "\n\n".join(filter(None, parts))


def _page(contest: Contest) -> Iterator[str]:
    from mbrt.reporting.pictures.profiles import profiles

    instances, totals, *left_out = tables(contest)
    yield html.tag("h1", TITLE) + html.tag("p", headline(contest), "headline")
    yield html.section(totals)
    plots = "".join(html.figure(svg, caption, caption) for caption, svg in profiles(contest))
    yield f'<section id="profiles"><h2>Profiles</h2><div class="plots">{plots}</div></section>'
    yield from map(html.section, (instances, *left_out))


DOCUMENTS: dict[str, Callable[[Contest], str]] = {
    "json": _json,
    "terminal": _terminal,
    "markdown": _markdown,
    "csv": lambda contest: as_csv(tables(contest)[0]),
    "latex": lambda contest: latex_document([headline(contest)], tables(contest)),
    "html": lambda contest: html.document(TITLE, _page(contest)),
}

"""A report as terminal text, Markdown, LaTeX or JSON."""

import re
from dataclasses import asdict
from typing import Any

from mbrt.campaigns.runs.summary import ClaimStatus
from mbrt.campaigns.trial import Status
from mbrt.reporting import views
from mbrt.reporting.content import Report, case_lines
from mbrt.reporting.tables import (
    Table,
    as_latex,
    as_markdown,
    as_terminal,
    escape_markdown,
    printable,
)

MARKDOWN_ROWS = 1000
"""Keeps a job summary under GitHub's limit of 1 MiB."""


def terminal(report: Report, details: bool = False) -> str:
    main, *others = report.verdicts() + (report.details() if details else [])
    parts = [as_terminal(main), *(f"{table.title}\n{as_terminal(table)}" for table in others)]
    parts += ["\n  ".join(map(printable, case_lines(*each))) for each in report.counterexamples()]
    scope = report.scope if details else report.scope[1:]
    return "\n\n".join([*parts, *scope, "\n".join([*report.warnings, report.headline])])


def markdown(report: Report) -> str:
    def section(table: Table) -> list[str]:
        table = table.head(MARKDOWN_ROWS)
        return [f"## {table.title}", escape_markdown(table.note), as_markdown(table)]

    parts = [f"# {escape_markdown(report.title)}", f"**{escape_markdown(report.headline)}**"]
    parts += [f"> {escape_markdown(warning)}" for warning in report.warnings]
    parts += [part for table in report.verdicts() for part in section(table)]
    for path, case in report.counterexamples():
        heading, description, command = case_lines(path, case)
        parts += [f"## Saved case: {escape_markdown(case.claim)}", escape_markdown(heading)]
        parts += [_code(description), _code(command)]
    parts += [part for table in report.details() for part in section(table)]
    statements = (
        "- " + escape_markdown(f"{c.entry.id}: {c.entry.statement}") for c in report.summary.claims
    )
    parts += ["## What was claimed", "\n".join(statements), *map(escape_markdown, report.scope)]
    parts += ["## To run it again", _code(report.command), escape_markdown(report.provenance)]
    return "\n\n".join(filter(None, parts))


def latex(report: Report) -> str:
    tables = report.verdicts() + report.details()
    return "\n\n".join(f"% {table.title}\n{as_latex(table)}" for table in tables)


def json_document(report: Report, reused: int) -> dict[str, Any]:
    summary = report.summary
    document: dict[str, Any] = {"reused": reused}
    if summary.manifest.is_verify:
        facts = ("variables", "clauses", "gamma", "satisfiable", "reaches_gamma", "optimum")
        document["cases"] = [
            {"name": record.name, "status": record.status, "message": record.message}
            | {fact: record.facts.get(fact) for fact in facts}
            | {"backing": record.backing or None, "warnings": record.facts.get("warnings", [])}
            | {"proof": record.facts.get("proof")}
            for record in summary.file_records()
        ]
    document["claims"] = [
        {
            "id": claim.entry.id,
            "status": claim.status,
            "cases": claim.cases,
            "failed": claim.count(Status.FAIL),
            "counterexample": str(claim.counterexample)
            if claim.counterexample and claim.status is ClaimStatus.REFUTED
            else None,
            "undecided": claim.count(Status.INCONCLUSIVE) + claim.not_run,
            "message": claim.worst.message if claim.worst else "",
            "covered": views.covered(claim),
            "evidence": dict(sorted(claim.backings.items())),
            "gap": claim.gap,
        }
        for claim in summary.claims
    ]
    document |= {"distinct": summary.distinct, "missing_shards": summary.manifest.missing_shards}
    if report.changes is not None:
        document["changes"] = list(map(asdict, report.changes))
    return document


def _code(text: str) -> str:
    fence = "`" * max(3, *(len(run) + 1 for run in re.findall("`*", text)))
    return f"{fence}\n{printable(text)}\n{fence}"

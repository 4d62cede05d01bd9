"""One table as CSV."""

import csv
import io

from mbrt.reporting.table import Figure, Table, cell_text


def as_csv(table: Table) -> str:
    """Text that a spreadsheet would run as a formula gets a leading apostrophe."""

    def inert(value: object) -> str:
        if isinstance(value, Figure):
            return f"{value:.6f}"
        text = "" if value is None else cell_text(value)
        return f"'{text}" if isinstance(value, str) and text.lstrip()[:1] in tuple("=+-@") else text

    output = io.StringIO()
    writer = csv.writer(output, lineterminator="\n")
    order = sorted(range(len(table.headers)), key=lambda i: table.headers[i] in table.added)
    writer.writerows([inert(row[i]) for i in order] for row in (table.headers, *table.rows))
    return output.getvalue().rstrip("\n")

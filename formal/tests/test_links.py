import re
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_the_docs_link_to_statements_that_exist():
    pages = "".join(page.read_text() for page in (ROOT / "docs").glob("*.md"))
    links = re.findall(r"\[`(\w+)`\]\(\.\./(formal/\w+\.v)\)", pages)
    assert links
    for name, path in links:
        assert re.search(rf"^(Theorem|Example) {name}\b", (ROOT / path).read_text(), re.MULTILINE)

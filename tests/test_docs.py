"""The docs' Python runs, their commands parse, and their links lead somewhere."""

import re
import shlex

import pytest

from mbrt.cli.arguments import build_parser
from tests.conftest import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page):
    text = page.read_text()
    for code in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        scope = {}
        exec(code, scope)
        for test in [scope[name] for name in scope if name.startswith("test_")]:
            test()
    for block in re.findall(r"```(?:sh|console)\n(.*?)```", text, re.DOTALL):
        for command in re.findall(r"^(?:\$ )?mbrt (.*)", block, re.MULTILINE):
            build_parser().parse_args(shlex.split(command))
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / path if path else page
        assert target.exists()
        assert not anchor or anchor in anchors(target)

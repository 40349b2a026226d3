"""The README and the pages under docs/, as the tests of the manual read them."""

import re
import textwrap
from pathlib import Path

ROOT = Path(__file__).parents[2]
README = ROOT / "README.md"
DOCS = ROOT / "docs"
PAGES = sorted(DOCS.rglob("*.md"))

_FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
_INDENTED = re.compile(r"(?<=\n\n)(?:    .*\n)+")


def read(page):
    return page.read_text(encoding="utf-8")


def snippets(page, language):
    return [code for label, code in _FENCED.findall(read(page)) if label == language]


def shell_lines(page):
    """The lines of the page's `sh` blocks, then those of its indented ones."""
    indented = map(textwrap.dedent, _INDENTED.findall(prose(page)))
    return "".join([*snippets(page, "sh"), *indented]).replace("\\\n", "").splitlines()


def prose(page):
    return _FENCED.sub("", read(page))


def sections(page):
    """The text under each second-level heading."""
    parts = re.split(r"^## (.*)\n", read(page), flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def links(page, text=None):
    """The (file, anchor) of each link and picture that points into the project."""
    targets = re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text or prose(page))
    return [((page.parent / path).resolve() if path else page, anchor) for path, anchor in targets]

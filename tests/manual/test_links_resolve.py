"""Every link leads somewhere, and every page and picture can be reached."""

import re

from support.manual import DOCS, PAGES, README, links, prose, sections


def anchors(page):
    headings = re.findall(r"^#+ (.*)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_every_link_and_picture_resolves():
    broken = [
        f"{page}: {target}#{anchor}"
        for page in [README, *PAGES]
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert not broken


def test_every_page_is_in_the_readmes_table_or_that_of_the_opcodes():
    listed = [*links(README, sections(README)["Manual"]), *links(DOCS / "opcodes/README.md")]
    assert set(PAGES) <= {target for target, _ in listed}


def test_every_picture_is_shown():
    linked = {target for page in [README, *PAGES] for target, _ in links(page)}
    assert not set((DOCS / "images").iterdir()) - linked

"""Copy the parts in this folder into the <Cabbage> section of every instrument.

Cabbage's own `import` puts all that it reads right after the form, which would reorder the hosts'
parameters. So each .csd holds a copy of NAME.widgets between these two lines:

    ; shared NAME | first argument | second argument
    ; end of shared

A part names its arguments {0}, {1} and so on.
"""

import argparse
import re
import sys
from pathlib import Path

PARTS = Path(__file__).resolve().parent
COPY = re.compile(r"^; shared (.*)\n(?:(?!; shared ).*\n)*?; end of shared$", re.MULTILINE)


def fresh_copy(copy: re.Match[str]) -> str:
    name, *arguments = (word.strip() for word in copy[1].split("|"))
    part = (PARTS / f"{name}.widgets").read_text().format(*arguments)
    return f"; shared {copy[1]}\n{part}; end of shared"


def updated(csd: Path) -> str:
    text, copies = COPY.subn(fresh_copy, csd.read_text())
    if copies != text.count("\n; shared "):
        sys.exit(f"{csd.name}: a shared part lacks its line '; end of shared'")
    return text


def main() -> None:
    parser = argparse.ArgumentParser(description="Copy the shared widgets into every instrument.")
    parser.add_argument("--check", action="store_true", help="only fail if one is out of step")
    check = parser.parse_args().check
    stale = [csd for csd in sorted(PARTS.parent.glob("*.csd")) if updated(csd) != csd.read_text()]
    if check and stale:
        names = ", ".join(csd.name for csd in stale)
        sys.exit(f"Out of step with instruments/window: {names}. Edit there, and run: make windows")
    for csd in stale:
        csd.write_text(updated(csd))
        print(f"Updated {csd.name}")


if __name__ == "__main__":
    main()

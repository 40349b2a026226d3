"""Write what risset's index points to: risset_package.py REPOSITORY_URL FOLDER

That is risset.json, completed with the version and the opcodes, and one page for each opcode. In
the manual, related opcodes share a page.
"""

import json
import re
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PAGES = ROOT / "docs/opcodes"
# risset takes an opcode's presence as proof of the plugin's, and Csound has these by itself.
STOCK_NAMES = {"liveconv", "tvconv"}


def opcode_pages(source_url: str) -> dict[str, str]:
    def absolute(link: re.Match[str]) -> str:
        return f"]({source_url}/{(PAGES / link[1]).resolve().relative_to(ROOT).as_posix()}"

    pages = {}
    for page in PAGES.glob("*.md"):
        if page.stem in ("README", "parts"):
            continue
        title, _, body = page.read_text(encoding="utf-8").partition("\n")
        body = re.sub(r"\]\((?!https?:)([^)#]+)", absolute, body)
        for name in set(title.removeprefix("# ").split(", ")) - STOCK_NAMES:
            pages[name] = f"# {name}\n{body}"
    return pages


def write_package(repository: str, folder: Path) -> None:
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    manifest = json.loads((ROOT / "packaging/risset.json").read_text("utf-8"))
    pages = opcode_pages(f"{repository}/blob/v{version}")
    manifest |= {"version": version, "repository": repository, "opcodes": sorted(pages)}
    (folder / manifest["doc"]).mkdir(parents=True, exist_ok=True)
    (folder / "risset.json").write_text(json.dumps(manifest, indent=2) + "\n", "utf-8")
    for name, text in pages.items():
        (folder / manifest["doc"] / f"{name}.md").write_text(text, "utf-8")


if __name__ == "__main__":
    write_package(sys.argv[1], Path(sys.argv[2]))

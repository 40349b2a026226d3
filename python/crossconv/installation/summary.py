"""Tell the user what happened to which files."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from crossconv.installation.files import Action

_MOST_LISTED = 3


def summarise(actions: dict[Path, Action]) -> Iterator[str]:
    groups = defaultdict(list)
    for path, action in actions.items():
        groups[action, path.parent].append(path)
    for (action, folder), paths in groups.items():
        if action is Action.KEPT:
            yield from (f"Kept {path}: it is edited, or your own" for path in paths)
        elif len(paths) > _MOST_LISTED:
            yield f"{action.value} {len(paths)} files in {folder}"
        else:
            yield from (f"{action.value} {path}" for path in paths)

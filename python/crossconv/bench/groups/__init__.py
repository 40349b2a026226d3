"""The benchmark's cases, in groups.

A group is a module with `run(settings) -> Findings`, whose docstring starts with its title. To add
one, write the module and name it in GROUPS.
"""

from importlib import import_module

from crossconv.bench.findings import Findings, Settings
from crossconv.bench.meters import UnavailableError

GROUPS = (
    "cpu",
    "zita",
    "arrays",
    "scaling",
    "periods",
    "sweep",
    "init",
    "memory",
    "profile",
    "reverb",
    "partials",
    "instruments",
    "live",
)


def title(group: str) -> str:
    return (import_module(f"{__name__}.{group}").__doc__ or group).partition("\n")[0].rstrip(".")


def run_group(group: str, settings: Settings) -> Findings:
    try:
        findings: Findings = import_module(f"{__name__}.{group}").run(settings)
    except UnavailableError as error:
        return Findings(notes=[f"Skipped: {error}."])
    return findings

"""Measure the opcodes' speed and memory against their targets."""

import argparse
from pathlib import Path

from crossconv.bench import report
from crossconv.bench.findings import Settings
from crossconv.bench.groups import GROUPS, run_group, title
from crossconv.errors import InputError, unknown_name
from crossconv.files.output_files import check_writable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--only",
        action="append",
        metavar="GROUP",
        help=f"run this group of cases; may be repeated ({', '.join(GROUPS)})",
    )
    parser.add_argument("--quick", action="store_true", help="fewer repeats and a coarser sweep")
    parser.add_argument("--markdown", action="store_true", help="print the tables as Markdown")
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        default=Path("bench-results"),
        metavar="DIR",
        help="the folder for bench.json and the plots (default: %(default)s)",
    )


def run(arguments: argparse.Namespace) -> None:
    names = dict.fromkeys(arguments.only or GROUPS)
    for name in names:
        if name not in GROUPS:
            raise unknown_name("group", name, GROUPS)
    settings = Settings(quick=arguments.quick)
    conditions = report.describe_run(settings)
    try:
        arguments.output.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {arguments.output}: {error.strerror}") from error
    results = arguments.output / "bench.json"
    check_writable(results)
    print(report.format_conditions(conditions), end="\n\n", flush=True)

    groups = {}
    for name in names:
        groups[name] = findings = run_group(name, settings)
        text = report.format_findings(title(name), findings, markdown=arguments.markdown)
        print(text, end="\n\n", flush=True)
        # Written after each group, so that an interrupted run keeps what it has measured.
        report.write_json(results, conditions, groups)
        report.write_plots(arguments.output, findings)
    print(report.format_summary(groups))
    if not arguments.markdown:
        print(f"The JSON and the plots are in {arguments.output}.")

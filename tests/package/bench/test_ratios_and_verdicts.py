import json

import pytest

from crossconv.bench import report
from crossconv.bench.findings import Findings, Row


@pytest.mark.parametrize(
    ("row", "ratio", "met"),
    [
        (Row("", "", 2, 50, times_less=25), 25, True),
        (Row("", "", 2, 49, times_less=25), 24.5, False),
        (Row("", "", 5, 2, at_most=2.5), 2.5, True),
        (Row("", "", 6, 2, at_most=2.5), 3, False),
        (Row("", "", 6, 2), 3, None),
    ],
)
def test_a_row_is_judged_in_its_target_s_direction(row, ratio, met):
    assert (row.ratio, row.met) == (ratio, met)


def test_text_and_json_tell_the_same(tmp_path):
    rows = [
        Row("fast", "theirs", 2, 100, times_less=25),
        Row("spiky", "median", 50, 100, at_most=1 / 3),
        Row("untargeted", "floor", 3, 1),
    ]
    groups = {"some": Findings(rows)}

    assert report.format_findings("Title", groups["some"], markdown=True).splitlines()[4:] == [
        "| fast | 2 µs | theirs | 100 µs | 50x less | 25x less | met |",
        "| spiky | 50 µs | median | 100 µs | 0.5 | at most 0.333 | MISSED |",
        "| untargeted | 3 µs | floor | 1 µs | 3 |  |  |",
    ]
    assert report.format_summary(groups) == "Targets: 1 met, 1 missed."
    report.write_json(tmp_path / "out.json", {}, groups)
    written = json.loads((tmp_path / "out.json").read_text())["groups"]["some"]["rows"]
    assert [(row["ratio"], row["met"]) for row in written] == [(50, True), (0.5, False), (3, None)]

import json

import pytest

from crossconv.bench import meters, report
from crossconv.bench.findings import Settings
from crossconv.bench.groups import run_group
from crossconv.bench.groups.profile import activity
from crossconv.bench.symbols import Location
from crossconv.cli import main

SMALL = Settings(taps=2048, quick=True)


def test_the_cpu_group_holds_each_case_to_its_target():
    rows = run_group("cpu", SMALL).rows
    assert [row.times_less for row in rows] == [25, 25, 8, 8, 2, 2, 1000, 12]


def test_the_sweep_reports_the_worst_point_of_each_series(tmp_path):
    findings = run_group("sweep", Settings(taps=256, quick=True))
    ratios = {}
    for point in findings.data["points"]:
        ratios.setdefault(point["series"], []).append(point["builtin_us"] / point["ours_us"])
    assert [row.ratio for row in findings.rows] == [min(series) for series in ratios.values()]
    assert len(ratios) == 3
    report.write_plots(tmp_path, findings)
    assert (tmp_path / "bench-taps.png").read_bytes().startswith(b"\x89PNG")


def test_the_slowest_period_is_the_peak_of_its_curve():
    findings = run_group("periods", Settings(taps=512, quick=True))
    slowest = {row.case: row.measured for row in findings.rows}
    assert len(findings.data["period_us"]) > 5
    for case, times in findings.data["period_us"].items():
        assert slowest[case] == pytest.approx(max(times), abs=0.01)


@pytest.mark.parametrize(
    ("location", "expected"),
    [
        (Location("libcrossconv.so", "t2fv_32"), "FFTs"),
        (Location("libcrossconv.so", "crossconv::avx2::sumProducts(float*)"), "products"),
        (Location("libcrossconv.so", "crossconv::Lane::runStep()"), "bookkeeping"),
        (Location("libc.so.6"), "moving samples"),
        (Location("libcsound64.so.6.0"), None),
    ],
)
def test_the_profile_names_activities(location, expected):
    assert activity(location) == expected


def test_a_missing_zita_is_skipped_with_a_message(tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(meters, "meter_dir", lambda: tmp_path)
    meters._library.cache_clear()
    assert main(["bench", "--only", "zita", "-o", str(tmp_path)]) == 0
    assert "Skipped: zita-convolver is missing" in capsys.readouterr().out
    assert json.loads((tmp_path / "bench.json").read_text())["groups"]["zita"]["rows"] == []


def test_a_wrong_group_is_refused_before_anything_runs(tmp_path, capsys):
    assert main(["bench", "--only", "period", "-o", str(tmp_path / "out")]) == 1
    assert "did you mean 'periods'" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()


def test_the_live_group_is_skipped_without_jackd(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert run_group("live", SMALL).notes == ["Skipped: it needs Linux and jackd."]

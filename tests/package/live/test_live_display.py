import sys

import segno

from crossconv.live.display import Display


def test_a_log_gives_the_peaks_since_its_last_line_and_tells_of_dropouts(capsys):
    display = Display()
    for seconds, level, dropouts in [(1, 0.9, 0), (10, 0.5, 0), (12, 0.5, 0), (13, 0.2, 2)]:
        display.show(seconds, {"in 1": level}, dropouts)
    assert capsys.readouterr().out.splitlines() == [
        "0:10  in 1 -6 dB  dropouts 0",
        "0:13  in 1 -30 dB  dropouts 2",
    ]


def test_a_terminal_gets_bars_that_fit_its_width(capsys, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("COLUMNS", "50")
    Display().show(61, {"in 1": 0.5, "out L": 1}, 3)
    assert capsys.readouterr().out == "\r\x1b[K1:01 in 1 [####    ] out L [########]  dropouts 3"


def test_only_a_terminal_gets_the_code_and_it_has_every_module(capsys, monkeypatch):
    address = "http://192.168.1.20:8000/016abZVc22jF4sTIE9QZcQ/"
    Display().show_code(address)
    assert not capsys.readouterr().out
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    Display().show_code(address)
    lines = capsys.readouterr().out.splitlines()
    dark = [[letter not in lit for letter in line] for line in lines for lit in ("█▀", "█▄")]
    expected = [list(map(bool, row)) for row in segno.make_qr(address).matrix_iter()]
    assert dark[: len(expected)] == expected

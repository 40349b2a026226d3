"""Widgets and controls are read from a <Cabbage> section."""

import pytest

from crossconv import InputError
from crossconv.instrument.cabbage import Widget, parse_widgets
from crossconv.instrument.controls import Control, controls_of


def parse(text):
    return parse_widgets(f"<Cabbage>\n{text}\n</Cabbage>")


CONTROLS = controls_of(
    parse("""
rslider channel("gain"), range(-60, 12, -6, 2, 0.1), valuePostfix(" dB"), popupText("Level.")
checkbox channel("swap"), value(1)
combobox channel("block"), items("1", "64", "128"), value(2)
hslider channel("meter"), range(0, 1, 0), active(0)
label channel("title"), text("Title")
""")
)


def test_punctuation_inside_a_string_is_text():
    assert parse(r'label text("a; (b), \"c\" $d // e") colour:1(1, -.5) ; note') == [
        Widget("label", {"text": ('a; (b), "c" $d // e',), "colour:1": (1, -0.5)})
    ]


def test_macros_groups_and_continued_lines_are_expanded():
    text = "#define KNOB value(1) alpha(2)\nimage {\n; note\nrslider $KNOB \\\n value(3)\n}"
    assert parse(text) == [Widget("image", {}), Widget("rslider", {"value": (3,), "alpha": (2,)})]


@pytest.mark.parametrize(
    ("text", "message"),
    [("rslider $KNOB", "KNOB"), ("rslider range(0, 1", "range"), ('rslider channel("x")', "x")],
)
def test_a_broken_line_is_named(text, message):
    with pytest.raises(InputError, match=message):
        controls_of(parse(text))


def test_only_widgets_that_a_player_moves_are_controls():
    assert list(CONTROLS) == ["gain", "swap", "block"]
    assert CONTROLS["gain"] == Control("gain", -60, 12, -6, "Level.", "dB", skew=2, step=0.1)
    assert [c.label(c.default) for c in CONTROLS.values()] == ["-6", "on", "64"]


@pytest.mark.parametrize(
    ("name", "setting", "value"),
    [("gain", "-60", -60), ("swap", "Off", 0), ("swap", True, 1), ("block", 128, 3)],
)
def test_a_setting_becomes_the_channels_value(name, setting, value):
    assert CONTROLS[name].value_of(setting) == value


@pytest.mark.parametrize(
    ("name", "setting", "message"),
    [("gain", 13, "-60 to 12 dB"), ("gain", "nan", "-60 to 12"), ("block", 2, "1, 64, 128")],
)
def test_a_setting_out_of_range_is_refused(name, setting, message):
    with pytest.raises(InputError, match=message):
        CONTROLS[name].value_of(setting)

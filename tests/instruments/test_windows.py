"""Each <Cabbage> section is one that Cabbage will show as it is meant."""

import itertools
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from crossconv.harness import Performance
from crossconv.instrument import instrument_names
from crossconv.instrument.cabbage import parse_widgets
from crossconv.instrument.csd import inline_includes, section
from support.manual import ROOT
from support.playing import CONVOLVERS, RATE, instrument
from support.vocabulary import IDENTIFIERS, WIDGETS

every_instrument = pytest.mark.parametrize("name", instrument_names())
SOURCES = Path(__file__).parents[2] / "instruments"
BACKDROPS = {"groupbox", "image"}
READ_BY_CABBAGE = {"window", "preset", "save_preset"}


def unknown_names(widgets):
    used = {re.sub(r":\d+$", ":", name) for widget in widgets for name in widget.identifiers}
    return (used - IDENTIFIERS) | ({widget.kind for widget in widgets} - WIDGETS)


def edges(widget):
    left, top, width, height = widget.numbers("bounds")
    return np.array([left, top]), np.array([left + width, top + height])


def holds(outer, inner):
    return (outer[0] <= inner[0]).all() and (inner[1] <= outer[1]).all()


def misplaced(widgets):
    """The bounds of widgets that leave the window, or that overlap without lying on a backdrop."""
    form, *others = widgets
    window = np.zeros(2), np.array(form.numbers("size"))
    boxes = [(widget, edges(widget)) for widget in others]
    faults = [widget.numbers("bounds") for widget, box in boxes if not holds(window, box)]
    for (below, lower), (above, upper) in itertools.combinations(boxes, 2):
        overlap = (lower[0] < upper[1]).all() and (upper[0] < lower[1]).all()
        if overlap and not (below.kind in BACKDROPS and holds(lower, upper)):
            faults.append([below.numbers("bounds"), above.numbers("bounds")])
    return faults


def test_the_checks_find_faults():
    widgets = parse_widgets("""<Cabbage>
        form size(100, 100), pluginID("abcd")
        groupbox bounds(0, 0, 50, 50)
        label bounds(5, 5, 10, 10)
        label bounds(45, 20, 10, 10)
        knob bounds(95, 60, 10, 10)
        </Cabbage>""")
    assert unknown_names(widgets) == {"pluginID", "knob"}
    assert misplaced(widgets) == [[95, 60, 10, 10], [[0, 0, 50, 50], [45, 20, 10, 10]]]


@every_instrument
def test_cabbage_knows_every_name(name):
    assert not unknown_names(instrument(name).widgets)


@every_instrument
def test_no_widget_overlaps_another_or_leaves_the_window(name):
    assert not misplaced(instrument(name).widgets)


@every_instrument
def test_no_text_is_cut_short(name):
    """Cabbage ends a line at any semicolon, and a label's text at a comma."""
    for widget in instrument(name).widgets:
        assert ";" not in widget.string("popupText") + widget.string("text")
        assert widget.kind != "label" or "," not in widget.string("text")


@every_instrument
def test_every_control_has_a_tooltip(name):
    assert not [key for key, control in instrument(name).controls.items() if not control.meaning]


@every_instrument
def test_the_orchestra_uses_every_channel(name):
    played = instrument(name)
    code = inline_includes(section(played.path.read_text(), "CsInstruments"), played.path.parent)
    # With nothing to find in its window, only the orchestra's own code makes channels.
    code = code.replace(f'window_defaults "{name}.csd"', "")
    header = dict.fromkeys(["ksmps", "input_channels", "output_channels", "zero_dbfs"])
    with Performance(code, sample_rate=RATE, **header) as performance:
        performance.process(np.zeros((64, performance.input_channels)))
        used = performance.channel_names()
    channels = [widget.string("channel") for widget in played.widgets if widget.string("channel")]
    assert len(channels) == len(set(channels))
    assert not set(played.controls) - used
    # Some displays are drawn by Cabbage's own opcodes, which do not run here.
    code += "".join(path.read_text() for path in (ROOT / "opcodes/csound/parts").glob("*.cpp"))
    assert not [key for key in set(channels) - used - READ_BY_CABBAGE if f'"{key}"' not in code]


@every_instrument
def test_the_form_reports_the_latency_and_bundles_its_files(name):
    form = instrument(name).widgets[0]
    with instrument(name).start(RATE) as performance:
        performance.process(np.zeros((performance.ksmps, performance.input_channels)))
        latency_samples = performance.ksmps + performance.get_control("latency_samples")
    assert form.number("latency", 0) == latency_samples
    assert form.strings("bundle") == ["common", f"{name}.snaps"]


def test_plugin_ids_differ():
    ids = [instrument(name).widgets[0].string("pluginId") for name in instrument_names()]
    assert len(set(ids)) == len(ids)
    assert {len(text) for text in ids} == {4}


def shared_look(name):
    """All but the middle of the window, less the wording, the pedal rows and a strip below."""
    form, *widgets = instrument(name).widgets
    look = [form.numbers("size")[0], form.numbers("colour"), form.string("channel")]
    for widget in widgets:
        (left, top), _ = edges(widget)
        in_middle = 204 <= left < 916 and top >= 52
        if not in_middle and not (left < 204 and top >= 600) and top < 720:
            look.append({**widget.identifiers, "text": None, "popupText": None})
    return look


@pytest.mark.parametrize("name", [name for name in CONVOLVERS if name != "laivconv"])
def test_the_convolvers_share_their_frame(name):
    assert shared_look(name) == shared_look("laivconv")


@every_instrument
def test_no_tooltip_has_a_comma(name):
    """Cabbage would cut it there."""
    tooltips = [widget.string("popupText") for widget in instrument(name).widgets]
    assert [text for text in tooltips if "," in text] == []


@every_instrument
def test_a_label_names_each_group(name):
    """Cabbage draws a group's own text only where a font is named Helvetica."""
    for group, title in itertools.pairwise(instrument(name).widgets):
        if group.kind == "groupbox":
            assert not group.string("text")
            assert title.kind == "label" and holds(edges(group), edges(title))


def update_windows(folder, *options):
    command = [sys.executable, folder / "window" / "update.py", *options]
    return subprocess.run(command, capture_output=True, text=True)


def test_the_shared_widgets_are_in_step():
    check = update_windows(SOURCES, "--check")
    assert check.returncode == 0, check.stderr


def test_a_copy_out_of_step_is_named_and_mended(tmp_path):
    csd = shutil.copytree(SOURCES, tmp_path / "instruments") / "laivconv.csd"
    text = csd.read_text()
    csd.write_text(text.replace('text("Whiten")', 'text("Bleach")'))
    check = update_windows(csd.parent, "--check")
    assert check.returncode and "laivconv.csd" in check.stderr and "make windows" in check.stderr
    update_windows(csd.parent)
    assert csd.read_text() == text

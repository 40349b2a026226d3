"""Each <Cabbage> section is one that Cabbage will show as it is meant."""

import itertools
import re
import subprocess

import numpy as np
import pytest

from crossconv.core.locations import instrument_dir
from crossconv.instrument import instrument_names
from crossconv.instrument.cabbage import parse_widgets
from support.manual import ROOT
from support.playing import RATE, instrument
from support.vocabulary import IDENTIFIERS, WIDGETS

every_instrument = pytest.mark.parametrize("name", instrument_names())
BACKDROPS = {"groupbox", "image"}


def unknown_names(widgets):
    used = {re.sub(r":\d+$", ":", name) for widget in widgets for name in widget.identifiers}
    return (used - IDENTIFIERS - {"present"}) | ({widget.kind for widget in widgets} - WIDGETS)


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
def test_no_two_widgets_share_a_channel(name):
    channels = [*filter(None, (widget.string("channel") for widget in instrument(name).widgets))]
    assert len(channels) == len(set(channels))


@every_instrument
def test_the_form_reports_the_latency_and_bundles_its_files(name):
    form = instrument(name).widgets[0]
    with instrument(name).start(RATE) as performance:
        performance.process(np.zeros((performance.ksmps, performance.input_channels)))
        latency_samples = performance.ksmps + performance.get_control("latency_samples")
    assert form.number("latency", 0) == latency_samples
    assert form.strings("bundle") == [f"{name}.snaps"]


def test_plugin_ids_differ():
    ids = [instrument(name).widgets[0].string("pluginId") for name in instrument_names()]
    assert len(set(ids)) == len(ids)
    assert {len(text) for text in ids} == {4}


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


def test_the_files_are_those_that_make_windows_writes(tmp_path):
    subprocess.run([ROOT / "build/write_cabbage_files", tmp_path], check=True)
    written, kept = (
        {path.name: path.read_text() for path in folder.iterdir()}
        for folder in (tmp_path, instrument_dir())
    )
    assert kept == written

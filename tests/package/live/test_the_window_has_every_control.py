"""The layout that the page is given."""

import pytest

import crossconv
from crossconv.instrument import instrument_names
from crossconv.live.window.layout import layout_of


def parts_in(tab):
    return [part for card in tab["cards"] for row in card["rows"] for part in row]


@pytest.mark.parametrize("name", instrument_names())
def test_every_control_has_one_place_a_name_and_room_for_a_finger(name):
    instrument = crossconv.Instrument(name)
    layout = layout_of(instrument)
    (tab,) = layout["tabs"]
    controls = [part for part in layout["bar"] + parts_in(tab) if part["control"]]
    assert sorted(part["channel"] for part in controls) == sorted(instrument.controls)
    assert [part["channel"] for part in layout["bar"]] == ["preset", "save_preset", "panic"]
    assert all(part["text"] and "_" not in part["text"] for part in controls)
    assert all(part["box"].height + sum(part["reach"]) >= 24 for part in controls)


def test_a_chain_has_a_tab_for_each_with_the_chains_names_and_defaults():
    chain = crossconv.Instrument("tvconvolver").then("hybridverb", "hybridverb")
    layout = layout_of(chain)
    assert [tab["name"] for tab in layout["tabs"]] == ["tvconvolver", "hybridverb", "hybridverb2"]
    parts = layout["bar"] + [part for tab in layout["tabs"] for part in parts_in(tab)]
    defaults = {part["channel"]: part["control"]["default"] for part in parts if part["control"]}
    assert defaults == {name: control.default for name, control in chain.controls.items()}
    assert [part["channel"] for part in parts].count("panic") == 1


def test_parts_are_in_reading_order_and_named_by_the_labels_near_them(tmp_path):
    label = 'label fontStyle("plain"), bounds'
    (tmp_path / "own.csd").write_text(f"""<Cabbage>
        groupbox bounds(0, 0, 300, 200)
        nslider bounds(10, 60, 60, 20), channel("second_rate"), range(0, 1, 0)
        nslider bounds(10, 30, 60, 20), channel("first_rate"), range(0, 1, 0)
        {label}(10, 12, 60, 13), text("Rate")
        hslider bounds(10, 150, 200, 20), channel("long_way"), range(0, 1, 0)
        checkbox bounds(100, 100, 18, 18), channel("lamp"), active(0)
        {label}(124, 102, 60, 13), text("Full")
        hmeter bounds(30, 104, 60, 10), channel("level")
        {label}(10, 102, 16, 13), text("L")
        </Cabbage><CsInstruments></CsInstruments>""")
    (tab,) = layout_of(crossconv.Instrument(tmp_path / "own.csd"))["tabs"]
    assert [(part["channel"], part["text"]) for part in parts_in(tab) if not part["isTag"]] == [
        ("first_rate", "Rate"),
        ("second_rate", "Rate"),
        ("level", "L"),
        ("lamp", "Full"),
        ("long_way", "Long way"),
    ]

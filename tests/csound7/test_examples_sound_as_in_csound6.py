"""Every example gives the same sound in Csound 7, and the stock names are taken over there too."""

from pathlib import Path

import pytest

from support.nulling import assert_nulls

EXAMPLES = Path(__file__).parents[2] / "examples"
STOCK_NAMES = ("liveconv", "tvconv")


@pytest.mark.parametrize("example", sorted(EXAMPLES.glob("*.csd")), ids=lambda path: path.stem)
def test_example_nulls(example, render7, render6):
    audio, messages = render7(example)
    assert "Csound version 7." in messages
    assert_nulls(audio, render6(example)[0])


@pytest.mark.parametrize("route", ["option", "first", "last"])
def test_stock_names_are_ours_in_any_loading_order(route, render7):
    _, messages = render7(EXAMPLES / "crossconvinfo.csd", route=route)
    assert all(f"{name}: crossconv" in messages for name in STOCK_NAMES), messages


def test_builtins_can_be_kept(render7):
    _, messages = render7(EXAMPLES / "crossconvinfo.csd", CROSSCONV_KEEP_BUILTINS="1")
    assert all(f"{name}: builtin" in messages for name in STOCK_NAMES), messages

import runpy
import sys
from pathlib import Path

import figure_tools
import pytest
from matplotlib.image import imread


@pytest.mark.parametrize(
    "name", ["response_replacement", "pulse_trains", "steady_sine", "rejected_policies"]
)
def test_script_draws_to_the_path_it_is_given(name, tmp_path, monkeypatch):
    script = str(Path(figure_tools.__file__).with_name(f"{name}.py"))
    image = tmp_path / "new folder" / "figure.png"
    monkeypatch.setattr(sys, "argv", [script, str(image)])
    runpy.run_path(script, run_name="__main__")
    red, _, blue, _ = imread(image).T
    assert (blue - red > 0.2).mean() > 0.002, "no curves were drawn"

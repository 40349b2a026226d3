import importlib.util
import os
import shutil

import pytest

from crossconv.cli import main
from crossconv.export.vst3 import find_cabbage
from crossconv.instrument import instrument_names
from support.hosts.neighbour import write_neighbour


@pytest.fixture(scope="session")
def cabbage():
    if not os.environ.get("CROSSCONV_CABBAGE"):
        pytest.skip("needs Cabbage: run `make test-hosts CABBAGE=PATH`, or set CROSSCONV_CABBAGE")
    for host in ("dawdreamer", "pedalboard"):
        if not importlib.util.find_spec(host):
            pytest.fail(f"{host} is missing: run `pip install '.[hosts]'`")
    return find_cabbage()


@pytest.fixture(scope="session")
def plugins(cabbage, tmp_path_factory):
    """A folder with the six bundles, moved away from an export that no longer exists."""
    exported, moved = tmp_path_factory.mktemp("exported"), tmp_path_factory.mktemp("My plugins é")
    assert main(["export", "--all", "-o", str(exported), "--cabbage", str(cabbage)]) == 0
    for bundle in exported.glob("*.vst3"):
        shutil.move(bundle, moved)
    shutil.rmtree(exported)
    write_neighbour(cabbage, moved, "neighbour_sidechain", "Effect", inputs=4)
    write_neighbour(cabbage, moved, "neighbour_stereo", "Effect", inputs=2)
    write_neighbour(cabbage, moved, "neighbour_synth", "Synth", inputs=2)
    yield moved
    shutil.rmtree(moved)


@pytest.fixture(params=instrument_names())
def name(request):
    return request.param

import os
from pathlib import Path

import pytest

from crossconv.instrument import instrument_names


@pytest.fixture(scope="session")
def plugins():
    """The folder of the native bundles."""
    if not (folder := os.environ.get("CROSSCONV_NATIVE_PLUGINS")):
        pytest.skip("needs the native plugins: run `make test-plugins`")
    return Path(folder).absolute()


@pytest.fixture(params=instrument_names())
def name(request):
    return request.param

import pytest

from support.jack_stage import Server


@pytest.fixture(scope="module")
def server():
    with Server() as running:
        yield running

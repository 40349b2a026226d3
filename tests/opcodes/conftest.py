import pytest

from crossconv.harness import run


@pytest.fixture(scope="session", autouse=True)
def stock_names_are_ours():
    """Several of these tests would crash or hang Csound's built-ins: stop before they do."""
    orchestra = """
        instr 1
        prints "<%s %s>\\n", crossconvinfo("liveconv"), crossconvinfo("tvconv")
        endin
    """
    assert "<crossconv crossconv>" in run(orchestra, [[0.0] * 64]).messages

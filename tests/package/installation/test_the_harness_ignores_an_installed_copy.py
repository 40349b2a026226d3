from crossconv.installation import files
from crossconv.runtime.harness import Performance


def test_it_is_neither_loaded_nor_warned_of(capfd):
    files.install()
    with Performance("instr 1\nendin", library=False) as performance:
        assert performance._csound.compileOrc('Sversion crossconvinfo "version"') != 0
    assert capfd.readouterr().err == ""

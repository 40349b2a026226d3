import pytest

from crossconv.errors import CsoundError
from crossconv.harness import Performance
from crossconv.installation import files


def test_it_is_neither_loaded_nor_warned_of(capfd):
    files.install()
    with pytest.raises(CsoundError, match="does not compile"):
        Performance('Sversion crossconvinfo "version"', library=False)
    assert capfd.readouterr().err == ""

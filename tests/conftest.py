import os

import pytest

from crossconv.core import csounds
from support.csound7_command import write_command

# The tests already fill every core, so a pool of BLAS threads in each would only spin.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(scope="session", autouse=True)
def csound_command(tmp_path_factory):
    """With CROSSCONV_CSOUND=packaged, `csound` on the PATH is that Csound too."""
    with pytest.MonkeyPatch.context() as patch:
        if os.environ.get(csounds.VARIABLE) == "packaged":
            folder = tmp_path_factory.mktemp("csound7")
            write_command(folder, csounds.packaged_csound())
            patch.setenv("PATH", str(folder), prepend=os.pathsep)
        yield

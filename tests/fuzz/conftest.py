import pytest

from fuzz import sanitized
from fuzz.files import write_good_files


@pytest.fixture(autouse=True)
def sanitized_library():
    if not sanitized.PLUGINS:
        pytest.skip("needs the sanitized library: run `make test-fuzz`")


@pytest.fixture
def folder(tmp_path):
    write_good_files(tmp_path)
    return tmp_path

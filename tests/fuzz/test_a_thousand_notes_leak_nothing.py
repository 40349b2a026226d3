import re
import sys

from fuzz import sanitized
from fuzz.forms import FORMS


def test_the_heap_does_not_grow(folder):
    text = sanitized.run([sys.executable, "-m", "fuzz.thousand_notes"], folder, find_leaks=False)
    growth = {name: int(count) for name, count in re.findall(r"<(\S+) (-?\d+)>", text)}
    assert len(growth) == len(FORMS) + 1, text
    leaking = {name: n for name, n in growth.items() if n > sanitized.ALLOWED_GROWTH_BYTES}
    assert list(leaking) == ["leaking"], leaking

"""Through `crossconv install` and plain Csound, as a user's orchestra finds the opcodes."""

import re

from support.released import record, run, run_crossconv

OPTIONAL = "[opqvjhOPVJ]"


def test_each_opcode_has_gained_only_optional_arguments(tmp_path):
    run_crossconv(tmp_path, "install")
    listing = run(tmp_path, "csound", "-z1", status=1)
    for name, forms in record("opcodes").items():
        for outputs, inputs in forms:
            form = rf"^{name} +{outputs} +{inputs}{OPTIONAL}*$"
            assert re.search(form, listing, re.MULTILINE), f"{outputs} {name} {inputs}"

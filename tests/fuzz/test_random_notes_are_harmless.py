from random import Random

import pytest

from fuzz.forms import FORMS
from fuzz.performances import perform
from fuzz.sanitized import SEEDS


@pytest.mark.parametrize("form", FORMS, ids=str)
@pytest.mark.parametrize("seed", SEEDS)
def test_one_opcode(form, seed, folder):
    samples, messages = perform(Random(f"{form} {seed}"), [form], folder, everyday=seed == 0)
    if seed == 0 and form.outputs != "S":
        assert samples.any(), f"no note got past the checks:\n{messages}"
    if seed == 0 and "a" in form.inputs:
        assert "non-finite input" in messages


@pytest.mark.parametrize("seed", SEEDS)
def test_all_opcodes_together(seed, folder):
    perform(Random(seed), FORMS, folder)

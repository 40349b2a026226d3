import importlib
import inspect
from operator import attrgetter

import pytest

from support.released import record

NAMES = [
    pytest.param(module, name, parameters, id=f"{module}.{name}")
    for module, names in record("python").items()
    for name, parameters in names.items()
]


def positional(signature):
    return [each.name for each in signature.parameters.values() if each.kind < each.KEYWORD_ONLY]


@pytest.mark.parametrize(("module", "name", "parameters"), NAMES)
def test_a_public_name_takes_the_released_arguments(module, name, parameters):
    thing = attrgetter(name)(importlib.import_module(module))
    if parameters is None:
        return
    released, present = inspect.signature(eval(f"lambda {parameters}: 0")), inspect.signature(thing)
    assert positional(present)[: len(positional(released))] == positional(released)

    named = [
        each
        for each in released.parameters.values()
        if each.kind in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY)
    ]
    present.bind(**{each.name: None for each in named})
    present.bind(**{each.name: None for each in named if each.default is each.empty})

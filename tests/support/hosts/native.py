"""The native plugins' state, from its description in docs/plugins.md, and their parameters."""

import json
import struct
import zlib
from pathlib import Path

from crossconv import Instrument
from support.hosts.states import unwrapped, wrapped


def encoded(description, data=b"", version=1):
    text = json.dumps(description).encode()
    return b"XCNV" + struct.pack("<III", version, zlib.crc32(text + data), len(text)) + text + data


def project_of(name, controls):
    """A state with these controls. Their files are inside, under paths that do not exist."""
    numbers, files, data = {}, {}, b""
    for control, value in controls.items():
        if isinstance(value, str | Path):
            content = Path(value).read_bytes()
            path = f"/elsewhere/{Path(value).name}"
            files[control] = {"path": path, "data": [len(data), len(content)]}
            data += content
        else:
            numbers[control] = value
    numbers = _defaults(name) | numbers
    return encoded({"instrument": name, "controls": numbers, "files": files}, data)


def state_of(name, controls):
    """The same as a host stores it."""
    return wrapped(project_of(name, controls))


def contents_of(state):
    """The description and the data in a host's state."""
    project = unwrapped(state)
    [length] = struct.unpack_from("<I", project, 12)
    return json.loads(project[16 : 16 + length]), project[16 + length :]


def index_of(name, control):
    return ["bypass", *_defaults(name)].index(control)


def parameters_of(name, **values):
    """What a host sets for these values."""
    position_of = {each: Instrument(name).control(each).position_of for each in values}
    return {index_of(name, each): position_of[each](value) for each, value in values.items()}


def _defaults(name):
    controls = Instrument(name).controls.values()
    return {control.name: control.default for control in controls if not control.is_file}

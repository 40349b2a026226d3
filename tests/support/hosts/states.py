"""Read and write the channel values in a plugin's state, as the JUCE hosts store it.

Only so can a test choose a file without a window.
"""

import json
import re
import string
import struct

_DIGITS = "." + string.ascii_uppercase + string.ascii_lowercase + string.digits + "+"
_MAGIC = b"VC2!"


def values_in(state):
    size, digits = re.search(r"<IComponent>(\d+)\.([^<]*)", state[8:].decode()).groups()
    number = sum(_DIGITS.index(digit) << 6 * place for place, digit in enumerate(digits))
    return json.loads(number.to_bytes(int(size), "little").partition(b"\0")[0])["daw state"]


def state_of(values):
    data = json.dumps({"daw state": values}).encode() + b"\0"
    number = int.from_bytes(data, "little")
    digits = "".join(_DIGITS[number >> shift & 63] for shift in range(0, 8 * len(data), 6))
    xml = f"<VST3PluginState><IComponent>{len(data)}.{digits}</IComponent></VST3PluginState>"
    return _MAGIC + struct.pack("<I", len(xml)) + xml.encode() + b"\0"

"""Read and write a plugin's state, as the JUCE hosts store it.

Only so can a test choose a file without a window.
"""

import json
import re
import string
import struct

import numpy as np

_DIGITS = ("." + string.ascii_uppercase + string.ascii_lowercase + string.digits + "+").encode()
_MAGIC = b"VC2!"


def to_base64(data):
    """JUCE's own kind: the length, a point, and six bits a digit from the lowest on."""
    bits = np.unpackbits(np.frombuffer(data, np.uint8), bitorder="little")
    sixes = np.packbits(np.pad(bits, (0, -len(bits) % 6)).reshape(-1, 6), 1, bitorder="little")
    return f"{len(data)}.{np.frombuffer(_DIGITS, np.uint8)[sixes].tobytes().decode()}"


def from_base64(text):
    size, _, digits = text.encode().partition(b".")
    sixes = np.frombuffer(digits.translate(bytes.maketrans(_DIGITS, bytes(range(64)))), np.uint8)
    bits = np.unpackbits(sixes[:, None], 1, count=6, bitorder="little")
    return np.packbits(bits, bitorder="little").tobytes()[: int(size)]


def unwrapped(state):
    """What the plugin itself wrote."""
    return from_base64(re.search(r"<IComponent>([^<]*)", state[8:].decode())[1])


def wrapped(data):
    xml = f"<VST3PluginState><IComponent>{to_base64(data)}</IComponent></VST3PluginState>"
    return _MAGIC + struct.pack("<I", len(xml)) + xml.encode() + b"\0"


def values_in(state):
    """The channels' values in the state of a Cabbage plugin."""
    return json.loads(unwrapped(state).partition(b"\0")[0])["daw state"]


def state_of(values):
    return wrapped(json.dumps({"daw state": values}).encode() + b"\0")

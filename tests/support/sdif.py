"""SDIF files, built and taken apart by the format's own rules."""

import struct

import numpy as np


def sdif(*frames):
    return b"SDIF" + struct.pack(">III", 8, 3, 1) + b"".join(frames)


def _framed(kind, seconds, stream, data_type, shape, data):
    matrix = kind.encode() + struct.pack(">III", data_type, *shape) + data + bytes(-len(data) % 8)
    return kind.encode() + struct.pack(">IdII", 16 + len(matrix), seconds, stream, 1) + matrix


def frame(seconds, rows, kind="1TRC", stream=0, width=8):
    values = np.array(rows, f">f{width}", ndmin=2) if len(rows) else np.zeros((0, 4))
    return _framed(kind, seconds, stream, width, values.shape, values.tobytes())


def grid(rate, hop, length, channels):
    names = {"SampleRate": rate, "HopSamples": hop, "LengthSamples": length, "Channels": channels}
    text = "".join(f"Crossconv{name}\t{value}\n" for name, value in names.items()).encode()
    return _framed("1NVT", 0, 2**32 - 3, 0x301, (len(text), 1), text)


def track_rows(data):
    """Seconds, stream, index, Hz, amplitude and radians. It trusts each frame's size."""
    assert data[:16] == sdif()
    rows, at = [], 16
    while at < len(data):
        kind, size, seconds, stream, _, _, width, count, columns = struct.unpack_from(
            ">4sIdII4sIII", data, at
        )
        if kind == b"1TRC":
            values = np.frombuffer(data, f">f{width}", count * columns, at + 40)
            rows += [(seconds, stream, *row) for row in values.reshape(count, columns)]
        at += 8 + size
    assert at == len(data)
    return np.array(rows)

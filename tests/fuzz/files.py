"""Sound files and partials files, whole and damaged."""

import io
import re

import numpy as np
import soundfile

from support.odd_sounds import ID3, ID3_V1, with_length, without_xing
from support.partials_files import FROM_LORIS, VERSION_1, VERSION_2
from support.sdif import frame, grid, sdif

_FORMATS = [
    ("WAV", "PCM_16"), ("WAV", "FLOAT"), ("WAV", "DOUBLE"), ("WAVEX", "PCM_24"), ("RF64", "FLOAT"),
    ("W64", "FLOAT"), ("AIFF", "PCM_16"), ("CAF", "FLOAT"), ("FLAC", "PCM_16"),
    ("AU", "PCM_16"), ("MP3", "MPEG_LAYER_III"), ("MP3", "MPEG_LAYER_III"), ("OGG", "VORBIS"),
]  # fmt: skip
_ODD_CELLS = [
    "", "0", "-0", "1", "2", "-1", "0.5", "1e-45", "1e-320", "3999.99", "4000", "999999", "1000000",
    "2000000000", "1e38", "1e309", "nan", "inf", "0x10", '"', '"1,5"', "9" * 400, "\0", "é", "#",
    "noise", "attack",
]  # fmt: skip
_ODD_NUMBERS = [0, -0.0, 1, 2, -1, 0.004, 1e-45, 33, 3999.99, 1e6, 2e9, 1e38, np.nan, np.inf]


def noise_of(random, *shape):
    return np.random.default_rng(random.getrandbits(32)).uniform(-1, 1, shape)


def _damaged_bytes(random, data):
    data = bytearray(data)
    for _ in range(random.randint(1, 4)):
        # Mostly in the header, where a byte decides the most.
        at = random.randrange(min(len(data), random.choice([64, 64, 10**9])) + 1)
        span = random.choice([1, 1, 2, 4])
        patch = random.choice([random.randbytes(span), b"\xff" * span, bytes(span)])
        data[at : at + span] = patch if random.random() < 0.9 else b""
    return bytes(data[: random.randint(0, len(data))] if random.random() < 0.2 else data)


def sound_file(random):
    frames, channels = random.choice([1, 2, 50, 900, 3000]), random.choice([1, 1, 2, 2, 3, 4])
    samples = noise_of(random, frames, channels)
    shapes = [np.logspace(0, -3, frames), np.logspace(-3, 0, frames), np.eye(1, frames)[0]]
    samples *= random.choice([*shapes, shapes[0], np.ones(frames)])[:, None]
    samples *= random.choice([1, 1, 1, 1, 0, 1e-40, 1e-20, 1e11, 1e38])
    if random.random() < 0.2:
        samples[:, -1] = random.choice([0, 1, np.nan])
    container, subtype = random.choice(_FORMATS)
    is_lossy = container in ("MP3", "OGG")
    if is_lossy or subtype.startswith("PCM"):
        samples = np.nan_to_num(samples).clip(-1, 1)
    rate = random.choice([1000, 8000, 8000, 22051, 48000, 192000])
    if is_lossy:
        samples, rate = samples[:, :2], random.choice([8000, 48000])
    stream = io.BytesIO()
    soundfile.write(stream, samples, rate, subtype, format=container)
    # The chunk of peaks holds the time of day.
    data = re.sub(rb"(?s)(PEAK.{8}).{4}", rb"\g<1>0000", stream.getvalue(), count=1)
    if container == "MP3" and random.random() < 0.5:
        data = without_xing(data)
    if not is_lossy and random.random() < 0.2:
        data = with_length(data, random.choice([0, 1, 100, 2**31, 2**63, -1]))
    if random.random() < 0.3:
        glue = [b"", b"", ID3, ID3_V1, bytes(7), b"APETAGEX", b"\xff\xfb\x90", data[:50]]
        data = random.choice(glue) + data + random.choice(glue) + data
    return _damaged_bytes(random, data) if random.random() < 0.5 else data


def partials_file(random):
    rows = [
        line.split(",") for line in random.choice([VERSION_1, VERSION_2]).read_text().splitlines()
    ]
    for _ in range(random.choice([1, 1, 2, 4])):
        row = random.choice(rows[: random.choice([6, len(rows), len(rows)])])
        change = random.random()
        if change < 0.7:
            row[random.randrange(1, len(row))] = random.choice(_ODD_CELLS)
        elif change < 0.8:
            rows.remove(row)
        elif change < 0.9:
            rows.insert(random.randrange(len(rows)), list(row))
        else:
            crowd = range(9, random.choice([20, 300, 5000]))
            rows += [["1", str(n), "0.004", str(n), "1000000", "0"] for n in crowd]
    separator, end = random.choice([(",", "\n"), (",", "\n"), (";", "\r\n"), (",", "\r")])
    data = end.join(separator.join(row) for row in rows).encode()
    return _damaged_bytes(random, data) if random.random() < 0.2 else data


def sdif_file(random):
    if random.random() < 0.3:
        return _damaged_bytes(random, FROM_LORIS.read_bytes())

    def value(usual):
        return random.choice(_ODD_NUMBERS) if random.random() < 0.02 else usual

    frames = [grid(*map(value, (8000, 80, 400, 2)))] if random.random() < 0.6 else []
    for step in range(random.choice([1, 2, 6])):
        kinds = {
            "1TRC": [[n, 500 * n, 0.1, random.random()] for n in range(random.choice([0, 1, 3]))],
            "XRES": [[random.randint(1, 2), random.randint(1, 32), 0.01]],
            "XATK": [[random.randint(1, 2)]],
        }
        for kind, rows in kinds.items():
            odd_rows = [[value(number) for number in row] for row in rows]
            stream, width = (
                random.choice([0, 0, 0, 1, 1, 7][: 5 + (step == 5)]),
                random.choice([4, 8]),
            )
            frames.append(frame(value(step / 100), odd_rows, kind, stream, width))
    return _damaged_bytes(random, sdif(*frames)) if random.random() < 0.3 else sdif(*frames)


def write_good_files(folder):
    samples = np.random.default_rng(0).uniform(-1, 1, (600, 2)) * np.logspace(0, -3, 600)[:, None]
    soundfile.write(folder / "good.wav", samples, 8000)
    (folder / "good.csv").write_bytes(VERSION_1.read_bytes())

"""The opcode crossconv, with each instrument and any control at any time."""

from random import Random

import pytest
import soundfile

from crossconv.instrument import instrument_names
from fuzz import sanitized
from fuzz.notes import CONSTANTS, WILD
from fuzz.performances import signals
from support.playing import instrument

SECONDS = 8
PATHS = ["good.wav", "good.wav", "saved.wav", "", "missing/file", "%s%n", "x" * 300]


def move(random, name, control):
    if control.is_file:
        return f'chnset "{random.choice(PATHS)}", "{name}"'
    low, high = control.minimum, control.maximum
    usual = [low, high, random.uniform(low, high), control.default]
    value = random.choice(WILD if random.random() < 0.1 else usual)
    return f'chnset {value}, "{name}"'


@pytest.mark.parametrize("name", instrument_names())
@pytest.mark.parametrize("seed", sanitized.SEEDS)
def test_any_control_may_move_at_any_time(name, seed, folder):
    random, played = Random(f"{name} {seed}"), instrument(name)
    rate = random.choice([4000, 8000, 11025.5, 22050])
    inputs = signals(random, int(SECONDS * rate))[:, [0, 3, 4, 6]]
    inputs = inputs if seed == 0 else inputs[:, random.sample(range(4), 4)]
    soundfile.write(folder / "in.wav", inputs, int(rate), "DOUBLE")

    controls = played.controls.items()
    # A pressed Panic would hide all else for most of the time.
    moves = [move(random, *random.choice([*controls])) for _ in range(300)]
    messages = [
        [random.choice([144, 176, 224, *WILD]), *random.choices([1, 64, *WILD], k=3)]
        for _ in range(60)
    ]
    moves += ['crossconvmidi "", ' + ", ".join(map(str, each)) for each in messages]
    moves += ['k1, S1, S2, S3, k2 crossconvnews "", "good.wav"'] * 9
    moves = [f'chnset 0, "panic"\n{line}' for line in moves]
    start = [f'chnset {to}, "{key}"' for key, to in played.channel_values().items() if to != ""]
    start += [f'chnset {random.randint(0, 1)}, "{key}"' for key in ("offline", "IS_EDITOR_OPEN")]
    movers = [f"instr {n + 10}\n{line}\nendin" for n, line in enumerate(moves)]
    ksmps = random.choice([7, 32, 32, 100])
    code = played.orchestra().replace("ksmps = 32", f"sr = {rate}\nksmps = {ksmps}")
    score = [f"i {n + 10} {random.uniform(0.5, SECONDS)} 0.03" for n in range(len(moves))]
    samples, printed = sanitized.render(
        folder,
        "\n".join([code, CONSTANTS, *start, *movers]),
        "\n".join([f"i 1 0 {SECONDS}", *score]),
        ["-i", "in.wav"] if name != "mimic" else [],
    )
    assert "ERROR in instr 1" not in printed
    assert abs(samples).max() <= 1
    assert seed != 0 or name == "mimic" or samples.any()

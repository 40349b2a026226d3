"""Write and render a random performance of many notes."""

import numpy as np
import soundfile

from fuzz import files, sanitized
from fuzz.notes import CONSTANTS, FILES, SIGNALS, TABLES, Note

NOTES = 20
_NOTE_SAMPLES = 3000
_RATES = [1, 50, 999, 1000, 4001, 8000, 8000, 22050, 44100, 44100.5, 48000, 96000, 768000, 3000000]
_KSMPS = [1, 2, 7, 16, 32, 48, 64, 100, 257, 1024, 4099]
_FIRST_NOTE = 10
_SURROUNDINGS = f"""
gamix init 0
gasignals[] init {SIGNALS}
gitable ftgen 1, 0, -700, 21, 3, 0dbfs
gitable ftgen 2, 0, -1, -2, 1
gitable ftgen 3, 0, -4099, 21, 3, 0dbfs
gitable ftgen 4, 0, 0, 1, "good.wav", 0, 0, 0
gitable ftgen 5, 0, 512, -2, 1, ginan, giinf, -giinf, 1e300, 1e-310
gitable ftgen 6, 0, 2048, 10, 1, 1

; A render outruns the worker, so this gives it some time while it is busy.
opcode Linger, 0, k
  kstatus xin
  kleft init 20
  if kstatus == 1 && kleft > 0 then
    kleft -= 1
    know rtclock
    kuntil = know + 0.001
    while know < kuntil do
      know rtclock
    od
  endif
endop

instr 1
  gasignals in
endin

instr 2 ; replaces the partials of a set
  kfirst init 1
  kstatus, Smessage partialload strget(p5), kfirst, p4, 1
  kfirst = 0
endin

instr 3 ; frees a table
  if ftexists(p4) == 1 then
    ftfree p4, 0
  endif
endin

instr 4 ; makes it anew
  itable ftgen p4, 0, -p5, 21, 3, 0dbfs
endin

instr 99
  out gamix
  gamix = 0
endin
"""


def signals(random, frames):
    noise = files.noise_of(random, frames, SIGNALS)
    sparse = np.abs(noise[:, 0]) > 0.995
    bursts = np.repeat(noise[::500, 1] > 0, 500)[:frames]
    extremes = np.resize([np.nan, np.inf, -np.inf, 1e300, -1e39, 1e-310, 1e19], frames)
    return np.column_stack(
        [
            noise[:, 0],
            np.zeros(frames),
            sparse,
            bursts * noise[:, 1],
            np.where(sparse, extremes, noise[:, 2]),
            bursts * 1.7e308 * np.sign(noise[:, 3]),
            noise[:, 4] * 10.0 ** np.repeat(noise[::700, 5] * 45, 700)[:frames],
            np.where(bursts, 1, 1e-310),
        ]
    )


def _disturbance(random):
    table = random.randint(1, TABLES)
    partials = random.choice(["good.csv", f"partials{random.randrange(FILES)}"])
    return random.choice(
        [
            (2, f'{random.randint(1, 3)} "{partials}"'),
            (3, f"{table}"),
            (4, f"{table} {random.choice([1, 700, 701, 9000])}"),
            (4, f"{table} 700"),
        ]
    )


def perform(random, forms, folder, *, everyday=False):
    """The samples and messages. An everyday performance has the usual sample rate."""
    rate = 48000 if everyday else random.choice(_RATES)
    ksmps = random.choice([n for n in _KSMPS if n <= rate])
    note_samples = min(max(_NOTE_SAMPLES, 4 * ksmps), 600 * ksmps)
    frames = (NOTES + 2) * note_samples
    soundfile.write(folder / "in.wav", signals(random, frames), round(rate), "DOUBLE")
    for n in range(FILES):
        (folder / f"sound{n}").write_bytes(files.sound_file(random))
        (folder / f"partials{n}").write_bytes(files.partials_file(random))

    def event(instrument, start, samples, fields=""):
        return f"i {instrument} {start / rate:.12f} {samples / rate:.12f} {fields}"

    zero_dbfs = random.choice([1, 1, 32768, 0.01])
    header = (
        f"sr = {rate}\nksmps = {ksmps}\nnchnls = 1\nnchnls_i = {SIGNALS}\n0dbfs = {zero_dbfs}\n"
    )
    orchestra = [header, CONSTANTS, _SURROUNDINGS]
    score = [event(1, 0, frames), event(99, 0, frames)]
    score += [event(2, 0, ksmps, f'{n} "good.csv"') for n in (1, 2)]
    for n in range(NOTES):
        number, start = _FIRST_NOTE + n, n * note_samples
        note = Note(random, random.choice(forms), number, note_samples // ksmps, ksmps)
        orchestra.append(note.code())
        # Short notes first: the long one gets an instance that has been used.
        for samples in (0, random.randint(1, 2 * ksmps), note_samples)[random.randint(0, 2) :]:
            start += random.randint(0, ksmps)
            score.append(event(number, start, samples))
            start += min(samples, 2 * ksmps)
        if random.random() < 0.5:
            instrument, fields = _disturbance(random)
            score.append(event(instrument, start + random.randrange(note_samples), ksmps, fields))
    options = ["-i", "in.wav", *random.choice([[], ["--sample-accurate"]])]
    return sanitized.render(folder, "".join(orchestra), "\n".join(score), options)

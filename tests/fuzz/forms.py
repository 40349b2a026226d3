"""Each form of each opcode, with the types that it is registered with and its usual values."""

import re
from dataclasses import dataclass

# An argument is one of these kinds, a list of values, or a range (lowest, highest), which holds
# whole numbers if they are ints.
AUDIO, TRIGGER, TABLE, POWER_OF_TWO = "audio", "trigger", "table", "power of two"
SOUND_FILE, PARTIALS_FILE, TARGET_FILE, KEY = "sound", "partials", "target", "key"
BANDS, FORECAST = "bands", "forecast"
SET, WAIT, SIZE, UNIT = (1, 3), (-1, 1), (1, 5000), (0.0, 1.0)


@dataclass(frozen=True)
class Form:
    name: str
    outputs: str
    inputs: str
    arguments: tuple
    usual: str  # arguments that make it work, for the test of leaks

    def __str__(self):
        return f"{self.outputs}-{self.name}-{self.inputs}"


_BLOCK = [1, 1, 1, 1, 2, 7, 64, 100]  # kprocs needs 1
_LAIVCONV = (AUDIO, AUDIO, _BLOCK, (1, 900), (1, 40), TRIGGER, (0, 1), (0, 2), SIZE, (-1, 40), SIZE)
_LIVECONV = (AUDIO, TABLE, POWER_OF_TWO, TRIGGER, TRIGGER)
_TVCONV = (AUDIO, AUDIO, TRIGGER, TRIGGER, (0, 600), SIZE)
_XTVCONV = (*_TVCONV, SIZE, TRIGGER, TRIGGER)
_TRANSIENTS = (AUDIO, UNIT, (0.0, 30.0), (-90.0, 0.0), (0.0, 0.1))
_TRANSPLIT = (AUDIO, TRIGGER, *[(0.0, 0.05)] * 3)
_HYBRIDVERB = (
    AUDIO, AUDIO, SOUND_FILE, (0.25, 4.0), UNIT, (0.0, 0.05), UNIT, UNIT, (0.0, 2.0), TRIGGER, UNIT,
    (0, 2), (0.02, 0.05), (0, 3), (0, 0), UNIT, (100.0, 2e4), (-24.0, 24.0), (20.0, 1e4), WAIT,
    UNIT,
)  # fmt: skip
_PLAYING = (
    SET, (0.0, 0.06), (-2.0, 2.0), (-96.0, 96.0), (0, 2), (0.0, 1.0), (0.0, 24.0), (-60.0, 24.0),
)  # fmt: skip
_ANALYSIS = (
    TRIGGER, SET, (0.0, 0.01), (0.0, 0.2), (-120.0, 0.0), POWER_OF_TWO, (1, 99), (0, 1),
    (0.0, 0.01), WAIT, (0, 1),
)  # fmt: skip
_ROOM = 'a1, a1, "good.wav", 1, 0, 0, 1, 1, 1, 0, 0, 2, 0, 0, 0, 0, 0, 0, 0, iwait'
_ANALYSE = "1, 2, 0, 0, 0, 128, 4, 0, 0, iwait"

FORMS = [
    Form("autolevel", "a", "aaaOj", (AUDIO, AUDIO, AUDIO, TRIGGER, (0.0, 120.0)), "a1, a1, a1"),
    Form("crossconvinfo", "S", "S", (KEY,), '"version"'),
    Form("fillpauses", "aakk", "aaikkPO", (AUDIO, AUDIO, SIZE, SIZE, TRIGGER, (0, 1), TRIGGER),
         "a1, a1, isize, 0, 1"),
    Form("hybridverb", "aa", "aaSPOOPPPOOOOOOOOOOjP", _HYBRIDVERB, _ROOM),
    Form("hybridverb", "aakSk", "aaSPOOPPPOOOOOOOOOOjP", _HYBRIDVERB, _ROOM),
    Form("keeplevel", "a", "ak[]O", (AUDIO, FORECAST, TRIGGER), "a1, gkforecast"),
    Form("keeptreble", "a", "aaakO", (AUDIO, AUDIO, AUDIO, *[(0.0, 60.0)] * 2), "a1, a1, a1, 30"),
    Form("laivconv", "a", "aaiiiOooOJO", _LAIVCONV, "a1, a1, 4, isize, 3"),
    Form("laivconv", "a", "aaiiiaooOJO", _LAIVCONV, "a1, a1, 1, isize, 3, a1"),
    Form("liveconv", "a", "aiikk", _LIVECONV, "a1, 1, 16, 1, 0"),
    Form("ownsound", "aakk", "aa", (AUDIO, AUDIO), "a1, a1"),
    Form("ownsound", "aakk", "aaaa", (AUDIO,) * 4, "a1, a1, a1, a1"),
    Form("ownsound", "aakkk[]k[]", "aaaa", (AUDIO,) * 4, "a1, a1, a1, a1"),
    Form("ownsound", "aakkk[]k[]", "aa", (AUDIO, AUDIO), "a1, a1"),
    Form("partialanal", "kS", "ikiOOOOOOOjO", (TABLE, *_ANALYSIS), f"1, {_ANALYSE}"),
    Form("partialanal", "kS", "SkiOOOOOOOjO", (SOUND_FILE, *_ANALYSIS), f'"good.wav", {_ANALYSE}'),
    Form("partialinfo", "kkkk", "iO", (SET, (0.0, 0.06)), "1, 0.01"),
    Form("partialinfo", "kkkkkk", "iO", (SET, (0.0, 0.06)), "1, 0.01"),
    Form("partialload", "kS", "Skij", (PARTIALS_FILE, TRIGGER, SET, WAIT),
         '"good.csv", 1, 1, iwait'),
    Form("partialplay", "aak", "ikkOOOOO", _PLAYING, "1, 0, 1"),
    Form("partialsave", "kS", "Skij", (TARGET_FILE, TRIGGER, SET, WAIT), '"saved", 1, 1, iwait'),
    Form("peaklimit", "aa", "aajj", (AUDIO, AUDIO, (-120.0, 0.0), (0.001, 10.0)), "a1, a1"),
    Form("responselevel", "k[]", "aikkOO", (AUDIO, TABLE, TRIGGER, TRIGGER, SIZE, (0, 1)),
         "a1, 1, 1, 0"),
    Form("segmentlevel", "k[]", "aaiOOOPP",
         (AUDIO, AUDIO, SIZE, SIZE, TRIGGER, TRIGGER, UNIT, UNIT), "a1, a1, isize"),
    Form("sharedpeaks", "a", "aaak", (AUDIO, AUDIO, AUDIO, UNIT), "a1, a1, a1, 1"),
    Form("soundload", "kkS", "SkijOO", (SOUND_FILE, TRIGGER, TABLE, WAIT, (0.0, 0.02), (0, 5)),
         '"good.wav", 1, 1, iwait'),
    Form("soundsave", "kS", "Skikj", (TARGET_FILE, TRIGGER, TABLE, SIZE, WAIT),
         '"saved", 1, 1, 99, iwait'),
    Form("transients", "k", "aJJOJ", _TRANSIENTS, "a1"),
    Form("transients", "a", "aJJOJ", _TRANSIENTS, "a1"),
    Form("transplit", "aa", "akJJJ", _TRANSPLIT, "a1, 1"),
    Form("transplit", "aa", "aaJJJ", _TRANSPLIT, "a1, a1"),
    Form("tvconv", "a", "aaxxii", _TVCONV, "a1, a1, 1, 1, 16, isize"),
    Form("whiten", "a", "ak", (AUDIO, UNIT), "a1, 1"),
    Form("whiten", "a", "akk[]", (AUDIO, UNIT, BANDS), "a1, 1, gkbands"),
    Form("xliveconv", "a", "aiikkO", (*_LIVECONV, SIZE), "a1, 1, 16, 1, 0"),
    Form("xtvconv", "a", "aaxxiiOOO", _XTVCONV, "a1, a1, 1, 1, 0, isize"),
    Form("xtvconv", "a", "aaxxiikaO", _XTVCONV, "a1, a1, 1, 1, 0, isize, 0, a1"),
]  # fmt: skip


def types_in(signature):
    return re.findall(r"\w(?:\[\])?", signature)


def output_names(form):
    """An array's name ends in its brackets."""
    return [f"{rate[0]}out{place}{rate[1:]}" for place, rate in enumerate(types_in(form.outputs))]

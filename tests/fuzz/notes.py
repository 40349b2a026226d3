"""Write an instrument that calls one opcode with random arguments, in random surroundings."""

from fuzz import forms

SIGNALS = 8  # the input's channels
_NOISE, _SPOILED_NOISE = 1, 5
TABLES = 6
FILES = 8
CONSTANTS = "gizero = 0\nginan = sqrt(gizero - 1)\ngiinf = exp(gizero + 1000)\n"
WILD = [
    "0", "-1", "1", "0.5", "-0.5", "1.5", "1e-30", "1e-310", "65", "70001", "8388608", "8388609",
    "2147483648", "-2147483649", "4294967297", "9.3e18", "1e39", "1.7e308", "-1.7e308", "ginan",
    "ginan", "giinf", "-giinf",
]  # fmt: skip
_ODD_PATHS = ["", ".", "-", "missing/file", "%s%n", "x" * 300, "case.csd/"]
_NAMES = {
    forms.SOUND_FILE: ["good.wav"] * 3 + [f"sound{n}" for n in range(FILES)] + ["saved"],
    forms.PARTIALS_FILE: ["good.csv"] * 3
    + [f"partials{n}" for n in range(FILES)]
    + ["saved", "saved.sdif"],
    forms.TARGET_FILE: ["saved", "saved too", "saved.sdif"],
    forms.KEY: ["version", "simd", "folder", "liveconv", "tvconv"],
}
_INIT_TYPES, _OPTIONAL_TYPES = "ioj", "ojOJP"


class Note:
    """Most arguments are usual ones, so that most notes get past the checks and play."""

    def __init__(self, random, form, number, periods, ksmps):
        self._random, self._form, self._number = random, form, number
        self._periods, self._ksmps = periods, ksmps
        self._wildness = random.choice([0, 0.1, 0.3, 0.8])
        self._lines = []

    def code(self):
        random, form = self._random, self._form
        required, most = (
            len(forms.types_in(form.inputs.rstrip(_OPTIONAL_TYPES))),
            len(form.arguments),
        )
        count = random.choice([most, random.randint(required, most)])
        self._lines = ["kperiod init -1", "kperiod += 1", "ipass init -1", "again:", "ipass += 1"]
        arguments = [self._argument(place) for place in range(count)]
        outputs = forms.output_names(form)
        signals = [name for name in arguments if name.startswith("ain")]
        if signals and form.outputs[0] == "a" and random.random() < 0.3:
            outputs[0] = random.choice(signals)
        # Csound itself cannot read an array that no init pass has made.
        skips_init = form.outputs != "S" and "[" not in form.outputs and random.random() < 0.04
        self._lines += [
            "igoto called" if skips_init else "",
            f"{', '.join(outputs)} {form.name} {', '.join(arguments)}",
            "called:",
            "rireturn",
            *(f"gamix += {name.replace('[]', '[3]')} / 1024" for name in outputs if name[0] != "S"),
        ]
        if "S" in form.outputs[1:] and random.random() < 0.6:
            self._lines.append(f"Linger kout{form.outputs.index('k')}")
        reinits = random.random() < 0.3
        if reinits:
            self._lines.append(f"if kperiod % {self._stretch() + 1} == 1 then\nreinit again\nendif")
        may_refuse = forms.TABLE in form.arguments or forms.FORECAST in form.arguments
        may_stop = skips_init or reinits or may_refuse or "S" in form.inputs
        return self._instrument("\n".join(self._lines), may_stop)

    def _instrument(self, body, may_stop):
        number = self._number
        if self._random.random() < 0.8:
            return f"instr {number}\n{body}\nendin\n"
        divisor = self._random.choice([n for n in range(1, 9) if self._ksmps % n == 0])
        body = f"setksmps {self._ksmps // divisor}\n{body}"
        # Any performance error, even oscili's, crashes Csound 6.18 in a UDO with its own ksmps.
        if may_stop:
            return f"instr {number}\n{body}\nendin\n"
        return f"opcode Inner{number}, 0, 0\n{body}\nendop\ninstr {number}\nInner{number}\nendin\n"

    def _stretch(self):
        """In periods. Files are read at most some times in a note, or it would take too long."""
        shortest = self._periods // 4 if "S" in self._form.inputs + self._form.outputs else 0
        return max(1, shortest, self._periods // self._random.choice([2, 5, 30, 1000]))

    def _argument(self, place):
        random, kind = self._random, self._form.arguments[place]
        rate = forms.types_in(self._form.inputs)[place]
        if kind in (forms.BANDS, forms.FORECAST):
            length = random.choice([1, 15, 16, 17, 40] if kind == forms.BANDS else [4] * 9 + [3])
            values = ", ".join(self._value(forms.UNIT, self._wildness) for _ in range(length))
            self._lines.append(f"kin{place}[] fillarray {values}")
            return f"kin{place}"
        if rate == "S":
            return self._text(f"Sin{place}", kind)
        if rate == "a" or (rate == "x" and random.random() < 0.5):
            channel = random.choice([_NOISE, _SPOILED_NOISE, random.randint(1, SIGNALS)])
            self._lines.append(f"ain{place} = gasignals[{channel - 1}]")
            return f"ain{place}"
        if rate in _INIT_TYPES:
            values = ", ".join(self._value(kind, self._wildness / 3) for _ in range(3))
            self._lines.append(f"iin{place}[] fillarray {values}")
            return f"iin{place}[ipass % 3]"
        if random.random() < 0.4 and kind != forms.TRIGGER:
            return self._value(kind, self._wildness)
        values = ", ".join(self._value(kind, self._wildness) for _ in range(7))
        self._lines.append(f"ksteps{place}[] fillarray {values}")
        self._lines.append(f"kin{place} = ksteps{place}[int(kperiod / {self._stretch()}) % 7]")
        if kind == forms.TRIGGER and ("S" in self._form.outputs or random.random() < 0.5):
            self._lines.append(f"kin{place} = kperiod % {self._stretch()} == 0 ? kin{place} : 0")
        return f"kin{place}"

    def _text(self, name, kind):
        first, second = (
            self._random.choice(_ODD_PATHS if self._random.random() < 0.1 else _NAMES[kind])
            for _ in range(2)
        )
        self._lines.append(f'{name} = "{first}"')
        self._lines.append(
            f'if kperiod == {self._stretch()} then\n{name} strcpyk "{second}"\nendif'
        )
        return name

    def _value(self, kind, wildness):
        random = self._random
        if random.random() < wildness:
            return random.choice(WILD)
        if kind == forms.TRIGGER:
            return str(random.choice([0, 0, 1, 1, 1, -1]))
        if kind == forms.TABLE:
            return str(random.randint(1, TABLES))
        if kind == forms.POWER_OF_TWO:
            return str(2 ** random.randint(0, 12))
        if isinstance(kind, list):
            return str(random.choice(kind))
        lowest, highest = kind
        if random.random() < 0.25:
            return str(
                random.choice(kind) + (random.choice([-1, 1]) * (random.random() < wildness))
            )
        return str((random.randint if isinstance(lowest, int) else random.uniform)(lowest, highest))

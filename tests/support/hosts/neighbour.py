"""Somebody else's Cabbage plugin, which knows nothing of crossconv.

On the left it counts the samples that Csound has performed, as hosts warm a plugin up for a
while. On the right it plays an opcode from Csound's stock plugin folder.
"""

_CSD = """<Cabbage>
form caption("neighbour"), size(100, 100), guiMode("queue"), latency(32)
</Cabbage>
<CsoundSynthesizer>
<CsOptions>
-n -d
</CsOptions>
<CsInstruments>
ksmps = 32
nchnls = 2
nchnls_i = {inputs}
0dbfs = 1
instr 1
  outs line:a(0, 1, sr), fractalnoise:a(0.2, 0)
endin
</CsInstruments>
<CsScore>
i 1 0 -1
f 0 z
</CsScore>
</CsoundSynthesizer>
"""


def write_neighbour(cabbage, folder, name, kind, inputs):
    [generic] = (cabbage / f"CabbagePlugin{kind}.vst3").glob("Contents/*-linux/*.so")
    inside = folder / f"{name}.vst3" / "Contents" / generic.parent.name
    inside.mkdir(parents=True)
    (inside / f"{name}.so").write_bytes(generic.read_bytes())
    (inside / f"{name}.csd").write_text(_CSD.format(inputs=inputs))

<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; Two instruments side by side, and one of them through a third.
sr = 48000
ksmps = 64
nchnls = 2
0dbfs = 1

; Any control that is not set here takes its default.
chnset 0.5, "left.length_seconds"
chnset 0.25, "right.length_seconds"
chnset 0.4, "last.dry"

instr 1
  adrum = rand:a(0.4) * expcurve(1 - phasor:k(3), 200)
  atune = vco2(0.15, 110 + 55 * int(phasor:k(0.5) * 4))

  a1, a2 crossconv "liveconvolver", "left.", adrum, atune
  a3, a4 crossconv "tvconvolver", "right.", adrum, atune
  a3, a4 crossconv "laivconv", "last.", (a3 + a4) / 2, atune
  out (a1 + a2) / 2, (a3 + a4) / 2

  ; After two seconds, a pedal freezes the tune on the right.
  kpresses trigger timeinsts(), 2, 0
  crossconvmidi "right.", 176 * kpresses, 1, 66, 127
endin
</CsInstruments>
<CsScore>
i 1 0 4
</CsScore>
</CsoundSynthesizer>

<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; The left tone swells to 12 dB over full scale. It stops at -6 dB, and the right one gives way
; with it, so that the balance between them is kept.

sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

instr Swell
  aLeft poscil expseg:a(0.1, p3 / 2, 4, p3 / 2, 0.1), 110
  aRight poscil 0.1, 330

  aLeft, aRight peaklimit aLeft, aRight, -6
  aFade linen 1, 0.01, p3, 0.2
  out aLeft * aFade, aRight * aFade
endin
</CsInstruments>
<CsScore>
i "Swell" 0 4
</CsScore>
</CsoundSynthesizer>

<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; A plucked string, taken apart: its attacks on the left, its ring on the right.

sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

instr AttacksAndRing
  kPluck metro 2
  aNoise rand 0.3, 0.5
  aString streson aNoise * expcurve(1 - phasor:k(2), 1e12), 196, 0.97

  kHoldSeconds = 0.04
  kDecaySeconds = 0.06
  aAttacks, aRing transplit aString, kPluck, kHoldSeconds, kDecaySeconds

  outs aAttacks, aRing
endin
</CsInstruments>
<CsScore>
i "AttacksAndRing" 0 3
</CsScore>
</CsoundSynthesizer>

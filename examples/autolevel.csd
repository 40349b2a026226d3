<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; A gliding tone is convolved with a steady one. The bare result swells whenever their partials
; meet; autolevel leaves only the players' own diminuendo.

sr = 48000
ksmps = 32
nchnls = 1
0dbfs = 1

instr TwoTones
  aDynamics expon 0.25, p3, 0.05
  aSteady = aDynamics * vco2:a(1, 220)
  aGliding = aDynamics * vco2:a(1, expon:k(150, p3, 330))

  aWet xtvconv aSteady, aGliding, 1, 1, 0, 8192
  aOut autolevel aWet, aSteady, aGliding
  out linen(aOut, 0.01, p3, 0.2)
endin
</CsInstruments>
<CsScore>
i "TwoTones" 0 4
</CsScore>
</CsoundSynthesizer>

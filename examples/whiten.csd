<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; Two dull sounds convolve to a duller one. Whitening both opens it up, from 0 to 1.

sr = 48000
ksmps = 32
nchnls = 1
0dbfs = 1

instr Brightening
  aNoise tone rand:a(0.8, 0.5), 300
  aTone tone vco2:a(0.2, 110), 300
  kAmount line 0, p3, 1

  aWet xtvconv whiten(aNoise, kAmount), whiten(aTone, kAmount), 1, 1, 0, 4096
  aOut autolevel aWet, aNoise, aTone
  out linen(aOut, 0.01, p3, 0.2)
endin
</CsInstruments>
<CsScore>
i "Brightening" 0 4
</CsScore>
</CsoundSynthesizer>

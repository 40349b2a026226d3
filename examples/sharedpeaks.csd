<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; Two notes a fifth apart share an overtone at 660 Hz, which rules their convolution until it is cut.

sr = 48000
ksmps = 32
nchnls = 1
0dbfs = 1

instr Fifth
  aLow = vco2:a(0.1, 220) + rand:a(0.1, 0.3)
  aHigh = vco2:a(0.1, 330) + rand:a(0.1, 0.7)
  kAmount = timeinsts() < p3 / 2 ? 0 : 1

  aWet xtvconv aLow, aHigh, 1, 1, 0, 4096
  aOut sharedpeaks aWet / 20, aLow, aHigh, kAmount
  out linen(aOut, 0.01, p3, 0.2)
endin
</CsInstruments>
<CsScore>
i "Fifth" 0 4
</CsScore>
</CsoundSynthesizer>

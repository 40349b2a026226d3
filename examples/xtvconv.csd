<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; A drum plays through a tone with no delay. Each stroke restarts the segment,
; and the segment grows from 10 ms (a dry buzz) to 400 ms (a smear).

sr = 48000
ksmps = 32
nchnls = 1
0dbfs = 1

instr GrowingSegment
  kStroke metro 2
  aNoise rand 0.8, 0.5
  aDrum = aNoise * expcurve(1 - phasor:k(2), 200)
  aTone vco2 0.5, 165

  iMaxLength = round(0.4 * sr)
  kLength expon 0.01 * sr, p3, iMaxLength
  aWet xtvconv aDrum, aTone, 1, 1, 0, iMaxLength, kLength, kStroke

  ; Unrelated inputs add up to a level that grows with the root of the length.
  out linen(0.7 * aWet / sqrt(kLength), 0.01, p3, 0.2)
endin
</CsInstruments>
<CsScore>
i "GrowingSegment" 0 5
</CsScore>
</CsoundSynthesizer>

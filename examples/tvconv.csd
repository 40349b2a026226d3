<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; Pulsing noise is filtered by a rising tone. Halfway, the tone is frozen:
; the pitch stays while the noise plays on.

sr = 48000
ksmps = 32
nchnls = 1
0dbfs = 1

instr NoiseThroughTone
  Sowner crossconvinfo "tvconv"
  prints "tvconv: %s\n", Sowner

  aNoise rand 0.8, 0.5
  aPulses = aNoise * expcurve(1 - phasor:k(4), 50)
  aTone vco2 0.5, expon:k(110, p3, 440)
  kUpdateTone = (timeinsts() < p3 / 2 ? 1 : 0)

  iPartition = 128
  iLength = 4096
  aWet tvconv aPulses, aTone, 1, kUpdateTone, iPartition, iLength

  ; Unrelated inputs add up to a level that grows with the root of the length.
  out linen(aWet / sqrt(iLength), 0.01, p3, 0.2)
endin
</CsInstruments>
<CsScore>
i "NoiseThroughTone" 0 4
</CsScore>
</CsoundSynthesizer>

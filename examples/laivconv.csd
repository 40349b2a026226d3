<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; A drum plays through a melody. Each stroke starts a new event, so the
; result keeps the rhythm of the drum and takes the pitch of the melody.

sr = 48000
ksmps = 32
nchnls = 1
0dbfs = 1

instr DrumThroughMelody
  kStroke metro 3
  aNoise rand 0.8, 0.5
  aDrum = aNoise * expcurve(1 - phasor:k(3), 200)

  kPitchHz = 220 * semitone(3 * int(phasor:k(0.25) * 4))
  aMelody vco2 0.5, kPitchHz

  iBlock = 128
  iMaxBlocks = 40
  iMaxEvents = 8
  iSkipInit = 0
  iNorm = 2 ; the level does not depend on iBlock
  aWet laivconv aDrum, aMelody, iBlock, iMaxBlocks, iMaxEvents, kStroke, iSkipInit, iNorm

  out linen(aWet, 0.01, p3, 0.2)
endin
</CsInstruments>
<CsScore>
i "DrumThroughMelody" 0 4
</CsScore>
</CsoundSynthesizer>

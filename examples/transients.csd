<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; Quiet taps over a loud drone with vibrato. The taps hardly move the overall
; level, yet each one is found, and rings a bell on the right.

sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

instr BellOnEachTap
  aDrone poscil linen:a(0.3, 0.01, p3, 0.3), 147 * semitone(poscil:k(0.5, 5))
  aNoise rand 0.2, 0.5
  aPlayer = aDrone + aNoise * expcurve(1 - phasor:k(2.5), 1e9)

  kReleaseSeconds = 0.15
  kThresholdDb = 6
  kLowThresholdDb = -50
  kMinTimeSeconds = 0.1
  aTap transients aPlayer, kReleaseSeconds, kThresholdDb, kLowThresholdDb, kMinTimeSeconds

  outs aPlayer, mode(aTap, 1320, 300)
endin
</CsInstruments>
<CsScore>
i "BellOnEachTap" 0 4
</CsScore>
</CsoundSynthesizer>

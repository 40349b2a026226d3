<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; Records a tone with vibrato, and rebuilds it from tracked peaks and then from fixed bins.

sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

giTake ftgen 0, 0, -2 * sr, -2, 0

instr Record
  aTone vco2 0.2, 220 * semitone(oscili:k(0.7, 5))
  aTone = tone(aTone, 1500) * linen:a(1, 0.1, p3, 0.5)
  tablew aTone, line:a(0, 1, sr), giTake
  out aTone, aTone
endin

instr Rebuild
  iSet = p4
  iMethod = p5
  kFirst init 1
  kStatus, SMessage partialanal giTake, kFirst, iSet, 0, 0, -60, 0, 0, iMethod
  kFirst = 0
  printf "%s\n", (kStatus < 0 ? 1 : 0), SMessage

  ; It waits at the start until the set is filled.
  aLeft, aRight, kPosition partialplay iSet, 0, 1
  out aLeft, aRight
endin
</CsInstruments>
<CsScore>
i "Record"  0   1.9
i "Rebuild" 2   2.5 1 0
i "Rebuild" 4.5 2.5 2 1
</CsScore>
</CsoundSynthesizer>

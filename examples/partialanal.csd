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
giSaw ftgen 0, 0, 8192, -10, 1, 1/2, 1/3, 1/4, 1/5, 1/6, 1/7, 1/8, 1/9, 1/10, 1/11, 1/12

instr Record
  aTone poscil 0.13, 220 * semitone(poscil:k(0.7, 5)), giSaw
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

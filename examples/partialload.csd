<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; Saves a chord's partials as chord.csv, loads them into another set, and plays that a fifth higher.

sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

giChord ftgen 0, 0, -sr, -9, 220, 0.2, 0, 277, 0.2, 0, 330, 0.2, 0

instr SaveLoadAndPlay
  kFirst init 1
  kAnalysed, SAnalysing partialanal giChord, kFirst, 1
  kFirst = 0
  kSaved, SSaving partialsave "chord.csv", (kAnalysed == 2 ? 1 : 0), 1
  kLoaded, SLoading partialload "chord.csv", (kSaved == 2 ? 1 : 0), 2
  printf "%s%s%s\n", (min(kAnalysed, kSaved, kLoaded) < 0 ? 1 : 0), SAnalysing, SSaving, SLoading

  aLeft, aRight, kPosition partialplay 2, 0.5, 0, 7
  aFade linen 1, 0.1, p3, 0.5
  outs aLeft * aFade, aRight * aFade
endin
</CsInstruments>
<CsScore>
i "SaveLoadAndPlay" 0 2
</CsScore>
</CsoundSynthesizer>

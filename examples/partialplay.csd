<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; Analyses a bell. Plays it, plays it backwards and lower, and holds one moment as a chord.

sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

giModes ftgen 0, 0, -sr, -9, 440, 0.15, 0, 1187, 0.08, 0, 2213, 0.04, 0
giDecay ftgen 0, 0, -sr, -5, 0.001, 200, 1, sr - 200, 0.01
vmultv_i giModes, giDecay, sr

instr Analyse
  kFirst init 1
  kStatus, SMessage partialanal giModes, kFirst, 1
  kFirst = 0
  kSeconds, kChannels, kPartials, kLevel partialinfo 1, 0.5
  printf "%.1f s, with %d partials half way\n", (kStatus == 2 ? 1 : 0), kSeconds, kPartials
endin

instr Play
  aLeft, aRight, kPosition partialplay 1, p4, p5, p6
  aFade linen 1, 0.005, p3, 0.1
  out aLeft * aFade, aRight * aFade
endin
</CsInstruments>
<CsScore>
i "Analyse" 0 0.5
;            seek speed transpose
i "Play" 0.5 1 0    1    0
i "Play" 1.5 2 1   -0.5 -12
i "Play" 4   2 0.2  0   -12
i "Play" 4   2 0.2  0   -8
i "Play" 4   2 0.2  0   -5
</CsScore>
</CsoundSynthesizer>

<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; Saves a chord as chord.wav, loads it as a response, and strikes it.

sr = 48000
ksmps = 32
nchnls = 1
0dbfs = 1

giChord ftgen 0, 0, -sr, -9, 220, 0.1, 0, 277, 0.1, 0, 330, 0.1, 0
giResponse ftgen 0, 0, -sr, -2, 0

instr SaveLoadAndPlay
  kFirst init 1
  kSaved, SSaving soundsave "chord.wav", kFirst, giChord, sr / 2
  kFirst = 0
  kLoaded, kFrames, SLoading soundload "chord.wav", (kSaved == 2 ? 1 : 0), giResponse
  printf "%s%s\n", (kSaved < 0 || kLoaded < 0 ? 1 : 0), SSaving, SLoading

  aWet xliveconv mpulse(1, 0.75), giResponse, 1, (kLoaded == 2 ? 1 : 0), 0, kFrames
  out aWet
endin
</CsInstruments>
<CsScore>
i "SaveLoadAndPlay" 0 3
</CsScore>
</CsoundSynthesizer>

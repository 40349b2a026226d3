<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; Saves a second of decaying noise as room.wav, and plays plucks in that room:
; as it is, then with three times the decay, then frozen, then damped.

sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

giRoom ftgen 0, 0, -sr, -2, 0

instr MakeRoom
  iTap = 0
  while iTap < sr do
    tableiw birnd(0.5) * ampdb(-60 * iTap / sr), iTap, giRoom
    iTap += 1
  od
  kFirst init 1
  kSaved, SFailure soundsave "room.wav", kFirst, giRoom, sr
  kFirst = 0
  printf "%s\n", (kSaved < 0 ? 1 : 0), SFailure
  if kSaved == 2 then
    event "i", "Reverb", 0, 10
    turnoff
  endif
endin

instr Pluck
  aNote = poscil(expon:a(0.2, p3, 0.0001), cpsmidinn(p4)) * linseg:a(0, 0.002, 1)
  aLeft, aRight pan2 aNote, p5
  chnmix aLeft, "left"
  chnmix aRight, "right"
endin

instr Reverb
  kSeconds timeinsts
  kDecay = kSeconds < 2.5 ? 1 : 3
  kFreeze = kSeconds > 4.5 && kSeconds < 7 ? 1 : 0
  kDamping = kSeconds < 7 ? 0 : 0.8

  if kSeconds < 6.5 && metro(2) == 1 then
    event "i", "Pluck", 0, 0.4, 67 + 5 * int(rnd:k(4)), rnd:k(1)
  endif

  aLeft, aRight, kStatus, SMessage, kRing hybridverb chnget:a("left"), chnget:a("right"), \
      "room.wav", kDecay, kDamping, 0.02, 1, 1, 1, kFreeze, 1
  printf "room.wav: %s\n", (kStatus == 2 || kStatus < 0 ? 1 : 0), SMessage
  out aLeft, aRight
  chnclear "left", "right"
endin
</CsInstruments>
<CsScore>
i "MakeRoom" 0 1
e 10.5
</CsScore>
</CsoundSynthesizer>

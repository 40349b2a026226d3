<CsoundSynthesizer>
<CsInstruments>
; Writes the sounds of `make demo` into the working folder: room.wav, and drums.wav and voice.wav,
; which stand in for Debian's recordings where those are missing.

sr = 44100
ksmps = 32
0dbfs = 1

instr Drums
  aBeat = 1 - phasor:a(2)
  aKick = poscil:a(aBeat ^ 6, 50 + 90 * aBeat ^ 30)
  aHat = buthp:a(rand:a(0.3), 5000) * (1 - phasor:a(8)) ^ 12
  fout "drums.wav", 14, 0.6 * (aKick + aHat)
endin

instr Voice
  aChords = vco2(linen:k(0.3, 0.1, p3, 0.5), 110 + 27.5 * int(phasor:k(0.5) * 4))
  kOpen = poscil:k(1, 1.5)
  fout "voice.wav", 14, 2 * (butbp(aChords, 550 + 200 * kOpen, 120) + butbp(aChords, 1600 - 500 * kOpen, 200))
endin

instr Room
  aDecay = expon:a(0.3, p3, 0.0001)
  kTreble = expon:k(12000, p3, 2000)
  fout "room.wav", 14, tone(rand:a(1, 0.3, 1), kTreble) * aDecay, tone(rand:a(1, 0.7, 1), kTreble) * aDecay
endin
</CsInstruments>
<CsScore>
i "Drums" 0 4
i "Voice" 0 4
i "Room" 0 2.5
</CsScore>
</CsoundSynthesizer>

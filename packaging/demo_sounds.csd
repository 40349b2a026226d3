<CsoundSynthesizer>
<CsInstruments>
; Stands in for the recordings of `make demo` where Debian's are missing.
; Writes drums.wav and voice.wav into the working folder.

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
</CsInstruments>
<CsScore>
i "Drums" 0 4
i "Voice" 0 4
</CsScore>
</CsoundSynthesizer>

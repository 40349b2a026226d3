<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; A small convolver instrument from the general opcodes, as the start of a variant of your own.

sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

opcode Convolver, aa, aak
  aMic1, aMic2, kLengthSeconds xin
  iLongest = 3 * sr
  kLength = kLengthSeconds * sr

  ; What is each player's own, and silence while they rest.
  a1, a2, kPlays1, kPlays2 ownsound aMic1, aMic2
  kCut transients a1
  a1 *= a(portk(kPlays1, 0.002))
  a2 *= a(portk(kPlays2, 0.002))

  ; Every stage cuts its segments at the same moments.
  a1, a2, kLive1, kLive2 fillpauses a1, a2, iLongest, kLength, kCut
  aWet xtvconv whiten(a1, 0.4), whiten(a2, 0.4), 1, 1, 0, iLongest, kLength, kCut
  kForecast[] segmentlevel a1, a2, iLongest, kLength, kCut, 0, kLive1, kLive2

  aWet keeptreble aWet, a1, a2, 20
  aWet keeplevel butterhp(aWet, 60), kForecast
  aLeft, aRight peaklimit aWet, aWet
  xout aLeft, aRight
endop

instr 1
  aDrum = rand:a(0.5) * expcurve(1 - phasor:k(2), 200)     ; on stage: inch:a(1)
  aTune = vco2(0.2, 110 + 55 * int(phasor:k(0.5) * 4))     ; on stage: inch:a(2)
  aLeft, aRight Convolver aDrum, aTune, 0.8
  out aLeft, aRight
endin
</CsInstruments>
<CsScore>
i 1 0 4
</CsScore>
</CsoundSynthesizer>

<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; The whole level path, around both kinds of convolver. One player glides, and the other stops
; after two seconds. The bare convolutions would swell whenever their partials meet.

sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

giResponse ftgen 0, 0, -24000, 9, 110, 1, 0, 165, 0.5, 0, 660, 0.2, 0

instr Duet
  iSegment = 9600
  aGliding = vco2:a(0.1, expon:k(150, p3, 330))
  aStopping = butterlp(vco2:a(0.1, 220), 600) * linseg:a(1, 2, 1, 0.02, 0)
  kStart metro sr / iSegment

  aFirst, aSecond, kLiveFirst, kLiveSecond fillpauses aGliding, aStopping, iSegment, 0, kStart
  aCrossed xtvconv aFirst, aSecond, 1, 1, 0, iSegment, 0, kStart
  aCrossed keeptreble aCrossed, aFirst, aSecond, 20
  kCrossed[] segmentlevel aFirst, aSecond, iSegment, 0, kStart, 0, kLiveFirst, kLiveSecond
  aLeft keeplevel aCrossed, kCrossed

  kLoad init 1
  aRung xliveconv aGliding, giResponse, 1, kLoad, 0
  kRung[] responselevel aGliding, giResponse, kLoad, 0
  aRight keeplevel aRung, kRung
  kLoad = 0

  out linen(aLeft, 0.01, p3, 0.2), linen(aRight, 0.01, p3, 0.2)
endin
</CsInstruments>
<CsScore>
i "Duet" 0 4
</CsScore>
</CsoundSynthesizer>

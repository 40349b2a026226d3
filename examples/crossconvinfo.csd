<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; Prints what is loaded, then checks it by ear: a tone through a
; unit impulse comes out unchanged.

sr = 48000
ksmps = 32
nchnls = 1
0dbfs = 1

instr Report
  Sversion crossconvinfo "version"
  Ssimd crossconvinfo "simd"
  Sliveconv crossconvinfo "liveconv"
  Stvconv crossconvinfo "tvconv"
  prints "crossconv %s, using %s\n", Sversion, Ssimd
  prints "liveconv: %s\ntvconv: %s\n", Sliveconv, Stvconv

  iLength = 1024
  aTone poscil 0.25, 440
  aImpulses mpulse 1, -iLength
  aWet xtvconv aTone, aImpulses, 1, 1, 0, iLength

  out linen(aWet, 0.01, p3, 0.2)
endin
</CsInstruments>
<CsScore>
i "Report" 0 1
</CsScore>
</CsoundSynthesizer>

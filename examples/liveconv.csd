<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; Clicks play through a response that is recorded anew every second, while it is in use.
; Each click rings on at the pitch that was being recorded when it was played.

sr = 48000
ksmps = 32
nchnls = 1
0dbfs = 1

giResponse ftgen 0, 0, 32768, -2, 0

instr ClicksThroughRecording
  Sowner crossconvinfo "liveconv"
  prints "liveconv: %s\n", Sowner

  kRecord metro 1
  kPosition init 0
  kPitchHz init 220
  if kRecord == 1 then
    kPosition = 0
    kPitchHz *= 1.25
  endif

  ; liveconv reads the table no faster than this writes it, so both can start together.
  iLength = ftlen(giResponse)
  if kPosition < iLength then
    aTone poscil 0.25 * (1 - kPosition / iLength) ^ 4, kPitchHz
    kOffset = 0
    while kOffset < ksmps do
      tablew vaget(kOffset, aTone), kPosition + kOffset, giResponse
      kOffset += 1
    od
    kPosition += ksmps
  endif

  aClicks mpulse 1, 0.25, 0.05
  aWet liveconv aClicks, giResponse, 256, kRecord, 0

  out linen(aWet, 0.01, p3, 0.2)
endin
</CsInstruments>
<CsScore>
i "ClicksThroughRecording" 0 4
</CsScore>
</CsoundSynthesizer>

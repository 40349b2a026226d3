<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; Clicks in a synthetic room, with no delay. The room is cut shorter and
; shorter, from a two-second tail to a gated burst.

sr = 48000
ksmps = 32
nchnls = 1
0dbfs = 1

giRoom ftgen 0, 0, -2 * sr, -2, 0

seed 1
giIndex = 0
while giIndex < ftlen(giRoom) do
  tablew random:i(-0.3, 0.3) * ampdb(-40 * giIndex / ftlen(giRoom)), giIndex, giRoom
  giIndex += 1
od

instr ShrinkingRoom
  aClicks mpulse 1, 1

  ; A load just before each click gives that click its own length.
  kLoad metro 1
  kLength samphold expon:k(ftlen(giRoom), p3, 0.03 * sr), kLoad
  aWet xliveconv aClicks, giRoom, 1, kLoad, 0, kLength

  out linen(aWet, 0, p3, 0.2)
endin
</CsInstruments>
<CsScore>
i "ShrinkingRoom" 0 5
</CsScore>
</CsoundSynthesizer>

<CsoundSynthesizer>
<CsOptions>
-odac -d
</CsOptions>
<CsInstruments>
; A flute's microphone also hears a drum, and hisses. The left channel is that microphone.
; The right channel is the flute's own sound, which is silent between its notes.

sr = 48000
ksmps = 32
nchnls = 2
0dbfs = 1

instr Stage
  aDrum = rand:a(0.5, 0.3) * (1 - phasor:a(4)) ^ 4
  aFlute = poscil:a(0.2, 587) * a(port(phasor:k(0.5) < 0.5 ? 1 : 0, 0.01))
  aMicrophone = aFlute + delay(aDrum, 0.005) * ampdb(-20) + rand:a(0.003, 0.7)

  aOwnDrum, aOwnFlute, kDrumPlays, kFlutePlays ownsound aDrum, aMicrophone
  out aMicrophone, aOwnFlute * a(port(kFlutePlays, 0.002))
endin
</CsInstruments>
<CsScore>
i "Stage" 0 6
</CsScore>
</CsoundSynthesizer>

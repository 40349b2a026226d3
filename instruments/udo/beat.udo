; The beat: the host's, or the window's own tempo. Needs controls.udo and meters.udo.

; A host that has no tempo to tell shows as 1 bpm.
opcode follows_host, k, 0
  xout (chnget:k("host_sync") > 0 && chnget:k("HOST_BPM") > 1 ? 1 : 0)
endop

opcode beat_seconds, k, 0
  kown_bpm bounded_control "tempo_bpm", 30, 300
  khost_bpm chnget "HOST_BPM"
  xout 60 / (follows_host() == 1 ? khost_bpm : kown_bpm)
endop

; The position in beats at the end of this period, and 1 if the transport has just started or
; jumped. A host tells its position only once a buffer, so the periods between are counted here.
opcode beat_position, kk, 0
  ijump_beats = 0.1
  kposition init 0
  klocked = follows_host() * (chnget:k("IS_PLAYING") > 0 ? 1 : 0)
  khost_position chnget "HOST_PPQ_POS"
  kstarted pressed klocked
  ktold changed2 khost_position
  kjumped = 0
  if kstarted == 1 || (klocked == 1 && ktold == 1) then
    kjumped = (kstarted == 1 || abs(khost_position - kposition) > ijump_beats ? 1 : 0)
    kposition = khost_position
  endif
  kposition += 1 / (kr * beat_seconds())
  xout kposition, kjumped
endop

; 1 in the first period of every `beats` beats.
opcode beat_trigger, k, 0
  ilate_beats = 0.05
  ; The farthest position so far, so that a small step back does not strike a beat twice.
  kreached init -ilate_beats
  kbeats bounded_control "beats", 0.25, 16
  kposition, kjumped beat_position
  if kjumped == 1 then
    kreached = kposition - ilate_beats
  endif
  kbeat = (floor(kposition / kbeats) > floor(kreached / kbeats) ? 1 : 0)
  kreached max kreached, kposition
  show_light "beat_light", kbeat
  xout kbeat
endop

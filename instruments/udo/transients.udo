; Transient detection: the window's Transients groups. Needs controls.udo and meters.udo.

; 1 in the period of each transient of input iinput (1 or 2), while that input's switch is on.
; The light flashes either way, so that the detector can be set before it acts.
opcode input_transient, k, ai
  asignal, iinput xin
  kenabled bounded_control sprintf("transients_%d", iinput), 0, 1
  krelease_seconds bounded_control sprintf("release_%d_seconds", iinput), 0.02, 1
  kthreshold_db bounded_control sprintf("threshold_%d_db", iinput), 1, 24
  ; The opcode takes exactly 0 for its default.
  klow_threshold_db bounded_control sprintf("low_threshold_%d_db", iinput), -80, -0.01
  kmin_time_seconds bounded_control sprintf("min_time_%d_seconds", iinput), 0.03, 2
  ktransient transients asignal, krelease_seconds, kthreshold_db, klow_threshold_db, \
      kmin_time_seconds
  show_light sprintf("transient_light_%d", iinput), ktransient
  xout ktransient * kenabled
endop

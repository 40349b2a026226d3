; Transient detection: the window's Transients groups. Needs controls.udo and signals.udo.

; 1 in the period in which the envelope stands kthreshold_db above where it just was.
opcode detect_transient, k, akkkk
  asignal, krelease_seconds, kthreshold_db, klow_threshold_db, kmin_time_seconds xin
  irise_seconds = 0.025
  kwait_seconds init 0

  kenvelope falling_peak period_peak(asignal), krelease_seconds
  kearlier delayk kenvelope, irise_seconds
  kneeded max kearlier * ampdb(kthreshold_db), ampdb(klow_threshold_db)
  ktransient = (kenvelope > kneeded && kwait_seconds <= 0 ? 1 : 0)
  kwait_seconds = (ktransient == 1 ? kmin_time_seconds : kwait_seconds - 1 / kr)
  xout ktransient
endop

; The transients of input iinput (1 or 2), by that input's controls.
opcode input_transient, k, ai
  asignal, iinput xin
  kenabled bounded_control sprintf("transients_%d", iinput), 0, 1
  krelease_seconds bounded_control sprintf("release_%d_seconds", iinput), 0.02, 1
  kthreshold_db bounded_control sprintf("threshold_%d_db", iinput), 1, 24
  klow_threshold_db bounded_control sprintf("low_threshold_%d_db", iinput), -80, 0
  kmin_time_seconds bounded_control sprintf("min_time_%d_seconds", iinput), 0.03, 2
  ktransient detect_transient asignal, krelease_seconds, kthreshold_db, \
      klow_threshold_db, kmin_time_seconds
  xout ktransient * kenabled
endop

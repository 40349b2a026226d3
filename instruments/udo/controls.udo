; Reading the window's controls, and telling the caller about the instrument.

; A control, kept in range: plain Csound leaves a channel that nobody set at 0.
opcode bounded_control, k, Sii
  Sname, ilowest, ihighest xin
  kvalue chnget Sname
  xout limit:k(kvalue, ilowest, ihighest)
endop

; Follows kvalue without steps. It starts on the value, so that a render has no fade-in.
opcode glide, k, k
  kvalue xin
  ihalf_time_seconds = 0.01
  khalf_time_seconds init 0
  kglided portk kvalue, khalf_time_seconds
  khalf_time_seconds = ihalf_time_seconds
  xout kglided
endop

; A gain or a switch as a signal that is safe to multiply by.
opcode smooth_gain, a, k
  kgain xin
  again interp glide(kgain), 0, 1
  xout again
endop

; 1 in the period in which a button goes down.
opcode pressed, k, k
  kdown xin
  kwas_down init 0
  kpressed = (kdown > 0 && kwas_down <= 0 ? 1 : 0)
  kwas_down = kdown
  xout kpressed
endop

; The delay that the instrument adds, and how long it may ring once its inputs have ended.
; The tail never shrinks: what began under a longer setting may still be sounding.
opcode publish_timing, 0, ik
  ilatency_samples, ktail_seconds xin
  klongest_seconds init 0
  klongest_seconds max klongest_seconds, ktail_seconds
  chnset ilatency_samples, "latency_samples"
  chnset klongest_seconds, "tail_seconds"
endop

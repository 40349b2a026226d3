; Where segments start. The instrument counts them itself, so that other stages can keep in step.

; A length in samples, rounded down to the control periods on which segments start.
opcode whole_periods, k, k
  kseconds xin
  xout int(kseconds * kr) * ksmps
endop

; 1 in the first period of each segment: on a cut, or when the segment is full.
opcode segment_clock, k, kk
  kcut, klength_samples xin
  kposition init 0
  if kcut > 0 || kposition >= klength_samples then
    kposition = 0
  endif
  kstart = (kposition == 0 ? 1 : 0)
  kposition += ksmps
  xout kstart
endop

; A trigger on the first sample of its period alone. At a block of one sample, laivconv would
; take a k-rate trigger as a cut on every sample of the period.
opcode first_sample, a, k
  ktrigger xin
  atrigger = 0
  vaset ktrigger, 0, atrigger
  xout atrigger
endop

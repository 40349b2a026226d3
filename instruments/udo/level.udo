; Automatic level. Needs signals.udo.

; The loudest that asignal has lately been. Its peaks count too: the RMS sees an entry too late.
opcode held_loudness, k, a
  asignal xin
  iwindow_seconds = 0.1
  irelease_seconds = 3
  imax_crest = ampdb(12)
  know max recent_rms(asignal, iwindow_seconds), period_peak(asignal) / imax_crest
  xout falling_peak(know, irelease_seconds)
endop

; Brings awet to the loudness of the players who made it (the mean of their levels in dB), with
; no delay. In a pause both sides of each ratio fall at one speed, so the gain does not creep up.
opcode auto_level, a, aaa
  awet, aplayer_1, aplayer_2 xin
  imax_gain = ampdb(60)
  iaverage_seconds = 1.5

  kloudest = sqrt(held_loudness(aplayer_1) * held_loudness(aplayer_2))
  amatched = awet * falling_first(min:k(kloudest / held_loudness(awet), imax_gain))

  ; Convolution fills the gaps between notes, so equal peaks can still leave it far the louder.
  kaverage = sqrt(recent_rms(aplayer_1, iaverage_seconds) * recent_rms(aplayer_2, iaverage_seconds))
  xout amatched * falling_first(min:k(kaverage / recent_rms(amatched, iaverage_seconds), 1))
endop

opcode whiten_input, a, a
  asignal xin
  xout asignal
endop

opcode safety_limiter, aa, aa
  aleft, aright xin
  iceiling = ampdb(-1)
  kpeak falling_peak max:k(period_peak(aleft), period_peak(aright)), 0.2
  again falling_first iceiling / max:k(kpeak, iceiling)
  xout aleft * again, aright * again
endop

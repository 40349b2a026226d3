; Small measures and shapes that the stages share.

; The largest magnitude in this control period.
opcode period_peak, k, a
  asignal xin
  kpeak init 0
  kpeak = 0
  kpeak peak asignal
  xout kpeak
endop

; Rises with kvalue at once, and falls by a factor of e in krelease_seconds.
opcode falling_peak, k, kk
  kvalue, krelease_seconds xin
  kpeak init 0
  ; The floor keeps a long silence out of the slow denormal range.
  kpeak max kvalue, kpeak * exp(-1 / (kr * krelease_seconds)), 1e-30
  xout kpeak
endop

; The RMS level over about the last iwindow_seconds.
opcode recent_rms, k, ai
  asignal, iwindow_seconds xin
  kpower init 0
  kperiod_power downsamp asignal * asignal, ksmps
  kpower += (kperiod_power + 1e-30 - kpower) * (1 - exp(-1 / (kr * iwindow_seconds)))
  xout sqrt(kpower)
endop

; Numbers this period's samples from kfirst.
opcode count_from, a, k
  kfirst xin
  aphase phasor kr
  ; The phase is not exact, and may fall just short of its wrap.
  xout round(aphase * ksmps) % ksmps + kfirst
endop

; 1 inside a stretch of klength_samples, with a ramp at each end, and 0 outside it.
opcode edge_fades, a, akkk
  aposition, klength_samples, kin_samples, kout_samples xin
  arise limit (aposition + 1) / max:k(kin_samples, 1), 0, 1
  afall limit (klength_samples - aposition) / max:k(kout_samples, 1), 0, 1
  xout arise * afall
endop

opcode crossfade, a, aaa
  afrom, ato, aamount xin
  xout afrom * (1 - aamount) + ato * aamount
endop

; A table of silence.
opcode new_buffer, i, i
  iseconds xin
  itable ftgen 0, 0, -ceil(iseconds * sr), -2, 0
  xout itable
endop

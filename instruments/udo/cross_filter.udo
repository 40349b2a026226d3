; Plain cross-filtering. Needs frame.udo.

#define CROSS_FRAME_SECONDS #0.04#

; A stream of windowed frames, which begins ifirst_sample into one.
opcode cross_frames, a, aaii
  a1, a2, iframe_samples, ifirst_sample xin
  kposition init ifirst_sample
  awindow = sin((count_from(kposition) + 0.5) * $M_PI / iframe_samples)
  kborder = (kposition == 0 ? 1 : 0)
  kposition = (kposition + ksmps) % iframe_samples
  xout xtvconv:a(a1 * awindow, a2 * awindow, 1, 1, 0, iframe_samples, iframe_samples, kborder)
endop

; Multiplies the spectra of short, half-overlapping frames. The product of two spectra is the
; convolution of their frames, which xtvconv gives from the frames' first sample, so nothing waits
; for a frame to fill and no period bears a whole transform.
opcode cross_filter, a, aa
  a1, a2 xin
  ihop_samples = ceil($CROSS_FRAME_SECONDS * kr / 2) * ksmps
  aeven cross_frames a1, a2, 2 * ihop_samples, 0
  aodd cross_frames a1, a2, 2 * ihop_samples, ihop_samples
  xout aeven + aodd
endop

; Puts awet 40 dB under its players, by turning it down only: gain here would add to that of the
; output stage, and lift rounding noise.
opcode common_level, a, aaa
  awet, aplayer_1, aplayer_2 xin
  ibelow = ampdb(-40)
  imax_gain_db = 0
  khold = (bounded_control("auto_level", 0, 1) < 0.5 ? 1 : 0)
  xout autolevel(awet, aplayer_1 * ibelow, aplayer_2 * ibelow, khold, imax_gain_db)
endop

; The two can differ by tens of dB, so they are brought to one level before they are mixed.
; The cross-filter always runs, so that its level has settled when it is wanted.
opcode blend_cross_filter, a, aaaak
  aconvolved, aplayed, arecorded, apartner, kpanic xin
  ; A panic lasts longer than the frames ring.
  acrossed cross_filter aplayed * (1 - kpanic), arecorded
  acrossed common_level acrossed, aplayed, arecorded
  aconvolved common_level aconvolved, aplayed, apartner
  aangle = smooth_gain(bounded_control("cross_filter", 0, 1)) * $M_PI_2
  xout aconvolved * cos(aangle) + acrossed * sin(aangle)
endop

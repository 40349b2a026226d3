; The level path: what is the players' own sound, and how loud its convolution should be.
; Needs frame.udo.

; Opens at once, so that no attack is lost, and closes with a fade.
opcode gate, a, ak
  asignal, kopen xin
  ifade_seconds = 0.02
  kgain init 0
  kgain max kopen, kgain - 1 / (kr * ifade_seconds)
  xout asignal * limit:a(interp(kgain), kgain, 1)
endop

opcode whiten_own, a, ak[]
  asignal, knoisy[] xin
  xout whiten(asignal, bounded_control("whiten", 0, 1), knoisy)
endop

; What whitening leaves too dark is lifted afterwards, unless a player's treble is only noise.
opcode treble_stage, a, aaak[]k[]
  awet, a1, a2, knoisy_1[], knoisy_2[] xin
  itreble_band = 8
  kstrength min bounded_control("whiten", 0, 1) / 0.4, 1
  kclear = 1 - max:k(knoisy_1[itreble_band], knoisy_2[itreble_band])
  kcut_db = 12 * limit:k(1 - abs(bounded_control("whiten", 0, 1) - 0.4) / 0.1, 0, 1)
  xout keeptreble(awet, a1, a2, 30 * kstrength * kstrength * kclear, kcut_db)
endop

; Switched off, the gain stays where it was: the bare convolution may be 60 dB louder.
opcode level_stage, a, aaak[]
  awet, amicrophone_1, amicrophone_2, kforecast[] xin
  awet sharedpeaks awet, amicrophone_1, amicrophone_2, bounded_control("peak_cut", 0, 1)
  awet frequency_shift band_limit(awet), bounded_control("shift_hz", -20, 20)
  xout keeplevel(awet, kforecast, bounded_control("auto_level", 0, 1) < 0.5 ? 1 : 0)
endop

; The input stage: the window's Input group. Needs controls.udo, signals.udo and meters.udo.

; Silences a period that holds a non-finite sample, which would stay in every filter for good.
opcode finite_input, a, i
  ichannel xin
  ; A host may leave out the sidechain.
  if ichannel <= nchnls_i then
    ainput inch ichannel
  else
    ainput = 0
  endif
  kmagnitude downsamp abs(ainput), ksmps
  if qnan:k(kmagnitude) != 0 || kmagnitude > 1e6 then
    ainput = 0
  endif
  xout ainput
endop

; The two players: left and right, or the main pair and the sidechain pair.
opcode route_players, aa, 0
  aleft finite_input 1
  aright finite_input 2
  aside = (finite_input(3) + finite_input(4)) / 2
  ause_sidechain smooth_gain bounded_control("sidechain", 0, 1)
  afirst crossfade aleft, (aleft + aright) / 2, ause_sidechain
  asecond crossfade aright, aside, ause_sidechain
  aswap smooth_gain bounded_control("swap", 0, 1)
  xout crossfade(afirst, asecond, aswap), crossfade(asecond, afirst, aswap)
endop

opcode input_stage, aa, 0
  a1, a2 route_players
  again_1 smooth_gain ampdb(bounded_control("gain_1_db", -60, 24))
  again_2 smooth_gain ampdb(bounded_control("gain_2_db", -60, 24))
  a1 *= again_1
  a2 *= again_2
  show_level "input_meter_1", a1
  show_level "input_meter_2", a2
  xout a1, a2
endop

; The input of an effect that keeps left and right apart. A mono device feeds both.
opcode stereo_input, aa, 0
  again smooth_gain ampdb(bounded_control("input_db", -60, 24))
  aleft = finite_input(1) * again
  aright = finite_input(min(2, nchnls_i)) * again
  show_level "input_meter_left", aleft
  show_level "input_meter_right", aright
  xout aleft, aright
endop

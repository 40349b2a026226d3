; Shares MIDI notes out among a fixed pool of voices, so that a note allocates nothing.
; Needs frame.udo.

#define POLYPHONY #16#
; A stolen note fades out in its own voice while the new one starts in a spare.
#define VOICES #32#

; A voice's states. Of those that sound, the earlier is stolen first.
#define FREE #0#
#define FADING #1#
#define RELEASED #2#
#define PEDALLED #3#
#define HELD #4#

gkvoice_state[] init $VOICES
gkvoice_note[] init $VOICES
gkvoice_channel[] init $VOICES
gkvoice_gain[] init $VOICES
gkvoice_order[] init $VOICES

; Moves every voice in a state from klowest to khighest to kstate.
opcode move_voices, 0, kkk
  klowest, khighest, kstate xin
  kvoice = 0
  while kvoice < $VOICES do
    if gkvoice_state[kvoice] >= klowest && gkvoice_state[kvoice] <= khighest then
      gkvoice_state[kvoice] = kstate
    endif
    kvoice += 1
  od
endop

; Moves the voices that hold knote, by key or by pedal, to kstate.
opcode end_note, 0, kkk
  kchannel, knote, kstate xin
  kvoice = 0
  while kvoice < $VOICES do
    if gkvoice_state[kvoice] >= $PEDALLED && gkvoice_note[kvoice] == knote && \
        gkvoice_channel[kvoice] == kchannel then
      gkvoice_state[kvoice] = kstate
    endif
    kvoice += 1
  od
endop

opcode start_note, 0, kkk
  kchannel, knote, kgain xin
  inotes_per_state = 1e12
  knotes_played init 0
  kfree = -1
  ksounding = 0
  klowest_rank = ($HELD + 1) * inotes_per_state
  kvoice = 0
  while kvoice < $VOICES do
    kstate = gkvoice_state[kvoice]
    krank = kstate * inotes_per_state + gkvoice_order[kvoice]
    if kstate == $FREE then
      kfree = kvoice
    elseif kstate >= $RELEASED then
      ksounding += 1
      if krank < klowest_rank then
        klowest_rank = krank
        kstolen = kvoice
      endif
    endif
    kvoice += 1
  od
  if kfree >= 0 then
    if ksounding >= $POLYPHONY then
      gkvoice_state[kstolen] = $FADING
    endif
    knotes_played += 1
    gkvoice_state[kfree] = $HELD
    gkvoice_note[kfree] = knote
    gkvoice_channel[kfree] = kchannel
    gkvoice_gain[kfree] = kgain
    gkvoice_order[kfree] = knotes_played
  endif
endop

; Follows MIDI on every channel. Gives the gain of the strongest note that starts in this period,
; and the pitch wheel in semitones.
opcode read_keys, kk, 0
  inote_off = 128
  inote_on = 144
  icontrol_change = 176
  ipitch_bend = 224
  iall_sound_off = 120
  ireset_controllers = 121
  iall_notes_off = 123
  kwheel init 0
  kpedal midi_switch "pedal_1_cc"
  ksensitivity bounded_control "velocity", 0, 1
  kstruck = 0
  kstatus = 1
  while kstatus != 0 do
    kstatus, kchannel, knumber, kvalue midiin
    if kstatus == inote_on && kvalue > 0 then
      kgain = 1 - ksensitivity * (1 - (kvalue / 127) ^ 2)
      end_note kchannel, knumber, $RELEASED
      start_note kchannel, knumber, kgain
      kstruck max kstruck, kgain
    elseif kstatus == inote_on || kstatus == inote_off then
      end_note kchannel, knumber, (kpedal == 1 ? $PEDALLED : $RELEASED)
    elseif kstatus == ipitch_bend then
      kwheel = (128 * kvalue + knumber) / 8192 - 1
    elseif kstatus == icontrol_change && knumber == ireset_controllers then
      kwheel = 0
    elseif kstatus == icontrol_change && knumber >= iall_notes_off then
      move_voices $HELD, $HELD, (kpedal == 1 ? $PEDALLED : $RELEASED)
    elseif kstatus == icontrol_change && knumber == iall_sound_off then
      move_voices $RELEASED, $HELD, $FADING
    endif
  od

  if pressed(1 - kpedal) == 1 then
    move_voices $PEDALLED, $PEDALLED, $RELEASED
  endif
  ; A render sets "let_go" to end notes that would last for ever.
  if chnget:k("let_go") > 0 then
    move_voices $PEDALLED, $HELD, $RELEASED
  endif
  if panic_pressed() == 1 then
    move_voices $RELEASED, $HELD, $FADING
  endif
  xout kstruck, glide(kwheel * bounded_control("bend_semitones", 0, 24))
endop

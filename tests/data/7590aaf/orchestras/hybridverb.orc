ksmps = 32
nchnls = 2
nchnls_i = 2
0dbfs = 1

#include "udo/frame.udo"
#include "udo/files.udo"
#include "udo/pictures.udo"
#include "udo/room.udo"
#include "udo/room_display.udo"

window_defaults "hybridverb.csd"

; After Browne 2001: the start of a measured response, convolved, and a recursive tail.
instr 1
  ; A room has unit energy, so a full-scale click comes out at up to full scale, and up to 3 dB
  ; more on one side. Half of that stays clear of the limiter, and halving rounds nothing.
  iheadroom = 0.5

  aleft, aright stereo_input
  ; A render sets "let_go" to end a freeze that would last for ever.
  kfreeze = latching_pedal("freeze", 1) * (1 - chnget:k("let_go"))
  khead_seconds settled bounded_control("head_seconds", 0.02, 2)
  awet_left, awet_right, kis_missing, kis_new, Sroom, kring_seconds play_room aleft, aright, \
      kfreeze, khead_seconds

  awet = iheadroom * smooth_gain(bounded_control("wet", 0, 1))
  adry smooth_gain max:k(bounded_control("dry", 0, 1), kis_missing)
  master_out awet_left * awet + aleft * adry, awet_right * awet + aright * adry

  draw_room Sroom, kis_new, khead_seconds
  show_ring_time kring_seconds, kfreeze
  chnset kfreeze, "holding"
  ; Twice the time for 60 dB reaches the -120 dB at which a render ends.
  publish_timing 0, 2 * kring_seconds + 0.2
endin

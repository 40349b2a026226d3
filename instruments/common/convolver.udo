; The stages before and after every convolver.
#include "common/desk.udo"

; The two microphones. A host may leave out the sidechain.
opcode microphones, aa, 0
  aleft, aright, aside_left, aside_right init 0, 0, 0, 0
  if nchnls_i >= 4 then
    aleft, aright, aside_left, aside_right inch 1, 2, 3, 4
  elseif nchnls_i == 3 then
    aleft, aright, aside_left inch 1, 2, 3
  elseif nchnls_i == 2 then
    aleft, aright inch 1, 2
  else
    aleft inch 1
  endif
  a1, a2 xcplayers aleft, aright, aside_left, aside_right
  xout a1, a2
endop

; The band of ownsound that treble_stage asks for, from 2400 Hz.
#define TREBLE #8#

; Corrects the brightness that whitening has left, but lifts no treble that is only noise.
opcode treble_stage, a, aaakk
  awet, a1, a2, knoisy_1, knoisy_2 xin
  iusual = 0.4
  kwhiten chnget "whiten"
  kstrength limit kwhiten / iusual, 0, 1
  klift_db = 30 * kstrength * kstrength * (1 - max:k(knoisy_1, knoisy_2))
  xout keeptreble(awet, a1, a2, klift_db, 12 - 120 * abs(kwhiten - iusual))
endop

; Switched off, the gain stays where it was: the bare convolution may be 60 dB louder.
; A macro, since Csound 7 calls the heap in every period for an array that enters a UDO.
#define LEVEL_STAGE(WET'MICROPHONE_1'MICROPHONE_2'FORECAST) #keeplevel(xctone( \
    sharedpeaks($WET, $MICROPHONE_1, $MICROPHONE_2, chnget:k("peak_cut"))), \
    $FORECAST, chnget:k("auto_level") < 0.5 ? 1 : 0)#

opcode mix_out, 0, aa
  awet, adry xin
  aleft, aright xcmix awet, adry
  loudspeakers aleft, aright
endop

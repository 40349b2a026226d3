; The stages before and after every convolver. A sound is two signals: its mid (am), and a side
; (as) that exists only while kis_stereo is 1. The convolvers alone work on left and right.
#include "common/desk.udo"

; The two players. A host may leave out the sidechain.
opcode microphones, aaaak, 0
  aleft, aright, achain_left, achain_right init 0, 0, 0, 0
  if nchnls_i >= 4 then
    aleft, aright, achain_left, achain_right inch 1, 2, 3, 4
  elseif nchnls_i == 3 then
    aleft, aright, achain_left inch 1, 2, 3
  elseif nchnls_i == 2 then
    aleft, aright inch 1, 2
  else
    aleft inch 1
  endif
  a1, aside_1, a2, aside_2, kis_stereo xcplayers aleft, aright, achain_left, achain_right
  xout a1, aside_1, a2, aside_2, kis_stereo
endop

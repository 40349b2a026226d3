; What every instrument stands on: its controls' defaults, MIDI, Panic and the loudspeakers.
#include "common/defaults.udo"
#include "common/window.udo"

; Csound would otherwise start another copy of the instrument for every MIDI note.
massign 0, 0
pgmassign 0, 0

; Begins each period. Gives 1 while Panic has the instrument drop all that it holds.
opcode desk, k, 0
  kstatus = 1
  while kstatus != 0 do
    kstatus, kchannel, knumber, kvalue midiin
    xcmidi kstatus, kchannel, knumber, kvalue
  od
#ifdef IN_CAB
  kpanic xcdesk 1
  refresh_window
#else
  kpanic xcdesk
#end
  xout kpanic
endop

; Output gain, limiter and meters.
opcode loudspeakers, 0, aaj
  aleft, aright, iceiling_db xin
  aleft, aright xcmaster aleft, aright, iceiling_db
  if nchnls == 1 then
    out (aleft + aright) / 2
  else
    out aleft, aright
  endif
endop

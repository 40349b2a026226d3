; Reading the window's controls, and telling the caller about the instrument.

; A control, kept in range: a caller may write anything to a channel.
opcode bounded_control, k, Sii
  Sname, ilowest, ihighest xin
  kvalue chnget Sname
#ifdef IN_CAB
  ; A host's single precision makes 0.99999994 of 1 s, which would be a whole period shorter.
  kvalue = round(kvalue * 10000) / 10000
#end
  xout limit:k(kvalue, ilowest, ihighest)
endop

; Follows kvalue without steps. It starts on the value, so that a render has no fade-in.
opcode glide, k, k
  kvalue xin
  ihalf_time_seconds = 0.01
  khalf_time_seconds init 0
  kglided portk kvalue, khalf_time_seconds
  khalf_time_seconds = ihalf_time_seconds
  xout kglided
endop

; A gain or a switch as a signal that is safe to multiply by.
opcode smooth_gain, a, k
  kgain xin
  again interp glide(kgain), 0, 1
  xout again
endop

; 1 in the period in which a button goes down.
opcode pressed, k, k
  kdown xin
  kwas_down init 0
  kpressed = (kdown > 0 && kwas_down <= 0 ? 1 : 0)
  kwas_down = kdown
  xout kpressed
endop

; 1 from a trigger until iseconds after the last one.
opcode held_for, k, ki
  ktrigger, iseconds xin
  kperiods_left init 0
  kperiods_left = (ktrigger > 0 ? ceil(iseconds * kr) : max:k(kperiods_left - 1, 0))
  xout min:k(kperiods_left, 1)
endop

; Follows a knob once it has come to rest, so that a drag does not start new work at every step.
opcode settled, k, k
  kvalue xin
  ksettled init 0
  if held_for(changed2(kvalue), 0.1) == 0 then
    ksettled = kvalue
  endif
  xout ksettled
endop

; Goes from 0 to 1 in iseconds while kon is 1, and back while it is 0. Unlike a glide, it arrives.
opcode switch_ramp, k, ki
  kon, iseconds xin
  kamount init 0
  kamount limit kamount + (kon > 0 ? 1 : -1) / (kr * iseconds), 0, 1
  xout kamount
endop

; Sets a channel and its widget in the periods in which ktrigger is 1.
opcode set_widget, 0, Skk
  Sname, kvalue, ktrigger xin
  if ktrigger == 1 then
    chnset kvalue, Sname
  endif
#ifdef IN_CAB
  cabbageSetValue Sname, kvalue, ktrigger
#end
endop

; The delay that the instrument adds, and how long it may ring once its inputs have ended.
; The tail never shrinks: what began under a longer setting may still be sounding.
opcode publish_timing, 0, kk
  klatency_samples, ktail_seconds xin
  klongest_seconds init 0
  klongest_seconds max klongest_seconds, ktail_seconds
  chnset klatency_samples, "latency_samples"
  chnset klongest_seconds, "tail_seconds"
#ifdef IN_CAB
  ; Cabbage adds one period, and passes a new latency on only while its window is open.
  kopen chnget "IS_EDITOR_OPEN"
  cabbageSet changed2(klatency_samples * kopen) * kopen, "window", "latency", klatency_samples + ksmps
#end
endop

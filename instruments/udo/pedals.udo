; Buttons that a MIDI pedal can press too, and the panic button. Needs controls.udo.

; Csound would otherwise start another copy of the instrument for every MIDI note.
massign 0, 0
pgmassign 0, 0

#define PANIC_FADE_SECONDS #0.005#

; 1 while the controller whose number is in the control Snumber is down, on any MIDI channel.
opcode midi_switch, k, S
  Snumber xin
  icontrol_change = 176
  ireset_controllers = 121
  kheld init 0
  kheld_channel init 0
  knumber = round(bounded_control(Snumber, 0, 127))
  ; The old number's release would never be seen.
  if changed2(knumber) == 1 then
    kheld = 0
  endif
  ; A tap that begins and ends within one period still counts.
  ktapped = 0
  kstatus = 1
  while kstatus != 0 do
    kstatus, kchannel, kcontroller, kvalue midiin
    if kstatus == icontrol_change && kcontroller == knumber then
      kheld = (kvalue >= 64 ? 1 : 0)
      kheld_channel = kchannel
      ktapped max ktapped, kheld
    elseif kstatus == icontrol_change && kcontroller == ireset_controllers then
      kheld = (kchannel == kheld_channel ? 0 : kheld)
    endif
  od
  xout max:k(kheld, ktapped)
endop

; 1 while the button Sname or MIDI pedal ipedal (1 to 3) is down.
opcode pedal, k, Si
  Sname, ipedal xin
  kfoot midi_switch sprintf("pedal_%d_cc", ipedal)
  xout (chnget:k(Sname) > 0 || kfoot == 1 ? 1 : 0)
endop

; 1 while the output is to be silent. The briefest press lasts until the filters have rung out.
opcode panic_mutes, k, 0
  xout held_for(chnget:k("panic") + midi_switch("panic_cc"), 0.1)
endop

; 1 while the instrument is to drop all that it holds: from when the output has faded, so that
; the drop is not heard.
opcode panic_pressed, k, 0
  kmuted panic_mutes
  xout (switch_ramp(kmuted, $PANIC_FADE_SECONDS + 1 / kr) == 1 ? 1 : 0)
endop

; The state of the latched button Sname. Each press of the pedal toggles it, and panic lets it go.
opcode latching_pedal, k, Si
  Sname, ipedal xin
  kwas_on = (chnget:k(Sname) > 0 ? 1 : 0)
  ktoggle pressed midi_switch(sprintf("pedal_%d_cc", ipedal))
  kon = abs(kwas_on - ktoggle) * (1 - panic_pressed())
  set_widget Sname, kon, abs(kon - kwas_on)
  xout kon
endop

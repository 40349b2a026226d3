; File buttons, and the line of messages under them.

; Sets a label's text. A constant trigger would do so in the init pass too, whatever the branch.
opcode show_text, 0, SS
  Slabel, Stext xin
#ifdef IN_CAB
  kis_running = 1
  cabbageSet kis_running, Slabel, "text", Stext
#end
endop

opcode file_name, S, S
  Spath xin
  kname_start = max:k(strrindexk(Spath, "/"), strrindexk(Spath, "\\")) + 1
  Sname strsubk Spath, kname_start, strlenk(Spath)
  xout Sname
endop

; Shows a line in the window, and leaves it in the channel "message" for other callers.
opcode show_message, 0, S
  Smessage xin
  chnsetks Smessage, "message"
  show_text "message_line", Smessage
endop

; A failure also goes to the console, as a render has no window.
opcode show_failure, 0, S
  Smessage xin
  show_message Smessage
  kcount init 0
  kcount += 1
  printf "%s\n", kcount, Smessage
endop

; For a file that the instrument cannot do without. The Python package ends a render at these words.
opcode refuse_file, 0, S
  Scause xin
  show_failure strcatk("File refused: ", Scause)
endop

; Cabbage restores a session's file to its button, but to the channel only if the window is open.
; Each look at the button allocates, so they end soon after the start.
opcode restore_session_file, 0, S
  Sbutton xin
#ifdef IN_CAB
  iwatch_seconds = 10
  if metro(10) == 1 && timeinsts() < iwatch_seconds then
    Spath cabbageGet Sbutton, "file"
    if strlenk(Spath) > 0 then
      chnsetks Spath, Sbutton
    endif
  endif
#end
endop

; 1 if the caller should ask again within this period whether its background work is done.
; Cabbage does not say when a host bounces, but waiting is safe in two cases: in the first period,
; which Cabbage performs before the audio starts, and once the host has run so far ahead of the
; clock that it cannot be playing live.
opcode may_wait, k, k
  kis_busy xin
  kwaits = 0
#ifdef IN_CAB
  ilead_seconds = 0.5
  ipatience_seconds = 60
  kwas_busy init 0
  kis_safe init 0
  if kis_busy == 1 then
    kclock_seconds rtclock
    kperiod timek
    if kwas_busy == 0 then
      kfirst_clock_seconds = kclock_seconds
      kfirst_period = kperiod
      kis_safe = (kperiod <= 1 ? 1 : 0)
    endif
    kbusy_seconds = kclock_seconds - kfirst_clock_seconds
    if (kperiod - kfirst_period) / kr - kbusy_seconds > ilead_seconds then
      kis_safe = 1
    endif
    kwaits = (kbusy_seconds < ipatience_seconds ? kis_safe : 0)
  endif
  kwas_busy = kis_busy
#end
  xout kwaits
endop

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

; hybridverb's room: which file plays, and what the window says of it. Needs frame.udo and files.udo.

opcode show_room_name, 0, SS
  Spath, Skind xin
  show_text "room_caption", sprintfk("%s: %s", file_name(Spath), Skind)
endop

; Plays through the file "room_file". Besides the sound it gives: 1 while no room plays and none is
; on its way, 1 in the period in which a room enters, that room's path, and how long it rings.
opcode play_room, aakkSk, aakk
  aleft, aright, kfreeze, khead_seconds xin
  Schosen init ""
  Sordered init ""
  Splaying init ""
  kstatus init 0
  khas_room init 0
  kis_missing init 1
  kshows_refusal init 0
  kwants_reload init 0
  kis_first_period init 1

  if kis_first_period == 1 then
    show_message "Load the impulse response of a room. Until then the sound passes unchanged."
    kis_first_period = 0
  endif

  restore_session_file "room_file"
  Spath chngetks "room_file"
  kclear panic_pressed
  kwants_reload max kwants_reload, pressed(chnget:k("reload"))
  ; One file at a time, so that each result is known to belong to Sordered.
  if kstatus != 1 && kclear == 0 && (strcmpk(Spath, Schosen) != 0 || kwants_reload == 1) then
    Schosen strcpyk Spath
    kwants_reload = 0
    if strlenk(Spath) > 0 then
      ; The opcode reads the same path again only after a clear.
      kclear = (strcmpk(Spath, Sordered) == 0 ? 1 : 0)
      Sordered strcpyk Spath
      kis_missing = 0
      kshows_refusal = 0
    endif
  endif
  if kclear == 1 || strlenk(Sordered) == 0 then
    kclear = 1
    khas_room = 0
  endif

ask_again:
  ; The opcode keeps its controls in range.
  awet_left, awet_right, kstatus, Sreport, kring_seconds hybridverb aleft, aright, Sordered, \
      chnget:k("decay"), chnget:k("damping"), chnget:k("predelay_seconds"), chnget:k("early"), \
      chnget:k("late"), chnget:k("width"), kfreeze, 0, chnget:k("mode") - 1, khead_seconds, \
      chnget:k("layout") - 1, kclear, chnget:k("comb_feedback"), chnget:k("comb_cutoff_hz"), \
      chnget:k("shelf_db"), chnget:k("shelf_hz"), chnget:i("offline")
  ; A room that is sounding would run on while we wait.
  if may_wait((kstatus == 1 ? 1 - khas_room : 0)) == 1 kgoto ask_again

  kis_new = (kstatus == 2 ? 1 : 0)
  kbegan_fitting pressed (kstatus == 1 ? 1 : 0)
  if kis_new == 1 then
    Splaying strcpyk Sordered
    khas_room = 1
    kis_missing = 0
    show_room_name Splaying, Sreport
    if kshows_refusal == 0 then
      show_message " "
    endif
  elseif kstatus == -1 then
    refuse_file Sreport
    kshows_refusal = 1
    kis_missing = 1 - khas_room
    ; Back to the last good file, which a panic or another mode would have to read again.
    Sordered strcpyk Splaying
  elseif kbegan_fitting == 1 && kshows_refusal == 0 then
    show_message "Fitting the room..."
  endif
  xout awet_left, awet_right, kis_missing, kis_new, Splaying, kring_seconds
endop

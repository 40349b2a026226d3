; Keeping takes: in slots, and in sound files. Needs controls.udo, signals.udo and takes.udo.
#include "udo/files.udo"

; Stores the current take in the chosen slot, or gives that slot's take in the period of a recall.
opcode use_slots, k, kk
  kstore, krecall xin
  kslot = round(bounded_control("slot", 1, $SLOTS))
  kholder = $FIRST_SLOT + kslot - 1
  krecalled_take = 0
  if kstore == 1 && gkheld_takes[$CURRENT] == 0 then
    show_message "There is no response to store yet."
  elseif kstore == 1 then
    gkheld_takes[kholder] = gkheld_takes[$CURRENT]
    show_message sprintfk("Stored in slot %d.", kslot)
  elseif krecall == 1 && gkheld_takes[kholder] == 0 then
    show_message sprintfk("Slot %d is empty.", kslot)
  elseif krecall == 1 then
    krecalled_take = gkheld_takes[kholder]
    show_message sprintfk("Recalled slot %d.", kslot)
  endif
  xout krecalled_take
endop

; Loads the file "load_file" when it changes, or on kreload. Gives its take when it has been read.
opcode load_takes, k, k
  kreload xin
  ifile new_buffer $TAKE_SECONDS
  Sasked init ""
  kis_asked init 0
  kstatus init 0
  ktake init 0

  restore_session_file "load_file"
  Spath chngetks "load_file"
  if strcmpk(Spath, Sasked) != 0 || kreload == 1 then
    Sasked strcpyk Spath
    kis_asked = (strlenk(Spath) > 0 ? 1 : 0)
    if kis_asked == 0 && kreload == 1 then
      show_message "No file has been loaded yet."
    endif
  endif
  ; The last file must have left the table first.
  kstart = 0
  if kis_asked == 1 && kstatus != 1 && (gktake_source[ktake] != ifile || take_is_complete(ktake) == 1) then
    kstart = 1
    kis_asked = 0
  endif
ask_again:
  kstatus, kframes, Sproblem soundload Sasked, kstart, ifile, chnget:i("offline")
  kstart = 0
  if may_wait((kstatus == 1 ? 1 : 0)) == 1 kgoto ask_again

  kloaded_take = 0
  if kstatus == 2 then
    ktake new_take ifile, 0, kframes, kframes
    kloaded_take = ktake
    show_message sprintfk("Loaded %.2f s from %s", kframes / sr, Sasked)
    if strlenk(Sproblem) > 0 then
      show_message Sproblem
    endif
  elseif kstatus == -1 then
    show_failure Sproblem
  endif
  xout kloaded_take
endop

; Copies the next part of a finished take to itable, from kcopied on. Gives the new count.
opcode copy_take, k, kki
  ktake, kcopied, itable xin
  kgoal min gktake_length[ktake], kcopied + copy_allowance()
  while kcopied < kgoal do
    aindex count_from kcopied
    tablew table:a(aindex + take_address(ktake), gitake_memory), aindex, itable
    kcopied += ksmps
  od
  xout kcopied
endop

; Saves the current take, once it is finished, to the file named in "save_file". That name is then
; forgotten, so that only a new request can overwrite the file.
opcode save_takes, 0, 0
  ifile new_buffer $TAKE_SECONDS
  ioffline chnget "offline"
  Starget init ""
  kstatus init 0
  kcopied init 0

  Spath chngetks "save_file"
  ktake = gkheld_takes[$SAVING]
  ; A render names its file before the first take, and so must wait for one.
  if strlenk(Spath) > 0 && ktake == 0 && kstatus != 1 && (ioffline == 0 || gkheld_takes[$CURRENT] > 0) then
    Starget strcpyk Spath
    ktake = gkheld_takes[$CURRENT]
    kcopied = 0
    chnsetks "", "save_file"
#ifdef IN_CAB
    cabbageSet k(1), "save_file", "file(\"\")"
#end
    if ktake == 0 then
      show_failure "There is no response to save yet."
    endif
  endif

  kstart = 0
  if ktake > 0 && take_is_complete(ktake) == 1 then
    kcopied copy_take ktake, kcopied, ifile
    kframes = gktake_length[ktake]
    if kcopied >= kframes then
      kstart = 1
      ktake = 0
    endif
  endif
  gkheld_takes[$SAVING] = ktake

  kstatus, Sproblem soundsave Starget, kstart, ifile, kframes, ioffline
  if kstatus == 2 then
    show_message sprintfk("Saved %.2f s to %s", kframes / sr, Starget)
  elseif kstatus == -1 then
    show_failure Sproblem
  endif
endop

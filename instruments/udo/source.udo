; mimic's source: the file, its region and their analysis. Needs frame.udo and files.udo.

#define PARTIAL_SET #1#
#define LONGEST_SECONDS #60#

; The file from "start_seconds" on, for the picture and for Replay.
gisource_left new_buffer $LONGEST_SECONDS
gisource_right new_buffer $LONGEST_SECONDS
gksource_is_loading init 0

; Loads "source_file". Gives the path and the start of what the tables hold, its length, 1 if the
; file goes on after it, and 1 in the period in which it arrives. A refused file changes nothing.
opcode load_source, Skkkk, 0
  Schosen init ""
  Sloaded init ""
  kis_wanted init 0
  kchannels_due init 0
  kchosen_start init 0
  kloaded_start init 0
  kseconds init 0
  kgoes_on init 0

  restore_session_file "source_file"
  Spath chngetks "source_file"
  kstart settled bounded_control("start_seconds", 0, 7200)
  kis_wanted max kis_wanted, pressed(chnget:k("analyse")), changed2(kstart)
  kload = 0
  ; One file at a time, so that each result is known to belong to Schosen.
  if kchannels_due == 0 && (kis_wanted == 1 || strcmpk(Spath, Schosen) != 0) then
    Schosen strcpyk Spath
    kchosen_start = kstart
    kis_wanted = 0
    if strlenk(Spath) > 0 then
      kload = 1
      kchannels_due = 2
      khas_failed = 0
      show_message "Reading the file..."
    endif
  endif

  iwait chnget "offline"
ask_again:
  kleft, kframes, Sproblem soundload Schosen, kload, gisource_left, iwait, kchosen_start, 1
  kright, kright_frames, Sright soundload Schosen, kload, gisource_right, iwait, kchosen_start, 2
  kended = (kleft == 2 || kleft == -1 ? 1 : 0) + (kright == 2 || kright == -1 ? 1 : 0)
  kchannels_due -= kended
  gksource_is_loading = min:k(kchannels_due, 1)
  if kleft == -1 then
    khas_failed = 1
    refuse_file Sproblem
  endif
  kload = 0
  if may_wait(gksource_is_loading) == 1 kgoto ask_again
  kis_new = (kended > 0 && kchannels_due == 0 && khas_failed == 0 ? 1 : 0)
  if kis_new == 1 then
    Sloaded strcpyk Schosen
    kloaded_start = kchosen_start
    kseconds = kframes / sr
    kgoes_on = (strlenk(Sproblem) > 0 ? 1 : 0)
  endif
  xout Sloaded, kloaded_start, kseconds, kgoes_on, kis_new
endop

; Analyses a region of Spath at each kis_new and whenever a setting has changed. Gives 1 in the
; period in which the partials arrive.
opcode analyse_region, k, Skkkk
  Spath, kfrom_seconds, kto_seconds, kis_cut, kis_new xin
  kthreshold_db settled bounded_control("threshold_db", -120, -1)
  kmost_partials settled bounded_control("max_partials", 1, 2048)
  kshortest_seconds settled bounded_control("shortest_seconds", 0, 1)
  kmethod = round(bounded_control("method", 1, 2)) - 1
  ksize_choice = round(bounded_control("fft_size", 1, 9))
  kfft_size = (ksize_choice == 1 ? 0 : 32 * 2 ^ ksize_choice)
  kchanged changed2 kfrom_seconds, kto_seconds, kthreshold_db, kmost_partials, kshortest_seconds, \
      kmethod, kfft_size
  kanalyse = (strlenk(Spath) > 0 ? max:k(kchanged, kis_new) : 0)
ask_again:
  ; To the opcode, an end of 0 would be the end of the file.
  kstatus, Sproblem partialanal Spath, kanalyse, $PARTIAL_SET, max:k(kfrom_seconds, 1e-9), \
      max:k(kto_seconds, 1e-9), kthreshold_db, kfft_size, kmost_partials, kmethod, \
      kshortest_seconds, chnget:i("offline")
  kanalyse = 0
  if may_wait((kstatus == 1 ? 1 : 0)) == 1 kgoto ask_again

  kbegan pressed (kstatus == 1 ? 1 : 0)
  if kstatus == -1 then
    refuse_file Sproblem
  elseif kstatus == 2 && kis_cut == 1 then
    show_failure "Only 60 s of the file are used. From and To choose which."
  elseif kstatus == 2 then
    show_message " "
  elseif kbegan == 1 then
    show_message "Analysing..."
  endif
  xout (kstatus == 2 ? 1 : 0)
endop

; Keeps the set of partials in step with the window. Gives the length of the picture, the region
; within it, and 1 in the periods in which a new file and new partials arrive.
opcode analysed_source, kkkkk, 0
  kis_first_period init 1
  if kis_first_period == 1 then
    show_message "Open a sound file to imitate."
    kis_first_period = 0
  endif

  Spath, kstart, kloaded_seconds, kgoes_on, kis_loaded load_source
  kend settled bounded_control("end_seconds", 0, 7200)
  kwanted_seconds = (kend > 0 ? max:k(kend - kstart, 0) : $LONGEST_SECONDS + 1)
  kseconds min kloaded_seconds, kwanted_seconds
  kis_cut = (kwanted_seconds > $LONGEST_SECONDS + 1e-6 ? kgoes_on : 0)
  kfrom = kseconds * settled(bounded_control("select_from", 0, 1))
  kto = kseconds * settled(bounded_control("select_to", 0, 1))
  kis_analysed analyse_region Spath, kstart + kfrom, (kto > kfrom ? kstart + kto : 0), kis_cut, \
      kis_loaded
  if changed2(kseconds) + kis_loaded > 0 then
    show_text "source_caption", sprintfk("%.2f s of %s", kseconds, file_name(Spath))
  endif
  xout kseconds, kfrom, kto, kis_loaded, kis_analysed
endop

; The Replay button: the region as it is in the file.
opcode replay_region, aa, kk
  kfrom_seconds, kto_seconds xin
  ifade_seconds = 0.005
  kis_on init 0
  kgain init 0
  kplayed_samples init 0
  klength_samples init 0
  kfirst_sample init 0
  if pressed(chnget:k("replay")) == 1 then
    kis_on = 1 - kis_on
    if kgain == 0 then
      kplayed_samples = 0
      kfirst_sample = round(kfrom_seconds * sr)
      klength_samples = (kto_seconds - kfrom_seconds) * sr
    endif
  endif
  if panic_pressed() == 1 || gksource_is_loading == 1 || kplayed_samples >= klength_samples then
    kis_on = 0
  endif
  kgain switch_ramp kis_on, ifade_seconds
  again interp kgain
  aposition count_from kplayed_samples
  again *= edge_fades(aposition, klength_samples, 0, ifade_seconds * sr)
  kplayed_samples += (kgain > 0 ? ksmps : 0)
  aposition += kfirst_sample
  xout table:a(aposition, gisource_left) * again, table:a(aposition, gisource_right) * again
endop

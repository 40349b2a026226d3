; What hybridverb's window shows of the room. Needs frame.udo, files.udo and pictures.udo.

gitail_picture ftgen 1, 0, -$PICTURE_POINTS, -2, 0
gihead_picture ftgen 2, 0, -$PICTURE_POINTS, -2, 0

; Draws the file Spath after each kis_new, a little in every period: one pass finds its peak, and
; the next draws it against that. The head starts within 20 dB of the peak, as in the opcode.
opcode draw_room, 0, Skk
  Spath, kis_new, khead_seconds xin
  ifile new_buffer 8
  isteps_per_period = 8
  kpasses_left init 0
  kposition init 0
  kpeak init 0
  khead_end init 0

  kstatus, kframes, Sproblem soundload Spath, kis_new, ifile, chnget:i("offline")
  if kstatus == 2 && kframes > 0 then
    kpasses_left = 2
    kposition = 0
    kpeak = 1e-20
    khead_end = kframes
    show_text "response_caption", sprintfk("%.2f s of the file with its head in amber", kframes / sr)
  elseif kstatus != 0 then
    kpasses_left = 0
  endif

  kstep = 0
  while kpasses_left > 0 && kstep < isteps_per_period do
    apart table count_from(kposition), ifile
    kpart_peak period_peak apart
    kpeak max kpeak, kpart_peak
    if kpasses_left == 1 then
      if kpart_peak >= 0.1 * kpeak then
        khead_end min khead_end, kposition + khead_seconds * sr
      endif
      kfrom = kposition / kframes
      kto = (kposition + ksmps) / kframes
      draw_period apart / kpeak, kfrom, kto, gitail_picture
      draw_period apart * (kposition < khead_end ? 1 / kpeak : 0), kfrom, kto, gihead_picture
    endif
    kposition += ksmps
    if kposition >= kframes then
      kposition = 0
      kpasses_left -= 1
    endif
    kstep += 1
  od

  show_picture gitail_picture, "response_display", "94, 190, 200"
  show_picture gihead_picture, "response_display", "240, 190, 110"
endop

opcode show_ring_time, 0, kk
  kring_seconds, kfreeze xin
#ifdef IN_CAB
  kshown_tenths init 0
  ktenths = (kfreeze > 0 ? -1 : round(10 * kring_seconds))
  if redraw_clock() == 1 && ktenths != kshown_tenths then
    kshown_tenths = ktenths
    if kfreeze > 0 then
      show_text "ring_caption", "Frozen"
    else
      show_text "ring_caption", sprintfk("Rings for %.1f s", ktenths / 10)
    endif
  endif
#end
endop

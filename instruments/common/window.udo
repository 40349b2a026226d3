; All that needs Cabbage's own opcodes. They lock and allocate, so they run only while the window is
; open, or when a pedal has moved a control.

#define PICTURE_POINTS #86#

#ifdef IN_CAB
opcode refresh_window, 0, 0
  kkind = 1
  while kkind != 0 do
    kkind, Swidget, Sidentifier, Stext, kvalue xcnews
    if kkind == 1 then
      cabbageSetValue Swidget, kvalue, kkind
    elseif kkind == 2 && strlenk(Stext) > 0 then
      cabbageSet kkind - 1, Swidget, Sidentifier, Stext
    elseif kkind == 2 then
      cabbageSet kkind - 1, Swidget, sprintfk({{%s("")}}, Sidentifier)
    endif
  od
  ; Cabbage adds one period, and passes a new latency on only while its window is open.
  klatency = (chnget:k("latency_samples") + ksmps) * chnget:k("IS_EDITOR_OPEN")
  kchanged changed2 klatency
  if kchanged * klatency > 0 then
    cabbageSet kchanged, "window", "latency", klatency
  endif
endop
#end

; Shows a table of heights as a row of bars over the widget Sarea, and looks after one bar a period.
; Cabbage's gentable cannot serve: redrawing it from Csound deadlocks with the audio thread.
; Any other host finds the table in a channel's name.
opcode picture, 0, iSS
  ipicture, Sarea, Scolour xin
#ifdef IN_CAB
  ibounds[] cabbageGet Sarea, "bounds"
  ipitch = int(ibounds[2] / $PICTURE_POINTS)
  ipoint = 0
  while ipoint < $PICTURE_POINTS do
    cabbageCreate "image", sprintf({{bounds(0, 0, 0, 0), channel("bar_%d_%d"), colour(%s), presetIgnore(1), mouseInteraction(0)}}, \
        ipicture, ipoint, Scolour)
    ipoint += 1
  od
  kshown[] init $PICTURE_POINTS
  kpoint init 0
  if chnget:k("IS_EDITOR_OPEN") > 0 then
    kpoint = (kpoint + 1) % $PICTURE_POINTS
    kheight = round(min:k(table:k(kpoint, ipicture), 1) * ibounds[3])
    if kheight != kshown[kpoint] then
      kshown[kpoint] = kheight
      kchanged = 1
      cabbageSet kchanged, sprintfk("bar_%d_%d", ipicture, kpoint), "bounds", \
          ibounds[0] + kpoint * ipitch, ibounds[1] + ibounds[3] - kheight, ipitch - 1, kheight
    endif
  endif
#else
  chnset ipicture, sprintf("picture|%d|%s|%s", ipicture, Sarea, Scolour)
#end
endop

; Cabbage restores a session's file to its button, but to the channel only if the window is open.
; Each look at the button allocates. A session marks its arrival, but one from before that mark
; must be looked for: soon after the start only, and then also when playing begins.
opcode session_file, 0, S
  Sbutton xin
#ifdef IN_CAB
  iwatch_seconds = 10
  kis_due = metro(10) + chnget:k("playing_begins")
  if chnget:k("session_arrives") == 1 || (kis_due > 0 && timeinsts() < iwatch_seconds) then
    Spath cabbageGet Sbutton, "file"
    xcsessionfile Sbutton, Spath
  endif
#end
endop

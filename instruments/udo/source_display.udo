; What mimic's window shows of the file and of its partials. Needs pictures.udo and source.udo.

gisource_picture ftgen 1, 0, -$PICTURE_POINTS, -2, 0
giregion_picture ftgen 2, 0, -$PICTURE_POINTS, -2, 0
gipartials_picture ftgen 3, 0, -$PICTURE_POINTS, -2, 0
gimarker_picture ftgen 4, 0, -$PICTURE_POINTS, -2, 0

; Another point of a picture in each period, and its middle as a share of the width.
opcode next_point, kk, 0
  kpoint init 0
  kpoint = (kpoint + 1) % $PICTURE_POINTS
  xout kpoint, (kpoint + 0.5) / $PICTURE_POINTS
endop

; Draws the first kseconds of the source's tables, a little in every period.
opcode draw_source, 0, kk
  kseconds, kis_new xin
  isteps_per_period = 32
  kposition init 0
  kframes = kseconds * sr
  if changed2(kseconds) + kis_new > 0 then
    kposition = 0
  endif
  kstep = 0
  while kposition < kframes && kstep < isteps_per_period do
    aindex count_from kposition
    alouder maxabs table:a(aindex, gisource_left), table:a(aindex, gisource_right)
    draw_period alouder, kposition / kframes, (kposition + ksmps) / kframes, gisource_picture
    kposition += ksmps
    kstep += 1
  od

  kpoint, kshare next_point
  kis_selected = (kshare >= chnget:k("select_from") && kshare <= chnget:k("select_to") ? 1 : 0)
  tablew table:k(kpoint, gisource_picture) * kis_selected, kpoint, giregion_picture
  show_picture gisource_picture, "source_display", "94, 190, 200"
  show_picture giregion_picture, "source_display", "240, 190, 110"
endop

opcode draw_resynthesis, 0, kk
  kseconds, kmarked_seconds xin
  kpoint, kshare next_point
  klength, kchannels, kpartials, krms partialinfo $PARTIAL_SET, kshare * kseconds
  tablew level_height(sqrt(2) * krms), kpoint, gipartials_picture
  kmarked_point = min:k(int($PICTURE_POINTS * kmarked_seconds / max:k(kseconds, 1e-9)), \
      $PICTURE_POINTS - 1)
  tablew (kseconds > 0 && kpoint == kmarked_point ? 1 : 0), kpoint, gimarker_picture
  show_picture gipartials_picture, "resynthesis_display", "94, 190, 200"
  show_picture gimarker_picture, "resynthesis_display", "240, 190, 110, 190"
endop

opcode show_snapshot, 0, k
  ksnapshot_seconds xin
#ifdef IN_CAB
  kseconds, kchannels, kpartials, krms partialinfo $PARTIAL_SET, ksnapshot_seconds
  if redraw_clock() == 1 then
    if changed2(ksnapshot_seconds, kseconds, kpartials) == 1 then
      show_text "snapshot_caption", sprintfk("Snapshot at %.2f s of %.2f s: %d partials", \
          ksnapshot_seconds, kseconds, kpartials)
    endif
  endif
#end
endop

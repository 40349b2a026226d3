; A picture is a small table of peak levels, each a level_height. Needs signals.udo and meters.udo.

#define PICTURE_POINTS #86#

; Shows ipicture as a row of bars over the widget Sarea, and looks after one bar per period.
; Cabbage's gentable cannot serve: redrawing it from Csound deadlocks with the audio thread.
opcode show_picture, 0, iSS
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
  kpoint = (kpoint + 1) % $PICTURE_POINTS
  kheight = round(min:k(table:k(kpoint, ipicture), 1) * ibounds[3])
  if kheight != kshown[kpoint] then
    kshown[kpoint] = kheight
    kchanged = 1
    cabbageSet kchanged, sprintfk("bar_%d_%d", ipicture, kpoint), "bounds", \
        ibounds[0] + kpoint * ipitch, ibounds[1] + ibounds[3] - kheight, ipitch - 1, kheight
  endif
#end
endop

; Draws this period of asignal into ipicture, from the fraction kfrom of its width to kto.
opcode draw_period, 0, akki
  asignal, kfrom, kto, ipicture xin
  klast_point init -1
  kheight level_height period_peak(asignal)
  kpoint = int(kfrom * $PICTURE_POINTS)
  while kpoint < min:k(kto, 1) * $PICTURE_POINTS do
    kearlier = (kpoint == klast_point ? table:k(kpoint, ipicture) : 0)
    tablew max:k(kheight, kearlier), kpoint, ipicture
    klast_point = kpoint
    kpoint += 1
  od
endop

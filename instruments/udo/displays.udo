; The pictures of the ring buffer and of the response: small tables of peak levels, from 0 at
; -60 dBFS to 1 at full scale. Needs frame.udo, takes.udo and response.udo.

#define PICTURE_POINTS #86#
giring_picture ftgen 1, 0, -$PICTURE_POINTS, -2, 0
gitaken_picture ftgen 2, 0, -$PICTURE_POINTS, -2, 0
giresponse_picture ftgen 3, 0, -$PICTURE_POINTS, -2, 0
giblank_picture ftgen 4, 0, -$PICTURE_POINTS, -2, 0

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
  kheight = 1 + dbamp(max:k(period_peak(asignal), 0.001)) / 60
  kpoint = int(kfrom * $PICTURE_POINTS)
  while kpoint < min:k(kto, 1) * $PICTURE_POINTS do
    kearlier = (kpoint == klast_point ? table:k(kpoint, ipicture) : 0)
    tablew max:k(kheight, kearlier), kpoint, ipicture
    klast_point = kpoint
    kpoint += 1
  od
endop

; The ring buffer, with what was recorded into takes on top. A gap marks the present.
opcode draw_ring, 0, a
  arecorded xin
  iring_samples = ftlen(giring)
  kposition init 0
  kis_recording = 1 - take_is_complete(gkheld_takes[$RECORDING])
  kfrom = kposition / iring_samples
  kto = (kposition + ksmps) / iring_samples
  kposition = (kposition + ksmps) % iring_samples
  draw_period arecorded, kfrom, kto, giring_picture
  draw_period arecorded * kis_recording, kfrom, kto, gitaken_picture
  kgap = ceil(kto * $PICTURE_POINTS) % $PICTURE_POINTS
  tablew k(0), kgap, giring_picture
  tablew k(0), kgap, gitaken_picture

  show_picture giring_picture, "ring_display", "94, 190, 200"
  show_picture gitaken_picture, "ring_display", "214, 96, 72"
  show_light "recording_light", kis_recording
endop

; The newest response, as it is loaded. The width is the length that it was expected to have.
opcode draw_response, 0, kk
  kupdate, klength_samples xin
  kposition init 0
  kwidth_samples init 0
  if kupdate != 0 then
    tablecopy giresponse_picture, giblank_picture
    kwidth_samples = klength_samples
    kposition = 0
  endif
  if kposition < min:k(klength_samples, kwidth_samples) then
    draw_period table:a(count_from(kposition), giresponse), kposition / kwidth_samples, \
        (kposition + ksmps) / kwidth_samples, giresponse_picture
    kposition += ksmps
  endif

  show_picture giresponse_picture, "response_display", "240, 190, 110"
#ifdef IN_CAB
  kresized changed2 klength_samples
  if kresized == 1 then
    cabbageSet kresized, "response_caption", "text", sprintfk("%.2f s", klength_samples / sr)
  endif
#end
endop

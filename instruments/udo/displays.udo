; The pictures of the ring buffer and of the response. Needs frame.udo, takes.udo and response.udo.
#include "udo/pictures.udo"

giring_picture ftgen 1, 0, -$PICTURE_POINTS, -2, 0
gitaken_picture ftgen 2, 0, -$PICTURE_POINTS, -2, 0
giresponse_picture ftgen 3, 0, -$PICTURE_POINTS, -2, 0
giblank_picture ftgen 4, 0, -$PICTURE_POINTS, -2, 0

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

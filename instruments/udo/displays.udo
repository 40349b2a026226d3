; The pictures of the ring buffer and of the response: small tables of peak levels, from 0 at
; -60 dBFS to 1 at full scale. Needs frame.udo, takes.udo and response.udo.

#define PICTURE_POINTS #400#
; The window names these tables by number.
giring_picture ftgen 1, 0, -$PICTURE_POINTS, -10, 0
gitaken_picture ftgen 2, 0, -$PICTURE_POINTS, -10, 0
giresponse_picture ftgen 3, 0, -$PICTURE_POINTS, -10, 0
giblank_picture ftgen 4, 0, -$PICTURE_POINTS, -10, 0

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

; The ring buffer, with what was recorded into takes in a picture of its own.
opcode draw_ring, 0, a
  arecorded xin
  iring_samples = ftlen(giring)
  kposition init 0
  kis_recording = 1 - take_is_complete(gkheld_takes[$RECORDING])
  kfrom = kposition / iring_samples
  kto = (kposition + ksmps) / iring_samples
  draw_period arecorded, kfrom, kto, giring_picture
  draw_period arecorded * kis_recording, kfrom, kto, gitaken_picture
  kposition = (kposition + ksmps) % iring_samples
  show_light "recording_light", kis_recording
#ifdef IN_CAB
  if metro(12) == 1 then
    cabbageSet k(1), "ring_display", "tableNumber", giring_picture, gitaken_picture
    cabbageSet k(1), "ring_display", "scrubberPosition", kto * $PICTURE_POINTS, giring_picture
  endif
#end
endop

; The newest response, as it is loaded. The width is the length that it was expected to have.
opcode draw_response, 0, kk
  kload, klength_samples xin
  kposition init 0
  kwidth_samples init 0
  kis_stale init 0
  if kload == 1 then
    tablecopy giresponse_picture, giblank_picture
    kwidth_samples = klength_samples
    kposition = 0
  endif
  if kposition < min:k(klength_samples, kwidth_samples) then
    draw_period table:a(count_from(kposition), giresponse), kposition / kwidth_samples, \
        (kposition + ksmps) / kwidth_samples, giresponse_picture
    kposition += ksmps
    kis_stale = 1
  endif
#ifdef IN_CAB
  kis_due metro 12
  if kis_due == 1 && kis_stale == 1 then
    cabbageSet k(1), "response_display", "tableNumber", giresponse_picture
    cabbageSet k(1), "response_caption", "text", sprintfk("Response, %.2f s", klength_samples / sr)
    kis_stale = 0
  endif
#end
endop

; Shaping the current take into xliveconv's response. Needs controls.udo, signals.udo and takes.udo.
;
; Each load of xliveconv reads one period of the table per period, at its own place. So a writer
; puts just that piece there and wipes it afterwards, and several loads share the table while
; each hears its own response.

#define DELAY_SECONDS #1#
#define RELEASE_SECONDS #0.01#
#define SINC_POINTS #32#

giresponse ftgen 0, 0, -(gitake_samples + ceil($DELAY_SECONDS * sr) + ksmps), -2, 0

; Places in a shape: the settings that turn a take into a response.
#define SPEED #0#
#define REVERSE #1#
#define KEEP #2#
#define DELAY #3#
#define FADE_IN #4#
#define FADE_OUT #5#
#define SHAPE_SIZE #6#
gkshape[] init $SHAPE_SIZE

; Reads the controls into gkshape. Gives 1 when they have moved and come to rest, or moved for long.
opcode follow_shape, k, 0
  irest_seconds = 0.05
  ilongest_wait_seconds = 1
  kresting_seconds init 0
  kwaited_seconds init 0

  gkshape[$SPEED] = 2 ^ (bounded_control("transpose", -24, 24) / 12)
  gkshape[$REVERSE] = bounded_control("reverse", 0, 1)
  gkshape[$KEEP] = 1 - bounded_control("trim_percent", 0, 95) / 100
  gkshape[$DELAY] = int(bounded_control("delay_seconds", 0, $DELAY_SECONDS) * sr)
  gkshape[$FADE_IN] = int(bounded_control("fade_in_seconds", 0, 1) * sr)
  gkshape[$FADE_OUT] = int(bounded_control("fade_out_seconds", 0.005, 1) * sr)
  kmoved changed2 gkshape[$SPEED], gkshape[$REVERSE], gkshape[$KEEP], gkshape[$DELAY], \
      gkshape[$FADE_IN], gkshape[$FADE_OUT]

  kresting_seconds = (kmoved == 1 ? 0 : kresting_seconds + 1 / kr)
  if kmoved == 1 || kwaited_seconds > 0 then
    kwaited_seconds += 1 / kr
  endif
  kis_due = 0
  if kwaited_seconds > ilongest_wait_seconds || (kwaited_seconds > 0 && kresting_seconds > irest_seconds) then
    kis_due = 1
    kwaited_seconds = 0
  endif
  xout kis_due
endop

; Whether a load that starts now would never need a sample before it is recorded.
opcode take_is_ready, k, k
  ktake xin
  kkept_samples = gktake_length[ktake] * gkshape[$KEEP]
  kis_ready = 1
  if gkshape[$REVERSE] == 1 then
    kis_ready = (gktake_copied[ktake] >= kkept_samples ? 1 : 0)
  elseif gkshape[$SPEED] > 1 && take_is_complete(ktake) == 0 then
    khead_start = kkept_samples * (1 - 1 / gkshape[$SPEED]) + gkshape[$SPEED] * ksmps + $SINC_POINTS
    kis_ready = (gktake_arrived[ktake] >= khead_start ? 1 : 0)
  endif
  xout kis_ready
endop

; The samples of a take at aindex, which moves by kspeed a sample.
opcode read_take, a, kak
  ktake, aindex, kspeed xin
  aaddress = limit:a(aindex, 0, gktake_length[ktake] - 1) + take_address(ktake)
  if kspeed > 1 then
    asamples tablexkt aaddress, gitake_memory, kspeed, $SINC_POINTS
  else
    asamples table3 aaddress, gitake_memory
  endif
  xout asamples
endop

; Writer iwriter and those after it. On kload, writer knewest starts on the current take, and the
; next in turn fades out to be free. Gives the length of the newest response.
opcode write_responses, k, kkkko
  kload, knewest, kis_plain, kpanic, iwriter xin
  iholder = $FIRST_WRITER + iwriter
  iresponse_samples = ftlen(giresponse)
  kposition init 0
  kend init 0
  kdelay init 0
  kmust_wipe init 0
  aposition init 0

  if kmust_wipe == 1 then
    tablew a(0), aposition, giresponse
    kmust_wipe = 0
  endif
  if kpanic == 1 then
    gkheld_takes[iholder] = 0
    kend = 0
  elseif kload == 1 && knewest == iwriter then
    gkheld_takes[iholder] = gkheld_takes[$CURRENT]
    kspeed = (kis_plain == 1 ? 1 : gkshape[$SPEED])
    kstep = (kis_plain == 0 && gkshape[$REVERSE] == 1 ? -kspeed : kspeed)
    kkeep = gkshape[$KEEP]
    kdelay = gkshape[$DELAY]
    kfade_in = gkshape[$FADE_IN]
    kfade_out = gkshape[$FADE_OUT]
    kkept_samples = int(gktake_length[gkheld_takes[iholder]] * kkeep)
    kfirst = (kstep < 0 ? kkept_samples - 1 : 0)
    kend = kdelay + min:k(int(kkept_samples / kspeed), gitake_samples)
    kcut_off = iresponse_samples
    kposition = 0
  elseif kload == 1 && (knewest + 1) % $WRITERS == iwriter then
    kcut_off = kposition + int($RELEASE_SECONDS * sr)
  endif

  ktake = gkheld_takes[iholder]
  if ktake > 0 then
    ; A pedal's take gets shorter when the pedal is let go. The fade-out must still fit.
    ktake_end = kdelay + int(gktake_length[ktake] * kkeep / kspeed)
    kend min kend, max:k(ktake_end, kposition + kfade_out)
    aposition count_from kposition
    asamples read_take ktake, kfirst + (aposition - kdelay) * kstep, kspeed
    asamples *= edge_fades(aposition - kdelay, kend - kdelay, kfade_in, kfade_out)
    asamples *= limit:a((kcut_off - aposition) / ($RELEASE_SECONDS * sr), 0, 1)
    tablew asamples, aposition, giresponse
    kmust_wipe = 1
    kposition += ksmps
    if kposition >= min:k(kend, kcut_off) then
      gkheld_takes[iholder] = 0
    endif
  endif

  klater_samples init 0
  if iwriter + 1 < $WRITERS then
    klater_samples write_responses kload, knewest, kis_plain, kpanic, iwriter + 1
  endif
  xout (knewest == iwriter ? kend : klater_samples)
endop

; Loads the current take whenever one is chosen or the shape changes. Gives xliveconv's update and
; length, and 1 while a load waits for more of its take. A panic drops the current take.
opcode shape_response, kkk, k
  kpanic xin
  kchoices_seen init 0
  kis_waiting init 0
  knewest init 0
  kloads init 0
  ksince_load_seconds init 1

  if kpanic == 1 then
    gkheld_takes[$CURRENT] = 0
    kchoices_seen = gkchoices
    kis_waiting = 0
    kloads = 0
  endif
  ktake = gkheld_takes[$CURRENT]
  kreshaped follow_shape
  if gkchoices > kchoices_seen || (kreshaped == 1 && ktake > 0) then
    kchoices_seen = gkchoices
    kis_waiting = 1
  endif

  kload = 0
  ksince_load_seconds += 1 / kr
  if kis_waiting == 1 && ksince_load_seconds > $RELEASE_SECONDS + 1 / kr then
    kis_waiting = 1 - take_is_ready(ktake)
    ; With no older response to stay on, the take is heard as it comes until it can be shaped.
    if kis_waiting == 0 || kloads == 0 then
      kload = 1
      kloads += 1
      knewest = kloads % $WRITERS
      ksince_load_seconds = 0
    endif
  endif
  klength_samples write_responses kload, knewest, kis_waiting, kpanic
  xout kload - pressed(kpanic), klength_samples, kis_waiting
endop

; The loudness for the level stage to follow: that of aplayed, since the response may be long past.
; It swells when a first response comes in mid-phrase, whose faint start would be lifted to a click.
opcode loudness_to_follow, a, ak
  aplayed, kresponse_samples xin
  iswell_seconds = 0.05
  kopen init 1
  kis_unheard = (kresponse_samples == 0 && period_peak(aplayed) > 0 ? 1 : 0)
  kopen = (kis_unheard == 1 ? 0 : min:k(kopen + 1 / (kr * iswell_seconds), 1))
  aswell interp kopen * kopen, 0, 1
  xout aplayed * aswell * (1 - kis_unheard)
endop

; A treble shelf, against the dullness of two spectra multiplied.
opcode brighten, a, a
  asignal xin
  icorner_hz = 3000
  aboost smooth_gain ampdb(bounded_control("brighten_db", 0, 24)) - 1
  xout asignal + (asignal - tone:a(asignal, icorner_hz)) * aboost
endop

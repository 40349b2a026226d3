ksmps = 32
nchnls = 2
0dbfs = 1

#include "udo/frame.udo"
#include "udo/files.udo"
#include "udo/pictures.udo"
#include "udo/source.udo"
#include "udo/resynthesis.udo"
#include "udo/keys.udo"
#include "udo/voices.udo"
#include "udo/source_display.udo"

window_defaults "mimic.csd"

; After Murthy 2017: a region of a file becomes partials, which a bank of oscillators plays.
instr 1
  kshown_seconds, kfrom_seconds, kto_seconds, kis_loaded, kis_analysed analysed_source
  kseconds, kchannels, kpartials, klevel partialinfo $PARTIAL_SET
  ksnapshot_seconds = kseconds * bounded_control("seek", 0, 1)
  kspeed = 1 / bounded_control("stretch", 0.1, 16)
  ktranspose bounded_control "transpose", -48, 48
  kwave = round(bounded_control("waveform", 1, 3)) - 1

  afile_left, afile_right replay_region kfrom_seconds, kto_seconds
  aonce_left, aonce_right, kstarted, kposition play_once kseconds, kspeed, ktranspose, kwave, \
      kis_analysed
  kstruck, kbend read_keys
  akeys_left, akeys_right play_voices ksnapshot_seconds, kspeed, ktranspose + kbend, kwave
  anoise noise_attack max:k(kstarted, kstruck) * (kseconds > 0 ? 1 : 0)
  master_out afile_left + aonce_left + akeys_left + anoise, \
      afile_right + aonce_right + akeys_right + anoise, $CEILING_DB

  draw_source kshown_seconds, kis_loaded
  draw_resynthesis kseconds, (kposition >= 0 ? kposition : ksnapshot_seconds)
  show_snapshot ksnapshot_seconds
endin

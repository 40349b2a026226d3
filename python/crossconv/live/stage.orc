; Follows a live instrument: fades its output at the end, and leaves a copy for the recorder.
; It also carries MIDI to and from Python, in two rings that hold a message in each number.
; The host defines LIVE_RING_FRAMES, LIVE_DRAIN_FRAMES and LIVE_MIDI_MESSAGES.

gilive_left ftgen 0, 0, $LIVE_RING_FRAMES, -2, 0
gilive_right ftgen 0, 0, $LIVE_RING_FRAMES, -2, 0
chnset gilive_left, "live_left_table"
chnset gilive_right, "live_right_table"
gilive_heard ftgen 0, 0, $LIVE_MIDI_MESSAGES, -2, 0
gilive_sent ftgen 0, 0, $LIVE_MIDI_MESSAGES, -2, 0
chnset gilive_heard, "live_heard_table"
chnset gilive_sent, "live_sent_table"

instr live_stage
  kheard, ktaken init 0, 0
  kstatus = 1
  while kstatus != 0 do
    kstatus, kchannel, knumber, kvalue midiin
    if kstatus != 0 then
      tablew ((kstatus + kchannel - 1) * 256 + knumber) * 256 + kvalue, \
          kheard % $LIVE_MIDI_MESSAGES, gilive_heard
      kheard += 1
      chnset kheard, "live_heard"
    endif
  od
  ksent chnget "live_sent"
  while ktaken < ksent do
    kmessage table ktaken % $LIVE_MIDI_MESSAGES, gilive_sent
    crossconvmidi "", int(kmessage / 1048576) * 16, int(kmessage / 65536) % 16 + 1, \
        int(kmessage / 256) % 256, kmessage % 256
    ktaken += 1
  od

  ifade_frames = round(0.05 * sr)
  kframe init 0
  kend_frame init chnget:i("live_end_frame")
  if chnget:k("live_stop") == 1 then
    kend_frame min kend_frame, kframe + ifade_frames
  endif

  ; Counted in whole numbers, so that no frame is lost or doubled however long the concert is.
  aoffset init 0
  if kframe == 0 then
    koffset = 0
    while koffset < ksmps do
      vaset koffset, koffset, aoffset
      koffset += 1
    od
  endif
  again limit (kend_frame - kframe - 1 - aoffset) / ifade_frames, 0, 1
  aleft, aright monitor
  out aleft * (again - 1), aright * (again - 1)
  aindex = aoffset + kframe % $LIVE_RING_FRAMES
  tablew aleft * again, aindex, gilive_left
  tablew aright * again, aindex, gilive_right

  kframe += ksmps
  chnset min:k(kframe, kend_frame), "live_frames"
  ; The fade must leave the driver's buffers before they are closed.
  if kframe >= kend_frame + $LIVE_DRAIN_FRAMES then
    chnset k(1), "live_finished"
    event "e", 0, 0
    turnoff
  endif
endin

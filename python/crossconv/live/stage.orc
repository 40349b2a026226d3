; Follows the instruments: fades their output at the end, and carries MIDI to and from
; opcodes/csound/live/live_stage.cpp. Each table holds a step's messages, one in each number.
; The host defines LIVE_SEND, which hands a message to every instrument.

gilive_heard ftgen 0, 0, 1024, -2, 0
gilive_sent ftgen 0, 0, 1024, -2, 0
chnset gilive_heard, "live_heard_table"
chnset gilive_sent, "live_sent_table"

instr live_stage
  kheard = 0
  kstatus = 1
  while kstatus != 0 do
    kstatus, kchannel, knumber, kvalue midiin
    if kstatus != 0 then
      tablew ((kstatus + kchannel - 1) * 256 + knumber) * 256 + kvalue, kheard, gilive_heard
      kheard += 1
    endif
  od
  chnset kheard, "live_heard"

  ksent chnget "live_sent"
  ktaken = 0
  while ktaken < ksent do
    kmessage table ktaken, gilive_sent
    ; One at a time, as Csound allocates for a multiple assignment.
    kstatus = int(kmessage / 1048576) * 16
    kchannel = int(kmessage / 65536) % 16 + 1
    knumber = int(kmessage / 256) % 256
    kvalue = kmessage % 256
    $LIVE_SEND
    ktaken += 1
  od

  again chnget "live_gain"
  aleft, aright monitor
  out aleft * (again - 1), aright * (again - 1)
endin

; laivconv's block size. In the thesis a block is the delay, and the grid on which segments start:
; a cut takes the whole block in which it falls, so the attack that caused it is inside the new
; segment. The opcode needs no blocks to be fast and fixes its own at init, so it runs at 1 and
; these opcodes make the same sound around it. Needs controls.udo and signals.udo.

; The menu's entry in samples: 64, 128 and so on, or 0 for no blocks.
opcode chosen_block_samples, k, 0
  kentry = round(bounded_control("block_size", 1, 8))
  xout (kentry == 1 ? 0 : 16 * 2 ^ kentry)
endop

; Delays asignal by up to 4096 samples. A new delay is crossfaded to, since a sweep would bend the
; pitch.
opcode block_delay, a, ak
  asignal, kdelay_samples xin
  iring ftgen 0, 0, 8192, -2, 0
  ifade_seconds = 0.02
  kposition init 0
  kamount init 1
  kold_samples init 0
  knew_samples init -1

  if knew_samples < 0 then
    knew_samples = kdelay_samples
  elseif kamount == 1 && kdelay_samples != knew_samples then
    kold_samples = knew_samples
    knew_samples = kdelay_samples
    kamount = 0
  endif
  kamount_before = kamount
  kamount min kamount + 1 / (kr * ifade_seconds), 1

  aoffset count_from 0
  aposition = aoffset + kposition + ftlen(iring)
  kposition = (kposition + ksmps) % ftlen(iring)
  tablew asignal, aposition, iring, 0, 0, 1
  adelayed table aposition - knew_samples, iring, 0, 0, 1
  if kamount_before < 1 then
    aold table aposition - kold_samples, iring, 0, 0, 1
    adelayed crossfade aold, adelayed, kamount_before + aoffset * (kamount - kamount_before) / ksmps
  endif
  xout adelayed
endop

; Holds a cut back until its block comes out of block_delay.
opcode on_block_border, k, kk
  kcut, kblock_samples xin
  kperiods init 0
  kwaiting init 0
  kdue = kcut
  if kblock_samples == 0 then
    kdue += kwaiting
    kwaiting = 0
  elseif (kperiods * ksmps) % kblock_samples == 0 then
    kdue = kwaiting
    kwaiting = kcut
  else
    kdue = 0
    kwaiting += kcut
  endif
  kperiods += 1
  xout min:k(kdue, 1)
endop

; klength_samples rounded down to whole blocks, and at least one.
opcode whole_blocks, k, kk
  klength_samples, kblock_samples xin
  kstep_samples max kblock_samples, ksmps
  xout max:k(int(klength_samples / kstep_samples), 1) * kstep_samples
endop

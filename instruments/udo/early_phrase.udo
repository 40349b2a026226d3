; Sound played before there is any response would never be heard. Needs frame.udo and
; step_take.udo.

; Keeps the start of the last phrase until kresponse is 1, then plays it once, unless or until the
; player is heard again. Also gives the seconds that it has kept.
opcode early_phrase, ak, akk
  asignal, kresponse, kpanic xin
  ipause_seconds = 0.25
  iforget_seconds = 5
  ibuffer new_buffer 2
  kquiet_seconds init iforget_seconds
  kkept_samples, kloudest, kposition, kyielded init 0, 0, 0, 0

  ksounding has_body asignal, 1
  klevel falling_peak period_peak(asignal), 0.02
  anumber count_from 0
  kresumes = (ksounding > 0 && kquiet_seconds > ipause_seconds ? 1 : 0)
  kquiet_seconds = (ksounding > 0 ? 0 : kquiet_seconds + 1 / kr)
  aphrase = 0

  if kpanic > 0 || (kresponse == 0 && (kresumes > 0 || kquiet_seconds > iforget_seconds)) then
    kkept_samples = 0
    kloudest = 0
    kposition = 0
    kyielded = 0
  endif
  if kresponse == 0 && kposition == 0 then
    if kquiet_seconds <= ipause_seconds && kkept_samples + ksmps <= ftlen(ibuffer) then
      tablew asignal, anumber + kkept_samples, ibuffer
      kkept_samples += ksmps
      kloudest max kloudest, klevel
    endif
  elseif kposition < kkept_samples then
    ifade_samples = 0.02 * sr
    if kyielded == 0 && klevel > kloudest * ampdb(-12) then
      kyielded = 1
      kkept_samples = (kposition == 0 ? 0 : min:k(kkept_samples, kposition + ifade_samples))
    endif
    aposition = anumber + kposition
    aphrase table aposition, ibuffer
    aphrase *= edge_fades(aposition, kkept_samples, ksmps, ifade_samples)
    kposition += ksmps
  endif
  xout aphrase, kkept_samples / sr
endop

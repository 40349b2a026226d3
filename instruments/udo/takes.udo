; Takes: the raw sounds that responses are made of. Needs signals.udo.
;
; A take is known by its number, and 0 is no take. It is filled bit by bit from a source, the ring
; buffer or a loaded file. Whoever needs one holds its number, so storing and recalling copy nothing.

#define TAKE_SECONDS #6#
#define RING_SECONDS #8#
#define SLOTS #4#
#define WRITERS #4#
; The most that is copied in one control period, in periods. It must outrun the highest pitch.
#define COPY_PERIODS #8#

; Places in gkheld_takes. The slots and the writers have one each, from the place named.
#define CURRENT #0#
#define RECORDING #1#
#define SAVING #2#
#define FIRST_SLOT #3#
#define FIRST_WRITER #($FIRST_SLOT + $SLOTS)#
#define HOLDERS #($FIRST_WRITER + $WRITERS)#
#define TAKES #($HOLDERS + 1)#

gitake_samples = int($TAKE_SECONDS * kr) * ksmps
; Interpolation reads a little beyond both ends of a take.
gitake_stride = gitake_samples + 2 * ksmps
gitake_memory ftgen 0, 0, -($TAKES * gitake_stride + ksmps), -2, 0
giring ftgen 0, 0, -int($RING_SECONDS * kr) * ksmps, -2, 0

gkheld_takes[] init $HOLDERS
gkchoices init 0
gktake_source[] init $TAKES + 1
gktake_origin[] init $TAKES + 1
gktake_length[] init $TAKES + 1
gktake_arrived[] init $TAKES + 1
gktake_copied[] init $TAKES + 1

; Where a take's first sample lies in gitake_memory.
opcode take_address, k, k
  ktake xin
  xout (ktake - 1) * gitake_stride + ksmps
endop

opcode take_is_complete, k, k
  ktake xin
  xout (gktake_copied[ktake] >= gktake_length[ktake] ? 1 : 0)
endop

; The first take that nobody holds. There is always one, as takes outnumber holders.
opcode free_take, k, 0
  ktake = 1
  kholder = 0
  while kholder < $HOLDERS do
    if gkheld_takes[kholder] == ktake then
      ktake += 1
      kholder = 0
    else
      kholder += 1
    endif
  od
  xout ktake
endop

; Starts a take at korigin in the table ksource, which has karrived_samples of it so far.
opcode new_take, k, kkkk
  ksource, korigin, klength_samples, karrived_samples xin
  ktake free_take
  gktake_source[ktake] = ksource
  gktake_origin[ktake] = korigin
  gktake_length[ktake] = min:k(klength_samples, gitake_samples)
  gktake_arrived[ktake] = karrived_samples
  gktake_copied[ktake] = 0
  xout ktake
endop

; Makes ktake the current one, unless it is 0.
opcode choose_take, 0, k
  ktake xin
  if ktake > 0 then
    gkheld_takes[$CURRENT] = ktake
    gkchoices += 1
  endif
endop

; How much may be copied in one period. A render has no deadline, and should not wait for a file.
opcode copy_allowance, i, 0
  xout (chnget:i("offline") == 1 ? gitake_samples : $COPY_PERIODS * ksmps)
endop

; Moves every unfinished take on. Call it once a period, after the ring buffer is written.
opcode fill_takes, 0, 0
  iallowance copy_allowance
  aramp count_from 0
  ktake = 1
  while ktake <= $TAKES do
    kcopied = gktake_copied[ktake]
    if kcopied < gktake_length[ktake] then
      gktake_arrived[ktake] = gktake_arrived[ktake] + ksmps
      kgoal min gktake_arrived[ktake], gktake_length[ktake], kcopied + iallowance
      while kcopied < kgoal do
        kfrom = (gktake_origin[ktake] + kcopied) % ftlen(giring)
        asamples tablekt aramp + kfrom, gktake_source[ktake]
        tablew asamples, aramp + (take_address(ktake) + kcopied), gitake_memory
        kcopied += ksmps
      od
      gktake_copied[ktake] = kcopied
    endif
    ktake += 1
  od
endop

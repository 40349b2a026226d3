<Cabbage>
; Written by make windows from opcodes/instruments/mimic.
#define IN_CAB 1
#define GROUP colour(38, 43, 52), outlineColour(56, 63, 75), outlineThickness(1), lineThickness(1), corners(6)
#define TITLE align("left"), fontColour(240, 190, 110)
#define KNOB valueTextBox(1), colour(70, 78, 92), trackerColour(94, 190, 200), outlineColour(24, 27, 33), markerColour(225, 230, 235), textColour(200, 207, 216), fontColour(225, 230, 235), textBoxColour(28, 32, 39), textBoxOutlineColour(28, 32, 39),
#define SWITCH colour:0(20, 23, 28), colour:1(94, 190, 200), fontColour:0(200, 207, 216), fontColour:1(225, 230, 235), corners(3),
#define BUTTON colour:0(62, 70, 84), colour:1(214, 96, 72), fontColour:0(225, 230, 235), fontColour:1(255, 255, 255), corners(5),
#define MENU colour(28, 32, 39), fontColour(225, 230, 235),
#define NUMBER colour(28, 32, 39), fontColour(225, 230, 235),
#define SLIDER colour(225, 230, 235), trackerColour(240, 190, 110),
#define CAPTION align("left"), fontStyle("plain"), fontColour(200, 207, 216)
#define METER value(0), meterColour:0(94, 190, 200), overlayColour(20, 23, 28), outlineColour(20, 23, 28), outlineThickness(2), corners(0), presetIgnore(1),
#define LIGHT value(0), active(0), automatable(0), presetIgnore(1), shape("circle"), colour:0(20, 23, 28), colour:1(255, 200, 80),
form caption("mimic"), size(1200, 720), pluginId("XcMi"), channel("window"), presetIgnore(1), guiMode("queue"), latency(32), bundle("mimic.snaps"), colour(24, 27, 33)
label bounds(12, 12, 190, 26), text("mimic"), $TITLE
label bounds(206, 19, 500, 15), text("A sound rebuilt from its partials and played from the keys"), $CAPTION
combobox bounds(716, 12, 200, 28), channel("preset"), channelType("string"), populate("*.snaps"), $MENU popupText("Recalls a preset.")
filebutton bounds(926, 12, 110, 28), channel("save_preset"), mode("named preset"), text("Save preset"), presetIgnore(1), $BUTTON popupText("Saves all controls as a preset.")
button bounds(1080, 8, 110, 36), channel("panic"), value(0), latched(0), text("PANIC"), presetIgnore(1), colour:0(160, 48, 44), colour:1(255, 90, 70), corners(5), popupText("Mutes at once and ends every note.")
groupbox bounds(10, 52, 184, 412), $GROUP
label bounds(20, 56, 164, 14), text("Analysis"), $TITLE
label bounds(22, 84, 160, 13), text("Method"), $CAPTION
combobox bounds(22, 102, 160, 28), channel("method"), value(1), text("Tracked peaks", "Fixed bins"), $MENU popupText("Tracked peaks follow vibrato and glides. Fixed bins is the thesis design.")
label bounds(22, 140, 160, 13), text("FFT size"), $CAPTION
combobox bounds(22, 158, 160, 28), channel("fft_size"), value(1), text("Auto", "128", "256", "512", "1024", "2048", "4096", "8192", "16384"), $MENU popupText("The window in samples. Longer resolves close partials and shorter follows fast changes.")
rslider bounds(18, 196, 80, 92), channel("threshold_db"), range(-120, -1, -80, 1, 1), text("Threshold"), valuePostfix(" dB"), $KNOB popupText("Partials this far below the strongest one are left out.")
rslider bounds(106, 196, 80, 92), channel("max_partials"), range(1, 2048, 600, 0.4, 1), text("Partials"), $KNOB popupText("The most partials at once in each channel. The strongest are kept.")
rslider bounds(18, 294, 80, 92), channel("shortest_seconds"), range(0, 1, 0, 0.5, 0.001), text("Shortest"), valuePostfix(" s"), $KNOB popupText("Leaves out partials that live shorter than this: those of transients. 0 keeps all.")
button bounds(22, 427, 160, 30), channel("analyse"), value(0), latched(0), text("Analyse"), presetIgnore(1), $BUTTON popupText("Reads and analyses the file again. Any change of file or region or analysis does so too.")
groupbox bounds(204, 52, 712, 236), $GROUP
label bounds(214, 56, 692, 14), text("Source"), $TITLE
filebutton bounds(216, 82, 88, 30), channel("source_file"), mode("file"), populate("*.wav *.aif *.aiff *.flac *.ogg *.opus *.mp3 *.m4a *.webm *.caf *.w64 *.amb"), text("Open file"), $BUTTON popupText("The sound to imitate. Without a file the built-in sound plays.")
button bounds(370, 82, 66, 30), channel("replay"), value(0), latched(0), text("Replay"), presetIgnore(1), $BUTTON popupText("Plays the selected region of the file itself. A second press stops it.")
label bounds(444, 91, 206, 13), channel("source_caption"), presetIgnore(1), text(""), $CAPTION popupText("The file and how much of it the picture shows.")
label bounds(654, 91, 56, 13), text("From (s)"), $CAPTION
nslider bounds(712, 86, 68, 22), channel("start_seconds"), range(0, 7200, 0, 1, 0.001), $NUMBER popupText("Where in the file the picture starts in seconds. It holds up to 60 s.")
label bounds(790, 91, 42, 13), text("To (s)"), $CAPTION
nslider bounds(836, 86, 68, 22), channel("end_seconds"), range(0, 7200, 0, 1, 0.001), $NUMBER popupText("Where in the file the picture ends in seconds. 0 is the end of the file.")
image bounds(216, 120, 688, 100), channel("source_display"), colour(20, 23, 28), presetIgnore(1), popupText("The peak level of the file from -60 to 0 dBFS. The selected region is amber.")
hslider bounds(210, 224, 700, 18), channel("select_from"), range(0, 1, 0, 1, 0.001), $SLIDER popupText("The start of the region as a share of the picture.")
hslider bounds(210, 244, 700, 18), channel("select_to"), range(0, 1, 1, 1, 0.001), $SLIDER popupText("The end of the region as a share of the picture.")
label bounds(216, 267, 688, 13), channel("message_line"), presetIgnore(1), text(""), $CAPTION popupText("Whether the sound is being analysed or why it was refused.")
groupbox bounds(204, 298, 712, 166), $GROUP
label bounds(214, 302, 692, 14), text("Resynthesis"), $TITLE
image bounds(216, 326, 688, 76), channel("resynthesis_display"), colour(20, 23, 28), presetIgnore(1), popupText("The level of the partials through the region. Amber marks the snapshot or what Play has reached.")
hslider bounds(210, 405, 700, 18), channel("seek"), range(0, 1, 0.25, 1, 0.001), $SLIDER popupText("The moment that a snapshot holds as a share of the region. Moving it ends Find.")
button bounds(216, 427, 72, 30), channel("play"), value(0), latched(0), text("Play"), presetIgnore(1), $BUTTON popupText("Plays the resynthesis once from its start. A second press stops it.")
label bounds(360, 436, 256, 13), channel("snapshot_caption"), presetIgnore(1), text(""), $CAPTION popupText("The time of the snapshot and its number of partials.")
label bounds(618, 436, 186, 13), channel("pitch_caption"), presetIgnore(1), text(""), $CAPTION popupText("The pitch that the keys start from: of the snapshot or of the whole region.")
groupbox bounds(926, 52, 264, 236), $GROUP
label bounds(936, 56, 244, 14), text("Sound"), $TITLE
label bounds(938, 84, 116, 13), text("Waveform"), $CAPTION
combobox bounds(938, 102, 116, 28), channel("waveform"), value(1), text("Sine", "Sawtooth", "Buzz"), $MENU popupText("What each partial is played with. Sine imitates the source.")
label bounds(1062, 84, 116, 13), text("Keys play"), $CAPTION
combobox bounds(1062, 102, 116, 28), channel("key_mode"), value(1), text("Snapshot", "Through time"), $MENU popupText("A key holds the moment that is marked in amber or plays the region from its start.")
rslider bounds(934, 164, 80, 92), channel("transpose"), range(-48, 48, 0, 1, 0.05), text("Transpose"), valuePostfix(" st"), $KNOB popupText("Shifts the pitch in semitones and leaves the timing alone.")
rslider bounds(1018, 164, 80, 92), channel("stretch"), range(0.1, 16, 1, 0.25, 0.01), text("Stretch"), valuePostfix(" x"), $KNOB popupText("Multiplies the duration and leaves the pitch alone.")
groupbox bounds(926, 298, 264, 166), $GROUP
label bounds(936, 302, 244, 14), text("Output"), $TITLE
rslider bounds(966, 326, 80, 92), channel("output_db"), range(-60, 12, 0, 2, 0.1), text("Output"), valuePostfix(" dB"), $KNOB popupText("Gain before the limiter that keeps the sound under full scale.")
label bounds(942, 424, 14, 13), text("L"), $CAPTION
hmeter bounds(958, 425, 216, 11), channel("output_meter_left"), $METER popupText("Peak level of the left output (-60 to 0 dBFS).")
label bounds(942, 442, 14, 13), text("R"), $CAPTION
hmeter bounds(958, 443, 216, 11), channel("output_meter_right"), $METER popupText("Peak level of the right output (-60 to 0 dBFS).")
groupbox bounds(10, 474, 184, 236), $GROUP
label bounds(20, 478, 164, 14), text("Keys"), $TITLE
label bounds(22, 509, 104, 13), text("Root note"), $CAPTION
nslider bounds(130, 504, 52, 22), channel("root_note"), range(0, 127, 60, 1, 1), $NUMBER popupText("The MIDI note that plays the sound at its own pitch. Tune keys overrides it for a pitched sound.")
label bounds(22, 535, 104, 13), text("Bend range"), $CAPTION
nslider bounds(130, 530, 52, 22), channel("bend_semitones"), range(0, 24, 2, 1, 1), $NUMBER popupText("How many semitones the pitch wheel reaches until a keyboard sends its own range.")
label bounds(22, 561, 104, 13), text("Sustain CC"), $CAPTION
nslider bounds(130, 556, 52, 22), channel("pedal_1_cc"), range(0, 127, 64, 1, 1), $NUMBER popupText("The MIDI controller that holds released notes on any channel.")
label bounds(22, 587, 104, 13), text("Panic CC"), $CAPTION
nslider bounds(130, 582, 52, 22), channel("panic_cc"), range(0, 127, 69, 1, 1), $NUMBER popupText("The MIDI controller that presses Panic on any channel.")
rslider bounds(18, 610, 80, 92), channel("velocity"), range(0, 1, 1, 1, 0.01), text("Velocity"), $KNOB popupText("How much softer a gently struck key is. 0 plays every note at full level.")
keyboard bounds(204, 614, 986, 96), value(24), keyWidth(20), middleC(4), scrollbars(0), keyDownColour(240, 190, 110)
groupbox bounds(204, 474, 350, 130), $GROUP
label bounds(214, 478, 330, 14), text("Envelope"), $TITLE
rslider bounds(210, 504, 80, 92), channel("attack_seconds"), range(0.001, 10, 0.005, 0.25, 0.001), text("Attack"), valuePostfix(" s"), $KNOB popupText("How long a note takes to rise.")
rslider bounds(296, 504, 80, 92), channel("decay_seconds"), range(0.01, 10, 0.5, 0.3, 0.001), text("Decay"), valuePostfix(" s"), $KNOB popupText("How long it then takes to fall to the sustain level.")
rslider bounds(382, 504, 80, 92), channel("sustain"), range(0, 1, 1, 1, 0.01), text("Sustain"), $KNOB popupText("The level of a held note.")
rslider bounds(468, 504, 80, 92), channel("release_seconds"), range(0.01, 10, 0.4, 0.3, 0.001), text("Release"), valuePostfix(" s"), $KNOB popupText("How long a released note takes to fall by 60 dB.")
groupbox bounds(564, 474, 171, 130), $GROUP
label bounds(574, 478, 151, 14), text("Vibrato"), $TITLE
rslider bounds(568, 504, 80, 92), channel("vibrato_cents"), range(0, 200, 0, 0.5, 1), text("Depth"), valuePostfix(" ct"), $KNOB popupText("How far the pitch of the keys swings each way.")
rslider bounds(651, 504, 80, 92), channel("vibrato_hz"), range(0.1, 20, 5.5, 0.5, 0.01), text("Rate"), valuePostfix(" Hz"), $KNOB popupText("The speed of the vibrato.")
groupbox bounds(745, 474, 171, 130), $GROUP
label bounds(755, 478, 151, 14), text("Tremolo"), $TITLE
rslider bounds(749, 504, 80, 92), channel("tremolo"), range(0, 1, 0, 1, 0.01), text("Depth"), $KNOB popupText("How far the level of the keys dips. 1 reaches silence.")
rslider bounds(832, 504, 80, 92), channel("tremolo_hz"), range(0.1, 20, 4, 0.5, 0.01), text("Rate"), valuePostfix(" Hz"), $KNOB popupText("The speed of the tremolo.")
groupbox bounds(926, 474, 264, 130), $GROUP
label bounds(936, 478, 244, 14), text("Noise attack"), $TITLE
rslider bounds(934, 504, 80, 92), channel("noise_strength"), range(0, 1, 0, 0.5, 0.01), text("Strength"), $KNOB popupText("The level of a burst of noise at the start of each note and of Play.")
rslider bounds(1018, 504, 80, 92), channel("noise_decay_seconds"), range(0.01, 2, 0.1, 0.3, 0.001), text("Decay"), valuePostfix(" s"), $KNOB popupText("How long the burst takes to fall by 60 dB.")
rslider bounds(1102, 504, 80, 92), channel("noise_cutoff_hz"), range(100, 20000, 6000, 0.3, 1), text("Filter"), valuePostfix(" Hz"), $KNOB popupText("The low-pass that darkens the burst.")
checkbox bounds(810, 433, 96, 18), channel("tune"), value(0), text("Tune keys"), $SWITCH popupText("Makes A4 sound at 440 Hz. A sound without a pitch keeps the root note."), present(1)
rslider bounds(1102, 164, 80, 92), channel("keep_formants"), range(0, 1, 0, 1, 0.01), text("Formants"), $KNOB popupText("At 1 the resonances of the sound stay in place at any pitch. At 0 they move with it.")
rslider bounds(106, 610, 80, 92), channel("velocity_brightness"), range(0, 1, 0, 1, 0.01), text("Brightness"), $KNOB popupText("How much darker a gently struck key is.")
checkbox bounds(22, 398, 160, 18), channel("residual"), value(0), text("Keep breath as noise"), $SWITCH popupText("Keeps breath and bow noise as shaped noise that stays noise when held or stretched.")
rslider bounds(106, 294, 80, 92), channel("residual_db"), range(-60, 18, 0, 2, 0.1), text("Breath"), valuePostfix(" dB"), $KNOB popupText("The level of that noise against the source. It needs Keep breath as noise.")
rslider bounds(1070, 326, 80, 92), channel("headroom_notes"), range(1, 16, 6, 1, 1), text("Chord"), valuePostfix(" notes"), $KNOB popupText("The keys of a loud sound are lowered so that this many notes stay clear of the limiter.")
listbox bounds(204, 52, 0, 0), visible(0), channel("window_restored"), channelType("string"), populate("*.snaps"), value("-1")
button bounds(310, 82, 54, 30), channel("eject"), value(0), latched(0), text("Eject"), presetIgnore(1), $BUTTON popupText("Leaves the file for the built-in sound.")
checkbox bounds(298, 433, 56, 18), channel("auto_seek"), value(0), text("Find"), $SWITCH popupText("Holds a moment that is strong and steady and pitched in place of the slider's."), present(1)
</Cabbage>
<CsoundSynthesizer>
<CsOptions>
-n -d -+rtmidi=NULL -M0
</CsOptions>
<CsInstruments>
ksmps = 32
nchnls = 2
0dbfs = 1
massign 0, 0
pgmassign 0, 0

instr 1
#ifdef IN_CAB
  ibar = 0
make_bar:
  cabbageCreate "image", sprintf({{bounds(0, 0, 0, 0), channel("bar_%d"), presetIgnore(1), mouseInteraction(0)}}, ibar)
  loop_lt ibar, 1, 344, make_bar
  Sfile init ""
next_news:
  kkind, Swidget, Sidentifier, Stext, kvalue crossconvnews "", Sfile
  if kkind == 1 then
    cabbageSetValue Swidget, kvalue, kkind
  elseif kkind == 2 then
    cabbageSet kkind - 1, Swidget, Sidentifier, Stext
  elseif kkind == 3 then
    cabbageSet kkind - 2, Swidget, Stext
  elseif kkind == 4 then
    Sfile cabbageGet "source_file", "file"
  endif
  if kkind != 0 kgoto next_news
#end
  aleft, aright crossconv "mimic", ""
  if nchnls == 1 then
    out (aleft + aright) / 2
  else
    out aleft, aright
  endif
endin
</CsInstruments>
<CsScore>
i 1 0 -1
f 0 z
</CsScore>
</CsoundSynthesizer>

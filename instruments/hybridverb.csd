<Cabbage>
; Written by make windows from opcodes/instruments/hybridverb.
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
form caption("hybridverb"), size(1200, 720), pluginId("XcHv"), channel("window"), presetIgnore(1), guiMode("queue"), latency(32), bundle("hybridverb.snaps"), colour(24, 27, 33)
label bounds(12, 12, 190, 26), text("hybridverb"), $TITLE
label bounds(206, 19, 500, 15), text("A measured room whose decay can be played"), $CAPTION
combobox bounds(716, 12, 200, 28), channel("preset"), channelType("string"), populate("*.snaps"), $MENU popupText("Recalls a preset.")
filebutton bounds(926, 12, 110, 28), channel("save_preset"), mode("named preset"), text("Save preset"), presetIgnore(1), $BUTTON popupText("Saves all controls as a preset.")
button bounds(1080, 8, 110, 36), channel("panic"), value(0), latched(0), text("PANIC"), presetIgnore(1), colour:0(160, 48, 44), colour:1(255, 90, 70), corners(5), popupText("Mutes at once and drops all that rings or is frozen.")
groupbox bounds(10, 52, 184, 340), $GROUP
label bounds(20, 56, 164, 14), text("Input"), $TITLE
rslider bounds(62, 82, 80, 92), channel("input_db"), range(-60, 24, 0, 2, 0.1), text("Input"), valuePostfix(" dB"), $KNOB popupText("Gain of both inputs.")
label bounds(22, 186, 14, 13), text("L"), $CAPTION
hmeter bounds(38, 187, 144, 11), channel("input_meter_left"), $METER popupText("Peak level of the left input after its gain (-60 to 0 dBFS).")
label bounds(22, 204, 14, 13), text("R"), $CAPTION
hmeter bounds(38, 205, 144, 11), channel("input_meter_right"), $METER popupText("Peak level of the right input after its gain (-60 to 0 dBFS).")
groupbox bounds(10, 402, 184, 308), $GROUP
label bounds(20, 406, 164, 14), text("Pedals"), $TITLE
label bounds(22, 443, 104, 13), text("Panic CC"), $CAPTION
nslider bounds(130, 438, 52, 22), channel("panic_cc"), range(0, 127, 69, 1, 1), $NUMBER popupText("The MIDI controller that presses Panic on any channel.")
label bounds(22, 475, 104, 13), text("Freeze CC"), $CAPTION
nslider bounds(130, 470, 52, 22), channel("pedal_1_cc"), range(0, 127, 64, 1, 1), $NUMBER popupText("The MIDI controller that toggles Freeze on any channel.")
groupbox bounds(204, 52, 712, 340), $GROUP
label bounds(214, 56, 692, 14), text("Room"), $TITLE
filebutton bounds(216, 84, 100, 30), channel("room_file"), mode("file"), populate("*.wav *.aif *.aiff *.flac *.ogg *.opus *.mp3 *.m4a *.webm *.caf *.w64 *.amb"), text("Load room"), $BUTTON popupText("The impulse response of a room with one or two or four channels. The room before it rings out. Without a file the built-in room plays.")
button bounds(476, 84, 72, 30), channel("reload"), value(0), latched(0), text("Reload"), presetIgnore(1), $BUTTON popupText("Reads the chosen file again.")
label bounds(216, 121, 688, 14), channel("room_caption"), presetIgnore(1), text(""), $CAPTION popupText("The room that is playing and what its file was taken for.")
label bounds(216, 139, 688, 13), channel("message_line"), presetIgnore(1), text(""), $CAPTION popupText("Whether a room is being fitted or fits badly or why a file was refused.")
image bounds(216, 158, 688, 106), channel("response_display"), colour(20, 23, 28), presetIgnore(1), popupText("The level of the room over time down to 60 dB below its peak. The head is amber.")
label bounds(216, 269, 400, 13), channel("response_caption"), presetIgnore(1), text(""), $CAPTION popupText("How much of the room the picture shows.")
label bounds(224, 310, 150, 13), text("Tail"), $CAPTION
combobox bounds(224, 330, 170, 30), channel("mode"), value(1), text("Network", "Combs", "Convolution"), $MENU popupText("Network is fitted to the room. Combs is the thesis design. Convolution is the whole file.")
rslider bounds(424, 292, 80, 92), channel("head_seconds"), range(0.02, 2, 0.15, 0.4, 0.001), text("Head"), valuePostfix(" s"), $KNOB popupText("How long after the direct sound the response stays exact. A change fits the room again.")
label bounds(724, 310, 170, 13), text("Four channels are"), $CAPTION
combobox bounds(724, 330, 170, 30), channel("layout"), value(1), text("Detected", "FuMa", "True stereo", "AmbiX"), $MENU popupText("How a four-channel file is read: as B-format (FuMa or AmbiX) or as true stereo (LL LR RL RR).")
groupbox bounds(204, 402, 712, 166), $GROUP
label bounds(214, 406, 692, 14), text("Play"), $TITLE
rslider bounds(216, 430, 110, 128), channel("decay"), range(0.25, 4, 1, 0.43, 0.01), text("Decay"), valuePostfix(" x"), $KNOB popupText("Multiplies the decay time. 1 is the measured room.")
rslider bounds(340, 448, 80, 92), channel("damping"), range(0, 1, 0, 1, 0.01), text("Damping"), $KNOB popupText("Makes the treble of the tail die sooner. 0 is the measured room.")
rslider bounds(436, 448, 80, 92), channel("predelay_seconds"), range(0, 1, 0, 0.4, 0.001), text("Pre-delay"), valuePostfix(" s"), $KNOB popupText("Delays the whole room against the dry sound.")
rslider bounds(532, 448, 80, 92), channel("early"), range(0, 4, 1, 0.5, 0.01), text("Early"), $KNOB popupText("Level of the head: the direct sound and the early reflections.")
rslider bounds(628, 448, 80, 92), channel("late"), range(0, 4, 1, 0.5, 0.01), text("Late"), $KNOB popupText("Level of the tail.")
button bounds(750, 454, 140, 56), channel("freeze"), value(0), latched(1), text("Freeze"), presetIgnore(1), $BUTTON popupText("Holds the tail and lets nothing new into it. The head plays on.")
label bounds(750, 522, 154, 13), channel("ring_caption"), presetIgnore(1), text(""), $CAPTION popupText("How long the output takes to fall by about 60 dB.")
groupbox bounds(204, 578, 712, 132), $GROUP
label bounds(214, 582, 692, 14), text("Combs and shelf"), $TITLE
rslider bounds(216, 608, 80, 92), channel("comb_feedback"), range(0, 0.99, 0, 1, 0.01), text("Feedback"), $KNOB popupText("With the Combs tail: their feedback gain. 0 fits it to the room.")
rslider bounds(302, 608, 80, 92), channel("comb_cutoff_hz"), range(0, 20000, 0, 0.4, 1), text("Cutoff"), valuePostfix(" Hz"), $KNOB popupText("With the Combs tail: the low-pass in each comb. 0 fits it to the room.")
rslider bounds(600, 608, 80, 92), channel("shelf_db"), range(-24, 24, 0, 1, 0.1), text("Low shelf"), valuePostfix(" dB"), $KNOB popupText("Lifts or cuts the bass of the whole room.")
rslider bounds(686, 608, 80, 92), channel("shelf_hz"), range(20, 2000, 200, 0.3, 1), text("Corner"), valuePostfix(" Hz"), $KNOB popupText("The corner of the low shelf.")
label bounds(392, 638, 190, 13), text("For the Combs tail."), $CAPTION
label bounds(392, 656, 190, 13), text("At 0 they are fitted."), $CAPTION
groupbox bounds(926, 52, 264, 658), $GROUP
label bounds(936, 56, 244, 14), text("Output"), $TITLE
rslider bounds(934, 82, 80, 92), channel("wet"), range(0, 1, 1, 1, 0.01), text("Wet"), $KNOB popupText("Level of the room. At 1 it is 6 dB under the playing with any file.")
rslider bounds(1018, 82, 80, 92), channel("width"), range(0, 2, 1, 1, 0.01), text("Width"), $KNOB popupText("Stereo width of the room. 0 is mono and 1 is as measured.")
rslider bounds(1102, 82, 80, 92), channel("dry"), range(0, 1, 0, 1, 0.01), text("Dry"), $KNOB popupText("Level of the sound played as it came in. 0 is wet only.")
rslider bounds(988, 400, 140, 160), channel("output_db"), range(-60, 12, 0, 2, 0.1), text("Output"), valuePostfix(" dB"), $KNOB popupText("Gain before the limiter that keeps the sound under full scale.")
label bounds(942, 620, 14, 13), text("L"), $CAPTION
hmeter bounds(958, 621, 216, 11), channel("output_meter_left"), $METER popupText("Peak level of the left output (-60 to 0 dBFS).")
label bounds(942, 642, 14, 13), text("R"), $CAPTION
hmeter bounds(958, 643, 216, 11), channel("output_meter_right"), $METER popupText("Peak level of the right output (-60 to 0 dBFS).")
checkbox bounds(224, 366, 190, 18), channel("auto_mode"), value(0), text("Convolve if it fits badly"), $SWITCH popupText("With the Network tail: a file that is no room is convolved whole."), present(1)
listbox bounds(204, 52, 0, 0), visible(0), channel("window_restored"), channelType("string"), populate("*.snaps"), value("-1")
rslider bounds(62, 250, 80, 92), channel("input_width"), range(0, 1, 0, 1, 0.01), text("Input width"), $KNOB popupText("How much of the stereo image a stereo or B-format room hears. 0 mixes the input to mono."), present(1)
button bounds(322, 84, 84, 30), channel("previous_room"), value(0), latched(0), text("Previous"), presetIgnore(1), $BUTTON popupText("Steps to the file before this one in its folder or else through the built-in rooms.")
button bounds(412, 84, 58, 30), channel("next_room"), value(0), latched(0), text("Next"), presetIgnore(1), $BUTTON popupText("Steps to the file after this one in its folder or else through the built-in rooms.")
button bounds(554, 84, 60, 30), channel("eject"), value(0), latched(0), text("Eject"), presetIgnore(1), $BUTTON popupText("Leaves the file for the built-in room.")
label bounds(650, 93, 100, 13), text("Without a file"), $CAPTION
combobox bounds(754, 84, 150, 30), channel("built_in_room"), value(3), text("Studio", "Chamber", "Hall", "Church", "Plate"), $MENU popupText("The generated room that plays while no file is chosen.")
rslider bounds(512, 292, 80, 92), channel("size"), range(0.25, 4, 1, 0.43, 0.01), text("Size"), valuePostfix(" x"), $KNOB popupText("Stretches the room with its echoes and resonances. A change fits the room again.")
checkbox bounds(612, 336, 96, 18), channel("reverse"), value(0), text("Reverse"), $SWITCH popupText("Plays the room backwards. It is then convolved whole and its decay cannot be played.")
checkbox bounds(780, 644, 124, 18), channel("shelf_all_tails"), value(0), text("With any tail"), $SWITCH popupText("Off: the low shelf acts only with the Combs tail as in the thesis."), present(1)
rslider bounds(934, 190, 80, 92), channel("highpass_hz"), range(20, 20000, 20, 0.25, 1), text("High-pass"), valuePostfix(" Hz"), $KNOB popupText("Removes the room below this frequency. At 20 it is off.")
rslider bounds(1018, 190, 80, 92), channel("lowpass_hz"), range(200, 20000, 20000, 0.3, 1), text("Low-pass"), valuePostfix(" Hz"), $KNOB popupText("Removes the room above this frequency. At 20000 it is off.")
rslider bounds(1102, 190, 80, 92), channel("duck"), range(0, 1, 0, 1, 0.01), text("Duck"), $KNOB popupText("Lowers the room while the input plays and lets it back in the pauses. 1 is 24 dB.")
</Cabbage>
<CsoundSynthesizer>
<CsOptions>
-n -d -+rtmidi=NULL -M0
</CsOptions>
<CsInstruments>
ksmps = 32
nchnls = 2
nchnls_i = 2
0dbfs = 1
massign 0, 0
pgmassign 0, 0

instr 1
#ifdef IN_CAB
  ibar = 0
make_bar:
  cabbageCreate "image", sprintf({{bounds(0, 0, 0, 0), channel("bar_%d"), presetIgnore(1), mouseInteraction(0)}}, ibar)
  loop_lt ibar, 1, 172, make_bar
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
    Sfile cabbageGet "room_file", "file"
  endif
  if kkind != 0 kgoto next_news
#end
  aleft, aright crossconv "hybridverb", "", inch:a(1), inch:a(min(2, nchnls_i))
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

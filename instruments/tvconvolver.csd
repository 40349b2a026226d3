<Cabbage>
; Written by make windows from opcodes/instruments/tvconvolver.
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
form caption("tvconvolver"), size(1200, 746), pluginId("XcTv"), channel("window"), presetIgnore(1), guiMode("queue"), latency(32), bundle("tvconvolver.snaps"), colour(24, 27, 33)
label bounds(12, 12, 190, 26), text("tvconvolver"), $TITLE
label bounds(206, 19, 500, 15), text("Two players: each the filter of the other"), $CAPTION
combobox bounds(716, 12, 200, 28), channel("preset"), channelType("string"), populate("*.snaps"), $MENU popupText("Recalls a preset.")
filebutton bounds(926, 12, 110, 28), channel("save_preset"), mode("named preset"), text("Save preset"), presetIgnore(1), $BUTTON popupText("Saves all controls as a preset.")
button bounds(1080, 8, 110, 36), channel("panic"), value(0), latched(0), text("PANIC"), presetIgnore(1), colour:0(160, 48, 44), colour:1(255, 90, 70), corners(5), popupText("Mutes at once and drops all that rings or is frozen.")
groupbox bounds(10, 52, 184, 340), $GROUP
label bounds(20, 56, 164, 14), text("Input"), $TITLE
rslider bounds(18, 82, 80, 92), channel("gain_1_db"), range(-60, 24, 0, 2, 0.1), text("Input 1"), valuePostfix(" dB"), $KNOB popupText("Gain of input 1.")
label bounds(22, 186, 14, 13), text("1"), $CAPTION
hmeter bounds(38, 187, 144, 11), channel("input_meter_1"), $METER popupText("Peak level of input 1 after its gain (-60 to 0 dBFS).")
rslider bounds(106, 82, 80, 92), channel("gain_2_db"), range(-60, 24, 0, 2, 0.1), text("Input 2"), valuePostfix(" dB"), $KNOB popupText("Gain of input 2.")
label bounds(22, 204, 14, 13), text("2"), $CAPTION
hmeter bounds(38, 205, 144, 11), channel("input_meter_2"), $METER popupText("Peak level of input 2 after its gain (-60 to 0 dBFS).")
checkbox bounds(22, 220, 160, 18), channel("sidechain"), value(0), text("Sidechain"), $SWITCH popupText("Off: the inputs are left and right. On: they are the main pair and the sidechain pair.")
checkbox bounds(22, 268, 160, 18), channel("swap"), value(0), text("Swap inputs"), $SWITCH popupText("Exchanges the two inputs before their gains.")
rslider bounds(62, 294, 80, 92), channel("whiten"), range(0, 1, 0.4, 1, 0.01), text("Whiten"), $KNOB popupText("Flattens the spectrum of both inputs. This works against a dull or peaky result.")
groupbox bounds(10, 402, 184, 308), $GROUP
label bounds(20, 406, 164, 14), text("Triggers"), $TITLE
rslider bounds(18, 426, 80, 92), channel("tempo_bpm"), range(30, 300, 120, 1, 0.1), text("Tempo"), valuePostfix(" bpm"), $KNOB popupText("The tempo while the host gives none or is not followed.")
rslider bounds(106, 426, 80, 92), channel("beats"), range(0.25, 16, 4, 0.5, 0.25), text("Every"), valuePostfix(" beats"), $KNOB popupText("The number of beats from one beat trigger to the next.")
checkbox bounds(22, 524, 134, 18), channel("host_sync"), value(1), text("Follow host"), $SWITCH popupText("Takes the tempo and the position from the host where there is one.")
checkbox bounds(164, 524, 18, 18), channel("beat_light"), $LIGHT popupText("Flashes on each beat trigger.")
label bounds(22, 577, 104, 13), text("Panic CC"), $CAPTION
nslider bounds(130, 572, 52, 22), channel("panic_cc"), range(0, 127, 69, 1, 1), $NUMBER popupText("The MIDI controller that presses Panic on any channel.")
label bounds(22, 609, 104, 13), text("Freeze 1 CC"), $CAPTION
nslider bounds(130, 604, 52, 22), channel("pedal_1_cc"), range(0, 127, 64, 1, 1), $NUMBER popupText("The MIDI controller that toggles Freeze 1 on any channel.")
label bounds(22, 641, 104, 13), text("Freeze 2 CC"), $CAPTION
nslider bounds(130, 636, 52, 22), channel("pedal_2_cc"), range(0, 127, 66, 1, 1), $NUMBER popupText("The MIDI controller that toggles Freeze 2 on any channel.")
label bounds(22, 673, 104, 13), text("Restart CC"), $CAPTION
nslider bounds(130, 668, 52, 22), channel("pedal_3_cc"), range(0, 127, 67, 1, 1), $NUMBER popupText("The MIDI controller that presses Restart on any channel.")
groupbox bounds(204, 52, 712, 140), $GROUP
label bounds(214, 56, 692, 14), text("Transients 1"), $TITLE
label bounds(248, 95, 110, 13), text("Detected"), $CAPTION
checkbox bounds(224, 92, 18, 18), channel("transient_light_1"), $LIGHT popupText("Flashes on each transient of input 1.")
checkbox bounds(224, 122, 150, 18), channel("transients_1"), value(0), text("Restart"), $SWITCH popupText("A transient on input 1 restarts the segment so that the attack is at the filter's front. Not while that input is frozen.")
checkbox bounds(224, 152, 150, 18), channel("monitor_1"), value(0), text("Monitor"), $SWITCH popupText("Sounds a low blip on each transient of input 1 for setting the detector by ear.")
rslider bounds(420, 86, 80, 92), channel("release_1_seconds"), range(0.02, 1, 0.15, 0.5, 0.001), text("Release"), valuePostfix(" s"), $KNOB popupText("How slowly the envelope of input 1 falls. Shorter finds more transients.")
rslider bounds(540, 86, 80, 92), channel("threshold_1_db"), range(1, 24, 6, 1, 0.1), text("Rise"), valuePostfix(" dB"), $KNOB popupText("How far input 1 must jump to count as a transient.")
rslider bounds(660, 86, 80, 92), channel("low_threshold_1_db"), range(-80, 0, -60, 1, 0.1), text("Floor"), valuePostfix(" dB"), $KNOB popupText("Below this level input 1 has no transients.")
rslider bounds(780, 86, 80, 92), channel("min_time_1_seconds"), range(0.03, 2, 0.2, 0.5, 0.001), text("Min time"), valuePostfix(" s"), $KNOB popupText("The shortest time between two transients of input 1.")
groupbox bounds(204, 202, 712, 140), $GROUP
label bounds(214, 206, 692, 14), text("Transients 2"), $TITLE
label bounds(248, 245, 110, 13), text("Detected"), $CAPTION
checkbox bounds(224, 242, 18, 18), channel("transient_light_2"), $LIGHT popupText("Flashes on each transient of input 2.")
checkbox bounds(224, 272, 150, 18), channel("transients_2"), value(0), text("Restart"), $SWITCH popupText("A transient on input 2 restarts the segment so that the attack is at the filter's front. Not while that input is frozen.")
checkbox bounds(224, 302, 150, 18), channel("monitor_2"), value(0), text("Monitor"), $SWITCH popupText("Sounds a high blip on each transient of input 2 for setting the detector by ear.")
rslider bounds(420, 236, 80, 92), channel("release_2_seconds"), range(0.02, 1, 0.15, 0.5, 0.001), text("Release"), valuePostfix(" s"), $KNOB popupText("How slowly the envelope of input 2 falls. Shorter finds more transients.")
rslider bounds(540, 236, 80, 92), channel("threshold_2_db"), range(1, 24, 6, 1, 0.1), text("Rise"), valuePostfix(" dB"), $KNOB popupText("How far input 2 must jump to count as a transient.")
rslider bounds(660, 236, 80, 92), channel("low_threshold_2_db"), range(-80, 0, -60, 1, 0.1), text("Floor"), valuePostfix(" dB"), $KNOB popupText("Below this level input 2 has no transients.")
rslider bounds(780, 236, 80, 92), channel("min_time_2_seconds"), range(0.03, 2, 0.2, 0.5, 0.001), text("Min time"), valuePostfix(" s"), $KNOB popupText("The shortest time between two transients of input 2.")
groupbox bounds(204, 352, 712, 164), $GROUP
label bounds(214, 356, 692, 14), text("Filter"), $TITLE
button bounds(224, 396, 130, 60), channel("restart"), value(0), latched(0), text("Restart"), presetIgnore(1), $BUTTON popupText("Starts a new segment now. A frozen input starts from its beginning.")
rslider bounds(420, 384, 80, 92), channel("length_seconds"), range(0.05, 6, 1, 0.5, 0.001), text("Length"), valuePostfix(" s"), $KNOB popupText("How much of each input is convolved at a time. Also the length of a frozen loop.")
checkbox bounds(560, 402, 220, 18), channel("beat_restarts"), value(0), text("Restart on the beat"), $SWITCH popupText("Each beat trigger restarts the segment. Set the length above the time between two.")
checkbox bounds(560, 434, 220, 18), channel("fill_pauses"), value(1), text("Fill pauses"), $SWITCH popupText("The last sound of a player who rests stands in while the other plays. Off: both must play.")
label bounds(224, 488, 70, 13), text("Position"), $CAPTION
hmeter bounds(298, 489, 598, 11), channel("position_meter"), $METER popupText("How much of the filter's length the present segment has filled.")
groupbox bounds(204, 526, 712, 184), $GROUP
label bounds(214, 530, 692, 14), text("Freeze"), $TITLE
button bounds(224, 572, 130, 80), channel("freeze_1"), value(0), latched(1), text("Freeze 1"), presetIgnore(1), $BUTTON popupText("Holds the last filter length of input 1. Freeze both for a steady loop.")
label bounds(276, 669, 70, 13), text("Frozen"), $CAPTION
checkbox bounds(252, 666, 18, 18), channel("frozen_light_1"), $LIGHT popupText("Lit while input 1 is frozen.")
button bounds(374, 572, 130, 80), channel("freeze_2"), value(0), latched(1), text("Freeze 2"), presetIgnore(1), $BUTTON popupText("Holds the last filter length of input 2. Freeze both for a steady loop.")
label bounds(426, 669, 70, 13), text("Frozen"), $CAPTION
checkbox bounds(402, 666, 18, 18), channel("frozen_light_2"), $LIGHT popupText("Lit while input 2 is frozen.")
rslider bounds(540, 572, 80, 92), channel("fade_seconds"), range(0.005, 1, 0.05, 0.5, 0.001), text("Fade"), valuePostfix(" s"), $KNOB popupText("How long a frozen input fades towards the filter's end. It gives way to the live input as fast.")
checkbox bounds(660, 603, 240, 18), channel("freeze_at_border"), value(0), text("Wait for the segment's end"), $SWITCH popupText("On: a freeze keeps the present segment once that is complete. Off: it keeps the last filter length at once.")
label bounds(216, 695, 688, 13), channel("message_line"), presetIgnore(1), text(""), $CAPTION popupText("Why a sound of the session could not be kept or restored.")
groupbox bounds(926, 52, 264, 658), $GROUP
label bounds(936, 56, 244, 14), text("Output"), $TITLE
rslider bounds(934, 82, 80, 92), channel("highpass_hz"), range(20, 2000, 60, 0.3, 1), text("High-pass"), valuePostfix(" Hz"), $KNOB popupText("Removes the convolved sound below this frequency.")
rslider bounds(1018, 82, 80, 92), channel("lowpass_hz"), range(200, 20000, 20000, 0.3, 1), text("Low-pass"), valuePostfix(" Hz"), $KNOB popupText("Removes the convolved sound above this frequency.")
rslider bounds(1102, 82, 80, 92), channel("shift_hz"), range(-20, 20, 0, 1, 0.1), text("Shift"), valuePostfix(" Hz"), $KNOB popupText("Shifts the convolved sound in frequency. A few Hz work against feedback.")
checkbox bounds(942, 280, 150, 18), channel("auto_level"), value(1), text("Automatic level"), $SWITCH popupText("Keeps the convolved sound as loud as the playing.")
rslider bounds(934, 306, 80, 92), channel("wet"), range(0, 1, 1, 1, 0.01), text("Wet"), $KNOB popupText("Level of the convolved sound. At 1 it is as loud as the playing.")
rslider bounds(1018, 306, 80, 92), channel("width"), range(0, 1, 0.3, 1, 0.01), text("Width"), $KNOB popupText("Stereo width of the convolved sound. The sum in mono stays the same.")
rslider bounds(1102, 306, 80, 92), channel("dry"), range(0, 1, 0, 1, 0.01), text("Dry"), $KNOB popupText("Level of the two inputs (unprocessed). 0 is wet only.")
rslider bounds(988, 512, 140, 140), channel("output_db"), range(-60, 12, 0, 2, 0.1), text("Output"), valuePostfix(" dB"), $KNOB popupText("Gain before the limiter that keeps the sound under full scale.")
label bounds(942, 664, 14, 13), text("L"), $CAPTION
hmeter bounds(958, 665, 216, 11), channel("output_meter_left"), $METER popupText("Peak level of the left output (-60 to 0 dBFS).")
label bounds(942, 684, 14, 13), text("R"), $CAPTION
hmeter bounds(958, 685, 216, 11), channel("output_meter_right"), $METER popupText("Peak level of the right output (-60 to 0 dBFS).")
label bounds(156, 719, 386, 12), channel("input_1_caption"), presetIgnore(1), text(""), $CAPTION popupText("What input 1 hears besides its player.")
label bounds(546, 719, 386, 12), channel("input_2_caption"), presetIgnore(1), text(""), $CAPTION popupText("What input 2 hears besides its player.")
label bounds(936, 719, 254, 12), channel("howl_caption"), presetIgnore(1), text(""), $CAPTION popupText("Warns when the loudspeakers are too loud.")
rslider bounds(1102, 180, 80, 92), channel("peak_cut"), range(0, 1, 0, 1, 0.01), text("Peak cut"), $KNOB popupText("Cuts the narrow peaks that both inputs share. This works against booming and feedback.")
checkbox bounds(22, 244, 160, 18), channel("stereo"), value(0), text("Stereo pairs"), $SWITCH popupText("With Sidechain on: each pair stays stereo and keeps its place in the image.")
rslider bounds(932, 414, 63, 80), channel("dry_1"), range(0, 1, 0, 1, 0.01), text("Dry 1"), $KNOB popupText("Level of input 1 (unprocessed). It adds to Dry.")
rslider bounds(995, 414, 63, 80), channel("pan_1"), range(-1, 1, 0, 1, 0.05), text("Pan 1"), $KNOB popupText("Place of the unprocessed input 1 from left (-1) to right (1).")
rslider bounds(1058, 414, 63, 80), channel("dry_2"), range(0, 1, 0, 1, 0.01), text("Dry 2"), $KNOB popupText("Level of input 2 (unprocessed). It adds to Dry.")
rslider bounds(1121, 414, 63, 80), channel("pan_2"), range(-1, 1, 0, 1, 0.05), text("Pan 2"), $KNOB popupText("Place of the unprocessed input 2 from left (-1) to right (1).")
rslider bounds(934, 180, 80, 92), channel("full_highpass_hz"), range(20, 20000, 20, 0.25, 1), text("Full HP"), valuePostfix(" Hz"), $KNOB popupText("The high-pass over the full range. The higher of the two knobs counts.")
checkbox bounds(22, 548, 134, 18), channel("triplets"), value(0), text("Triplets"), $SWITCH popupText("Three beat triggers come in the time of two.")
listbox bounds(204, 52, 0, 0), visible(0), channel("kept_freeze_1"), channelType("string"), items("-1"), value("-1")
listbox bounds(204, 52, 0, 0), visible(0), channel("kept_freeze_2"), channelType("string"), items("-1"), value("-1")
listbox bounds(204, 52, 0, 0), visible(0), channel("window_restored"), channelType("string"), populate("*.snaps"), value("-1")
button bounds(660, 640, 110, 40), channel("undo"), value(0), latched(0), text("Undo"), presetIgnore(1), $BUTTON popupText("Brings back the frozen sound that was last let go or replaced. That works after Panic too.")
checkbox bounds(22, 716, 130, 18), channel("stage"), value(1), text("Microphones"), $SWITCH popupText("Keeps noise and hum and spill and the loudspeakers out. Turn it off for line signals.")
</Cabbage>
<CsoundSynthesizer>
<CsOptions>
-n -d -+rtmidi=NULL -M0
</CsOptions>
<CsInstruments>
ksmps = 32
nchnls = 2
nchnls_i = 4
0dbfs = 1
massign 0, 0
pgmassign 0, 0

instr 1
#ifdef IN_CAB
  Sfile init ""
next_news:
  kkind, Swidget, Sidentifier, Stext, kvalue crossconvnews "", Sfile
  if kkind == 1 then
    cabbageSetValue Swidget, kvalue, kkind
  elseif kkind == 2 then
    cabbageSet kkind - 1, Swidget, Sidentifier, Stext
  elseif kkind == 3 then
    cabbageSet kkind - 2, Swidget, Stext
  endif
  if kkind != 0 kgoto next_news
#end
  aleft, aright crossconv "tvconvolver", "", inch:a(1), inch:a(2), inch:a(3), inch:a(4)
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

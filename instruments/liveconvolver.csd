<Cabbage>
; Written by make windows from opcodes/instruments/liveconvolver.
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
form caption("liveconvolver"), size(1200, 882), pluginId("XcLi"), channel("window"), presetIgnore(1), guiMode("queue"), latency(32), bundle("liveconvolver.snaps"), colour(24, 27, 33)
label bounds(12, 12, 190, 26), text("liveconvolver"), $TITLE
label bounds(206, 19, 500, 15), text("Play through a response while it is recorded"), $CAPTION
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
label bounds(22, 609, 104, 13), text("Record CC"), $CAPTION
nslider bounds(130, 604, 52, 22), channel("pedal_1_cc"), range(0, 127, 64, 1, 1), $NUMBER popupText("The MIDI controller that presses Record on any channel.")
label bounds(22, 641, 104, 13), text("Store CC"), $CAPTION
nslider bounds(130, 636, 52, 22), channel("pedal_2_cc"), range(0, 127, 66, 1, 1), $NUMBER popupText("The MIDI controller that presses Store on any channel.")
label bounds(22, 673, 104, 13), text("Recall CC"), $CAPTION
nslider bounds(130, 668, 52, 22), channel("pedal_3_cc"), range(0, 127, 67, 1, 1), $NUMBER popupText("The MIDI controller that presses Recall on any channel.")
groupbox bounds(204, 52, 712, 160), $GROUP
label bounds(214, 56, 692, 14), text("Recording"), $TITLE
button bounds(224, 88, 76, 50), channel("record"), value(0), latched(0), text("Record"), presetIgnore(1), $BUTTON popupText("Records a new response from input 2 for as long as it is held (up to 6 s).")
label bounds(248, 153, 110, 13), text("Recording"), $CAPTION
checkbox bounds(224, 150, 18, 18), channel("recording_light"), $LIGHT popupText("Lit while a take is recorded.")
checkbox bounds(224, 180, 140, 18), channel("beat_records"), value(0), text("On the beat"), $SWITCH popupText("Each beat trigger records a new response if input 2 sounds.")
rslider bounds(370, 96, 80, 92), channel("length_seconds"), range(0.05, 6, 1.5, 0.5, 0.001), text("Length"), valuePostfix(" s"), $KNOB popupText("The length of a take that a transient or the beat starts.")
rslider bounds(456, 96, 80, 92), channel("lookback_seconds"), range(0, 2, 0, 0.4, 0.001), text("Look back"), valuePostfix(" s"), $KNOB popupText("Starts each take this long before its trigger from the ring buffer.")
label bounds(560, 86, 340, 13), text("The last 8 s of input 2 with its takes in red"), $CAPTION
image bounds(560, 104, 344, 96), channel("ring_display"), colour(20, 23, 28), presetIgnore(1), popupText("The level of input 2 over the last 8 s (-60 to 0 dBFS).")
groupbox bounds(204, 222, 712, 132), $GROUP
label bounds(214, 226, 692, 14), text("Transients 2"), $TITLE
label bounds(248, 261, 110, 13), text("Detected"), $CAPTION
checkbox bounds(224, 258, 18, 18), channel("transient_light_2"), $LIGHT popupText("Flashes on each transient of input 2.")
checkbox bounds(224, 288, 150, 18), channel("transients_2"), value(1), text("Record"), $SWITCH popupText("A transient on input 2 records a new response unless one is being recorded.")
checkbox bounds(224, 318, 150, 18), channel("monitor_2"), value(0), text("Monitor"), $SWITCH popupText("Sounds a high blip on each transient of input 2 for setting the detector by ear.")
rslider bounds(420, 252, 80, 92), channel("release_2_seconds"), range(0.02, 1, 0.15, 0.5, 0.001), text("Release"), valuePostfix(" s"), $KNOB popupText("How slowly the envelope of input 2 falls. Shorter finds more transients.")
rslider bounds(540, 252, 80, 92), channel("threshold_2_db"), range(1, 24, 6, 1, 0.1), text("Rise"), valuePostfix(" dB"), $KNOB popupText("How far input 2 must jump to count as a transient.")
rslider bounds(660, 252, 80, 92), channel("low_threshold_2_db"), range(-80, 0, -60, 1, 0.1), text("Floor"), valuePostfix(" dB"), $KNOB popupText("Below this level input 2 has no transients.")
rslider bounds(780, 252, 80, 92), channel("min_time_2_seconds"), range(0.03, 2, 0.2, 0.5, 0.001), text("Min time"), valuePostfix(" s"), $KNOB popupText("The shortest time between two transients of input 2.")
groupbox bounds(204, 364, 712, 236), $GROUP
label bounds(214, 368, 692, 14), text("Response"), $TITLE
checkbox bounds(224, 430, 88, 18), channel("reverse"), value(0), text("Reverse"), $SWITCH popupText("Turns the response backwards. A new take is then heard once it is finished.")
rslider bounds(316, 394, 80, 92), channel("transpose"), range(-24, 24, 0, 1, 0.1), text("Pitch"), valuePostfix(" st"), $KNOB popupText("Transposes the response in semitones like a tape: higher is shorter.")
rslider bounds(400, 394, 80, 92), channel("trim_percent"), range(0, 95, 0, 1, 1), text("Trim"), valuePostfix(" %"), $KNOB popupText("Shortens the response by cutting this much from the end of its take.")
rslider bounds(484, 394, 80, 92), channel("delay_seconds"), range(0, 1, 0, 0.5, 0.001), text("Delay"), valuePostfix(" s"), $KNOB popupText("Silence before the response.")
rslider bounds(652, 394, 80, 92), channel("fade_in_seconds"), range(0, 1, 0.002, 0.5, 0.001), text("Fade in"), valuePostfix(" s"), $KNOB popupText("The fade at the start of the response.")
rslider bounds(736, 394, 80, 92), channel("fade_out_seconds"), range(0.005, 1, 0.1, 0.5, 0.001), text("Fade out"), valuePostfix(" s"), $KNOB popupText("The fade at the end of the response. A take by hand runs on for this long.")
rslider bounds(820, 394, 80, 92), channel("brighten_db"), range(0, 24, 0, 1, 0.1), text("Brighten"), valuePostfix(" dB"), $KNOB popupText("Lifts the treble of the convolved sound.")
label bounds(216, 494, 350, 13), channel("response_caption"), presetIgnore(1), text("No response yet"), $CAPTION popupText("The length of the current response and its delay.")
image bounds(216, 512, 688, 78), channel("response_display"), colour(20, 23, 28), presetIgnore(1), popupText("The level of the current response over its length (-60 to 0 dBFS).")
groupbox bounds(204, 610, 712, 100), $GROUP
label bounds(214, 614, 692, 14), text("Slots and files"), $TITLE
combobox bounds(216, 642, 96, 30), channel("slot"), value(1), text("Slot 1", "Slot 2", "Slot 3", "Slot 4"), $MENU popupText("The slot that Store and Recall use.")
button bounds(322, 642, 90, 30), channel("store"), value(0), latched(0), text("Store"), presetIgnore(1), $BUTTON popupText("Keeps the current take in the slot.")
button bounds(422, 642, 90, 30), channel("recall"), value(0), latched(0), text("Recall"), presetIgnore(1), $BUTTON popupText("Makes the take in the slot the response.")
checkbox bounds(516, 648, 18, 18), channel("slot_light_1"), $LIGHT popupText("Lit while slot 1 holds a take.")
checkbox bounds(535, 648, 18, 18), channel("slot_light_2"), $LIGHT popupText("Lit while slot 2 holds a take.")
checkbox bounds(554, 648, 18, 18), channel("slot_light_3"), $LIGHT popupText("Lit while slot 3 holds a take.")
checkbox bounds(573, 648, 18, 18), channel("slot_light_4"), $LIGHT popupText("Lit while slot 4 holds a take.")
filebutton bounds(594, 642, 100, 30), channel("load_file"), mode("file"), populate("*.wav *.aif *.aiff *.flac *.ogg *.opus *.mp3 *.m4a *.webm *.caf *.w64 *.amb"), text("Load file"), $BUTTON popupText("Makes the first 6 s of a sound file the response.")
button bounds(704, 642, 90, 30), channel("reload"), value(0), latched(0), text("Reload"), presetIgnore(1), $BUTTON popupText("Loads the last file again.")
filebutton bounds(804, 642, 100, 30), channel("save_file"), mode("save"), populate("*.wav"), text("Save file"), presetIgnore(1), $BUTTON popupText("Saves the current take (unshaped) as a WAV file.")
label bounds(216, 684, 688, 13), channel("message_line"), presetIgnore(1), text(""), $CAPTION popupText("What the slots and files last did.")
groupbox bounds(926, 52, 264, 658), $GROUP
label bounds(936, 56, 244, 14), text("Output"), $TITLE
rslider bounds(934, 82, 80, 92), channel("highpass_hz"), range(20, 2000, 60, 0.3, 1), text("High-pass"), valuePostfix(" Hz"), $KNOB popupText("Removes the convolved sound below this frequency.")
rslider bounds(1018, 82, 80, 92), channel("lowpass_hz"), range(200, 20000, 20000, 0.3, 1), text("Low-pass"), valuePostfix(" Hz"), $KNOB popupText("Removes the convolved sound above this frequency.")
rslider bounds(1102, 82, 80, 92), channel("shift_hz"), range(-20, 20, 0, 1, 0.1), text("Shift"), valuePostfix(" Hz"), $KNOB popupText("Shifts the convolved sound in frequency. A few Hz work against feedback.")
checkbox bounds(942, 280, 150, 18), channel("auto_level"), value(1), text("Automatic level"), $SWITCH popupText("Keeps the convolved sound as loud as the playing.")
rslider bounds(934, 306, 80, 92), channel("wet"), range(0, 1, 1, 1, 0.01), text("Wet"), $KNOB popupText("Level of the convolved sound. At 1 it is as loud as the playing.")
rslider bounds(1018, 306, 80, 92), channel("width"), range(0, 1, 0.3, 1, 0.01), text("Width"), $KNOB popupText("Stereo width of the convolved sound. The sum in mono stays the same.")
rslider bounds(1102, 306, 80, 92), channel("dry"), range(0, 1, 0, 1, 0.01), text("Dry"), $KNOB popupText("Level of the sound played (unprocessed). 0 is wet only.")
rslider bounds(988, 512, 140, 140), channel("output_db"), range(-60, 12, 0, 2, 0.1), text("Output"), valuePostfix(" dB"), $KNOB popupText("Gain before the limiter that keeps the sound under full scale.")
label bounds(942, 664, 14, 13), text("L"), $CAPTION
hmeter bounds(958, 665, 216, 11), channel("output_meter_left"), $METER popupText("Peak level of the left output (-60 to 0 dBFS).")
label bounds(942, 684, 14, 13), text("R"), $CAPTION
hmeter bounds(958, 685, 216, 11), channel("output_meter_right"), $METER popupText("Peak level of the right output (-60 to 0 dBFS).")
groupbox bounds(10, 720, 184, 126), $GROUP
label bounds(20, 724, 164, 14), text("Brighten"), $TITLE
groupbox bounds(204, 720, 986, 126), $GROUP
label bounds(214, 724, 966, 14), text("LFOs"), $TITLE
label bounds(234, 744, 150, 13), text("Target"), $CAPTION
label bounds(400, 744, 130, 13), text("Wave"), $CAPTION
label bounds(552, 744, 130, 13), text("Depth"), $CAPTION
label bounds(900, 744, 80, 13), text("Rate in Hz"), $CAPTION
label bounds(1106, 744, 70, 13), text("Beats"), $CAPTION
label bounds(216, 766, 14, 13), text("1"), $CAPTION
label bounds(216, 794, 14, 13), text("2"), $CAPTION
label bounds(216, 822, 14, 13), text("3"), $CAPTION
label bounds(156, 855, 386, 12), channel("input_1_caption"), presetIgnore(1), text(""), $CAPTION popupText("What input 1 hears besides its player.")
label bounds(546, 855, 386, 12), channel("input_2_caption"), presetIgnore(1), text(""), $CAPTION popupText("What input 2 hears besides its player.")
label bounds(936, 855, 254, 12), channel("howl_caption"), presetIgnore(1), text(""), $CAPTION popupText("Warns when the loudspeakers are too loud.")
rslider bounds(1102, 180, 80, 92), channel("peak_cut"), range(0, 1, 0, 1, 0.01), text("Peak cut"), $KNOB popupText("Cuts the narrow peaks that both inputs share. This works against booming and feedback.")
checkbox bounds(22, 244, 160, 18), channel("stereo"), value(0), text("Stereo pairs"), $SWITCH popupText("With Sidechain on: each pair stays stereo and keeps its place in the image.")
rslider bounds(932, 414, 63, 80), channel("dry_1"), range(0, 1, 0, 1, 0.01), text("Dry 1"), $KNOB popupText("Level of input 1 (unprocessed). It adds to Dry.")
rslider bounds(995, 414, 63, 80), channel("pan_1"), range(-1, 1, 0, 1, 0.05), text("Pan 1"), $KNOB popupText("Place of the unprocessed input 1 from left (-1) to right (1).")
rslider bounds(1058, 414, 63, 80), channel("dry_2"), range(0, 1, 0, 1, 0.01), text("Dry 2"), $KNOB popupText("Level of input 2 (unprocessed). It adds to Dry.")
rslider bounds(1121, 414, 63, 80), channel("pan_2"), range(-1, 1, 0, 1, 0.05), text("Pan 2"), $KNOB popupText("Place of the unprocessed input 2 from left (-1) to right (1).")
rslider bounds(934, 180, 80, 92), channel("full_highpass_hz"), range(20, 20000, 20, 0.25, 1), text("Full HP"), valuePostfix(" Hz"), $KNOB popupText("The high-pass over the full range. The higher of the two knobs counts.")
checkbox bounds(22, 548, 134, 18), channel("triplets"), value(0), text("Triplets"), $SWITCH popupText("Three beat triggers come in the time of two.")
rslider bounds(568, 394, 80, 92), channel("long_delay_seconds"), range(0, 2.5, 0, 0.5, 0.001), text("Long delay"), valuePostfix(" s"), $KNOB popupText("Silence before the response. The longer of the two delays counts.")
rslider bounds(18, 748, 80, 92), channel("brighten_1_db"), range(0, 24, 0, 1, 0.1), text("Input 1"), valuePostfix(" dB"), $KNOB popupText("Lifts the treble of input 1 before it is convolved.")
rslider bounds(106, 748, 80, 92), channel("brighten_2_db"), range(0, 24, 0, 1, 0.1), text("Input 2"), valuePostfix(" dB"), $KNOB popupText("Lifts the treble of input 2 before it is recorded.")
combobox bounds(234, 760, 150, 24), channel("lfo_1_target"), value(1), text("Input", "Wet", "High-pass", "Low-pass", "Shift", "Record", "Length", "Trim", "Delay", "Pitch", "Reverse"), $MENU popupText("What LFO 1 moves.")
combobox bounds(400, 760, 130, 24), channel("lfo_1_shape"), value(1), text("Sine", "Triangle", "Saw up", "Saw down", "Square", "Random"), $MENU popupText("The wave of LFO 1.")
hslider bounds(546, 760, 334, 24), channel("lfo_1_depth"), range(0, 1, 0, 1, 0.01), $SLIDER popupText("How far LFO 1 moves its target. 0 is off.")
nslider bounds(900, 760, 70, 24), channel("lfo_1_hz"), range(0, 10, 0.2, 0.3, 0.01), $NUMBER popupText("The rate of LFO 1 while it runs freely.")
checkbox bounds(1000, 763, 100, 18), channel("lfo_1_on_beat"), value(0), text("On beat"), $SWITCH popupText("Locks LFO 1 to the beat.")
nslider bounds(1106, 760, 70, 24), channel("lfo_1_beats"), range(0.25, 32, 4, 0.5, 0.25), $NUMBER popupText("The beats in one cycle of LFO 1 while it is locked.")
combobox bounds(234, 788, 150, 24), channel("lfo_2_target"), value(4), text("Input", "Wet", "High-pass", "Low-pass", "Shift", "Record", "Length", "Trim", "Delay", "Pitch", "Reverse"), $MENU popupText("What LFO 2 moves.")
combobox bounds(400, 788, 130, 24), channel("lfo_2_shape"), value(1), text("Sine", "Triangle", "Saw up", "Saw down", "Square", "Random"), $MENU popupText("The wave of LFO 2.")
hslider bounds(546, 788, 334, 24), channel("lfo_2_depth"), range(0, 1, 0, 1, 0.01), $SLIDER popupText("How far LFO 2 moves its target. 0 is off.")
nslider bounds(900, 788, 70, 24), channel("lfo_2_hz"), range(0, 10, 0.2, 0.3, 0.01), $NUMBER popupText("The rate of LFO 2 while it runs freely.")
checkbox bounds(1000, 791, 100, 18), channel("lfo_2_on_beat"), value(0), text("On beat"), $SWITCH popupText("Locks LFO 2 to the beat.")
nslider bounds(1106, 788, 70, 24), channel("lfo_2_beats"), range(0.25, 32, 4, 0.5, 0.25), $NUMBER popupText("The beats in one cycle of LFO 2 while it is locked.")
combobox bounds(234, 816, 150, 24), channel("lfo_3_target"), value(10), text("Input", "Wet", "High-pass", "Low-pass", "Shift", "Record", "Length", "Trim", "Delay", "Pitch", "Reverse"), $MENU popupText("What LFO 3 moves.")
combobox bounds(400, 816, 130, 24), channel("lfo_3_shape"), value(1), text("Sine", "Triangle", "Saw up", "Saw down", "Square", "Random"), $MENU popupText("The wave of LFO 3.")
hslider bounds(546, 816, 334, 24), channel("lfo_3_depth"), range(0, 1, 0, 1, 0.01), $SLIDER popupText("How far LFO 3 moves its target. 0 is off.")
nslider bounds(900, 816, 70, 24), channel("lfo_3_hz"), range(0, 10, 0.2, 0.3, 0.01), $NUMBER popupText("The rate of LFO 3 while it runs freely.")
checkbox bounds(1000, 819, 100, 18), channel("lfo_3_on_beat"), value(0), text("On beat"), $SWITCH popupText("Locks LFO 3 to the beat.")
nslider bounds(1106, 816, 70, 24), channel("lfo_3_beats"), range(0.25, 32, 4, 0.5, 0.25), $NUMBER popupText("The beats in one cycle of LFO 3 while it is locked.")
listbox bounds(204, 52, 0, 0), visible(0), channel("kept_take"), channelType("string"), items("-1"), value("-1")
listbox bounds(204, 52, 0, 0), visible(0), channel("kept_slot_1"), channelType("string"), items("-1"), value("-1")
listbox bounds(204, 52, 0, 0), visible(0), channel("kept_slot_2"), channelType("string"), items("-1"), value("-1")
listbox bounds(204, 52, 0, 0), visible(0), channel("kept_slot_3"), channelType("string"), items("-1"), value("-1")
listbox bounds(204, 52, 0, 0), visible(0), channel("kept_slot_4"), channelType("string"), items("-1"), value("-1")
listbox bounds(204, 52, 0, 0), visible(0), channel("window_restored"), channelType("string"), populate("*.snaps"), value("-1")
button bounds(304, 88, 58, 50), channel("undo"), value(0), latched(0), text("Undo"), presetIgnore(1), $BUTTON popupText("Brings back the take before. That works after Panic too.")
checkbox bounds(22, 852, 130, 18), channel("stage"), value(1), text("Microphones"), $SWITCH popupText("Keeps noise and hum and spill and the loudspeakers out. Turn it off for line signals.")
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
  ibar = 0
make_bar:
  cabbageCreate "image", sprintf({{bounds(0, 0, 0, 0), channel("bar_%d"), presetIgnore(1), mouseInteraction(0)}}, ibar)
  loop_lt ibar, 1, 258, make_bar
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
    Sfile cabbageGet "load_file", "file"
  endif
  if kkind != 0 kgoto next_news
#end
  aleft, aright crossconv "liveconvolver", "", inch:a(1), inch:a(2), inch:a(3), inch:a(4)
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

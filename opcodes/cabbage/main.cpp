// Writes each instrument's .csd and .snaps into a folder, from its description.

#include <fstream>
#include <iomanip>
#include <iostream>

#include "cabbage/widget_lines.hpp"
#include "instruments/catalogue.hpp"

namespace crossconv {
namespace {

/// Passes displays and pedals on to the window, and a project's file on to the instrument.
void writeCabbageGlue(std::ostream& out, const Window& window) {
  Count bars = 0;
  std::string file;
  for (const Widget& widget : window.widgets) {
    bars += kPicturePoints * static_cast<Count>(widget.layers.size());
    if (widget.kind == Widget::Kind::openFile) file = widget.name;
  }
  out << "#ifdef IN_CAB\n";
  if (bars > 0) {
    out << R"(  ibar = 0
make_bar:
  cabbageCreate "image", sprintf({{bounds(0, 0, 0, 0), channel("bar_%d"), presetIgnore(1), mouseInteraction(0)}}, ibar)
  loop_lt ibar, 1, )"
        << bars << ", make_bar\n";
  }
  out << R"(  Sfile init ""
next_news:
  kkind, Swidget, Sidentifier, Stext, kvalue crossconvnews "", Sfile
  if kkind == 1 then
    cabbageSetValue Swidget, kvalue, kkind
  elseif kkind == 2 then
    cabbageSet kkind - 1, Swidget, Sidentifier, Stext
  elseif kkind == 3 then
    cabbageSet kkind - 2, Swidget, Stext
)";
  if (!file.empty()) {
    out << "  elseif kkind == 4 then\n    Sfile cabbageGet " << std::quoted(file) << ", \"file\"\n";
  }
  out << "  endif\n  if kkind != 0 kgoto next_news\n#end\n";
}

void writeCsd(std::ostream& out, const Window& window) {
  out << "<Cabbage>\n; Written by make windows from opcodes/instruments/" << window.name << ".";
  writeWidgetLines(out, window);
  out << R"(</Cabbage>
<CsoundSynthesizer>
<CsOptions>
-n -d -+rtmidi=NULL -M0
</CsOptions>
<CsInstruments>
ksmps = )"
      << kStepSamples << "\nnchnls = 2\n";
  if (window.inputs > 0) out << "nchnls_i = " << window.inputs << "\n";
  out << "0dbfs = 1\nmassign 0, 0\npgmassign 0, 0\n\ninstr 1\n";
  writeCabbageGlue(out, window);
  std::string inputs;
  if (window.inputs == 2) inputs = ", inch:a(1), inch:a(min(2, nchnls_i))";
  if (window.inputs == 4) inputs = ", inch:a(1), inch:a(2), inch:a(3), inch:a(4)";
  out << "  aleft, aright crossconv " << std::quoted(window.name) << ", \"\"" << inputs << R"(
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
)";
}

/// Cabbage leaves alone what a preset does not name, so each names all controls but the rig's.
void writeSnaps(std::ostream& out, const Window& window) {
  const char* beforePreset = "{\n";
  for (const Preset& preset : window.presets) {
    out << std::exchange(beforePreset, ",\n") << "  " << std::quoted(preset.name) << ": ";
    const char* beforeControl = "{";
    for (const Widget& control : window.widgets) {
      if (!control.followsPresets()) continue;
      out << std::exchange(beforeControl, ", ") << std::quoted(control.name) << ": "
          << preset.valueOf(control);
    }
    out << "}";
  }
  out << "\n}\n";
}

}  // namespace
}  // namespace crossconv

int main(int count, char** arguments) {
  if (count != 2) {
    std::cerr << "usage: write_cabbage_files FOLDER\n";
    return 2;
  }
  for (const crossconv::Model& model : crossconv::catalogue()) {
    const std::string stem = std::string(arguments[1]) + "/" + model.window.name;
    std::ofstream csd(stem + ".csd"), snaps(stem + ".snaps");
    crossconv::writeCsd(csd, model.window);
    crossconv::writeSnaps(snaps, model.window);
    if (!csd.flush() || !snaps.flush()) {
      std::cerr << "cannot write " << stem << ".csd or .snaps\n";
      return 1;
    }
  }
}

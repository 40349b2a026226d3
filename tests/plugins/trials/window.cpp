#include "track.hpp"
#include "window/editor.hpp"

namespace crossconv {
namespace {

using Kind = Widget::Kind;

/// An editor on the screen, and a hand on the mouse.
class Screen {
 public:
  explicit Screen(Track& track) : editor(track.plugin) {
    editor.addToDesktop(0);
    editor.setVisible(true);
    Track::passMessages();
  }

  [[nodiscard]] juce::Component& part(const juce::String& name) const {
    for (juce::Component* face : editor.getChildren()) {
      for (juce::Component* child : face->getChildren()) {
        if (child->getName() == name) return *child;
      }
    }
    throw std::logic_error("the window has no " + name.toStdString());
  }

  /// `x` and `y` are shares of the part's size.
  void drag(const juce::String& name, float x, float y, juce::Point<float> move = {}) {
    const auto area = editor.getLocalArea(&part(name), part(name).getLocalBounds().toFloat());
    const juce::Point<float> from = area.getRelativePoint(x, y);
    const juce::ModifierKeys down(juce::ModifierKeys::leftButtonModifier);
    time_ += 1000;
    point(from, {});
    point(from, down);
    point(from + move, down);
    point(from + move, {});
  }

  void type(const juce::String& text) {
    auto& field = dynamic_cast<juce::TextEditor&>(part("field"));
    REQUIRE(field.isVisible());
    field.setText(text);
    field.onReturnKey();
    editor.refresh();
  }

  juce::Image picture() {
    editor.refresh();
    return editor.createComponentSnapshot(editor.getLocalBounds());
  }

  Editor editor;

 private:
  void point(juce::Point<float> at, juce::ModifierKeys keys) {
    editor.getPeer()->handleMouseEvent(juce::MouseInputSource::InputSourceType::mouse, at, keys, 0,
                                       0, ++time_);
  }

  static inline juce::int64 time_ = juce::Time::currentTimeMillis();
};

TEST_CASE("each window opens and closes fifty times while its instrument plays") {
  for (const Model& model : catalogue()) {
    Track track(model);
    std::atomic<bool> goesOn = true;
    std::thread audio([&] {
      for (; goesOn; juce::Thread::sleep(20)) track.play(256);
    });
    for (int n = 0; n < 50; ++n) {
      Screen screen(track);
      CHECK(track.plugin.windowIsOpen);
      // Some close with a menu or a field open.
      if (n % 10 == 1) screen.drag("presets", 0.5F, 0.5F);
      if (n % 10 == 2) screen.drag("output_db", 0.5F, 0.95F);
      if (n % 10 == 3) screen.picture();
    }
    goesOn = false;
    audio.join();
    CHECK(!track.plugin.windowIsOpen);
    CHECK(track.counts.heapCalls + track.counts.locks + track.counts.waits == 0);
  }
}

TEST_CASE("each window shows every widget, and its meters move") {
  for (const Model& model : catalogue()) {
    INFO(model.window.name);
    Track track(model, true);
    Screen screen(track);
    for (const Widget& widget : model.window.widgets) {
      if (widget.kind < Kind::kept) CHECK(screen.part(widget.name).isShowing());
    }
    const auto at =
        screen.editor.getLocalPoint(&screen.part("output_meter_left"), juce::Point(4, 5));
    const juce::Colour silent = screen.picture().getPixelAt(at.x, at.y);
    track.keyFrame = 8 * Track::kRate;
    track.playFor(8.4);
    const juce::Image playing = screen.picture();
    CHECK((playing.getPixelAt(at.x, at.y) != silent));

    // To be looked at.
    juce::MemoryOutputStream png;
    juce::PNGImageFormat().writeImageToStream(playing, png);
    writeWhole(juce::File::getSpecialLocation(juce::File::currentExecutableFile)
                   .getSiblingFile("windows/" + model.window.name + ".png"),
               {static_cast<const char*>(png.getData()), png.getDataSize()});
  }
}

TEST_CASE("a knob is dragged and typed into, at any size, and the project keeps the size") {
  Track track(modelNamed("tvconvolver"));
  Screen screen(track);
  screen.editor.setSize(screen.editor.getWidth() / 2, screen.editor.getHeight() / 2);
  screen.drag("dry", 0.5F, 0.5F, {0, -25});
  CHECK(track["dry"].value() == doctest::Approx(0.25).epsilon(0.02));
  screen.drag("swap", 0.1F, 0.5F);
  CHECK(track["swap"].value() == 1);
  const std::tuple<const char*, const char*, double> entries[]{{"length_seconds", "500 ms", 0.5},
                                                               {"lowpass_hz", "5 kHz", 5000},
                                                               {"tempo_bpm", "100 bpm", 100},
                                                               {"output_db", "-3,5", -3.5},
                                                               {"output_db", "loud", -3.5}};
  for (const auto& [control, text, value] : entries) {
    screen.drag(control, 0.5F, 0.95F);
    screen.type(text);
    CHECK(track[control].value() == value);
  }
  CHECK(screen.part("line").getTitle().startsWith("Output takes a number from -60.0 to 12.0"));

  Track later(modelNamed("tvconvolver"));
  later.restore(track.state());
  CHECK(Screen(later).editor.getWidth() == screen.editor.getWidth());
}

TEST_CASE("a dropped file loads, and a refusal or a damaged state shows in the window") {
  const Scratch scratch;
  Track track(modelNamed("hybridverb"), true);
  Screen screen(track);
  const juce::String name = juce::String::fromUTF8("Saal é.flac");
  const juce::File room = scratch.copyOf(Track::recording("drum_snare_hard.flac"), name);
  for (const juce::File& file : {room, room.getSiblingFile("missing.wav")}) {
    CHECK(screen.editor.getPeer()->handleDragDrop({{file.getFullPathName()}, {}, {300, 300}}));
    Track::passMessages();
    track.playFor(0.2);
  }
  track.restore("nonsense");
  screen.editor.refresh();
  CHECK(screen.part("room_caption").getTitle().startsWith(name));
  CHECK(screen.part("message_line").getTitle().contains("missing.wav"));
  CHECK(screen.part("line").getTitle().contains("it is damaged"));
}

TEST_CASE("the window's keys play") {
  Track track(modelNamed("mimic"), true);
  track.keyFrame = -1;
  Screen screen(track);
  track.playFor(0.2);
  CHECK(track.peak() == 0);
  track.messages = {juce::MidiMessage::controllerEvent(1, 64, 127)};
  track.playFor(0.01);
  screen.drag("", 0.5F, 0.9F);
  track.playFor(0.3);
  CHECK(track.peak() > 0.001F);
}

TEST_CASE("a user's preset lies in the user's folder, and comes back in another instance") {
  const Scratch scratch;
  setenv("XDG_DATA_HOME", scratch.folder.getFullPathName().toRawUTF8(), 1);
  Track track(modelNamed("tvconvolver")), other(modelNamed("tvconvolver"));
  Screen screen(track);
  track["dry"].change(0.37);
  track["output_db"].change(-20);
  screen.drag("save preset", 0.5F, 0.5F);
  screen.type("Mine");
  CHECK(scratch.folder.getChildFile("crossconv/presets/tvconvolver/Mine.snaps").existsAsFile());

  Presets presets(other.plugin);
  presets.save("../out");
  CHECK(presets.usersNames().joinIntoString("|").toStdString() == "Mine");
  presets.recall("Mine");
  CHECK(other["dry"].value() == 0.37);
  CHECK(other["output_db"].value() == 0);
  other["dry"].change(0.5);
  CHECK(presets.title().toStdString() == "Mine *");
  presets.recall("Stereo");
  CHECK(other["dry"].value() == 0);
  CHECK(other["stereo"].value() == 1);
  presets.remove("Mine");
  CHECK(presets.usersNames().isEmpty());
}

}  // namespace
}  // namespace crossconv

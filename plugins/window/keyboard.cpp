#include "window/view.hpp"

namespace crossconv {
namespace {

constexpr int kLowestKey = 24, kOctave = 12, kWhitesInOctave = 7;
constexpr float kWhiteWidth = 20;
constexpr int kNoKey = -1;

bool isBlack(int key) { return juce::MidiMessage::isMidiNoteBlack(key); }

/// Keys to play with the mouse. Nearer to the front is louder.
class KeyboardView : public View {
 public:
  using View::View;
  ~KeyboardView() override { hold(kNoKey, 0); }

  void read(Mirror& mirror) override { down_ = mirror.keysDown; }
  void update() override {
    if (std::exchange(shown_, down_) != down_) repaint();
  }

  void mouseDown(const juce::MouseEvent& event) override { mouseDrag(event); }
  void mouseDrag(const juce::MouseEvent& event) override {
    const int key = keyAt(event.position);
    const float depth = key == kNoKey ? 0 : event.position.y / areaOf(key).getHeight();
    hold(key, 40 + juce::roundToInt(87 * depth));
  }
  void mouseUp(const juce::MouseEvent& /*event*/) override { hold(kNoKey, 0); }

  void paint(juce::Graphics& g) override {
    for (const bool black : {false, true}) {
      for (int key = kLowestKey; key < static_cast<int>(down_.size()); ++key) {
        if (isBlack(key) != black) continue;
        Area face = areaOf(key).withTrimmedRight(1);
        g.setColour(down_[key] ? look.amber : black ? look.ground : look.ink);
        g.fillRoundedRectangle(face.withTop(-3), 3);
        if (key % kOctave != 0) continue;
        look.write(g, "C" + juce::String(key / kOctave - 1), face.removeFromBottom(16), look.raised,
                   juce::Justification::centred, 11);
      }
    }
  }

 private:
  [[nodiscard]] Area areaOf(int key) const {
    constexpr int kWhitesBelow[kOctave]{0, 1, 1, 2, 2, 3, 4, 4, 5, 5, 6, 6};
    const int whites = (key - kLowestKey) / kOctave * kWhitesInOctave + kWhitesBelow[key % kOctave];
    const float width = area().getWidth() / std::floor(area().getWidth() / kWhiteWidth);
    const Area white = area().withWidth(width).withX(static_cast<float>(whites) * width);
    if (!isBlack(key)) return white;
    return {white.getX() - 0.32F * width, 0, 0.68F * width, 0.6F * white.getHeight()};
  }

  [[nodiscard]] int keyAt(juce::Point<float> point) const {
    int found = kNoKey;
    for (int key = kLowestKey; key < static_cast<int>(down_.size()); ++key) {
      if (areaOf(key).contains(point) && (found == kNoKey || isBlack(key))) found = key;
    }
    return area().contains(point) ? found : kNoKey;
  }

  void hold(int key, int velocity) {
    constexpr int kNoteOn = 144;
    const int before = std::exchange(held_, key);
    const auto player = frame.plugin.player();
    if (before == key || player == nullptr) return;
    const std::lock_guard turn(player->mirror.turn);
    auto& keys = player->mirror.keys;
    if (before != kNoKey) keys.push_back({kNoteOn, 1, before, 0});
    if (key != kNoKey) keys.push_back({kNoteOn, 1, key, velocity});
  }

  std::bitset<128> down_, shown_;
  int held_ = kNoKey;
};

}  // namespace

std::unique_ptr<View> makeKeyboard(Frame& frame, const Widget& widget) {
  if (widget.kind != Widget::Kind::keyboard) return nullptr;
  return std::make_unique<KeyboardView>(frame, widget);
}

}  // namespace crossconv

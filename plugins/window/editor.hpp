#pragma once

#include "window/presets.hpp"
#include "window/view.hpp"

namespace crossconv {

/// The plugin's window: a view of each widget, the presets above and a line of help below.
class Editor : private Frame,
               public juce::AudioProcessorEditor,
               public juce::FileDragAndDropTarget,
               private juce::Timer {
 public:
  explicit Editor(Processor& shown);
  ~Editor() override;

  void paint(juce::Graphics& g) override { g.fillAll(look.ground); }
  void resized() override;
  void mouseDown(const juce::MouseEvent& event) override;
  void mouseEnter(const juce::MouseEvent& event) override;

  bool isInterestedInFileDrag(const juce::StringArray& files) override;
  void filesDropped(const juce::StringArray& files, int x, int y) override;

  /// Brings all views up to date, as a timer does 30 times a second.
  void refresh();

 private:
  /// A part that is no widget.
  struct Plate : juce::Component {
    void paint(juce::Graphics& g) override { draw(g, getLocalBounds().toFloat()); }
    void show(const juce::String& text);

    std::function<void(juce::Graphics&, Area)> draw;
  };

  void ask(juce::Component& part, juce::Rectangle<int> area, const juce::String& text,
           Answer answer) override;
  void offer(juce::Component& part, juce::PopupMenu menu) override;
  void timerCallback() override { refresh(); }

  void addPlates();
  void addField();
  void paintBackdrop(juce::Graphics& g) const;
  void closeField(bool answers);
  void offerPresets();
  void scaleTo(double scale);
  [[nodiscard]] const Widget* fileControl() const;

  const Window& window_;
  Presets presets_;
  /// In the description's pixels. It is scaled as a whole.
  juce::Component face_;
  Plate backdrop_, presetMenu_, saveButton_, line_;
  std::vector<std::unique_ptr<View>> views_;
  juce::TextEditor field_;
  Answer answer_;
  juce::String asked_, help_;
  bool showsNotice_ = false;
};

}  // namespace crossconv

#include "window/editor.hpp"

namespace crossconv {
namespace {

using juce::Justification;
using juce::String;
using Kind = Widget::Kind;

constexpr int kRefreshHz = 30;
constexpr int kLineHeight = 22;
constexpr double kLeastScale = 0.5, kMostScale = 3;

/// Leaves room for the host's own frame.
double scaleThatFits(juce::Rectangle<int> size) {
  const auto* display = juce::Desktop::getInstance().getDisplays().getPrimaryDisplay();
  if (display == nullptr) return 1;
  const auto screen = display->userArea.toDouble();
  return std::min({1.0, 0.95 * screen.getWidth() / size.getWidth(),
                   0.88 * screen.getHeight() / size.getHeight()});
}

}  // namespace

juce::AudioProcessorEditor* Processor::createEditor() { return new Editor(*this); }

void Editor::Plate::show(const String& text) {
  if (text == getTitle()) return;
  setTitle(text);
  repaint();
}

Editor::Editor(Processor& shown)
    : Frame(shown), AudioProcessorEditor(shown), window_(shown.model.window), presets_(shown) {
  setLookAndFeel(&look);
  setOpaque(true);
  face_.setSize(Window::kWidth, window_.height + kLineHeight);
  face_.addMouseListener(this, true);
  addAndMakeVisible(face_);
  addPlates();
  for (const Widget& widget : window_.widgets) {
    for (const auto make : {makeDial, makeSwitch, makeDisplay, makeKeyboard}) {
      if (auto view = make(*this, widget))
        face_.addAndMakeVisible(*views_.emplace_back(std::move(view)));
    }
  }
  addField();

  const double chosen = plugin.windowScale;
  const auto least = face_.getLocalBounds() * kLeastScale,
             most = face_.getLocalBounds() * kMostScale;
  setResizable(true, true);
  setResizeLimits(least.getWidth(), least.getHeight(), most.getWidth(), most.getHeight());
  getConstrainer()->setFixedAspectRatio(face_.getLocalBounds().toDouble().getAspectRatio());
  scaleTo(chosen > 0 ? chosen : scaleThatFits(face_.getLocalBounds()));
  plugin.windowScale = chosen;
  plugin.windowIsOpen = true;
  refresh();
  startTimerHz(kRefreshHz);
}

Editor::~Editor() {
  plugin.windowIsOpen = false;
  answer_ = nullptr;
  juce::PopupMenu::dismissAllActiveMenus();
  setLookAndFeel(nullptr);
}

void Editor::addPlates() {
  const auto add = [&](Plate& plate, const char* name, juce::Rectangle<int> bounds,
                       const char* help) {
    plate.setName(name);
    plate.setBounds(bounds);
    plate.setHelpText(help);
    face_.addAndMakeVisible(plate);
  };
  add(backdrop_, "backdrop", face_.getLocalBounds(), "");
  add(presetMenu_, "presets", {716, 8, 226, 36},
      "Recalls or removes a preset, and sets the window's size.");
  add(saveButton_, "save preset", {950, 8, 120, 36},
      "Saves the controls that shape the sound under a name.");
  add(line_, "line", {12, window_.height - 4, Window::kWidth - 40, kLineHeight}, "");
  backdrop_.setBufferedToImage(true);
  backdrop_.draw = [this](juce::Graphics& g, Area /*area*/) { paintBackdrop(g); };
  presetMenu_.draw = [this](juce::Graphics& g, Area area) {
    paintMenu(g, look, area, presetMenu_.getTitle());
  };
  saveButton_.draw = [this](juce::Graphics& g, Area area) {
    paintButton(g, look, area, "Save preset", look.raised);
  };
  line_.draw = [this](juce::Graphics& g, Area area) {
    look.write(g, line_.getTitle(), area, showsNotice_ ? look.amber : look.dim);
  };
}

void Editor::addField() {
  field_.setName("field");
  field_.setFont(look.font(Look::kLetters + 2));
  field_.setJustification(Justification::centred);
  field_.setIndents(2, 0);
  field_.onReturnKey = [this] { closeField(true); };
  field_.onEscapeKey = [this] { closeField(false); };
  face_.addChildComponent(field_);
}

void Editor::paintBackdrop(juce::Graphics& g) const {
  const auto areaOf = [](const Box& box) { return boundsOf(box).toFloat().expanded(0, 2); };
  const float nameWidth = look.font(27, true).getStringWidthFloat(window_.name);
  look.write(g, window_.name, {12, 8, nameWidth + 4, 34}, look.amber, Justification::centredLeft,
             27, true);
  look.write(g, window_.summary, Area(0, 12, 706, 30).withLeft(nameWidth + 28), look.dim,
             Justification::centredLeft, 16);
  for (const Widget& widget : window_.widgets) {
    if (widget.kind != Kind::group) continue;
    const Area card = boundsOf(widget.box).toFloat();
    Look::raise(g, card, look.card, 9);
    look.write(g, widget.label, card.reduced(10, 4).withHeight(18), look.amber,
               Justification::centredLeft, 15, true);
  }
  for (const Widget& widget : window_.widgets) {
    if (widget.kind == Kind::text) look.write(g, widget.label, areaOf(widget.box), look.label);
    if (widget.labelBox.width > 0) look.write(g, widget.label, areaOf(widget.labelBox), look.label);
  }
}

void Editor::scaleTo(double scale) {
  const double kept = std::clamp(scale, kLeastScale, kMostScale);
  setSize(juce::roundToInt(face_.getWidth() * kept), juce::roundToInt(face_.getHeight() * kept));
}

void Editor::resized() {
  const double scale = std::min(static_cast<double>(getWidth()) / face_.getWidth(),
                                static_cast<double>(getHeight()) / face_.getHeight());
  if (!(scale > 0)) return;
  face_.setTransform(juce::AffineTransform::scale(static_cast<float>(scale)));
  plugin.windowScale = std::min(scale, kMostScale);
}

void Editor::refresh() {
  if (const auto player = plugin.player()) {
    const std::lock_guard turn(player->mirror.turn);
    for (const auto& view : views_) view->read(player->mirror);
  }
  for (const auto& view : views_) view->update();
  presetMenu_.show(presets_.title());
  const String notice = plugin.notice();
  showsNotice_ = notice.isNotEmpty();
  line_.show(showsNotice_ ? notice : help_);
}

void Editor::mouseEnter(const juce::MouseEvent& event) {
  help_ = event.eventComponent->getHelpText();
  if (help_.isEmpty() && fileControl() != nullptr) help_ = "Drop a sound file here to load it.";
}

void Editor::mouseDown(const juce::MouseEvent& event) {
  const juce::Component* part = event.eventComponent;
  if (part == &field_ || field_.isParentOf(part)) return;
  closeField(true);
  if (part == &line_) plugin.setNotice({});
  if (part == &presetMenu_) offerPresets();
  if (part != &saveButton_) return;
  ask(presetMenu_, presetMenu_.getLocalBounds(), "",
      [this](const String& name) { presets_.save(name.trim()); });
  help_ = "Type the preset's name, and press Enter.";
}

void Editor::offerPresets() {
  const auto action = [this](auto act) {
    return [editor = SafePointer(this), act] {
      if (editor != nullptr) act(*editor.getComponent());
    };
  };
  juce::PopupMenu menu, removals, sizes;
  const String present = plugin.preset();
  const juce::StringArray users = presets_.usersNames();
  for (const juce::StringArray& names : {presets_.ownNames(), users}) {
    for (const String& name : names) {
      menu.addItem(name, true, name == present,
                   action([name](Editor& editor) { editor.presets_.recall(name); }));
    }
    menu.addSeparator();
  }
  for (const String& name : users) {
    removals.addItem(name, action([name](Editor& editor) { editor.presets_.remove(name); }));
  }
  for (const int percent : {50, 75, 100, 125, 150, 200}) {
    sizes.addItem(String(percent) + " %",
                  action([percent](Editor& editor) { editor.scaleTo(percent / 100.0); }));
  }
  menu.addSubMenu("Remove", removals, !users.isEmpty());
  menu.addSubMenu("Window size", sizes);
  offer(presetMenu_, menu);
}

void Editor::offer(juce::Component& part, juce::PopupMenu menu) {
  menu.setLookAndFeel(&look);
  menu.showMenuAsync(juce::PopupMenu::Options()
                         .withTargetComponent(part)
                         .withParentComponent(this)
                         .withMinimumWidth(getLocalArea(&part, part.getLocalBounds()).getWidth()));
}

void Editor::ask(juce::Component& part, juce::Rectangle<int> area, const String& text,
                 Answer answer) {
  answer_ = std::move(answer);
  field_.setBounds(face_.getLocalArea(&part, area).constrainedWithin(face_.getLocalBounds()));
  field_.setText(asked_ = text);
  field_.setVisible(true);
  field_.selectAll();
  if (field_.isShowing()) field_.grabKeyboardFocus();
}

void Editor::closeField(bool answers) {
  const Answer answer = std::exchange(answer_, nullptr);
  field_.setVisible(false);
  if (answer && answers && field_.getText() != asked_) answer(field_.getText());
}

const Widget* Editor::fileControl() const {
  for (const Widget& widget : window_.widgets) {
    if (widget.kind == Kind::openFile) return &widget;
  }
  return nullptr;
}

bool Editor::isInterestedInFileDrag(const juce::StringArray& files) {
  return fileControl() != nullptr && !files.isEmpty();
}

void Editor::filesDropped(const juce::StringArray& files, int /*x*/, int /*y*/) {
  if (isInterestedInFileDrag(files)) plugin.chooseFile(*fileControl(), juce::File(files[0]));
}

}  // namespace crossconv

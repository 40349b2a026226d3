#pragma once

#include "instruments/shared/controls.hpp"

namespace crossconv {

/// The Seek slider and its switch. The moment is found only while the slider rests on its default:
/// moving it turns the switch off, and turning that on puts the slider back. So `seek` counts
/// however it was set.
class Seek {
 public:
  explicit Seek(Desk& desk) : desk_(desk) {}

  /// Once a step. A share of the region, or nothing for the moment that was found.
  std::optional<double> next() {
    const double rest = slider_.widget.range.initial;
    const bool isOn = switch_.value > 0;
    const bool turnsOn = edge_.rises(isOn) && !desk_.isFirstStep && !desk_.now.projectArrives;
    if (isOn && std::abs(slider_.value - rest) > slider_.widget.range.step / 2) {
      Cell& yields = turnsOn ? slider_ : switch_;
      yields.set(turnsOn ? rest : 0);
      desk_.panel.tell(yields);
    }
    if (switch_.value > 0) return std::nullopt;
    return slider_.value;
  }

 private:
  Desk& desk_;
  Cell& slider_ = desk_.panel["seek"];
  Cell& switch_ = desk_.panel["auto_seek"];
  Edge edge_;
};

}  // namespace crossconv

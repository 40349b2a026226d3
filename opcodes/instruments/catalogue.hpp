#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "instruments/shared/instrument.hpp"

namespace crossconv {

/// One of the six instruments, before it is built.
struct Model {
  Window window;
  std::unique_ptr<Instrument> (*build)(const Window& window, Host& host);

  /// May throw.
  [[nodiscard]] std::unique_ptr<Instrument> make(Host& host) const { return build(window, host); }
};

/// By name. The first call allocates.
const std::vector<Model>& catalogue();

/// Throws a message that lists the names.
const Model& modelNamed(std::string_view name);

}  // namespace crossconv

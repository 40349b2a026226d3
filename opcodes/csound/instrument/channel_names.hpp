#pragma once

#include <string>

#include "csound/compat.hpp"

namespace crossconv {

/// Csound's channels whose names begin with a prefix. For an init pass only: asking for a channel
/// makes it if it is new, and throws if it has another type.
struct ChannelNames {
  [[nodiscard]] bool has(const std::string& name) const {
    return compat::hasChannel(csound, (prefix + name).c_str());
  }

  [[nodiscard]] MYFLT* number(const std::string& name) const {
    return static_cast<MYFLT*>(find(name, CSOUND_CONTROL_CHANNEL));
  }

  [[nodiscard]] STRINGDAT* text(const std::string& name) const {
    // A host then finds room for any path, and never moves the text under us.
    constexpr std::size_t kBytes = 8192;
    auto* string = static_cast<STRINGDAT*>(find(name, CSOUND_STRING_CHANNEL));
    compat::reserveString(csound, *string, kBytes);
    return string;
  }

  [[nodiscard]] void* find(const std::string& name, int type) const {
    return compat::channel(csound, (prefix + name).c_str(),
                           type | CSOUND_INPUT_CHANNEL | CSOUND_OUTPUT_CHANNEL);
  }

  CSOUND* csound;
  std::string prefix{};
};

}  // namespace crossconv

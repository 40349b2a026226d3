// All that differs between the six plugins. The build writes the definitions.
#pragma once

#include <cstdint>

namespace crossconv::identity {

extern const char kName[];
/// Four letters. With the maker's, they make the VST3's id, which projects hold.
extern const std::uint32_t kCode;
extern const char kVst3Category[];

}  // namespace crossconv::identity

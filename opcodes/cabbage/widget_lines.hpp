#pragma once

#include <ostream>

#include "instruments/shared/window.hpp"

namespace crossconv {

/// What stands between <Cabbage> and </Cabbage>.
void writeWidgetLines(std::ostream& out, const Window& window);

}  // namespace crossconv

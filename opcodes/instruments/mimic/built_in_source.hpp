#pragma once

#include "background/sound_file.hpp"

namespace crossconv {

/// A mellow struck tone. It is at middle C, so the keys are in tune with Tune keys off too.
Sound builtInSource();

}  // namespace crossconv

// Our FFT plans are never freed, so every unloading of the library would lose their memory.
// On Linux a linker option keeps it loaded, and on macOS its thread-local variable does.

#ifdef _WIN32
#include <windows.h>

namespace {

const bool kStaysLoaded = [] {
  HMODULE self = nullptr;
  return GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_PIN | GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS,
                            reinterpret_cast<const wchar_t*>(&kStaysLoaded), &self) != 0;
}();

}  // namespace
#endif

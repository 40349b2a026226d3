// Stands in for csound.exe, which cycsound's wheel lacks: CSOUND_DLL ARGUMENT...
// Given only a plugin's DLL, it loads it and prints the version of the interface that it is for.

#include <windows.h>

#include <cstdio>
#include <filesystem>
#include <string>
#include <vector>

namespace {

template <class Result, class... Arguments>
Result call(HMODULE library, const char* name, Arguments... arguments) {
  return reinterpret_cast<Result (*)(Arguments...)>(GetProcAddress(library, name))(arguments...);
}

}  // namespace

int wmain(int count, wchar_t** wideWords) {
  // Csound 7 takes file names in UTF-8.
  std::vector<std::string> texts(count);
  std::vector<const char*> words(count);
  for (int n = 0; n < count; ++n) {
    texts[n] = std::filesystem::path(wideWords[n]).u8string();
    words[n] = texts[n].c_str();
  }
  // On Windows alone, Csound prints its messages to the standard output.
  if (count > 2) SetStdHandle(STD_OUTPUT_HANDLE, GetStdHandle(STD_ERROR_HANDLE));
  const HMODULE library = LoadLibraryW(wideWords[1]);
  if (library == nullptr) {
    std::fprintf(stderr, "cannot load %s: error %lu\n", words[1], GetLastError());
    return 1;
  }
  if (count == 2) {
    std::printf("%d", call<int>(library, "csoundModuleInfo") >> 16);
    return 0;
  }
  void* csound = call<void*>(library, "csoundCreate", nullptr, nullptr);
  int status = call<int>(library, "csoundCompile", csound, count - 1, &words[1]);
  if (status == 0) status = call<int>(library, "csoundStart", csound);
  while (status == 0) status = call<int>(library, "csoundPerformKsmps", csound);
  const bool hasFailed = status < 0 || call<int>(library, "csoundErrCnt", csound) > 0;
  call<void>(library, "csoundDestroy", csound);
  return hasFailed ? 1 : 0;
}

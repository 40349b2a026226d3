#include "background/sound/ffmpeg.hpp"

#ifdef _WIN32
#include <io.h>
#include <windows.h>
#else
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>
#endif
#ifdef __APPLE__
#include <crt_externs.h>
#define environ (*_NSGetEnviron())
#endif

#include <cerrno>
#include <optional>
#include <random>
#include <stdexcept>
#include <string_view>
#include <vector>

namespace crossconv {
namespace {

// Playlists are left out, as they make ffmpeg open other files.
constexpr const char* kFormats =
    "mov,matroska,aac,ac3,eac3,amr,asf,ape,wv,tta,avi,flv,mpegts,ogg,caf,wav,aiff,mp3";

#ifdef _WIN32
// std::tmpfile would use the drive's root folder, where only an administrator may write.
OpenFile temporaryFile() {
  const auto path = std::filesystem::temp_directory_path() /
                    ("crossconv-" + std::to_string(std::random_device()()));
  return {_wfopen(path.c_str(), L"w+bTD"), std::fclose};  // deleted when it is closed
}

/// The exit status, or nothing if the program is not there.
std::optional<int> run(const std::vector<std::string>& words, std::FILE* out, std::FILE* errors) {
  // No word holds a quotation mark or ends in a backslash, as no file's name can.
  std::wstring line;
  for (const std::string& word : words) {
    line += L'"' + std::filesystem::u8path(word).wstring() + L"\" ";
  }
  const auto inherited = [](std::FILE* file) {
    const auto handle = reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(file)));
    SetHandleInformation(handle, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    return handle;
  };
  STARTUPINFOW start{};
  start.cb = sizeof start;
  start.dwFlags = STARTF_USESTDHANDLES;
  start.hStdOutput = inherited(out);
  start.hStdError = inherited(errors);
  PROCESS_INFORMATION child{};
  if (!CreateProcessW(nullptr, line.data(), nullptr, nullptr, TRUE, CREATE_NO_WINDOW, nullptr,
                      nullptr, &start, &child)) {
    return std::nullopt;
  }
  DWORD status = 1;
  WaitForSingleObject(child.hProcess, INFINITE);
  GetExitCodeProcess(child.hProcess, &status);
  CloseHandle(child.hThread);
  CloseHandle(child.hProcess);
  return static_cast<int>(status);
}
#else
OpenFile temporaryFile() { return {std::tmpfile(), std::fclose}; }

/// A host may point the loader at its own copies of libraries, which do not fit the system's
/// ffmpeg.
std::vector<char*> environmentForFfmpeg() {
  std::vector<char*> kept;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text(*entry);
    if (text.rfind("LD_", 0) != 0 && text.rfind("DYLD_", 0) != 0) kept.push_back(*entry);
  }
  kept.push_back(nullptr);
  return kept;
}

/// The exit status, or nothing if the program is not there.
std::optional<int> run(std::vector<std::string> words, std::FILE* out, std::FILE* errors) {
  std::vector<char*> arguments(words.size() + 1);
  for (std::size_t n = 0; n < words.size(); ++n) arguments[n] = words[n].data();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, fileno(out), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, fileno(errors), STDERR_FILENO);
  const std::vector<char*> environment = environmentForFfmpeg();
  pid_t child = 0;
  const auto starts = [&](const char* program) {
    return posix_spawnp(&child, program, &actions, nullptr, arguments.data(), environment.data()) ==
           0;
  };
  bool hasStarted = starts(arguments[0]);
#ifdef __APPLE__
  // A host that the Finder started has no Homebrew on its path.
  hasStarted = hasStarted || starts("/opt/homebrew/bin/ffmpeg") || starts("/usr/local/bin/ffmpeg");
#endif
  posix_spawn_file_actions_destroy(&actions);
  if (!hasStarted) return std::nullopt;
  int status = 0;  // stays 0 in a host that reaps its children itself
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return status;
}
#endif

}  // namespace

Converted convertWithFfmpeg(const std::filesystem::path& path) {
  OpenFile out = temporaryFile(), errors = temporaryFile();
  if (!out || !errors) throw std::runtime_error("cannot make a temporary file for ffmpeg");
  const std::optional<int> status =
      run({"ffmpeg", "-nostdin", "-v", "error", "-protocol_whitelist", "file", "-format_whitelist",
           kFormats, "-i", "file:" + std::filesystem::absolute(path).u8string(), "-map", "0:a:0",
           "-c:a", "pcm_f32be", "-f", "au", "pipe:1"},
          out.get(), errors.get());
  return {status == 0 ? std::make_unique<Bytes>(std::move(out)) : nullptr, status.has_value(),
          Bytes(std::move(errors)).size() > 0};
}

}  // namespace crossconv

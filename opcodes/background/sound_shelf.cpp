#include "background/sound_shelf.hpp"

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <stdexcept>

#include "background/file_name.hpp"
#include "background/resample.hpp"

namespace crossconv {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kPrefix = "sound-";
constexpr std::string_view kDigits = "0123456789abcdef";
constexpr std::size_t kDigitCount = 16;

fs::path below(const fs::path::value_type* base, const char* rest) {
  return base != nullptr && fs::path(base).is_absolute() ? fs::path(base) / rest : fs::path();
}

}  // namespace

SoundName::SoundName(double sampleRate) { mix(std::llround(sampleRate)); }

void SoundName::mix(std::uint64_t word) {
  constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
  hash_ = (hash_ ^ word) * kGoldenRatio + 1;
  hash_ ^= hash_ >> 32;
}

void SoundName::add(const float* samples, Count count) {
  for (Count i = 0; i < count; ++i) {
    std::uint32_t bits = 0;
    std::memcpy(&bits, samples + i, sizeof bits);
    mix(bits);
  }
}

SoundName::Text SoundName::text() const {
  Text text{};
  char* digits = std::copy(kPrefix.begin(), kPrefix.end(), text.data());
  for (std::size_t i = 0; i < kDigitCount; ++i) digits[i] = kDigits[(hash_ >> (4 * i)) & 15];
  return text;
}

bool SoundName::isOne(const char* text) {
  const std::string_view name(text);
  return name.size() == kPrefix.size() + kDigitCount && name.substr(0, kPrefix.size()) == kPrefix &&
         name.find_first_not_of(kDigits, kPrefix.size()) == std::string_view::npos;
}

fs::path userSoundFolder() {
#ifdef _WIN32
  return below(_wgetenv(L"LOCALAPPDATA"), "crossconv/sounds");
#elif defined(__APPLE__)
  return below(std::getenv("HOME"), "Library/Application Support/crossconv/sounds");
#else
  const fs::path chosen = below(std::getenv("XDG_DATA_HOME"), "crossconv/sounds");
  return chosen.empty() ? below(std::getenv("HOME"), ".local/share/crossconv/sounds") : chosen;
#endif
}

SoundShelf::SoundShelf(SoundPocket* own, fs::path place, double rate, Count most)
    : pocket(own),
      folder(std::move(place)),
      sampleRate(rate),
      mostFrames(most),
      samples(most * kChannels) {}

void SoundShelf::run() {
  if (fetches) return fetch();
  pocket != nullptr ? fillPocket() : writeFile();
}

fs::path SoundShelf::path() const {
  if (folder.empty()) throw std::runtime_error("there is no home folder");
  return folder / (std::string(name.data()) + ".wav");
}

Sound SoundShelf::readFile() const {
  FileName file;
  file.set(path().u8string().c_str());
  Sound sound = readSound(file.find(), static_cast<double>(mostFrames) / sampleRate);
  if (!sound.warning.empty()) throw std::runtime_error(sound.warning);
  return sound;
}

Sound SoundShelf::readPocket() const {
  const auto content = pocket->get();
  if (content == nullptr) throw std::runtime_error("the project does not hold it");
  return content->sound;
}

void SoundShelf::fetch() {
  fetched = pocket != nullptr ? readPocket() : readFile();
  for (std::vector<float>& channel : fetched.channels) {
    channel = resample(std::move(channel), fetched.sampleRate, sampleRate);
    channel.resize(std::clamp<std::size_t>(channel.size(), 1, mostFrames));
  }
  fetched.sampleRate = sampleRate;
}

int SoundShelf::foldIfMono() {
  for (Count n = 0; n < frames; ++n) {
    if (samples[kChannels * n] != samples[kChannels * n + 1]) return kChannels;
  }
  for (Count n = 0; n < frames; ++n) samples[n] = samples[kChannels * n];
  return 1;
}

void SoundShelf::fillPocket() {
  auto content = std::make_shared<SoundPocket::Content>();
  const int channels = foldIfMono();
  content->name = name.data();
  content->sound.sampleRate = sampleRate;
  content->sound.channels.assign(channels, std::vector<float>(frames));
  for (Count n = 0; n < frames * channels; ++n) {
    content->sound.channels[n % channels][n / channels] = samples[n];
  }
  pocket->put(std::move(content));
}

void SoundShelf::writeFile() {
  std::error_code ignored;  // the writing reports it
  if (fs::is_regular_file(path(), ignored)) return;
  fs::create_directories(folder, ignored);
  FileName file;
  file.set(path().u8string().c_str());
  const int channels = foldIfMono();
  file.replace([&](const auto& temporary) {
    writeSound(temporary, samples.data(), frames, sampleRate, channels);
  });
}

}  // namespace crossconv

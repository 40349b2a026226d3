#include "host/held_files.hpp"

#include <stdexcept>

namespace crossconv {
namespace {

/// An instrument that refuses a file goes back to one before.
constexpr std::size_t kMostKnown = 4;

/// A project's path may be one of another system.
juce::File fileOf(const std::string& path) {
  return juce::File::isAbsolutePath(path) ? juce::File(juce::String(path)) : juce::File();
}

std::optional<HeldFile> read(const std::string& path) {
  const juce::File file = fileOf(path);
  if (file.getSize() > HeldFile::kMostBytes) return HeldFile{path, nullptr};
  juce::MemoryBlock bytes;
  if (file.getSize() == 0 || !file.loadFileAsData(bytes)) return std::nullopt;
  return HeldFile{path, std::make_shared<std::string>(bytes.begin(), bytes.end())};
}

/// The path comes out of a project, and must not lead out of the folder.
juce::String harmlessNameOf(const std::string& path) {
  const juce::String last = path.substr(path.find_last_of("/\\") + 1);
  const juce::String name = juce::File::createLegalFileName(last).trimCharactersAtStart(".~");
  return name.isEmpty() ? "sound" : name;
}

}  // namespace

void writeWhole(const juce::File& file, const std::string& bytes) {
  const juce::TemporaryFile scratch(file);
  if (!file.getParentDirectory().createDirectory() ||
      !scratch.getFile().appendData(bytes.data(), bytes.size()) ||
      scratch.getFile().getSize() != static_cast<juce::int64>(bytes.size()) ||
      !scratch.overwriteTargetFileWithTemporary()) {
    throw std::runtime_error("Cannot write " + file.getFullPathName().toStdString());
  }
}

std::string HeldFiles::pathOf(const HeldFile& file) {
  const auto liesAt = [&](const std::string& path) {
    const std::optional<HeldFile> found = read(path);
    return found && found->bytes != nullptr && *found->bytes == *file.bytes;
  };
  std::string path = file.path;
  if (file.bytes != nullptr && !liesAt(path)) {
    const auto copied = std::find_if(known_.begin(), known_.end(), [&](const Known& known) {
      return known.file.path == file.path && liesAt(known.path);
    });
    if (copied != known_.end()) {
      path = copied->path;
    } else {
      const juce::File copy =
          folder_.getChildFile(juce::String(++copies_)).getChildFile(harmlessNameOf(file.path));
      writeWhole(copy, *file.bytes);
      path = copy.getFullPathName().toStdString();
    }
  }
  remember(path, file);
  return path;
}

std::optional<HeldFile> HeldFiles::fileAt(const std::string& path) {
  const auto known = std::find_if(known_.begin(), known_.end(),
                                  [&](const Known& each) { return each.path == path; });
  std::optional<HeldFile> file;
  if (known != known_.end()) file = known->file;
  // A mere path in someone's project must not draw a file of this machine into it.
  const bool isMerePath = file && file->isBrought && file->bytes == nullptr;
  if (!isMerePath && (!file || known->edited != fileOf(path).getLastModificationTime())) {
    if (std::optional<HeldFile> fresh = read(path)) file = std::move(fresh);
  }
  if (file) remember(path, *file);
  return file;
}

void HeldFiles::remember(const std::string& path, const HeldFile& file) {
  const auto isSame = [&](const Known& known) { return known.path == path; };
  known_.erase(std::remove_if(known_.begin(), known_.end(), isSame), known_.end());
  known_.push_front({path, file, fileOf(path).getLastModificationTime()});
  if (known_.size() <= kMostKnown) return;
  if (const juce::File oldest = fileOf(known_.back().path); oldest.isAChildOf(folder_)) {
    oldest.deleteFile();
  }
  known_.pop_back();
}

}  // namespace crossconv

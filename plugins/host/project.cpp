#include "host/project.hpp"

#include <juce_core/juce_core.h>
#include <zlib.h>

#include <stdexcept>

namespace crossconv {
namespace {

using juce::var;

constexpr std::string_view kMark = "XCNV";
constexpr int kVersion = 1;
/// The mark, the version, the checksum of the rest, and the length of its JSON.
constexpr std::size_t kHeaderBytes = 16;

std::uint32_t checksumOf(std::string_view bytes) {
  return crc32(0, reinterpret_cast<const Bytef*>(bytes.data()), static_cast<uInt>(bytes.size()));
}

void require(bool holds) {
  if (!holds) throw std::runtime_error("it is damaged");
}

var objectOf(std::initializer_list<std::pair<const char*, var>> members = {}) {
  var object(new juce::DynamicObject);
  for (const auto& [name, value] : members) object.getDynamicObject()->setProperty(name, value);
  return object;
}

/// `describe` makes the JSON of one entry.
template <class Entry, class Describe>
var objectOf(const std::map<std::string, Entry>& entries, Describe describe) {
  var object = objectOf();
  for (const auto& [name, entry] : entries) {
    object.getDynamicObject()->setProperty(juce::String(name), describe(entry));
  }
  return object;
}

template <class Read>
auto entriesOf(const var& object, Read read) {
  std::map<std::string, decltype(read(object))> entries;
  if (object.isVoid()) return entries;
  require(object.getDynamicObject() != nullptr);
  for (const auto& [name, value] : object.getDynamicObject()->getProperties()) {
    entries[name.toString().toStdString()] = read(value);
  }
  return entries;
}

double numberOf(const var& value, double lowest = -1e9, double highest = 1e9) {
  require(value.isInt() || value.isInt64() || value.isDouble());
  const double number = value;
  require(number >= lowest && number <= highest);
  return number;
}

std::string textOf(const var& value) { return value.toString().toStdString(); }

/// Appends to the data after the JSON, and gives the place: the first byte and the length.
var placed(std::string& data, const void* bytes, std::size_t count) {
  const auto first = static_cast<juce::int64>(data.size());
  data.append(static_cast<const char*>(bytes), count);
  return juce::Array<var>{first, static_cast<juce::int64>(count)};
}

std::string_view foundAt(std::string_view data, const var& place) {
  require(place.size() == 2);
  const auto upTo = [](const var& value, std::size_t most) {
    return static_cast<std::size_t>(numberOf(value, 0, static_cast<double>(most)));
  };
  data.remove_prefix(upTo(place[0], data.size()));
  return data.substr(0, upTo(place[1], data.size()));
}

var describe(const Project::Kept& kept, std::string& data) {
  const juce::String text(kept.text);
  if (kept.content == nullptr) return objectOf({{"text", text}});
  const Sound& sound = kept.content->sound;
  juce::Array<var> channels;
  for (const std::vector<float>& channel : sound.channels) {
    channels.add(placed(data, channel.data(), channel.size() * sizeof(float)));
  }
  return objectOf({{"text", text}, {"rate", sound.sampleRate}, {"channels", channels}});
}

Project::Kept keptIn(const var& entry, std::string_view data) {
  const std::string text = textOf(entry["text"]);
  const var& channels = entry["channels"];
  if (channels.isVoid()) return {text, nullptr};
  require(channels.size() == 1 || channels.size() == SoundShelf::kChannels);
  auto content = std::make_shared<SoundPocket::Content>();
  content->name = text;
  Sound& sound = content->sound;
  sound.sampleRate = numberOf(entry["rate"], 1000, 400000);
  for (const var& place : *channels.getArray()) {
    const std::string_view bytes = foundAt(data, place);
    std::vector<float>& samples = sound.channels.emplace_back(bytes.size() / sizeof(float));
    require(!samples.empty() && samples.size() == sound.channels.front().size());
    std::memcpy(samples.data(), bytes.data(), samples.size() * sizeof(float));
    for (float& sample : samples) sample = harmless(sample);
  }
  return {text, content};
}

var describe(const HeldFile& file, std::string& data) {
  const juce::String path(file.path);
  if (file.bytes == nullptr) return objectOf({{"path", path}});
  return objectOf({{"path", path}, {"data", placed(data, file.bytes->data(), file.bytes->size())}});
}

HeldFile fileIn(const var& entry, std::string_view data) {
  HeldFile file{textOf(entry["path"]), nullptr, true};
  if (entry.hasProperty("data")) {
    file.bytes = std::make_shared<std::string>(foundAt(data, entry["data"]));
  }
  return file;
}

var parsed(std::string_view json) {
  // JUCE's parser goes one call deeper for each bracket, and a state has a few dozen.
  constexpr std::ptrdiff_t kMostBrackets = 1000;
  const auto opens = [](char letter) { return letter == '[' || letter == '{'; };
  require(std::count_if(json.begin(), json.end(), opens) < kMostBrackets);
  const auto size = static_cast<int>(json.size());
  require(juce::CharPointer_UTF8::isValidString(json.data(), size));
  var root = juce::JSON::parse(juce::String::fromUTF8(json.data(), size));
  require(root.isObject() && root["instrument"].isString());
  return root;
}

}  // namespace

std::string Project::encoded() const {
  std::string data;
  const auto withData = [&](const auto& entry) { return describe(entry, data); };
  const var root = objectOf({{"instrument", juce::String(instrument)},
                             {"controls", objectOf(controls, [](double value) { return value; })},
                             {"kept", objectOf(kept, withData)},
                             {"files", objectOf(files, withData)},
                             {"preset", juce::String(preset)},
                             {"scale", scale},
                             {"latency", addedLatencySamples},
                             {"tail", tailSeconds}});
  const std::string json = juce::JSON::toString(root, true).toStdString();
  data.insert(0, json);
  juce::MemoryOutputStream numbers;
  numbers.writeInt(kVersion);
  numbers.writeInt(static_cast<int>(checksumOf(data)));
  numbers.writeInt(static_cast<int>(json.size()));
  return std::string(kMark).append(static_cast<const char*>(numbers.getData()),
                                   numbers.getDataSize()) +
         data;
}

Project Project::decoded(std::string_view state, const std::string& instrument) {
  require(state.size() > kHeaderBytes && state.substr(0, kMark.size()) == kMark);
  const auto word = [&](int index) { return juce::ByteOrder::littleEndianInt(&state[4 * index]); };
  if (word(1) > kVersion) throw std::runtime_error("it needs a newer version of this plugin");
  const std::string_view rest = state.substr(kHeaderBytes);
  require(word(1) == kVersion && word(2) == checksumOf(rest) && word(3) <= rest.size());
  const var root = parsed(rest.substr(0, word(3)));
  const std::string_view data = rest.substr(word(3));

  Project project;
  project.instrument = textOf(root["instrument"]);
  if (project.instrument != instrument) throw std::runtime_error("it is of another instrument");
  project.controls = entriesOf(root["controls"], [](const var& value) { return numberOf(value); });
  project.kept = entriesOf(root["kept"], [&](const var& entry) { return keptIn(entry, data); });
  project.files = entriesOf(root["files"], [&](const var& entry) { return fileIn(entry, data); });
  project.preset = textOf(root.getProperty("preset", project.preset.c_str()));
  project.scale = numberOf(root.getProperty("scale", project.scale), 0, 10);
  project.addedLatencySamples = static_cast<int>(numberOf(root.getProperty("latency", 0), 0, 1e5));
  project.tailSeconds = numberOf(root.getProperty("tail", project.tailSeconds), 0);
  return project;
}

}  // namespace crossconv

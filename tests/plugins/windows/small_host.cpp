// A VST3 host for wine: small_host PLUGIN IN OUT [STATE]
// It bounces raw floats at 48 kHz, all of the left channel and then all of the right, with one key
// held from the first sample on. It prints the plugin's latency.

#include <pluginterfaces/base/funknown.h>
#include <pluginterfaces/base/ibstream.h>
#include <pluginterfaces/base/ipluginbase.h>
#include <pluginterfaces/vst/ivstaudioprocessor.h>
#include <pluginterfaces/vst/ivstevents.h>
#include <windows.h>

#include <algorithm>
#include <fstream>
#include <iostream>
#include <iterator>
#include <vector>

using namespace Steinberg;

namespace {

constexpr int kBlock = 300;

template <class Interface>
struct OnTheStack : Interface {
  tresult PLUGIN_API queryInterface(const TUID, void**) override { return kNoInterface; }
  uint32 PLUGIN_API addRef() override { return 1; }
  uint32 PLUGIN_API release() override { return 1; }
};

struct StateFile : OnTheStack<IBStream> {
  explicit StateFile(const char* path) : file(path, std::ios::binary) {}
  tresult PLUGIN_API read(void* to, int32 bytes, int32* got) override {
    *got = static_cast<int32>(file.read(static_cast<char*>(to), bytes).gcount());
    return kResultOk;
  }
  tresult PLUGIN_API write(void*, int32, int32*) override { return kNotImplemented; }
  tresult PLUGIN_API seek(int64, int32, int64*) override { return kResultOk; }
  tresult PLUGIN_API tell(int64*) override { return kNotImplemented; }

  std::ifstream file;
};

struct OneKey : OnTheStack<Vst::IEventList> {
  int32 PLUGIN_API getEventCount() override { return 1; }
  tresult PLUGIN_API getEvent(int32, Vst::Event& event) override {
    event = {};
    event.type = Vst::Event::kNoteOnEvent;
    event.noteOn = {0, 64, 0, 1, 0, -1};
    return kResultOk;
  }
  tresult PLUGIN_API addEvent(Vst::Event&) override { return kNotImplemented; }
};

void require(bool holds, const char* step) {
  if (holds) return;
  std::cerr << "failed: " << step << "\n";
  std::exit(1);
}

}  // namespace

int main(int count, char** arguments) {
  require(count >= 4, "reading the arguments");
  const HMODULE library = LoadLibraryA(arguments[1]);
  require(library != nullptr, "loading");
  require(reinterpret_cast<bool (*)()>(GetProcAddress(library, "InitDll"))(), "InitDll");
  IPluginFactory* factory =
      reinterpret_cast<GetFactoryProc>(GetProcAddress(library, "GetPluginFactory"))();
  PClassInfo info;
  factory->getClassInfo(0, &info);
  Vst::IComponent* component = nullptr;
  Vst::IAudioProcessor* processor = nullptr;
  factory->createInstance(info.cid, Vst::IComponent_iid, reinterpret_cast<void**>(&component));
  require(component != nullptr && component->initialize(nullptr) == kResultOk, "creating");
  component->queryInterface(Vst::IAudioProcessor_iid, reinterpret_cast<void**>(&processor));
  if (count > 4) {
    StateFile state(arguments[4]);
    require(component->setState(&state) == kResultOk, "setting the state");
  }
  const int inputs = std::min(component->getBusCount(Vst::kAudio, Vst::kInput), 1);
  component->activateBus(Vst::kAudio, Vst::kInput, 1, false);
  component->activateBus(Vst::kAudio, Vst::kInput, 0, true);
  component->activateBus(Vst::kAudio, Vst::kOutput, 0, true);
  Vst::ProcessSetup setup{Vst::kOffline, Vst::kSample32, kBlock, 48000};
  require(processor->setupProcessing(setup) == kResultOk, "setting up");
  component->setActive(true);

  std::ifstream file(arguments[2], std::ios::binary);
  std::vector<char> bytes(std::istreambuf_iterator<char>(file), {});
  auto* const samples = reinterpret_cast<float*>(bytes.data());
  const int frames = static_cast<int>(bytes.size() / sizeof(float) / 2);
  OneKey key;
  for (int first = 0; first < frames; first += kBlock) {
    float* channels[]{samples + first, samples + frames + first};
    Vst::AudioBusBuffers bus;
    bus.numChannels = 2;
    bus.channelBuffers32 = channels;
    Vst::ProcessData data;
    data.processMode = Vst::kOffline;
    data.numSamples = std::min(kBlock, frames - first);
    data.numInputs = inputs;
    data.numOutputs = 1;
    data.inputs = data.outputs = &bus;
    data.inputEvents = first == 0 ? &key : nullptr;
    require(processor->process(data) == kResultOk, "processing");
  }
  std::ofstream(arguments[3], std::ios::binary).write(bytes.data(), bytes.size());
  std::cout << processor->getLatencySamples() << std::endl;

  component->setActive(false);
  processor->release();
  component->terminate();
  component->release();
  factory->release();
  reinterpret_cast<bool (*)()>(GetProcAddress(library, "ExitDll"))();
  require(FreeLibrary(library) != 0, "unloading");
}

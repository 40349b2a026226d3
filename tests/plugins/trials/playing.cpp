#include "track.hpp"

namespace crossconv {
namespace {

using Kind = Widget::Kind;

void loadSomething(Track& track) {
  if (const Widget* file = track.first(Kind::openFile)) {
    track.plugin.chooseFile(*file, Track::recording("drum_snare_hard.flac"));
  }
}

TEST_CASE("blocks of changing lengths give the same samples") {
  for (const Model& model : catalogue()) {
    INFO(model.window.name);
    Track even(model, true), uneven(model, true);
    even.playFor(1, 32);
    std::mt19937 random(1);
    while (uneven.now < even.now) uneven.play(static_cast<int>(random() % (2 << random() % 11)));
    uneven.heard.resize(even.heard.size());
    CHECK(even.peak() > 0.001F);
    CHECK((even.heard == uneven.heard));
  }
}

TEST_CASE("the watch sees the heap, a lock and a wait" * doctest::skip(!Watch::kWorks)) {
  Watch::Counts counts;
  {
    const Watch watch(counts);
    std::mutex mutex;
    const std::lock_guard guard(mutex);
    const std::string text(100, 'x');
    std::this_thread::sleep_for(std::chrono::microseconds(1));
    std::this_thread::yield();
  }
  CHECK(counts.heapCalls >= 2);
  CHECK(counts.locks >= 1);
  CHECK(counts.waits == 2);
}

TEST_CASE("in real time the audio thread never allocates, locks or waits") {
  for (const Model& model : catalogue()) {
    INFO(model.window.name);
    Track before(model, true), track(model);
    loadSomething(before);
    before.playFor(2.5);
    track.restore(before.state());
    track.plugin.windowIsOpen = true;
    CHECK(track.playsUntil([&] {
      track.keyFrame = track.now;
      return track.peak() > 0.001F;
    }));

    std::mt19937 random(2);
    for (auto* parameter : track.plugin.getParameters()) {
      for (const float position : {1.0F, 0.3F, parameter->getDefaultValue()}) {
        parameter->setValue(position);
        track.messages = {juce::MidiMessage::controllerEvent(1, 64 + random() % 4, random() % 128)};
        track.play(static_cast<int>(random() % 1000));
      }
    }
    loadSomething(track);
    track.playFor(0.5);
    const auto player = track.plugin.player();
    const std::lock_guard windowHasTheTurn(player->mirror.turn);
    track.playFor(0.1);
    CHECK(track.counts.heapCalls == 0);
    CHECK(track.counts.locks == 0);
    CHECK(track.counts.waits == 0);
  }
}

TEST_CASE("bypass fades to the input, which is as late as the latency") {
  Track plain(modelNamed("laivconv"), true), track(modelNamed("laivconv"), true);
  for (Track* each : {&plain, &track}) {
    (*each)["block_size"].change(4);
    each->playFor(0.5);
  }
  const Count start = track.now, latency = 32 + 256;
  track.plugin.getBypassParameter()->setValue(1);
  for (Track* each : {&plain, &track}) each->playFor(0.1);
  float worst = 0;
  for (Count n = start; n < track.now; ++n) {
    const float share = std::clamp(static_cast<float>(n - start - 31) / 960, 0.0F, 1.0F);
    const float expected = plain.heard[n] * (1 - share) + Track::input(0, n - latency) * share;
    worst = std::max(worst, std::abs(track.heard[n] - expected));
  }
  CHECK(worst < 1e-6F);
  Track later(modelNamed("laivconv"));
  later.restore(track.state());
  CHECK(later.plugin.getLatencySamples() == latency);
}

TEST_CASE("the tail is told, and is endless while a reverb is frozen") {
  Track track(modelNamed("hybridverb"), true);
  track.playFor(0.1);
  const double tail = track.plugin.getTailLengthSeconds();
  CHECK(tail > 1);
  track["decay"].change(3);
  track.playFor(0.5);
  CHECK(track.plugin.getTailLengthSeconds() > 2 * tail);
  track["freeze"].change(1);
  track.playFor(0.1);
  CHECK(std::isinf(track.plugin.getTailLengthSeconds()));
}

TEST_CASE("a press between two blocks counts, and a pedal moves its parameter") {
  Track track(modelNamed("tvconvolver"), true);
  track.playFor(0.5);
  track.messages = {juce::MidiMessage::controllerEvent(1, 64, 127)};
  track.playFor(0.2);
  CHECK(track["freeze_1"].value() == 1);
  track["panic"].setValue(1);
  track["panic"].setValue(0);
  track.playFor(0.2);
  CHECK(track["freeze_1"].value() == 0);
}

TEST_CASE("a take survives a change of rate, and a bounce that the host does not prepare") {
  Track track(modelNamed("liveconvolver"));
  track["transients_2"].change(0);
  track["length_seconds"].change(0.3);
  track["record"].change(1);
  track.playFor(0.3);
  track["record"].change(0);
  REQUIRE(track.playsUntil([&] { return track.project().kept["kept_take"].content != nullptr; }));
  const auto take = track.project().kept["kept_take"].content;
  track.plugin.prepareToPlay(96000, Track::kMostFrames);
  track.plugin.setNonRealtime(true);
  track.playFor(0.2);
  CHECK(track.peak() > 0.001F);
  CHECK((track.project().kept["kept_take"].content->sound.channels == take->sound.channels));

  track.plugin.setNonRealtime(false);
  CHECK(track.playsUntil([&] {
    Track::passMessages();
    return !track.plugin.player()->wasBuiltOffline;
  }));
  CHECK(track.playsUntil([&] { return track.peak() > 0.001F; }));
}

TEST_CASE("a project holds the file that plays, also when the original is gone") {
  for (const char* name : {"hybridverb", "mimic"}) {
    INFO(name);
    const Scratch scratch;
    Track track(modelNamed(name), true);
    const Widget& control = *track.first(Kind::openFile);
    const juce::File good = scratch.copyOf(Track::recording("drum_snare_hard.flac"), "good.flac");
    const auto bytes = static_cast<std::size_t>(good.getSize());
    const juce::File junk = scratch.folder.getChildFile("junk.wav");
    junk.replaceWithText("no sound");
    for (const juce::File& file : {junk, good, junk}) {
      track.plugin.chooseFile(control, file);
      track.playFor(0.3);
      CHECK(track.project().files.size() == (track.now > 20000 ? 1U : 0U));
    }
    good.deleteFile();
    track.plugin.prepareToPlay(44100, Track::kMostFrames);
    track.playFor(0.1);
    CHECK(track.project().files[control.name].bytes->size() == bytes);
    CHECK(juce::File(track.plugin.player()->file(control.name).path).getSize() == bytes);

    // Another machine may lack the program that reads it.
    Project project = track.project();
    project.files[control.name] = {"../../odd.m4a", std::make_shared<std::string>("unreadable")};
    track.restore(project.encoded());
    track.playFor(0.1);
    CHECK(*track.project().files[control.name].bytes == "unreadable");
  }
}

TEST_CASE("a damaged state is refused, and changes nothing") {
  Track track(modelNamed("liveconvolver"), true);
  track["dry"].change(0.25);
  track.playFor(2.5);
  const std::string good = track.state();
  REQUIRE(good.size() > 10000);
  std::mt19937 random(3);
  for (int round = 0; round < 200; ++round) {
    std::string bad = good;
    const std::size_t at = random() % (round % 4 < 2 ? 40 : good.size());
    round % 2 == 0 ? bad.resize(at) : void(bad[at] ^= static_cast<char>(1 + random() % 255));
    track.plugin.setNotice({});
    track.restore(bad);
    CHECK(track.plugin.notice().startsWith("The saved state was refused"));
  }
  track.restore(Track(modelNamed("laivconv")).state());
  CHECK(track.plugin.notice().contains("another instrument"));
  CHECK((track.state() == good));
}

TEST_CASE("sixteen play at once, while they are saved and restored") {
  std::deque<Track> tracks;
  for (int n = 0; n < 16; ++n) tracks.emplace_back(catalogue()[n % catalogue().size()]);
  std::atomic<bool> goesOn = true;
  std::vector<std::thread> threads;
  for (const int first : {0, 8}) {
    threads.emplace_back([&, first] {
      while (goesOn || tracks[first].now < Track::kRate) {
        for (int n = first; n < first + 8; ++n) tracks[n].play(480);
        juce::Thread::sleep(5);
      }
    });
  }
  for (Track& track : tracks) {
    track.restore(track.state());
    Track::passMessages();
  }
  goesOn = false;
  for (std::thread& thread : threads) thread.join();
  for (Track& track : tracks) {
    INFO(track.plugin.model.window.name);
    CHECK(track.playsUntil([&] {
      track.keyFrame = track.now;
      return track.peak() > 0.001F;
    }));
    CHECK(track.counts.heapCalls + track.counts.locks + track.counts.waits == 0);
  }
}

}  // namespace
}  // namespace crossconv

// Plays each convolver for more than 2^31 samples, and fails if its error, time or memory drifts.
// The input repeats every lap, so one expectation holds for all laps.

#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <ctime>

#include "dsp/convolvers/laivconv.hpp"
#include "dsp/convolvers/liveconv.hpp"
#include "dsp/convolvers/tvconv.hpp"
#include "support/audio_path.hpp"
#include "support/oracle.hpp"
#include "support/placed.hpp"

namespace crossconv::test {
namespace {

constexpr Count kCallSamples = 320;
constexpr Count kSegmentSamples = 8000;
// No power of two, so a counter that wraps loses its place in the lap.
constexpr Count kLapSamples = 18 * kSegmentSamples;
constexpr Count kLaps = (Count{1} << 31) / kLapSamples + 100;
constexpr double kMostErrorGrowthDb = 1;
constexpr double kMostSlowdown = 1.2;
constexpr double kOn = 1;
constexpr double kOff = 0;

Random generator(1);
const Signal kA = noise(generator, kLapSamples);
const Signal kB = noise(generator, kLapSamples);

struct TvconvPlayer {
  static constexpr Count kDelay = 0;
  Placed<Tvconv> convolver{[] {
    Tvconv::Settings settings;
    settings.longestSegment = kSegmentSamples;
    return settings;
  }()};

  void play(double* out, Count at) const {
    convolver->process(out, {&kA[at], {&kOn, false}}, {&kB[at], {&kOn, false}}, kSegmentSamples,
                       {&kOff, false}, kCallSamples);
  }
};

// One event that never ends.
struct LiveconvPlayer {
  Placed<Liveconv> convolver{[] {
    Liveconv::Settings settings;
    settings.tableSamples = kSegmentSamples;
    return settings;
  }()};

  LiveconvPlayer() { convolver->request(Liveconv::Request::load); }
  void play(double* out, Count at) const {
    convolver->process(out, &kA[at], kB.data(), kCallSamples);
  }
};

struct LaivconvPlayer {
  static constexpr Count kDelay = 64;
  Placed<Laivconv> convolver{[] {
    Laivconv::Settings settings;
    settings.blockSamples = kDelay;
    settings.longestBlocks = kSegmentSamples / kDelay;
    settings.mostEvents = 2;
    settings.normalisation = Laivconv::Normalisation::none;
    return settings;
  }()};

  void play(double* out, Count at) const {
    convolver->process(out, &kA[at], &kB[at], {&kOff, false}, kSegmentSamples / kDelay,
                       kCallSamples);
  }
};

Signal segmentOf(const Signal& signal, Count first) {
  return {signal.begin() + first, signal.begin() + first + kSegmentSamples};
}

Expectation everyLap(bool bIsTable, Count delay) {
  std::vector<Term> terms;
  for (Count first = 0; first < kLapSamples; first += kSegmentSamples) {
    terms.push_back({segmentOf(kA, first), segmentOf(kB, bIsTable ? 0 : first), first + delay});
  }
  const auto withLastTail = [&](Count time) {
    return sumAt(terms, time) + sumAt(terms, time + kLapSamples);
  };
  return {withLastTail, kLapSamples, kLapSamples / 8};
}

long peakResidentKb() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return usage.ru_maxrss;
}

template <class Player>
bool soak(const char* name, const Expectation& expectation) {
  const Player old;
  const Player young;
  Signal output(kLapSamples);
  AudioPath audioPath;
  const auto lapTicks = [&](const Player& player) {
    const std::clock_t start = std::clock();
    audioPath.run([&] {
      for (Count at = 0; at < kLapSamples; at += kCallSamples) player.play(&output[at], at);
    });
    return static_cast<double>(std::clock() - start);
  };

  lapTicks(old);
  lapTicks(old);
  const double firstErrorDb = expectation.errorDb(output);
  const long firstKb = peakResidentKb();
  double worstErrorDb = firstErrorDb;
  for (Count lap = 0; lap < kLaps; ++lap) {
    lapTicks(old);
    worstErrorDb = std::max(worstErrorDb, expectation.errorDb(output));
  }
  const long grownKb = peakResidentKb() - firstKb;

  // Neighbouring laps meet the same load from the rest of the machine; two best laps need not.
  Signal ratios(101);
  for (double& ratio : ratios) ratio = lapTicks(old) / lapTicks(young);
  std::sort(ratios.begin(), ratios.end());
  const double slowdown = ratios[ratios.size() / 2];

  const bool passed = worstErrorDb <= std::min(kMostErrorDb, firstErrorDb + kMostErrorGrowthDb) &&
                      slowdown <= kMostSlowdown && grownKb == 0 && audioPath.heapUses == 0;
  std::printf(
      "%s %s: %td samples; error %.1f dB at first, %.1f dB at worst; %.2f times the time of a new "
      "instance; %ld kB more memory, %td heap calls\n",
      name, passed ? "passed" : "FAILED", kLaps * kLapSamples, firstErrorDb, worstErrorDb, slowdown,
      grownKb, audioPath.heapUses);
  std::fflush(stdout);
  return passed;
}

// A process of its own gives each convolver its own peak of memory, and its own core.
template <class Player>
void startSoak(const char* name, bool bIsTable, Count delay) {
  const pid_t child = fork();
  if (child == 0) std::exit(soak<Player>(name, everyLap(bIsTable, delay)) ? 0 : 1);
  if (child < 0) {
    std::perror("fork");
    std::exit(1);
  }
}

}  // namespace
}  // namespace crossconv::test

int main() {
  using namespace crossconv::test;
  startSoak<LiveconvPlayer>("liveconv", true, 0);
  startSoak<TvconvPlayer>("tvconv", false, TvconvPlayer::kDelay);
  startSoak<LaivconvPlayer>("laivconv", false, LaivconvPlayer::kDelay);
  bool passed = true;
  for (int status = 0; wait(&status) > 0;) passed &= status == 0;
  return passed ? 0 : 1;
}

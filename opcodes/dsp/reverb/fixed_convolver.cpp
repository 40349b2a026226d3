#include "dsp/reverb/fixed_convolver.hpp"

#include <array>

#include "dsp/core/placement.hpp"

namespace crossconv {

FixedConvolver::FixedConvolver(std::vector<double> response, double sampleRate, Count turn)
    : response_(std::move(response)), sampleRate_(sampleRate) {
  Liveconv::Settings settings;
  // The silence before a tail is time in which the engine can work with large blocks alone.
  const auto sounds = [](double sample) { return sample != 0; };
  settings.slack = silentSamples_ =
      std::find_if(response_.begin(), response_.end() - 1, sounds) - response_.begin();
  settings.tableSamples = settings.periodSamples = hiddenSamples() - silentSamples_;
  memory_.resize(bytesToPlace<Liveconv>(settings));
  convolver_ = place<Liveconv>(settings, memory_.data(), memory_.size());
  convolver_->request(Liveconv::Request::load);

  // The engine transforms a response as it first plays through it. That is done here, in silence.
  const std::array<double, kReverbBlock> silence{};
  std::array<double, kReverbBlock> unheard{};
  const Count blocks = divideRoundingUp(settings.tableSamples, kReverbBlock) + turn;
  for (Count block = 0; block < blocks; ++block) {
    process(unheard.data(), silence.data(), kReverbBlock);
  }
}

}  // namespace crossconv

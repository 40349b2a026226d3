#include "dsp/reverb/fixed_convolver.hpp"

#include "dsp/core/placement.hpp"

namespace crossconv {

FixedConvolver::FixedConvolver(std::vector<double> response, double sampleRate)
    : response_(std::move(response)), sampleRate_(sampleRate) {
  Liveconv::Settings settings;
  settings.tableSamples = settings.periodSamples = static_cast<Count>(response_.size());
  memory_.resize(bytesToPlace<Liveconv>(settings));
  convolver_ = place<Liveconv>(settings, memory_.data(), memory_.size());
  convolver_->request(Liveconv::Request::load);
}

}  // namespace crossconv

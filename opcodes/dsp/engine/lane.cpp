#include "dsp/engine/lane.hpp"

#include <algorithm>
#include <new>

namespace crossconv {
namespace {

// Costs are counted in complex products, and only steer how a job is spread over its time.
constexpr Count kTransformCostPerBin = 10;
constexpr Count kMostProductsPerStep = 16384;
constexpr Count kFewestBinsPerStep = 256;

}  // namespace

Lane* Lane::open(Band& band, OverlapBuffer& output, Count eventTime) {
  Lane* home = band.lanes.take();
  if (home == nullptr) return nullptr;
  float** slots = band.slotTables + band.lanes.indexOf(home) * 2 * band.slotsPerSide();
  return new (home) Lane(band, output, eventTime, slots);
}

Lane::Lane(Band& band, OverlapBuffer& output, Count eventTime, float** slots)
    : band_(&band), destination_{&output, 0, kOpenEnded}, eventTime_(eventTime) {
  a_.slots = slots;
  b_.slots = slots + band.slotsPerSide();
  a_.oldestInRing = b_.oldestInRing = band.heads;
}

void Lane::discard() {
  giveBackAll(a_);
  giveBackAll(b_);
  band_->blocks.giveBack(sum_);
  Lane* self = this;
  band_->lanes.giveBack(self);
}

void Lane::setLengths(Count aSamples, Count bSamples) {
  const Count size = band_->blockSamples;
  a_.blockCount = divideRoundingUp(aSamples - band_->begin, size);
  b_.blockCount = divideRoundingUp(bSamples - band_->begin, size);
  const auto [fewer, more] = std::minmax(a_.blockCount, b_.blockCount);
  jobCount_ = more + std::min(fewer, band_->heads) - 1;
  destination_.eventEnd = eventTime_ + aSamples + bSamples - 1;
  if (stage_ == Stage::idle) giveBackSpent();

  // Every event reaches a band at the corner. Not waiting out the last block keeps short events
  // from piling up there.
  const bool ended = std::max(aSamples, bSamples) <= block_ * size + filled_;
  if (band_->begin == 0 && !band_->isPaced() && ended && filled_ > 0) {
    advance(nullptr, nullptr, size - filled_);
  }
}

void Lane::advance(const float* a, const float* b, Count count) {
  const Count size = band_->blockSamples;
  for (Count done = 0; done < count;) {
    const Count n = std::min(count - done, size - filled_);
    append(a_, b_, a != nullptr ? a + done : nullptr, n);
    append(b_, a_, b != nullptr ? b + done : nullptr, n);
    done += n;
    filled_ += n;
    if (filled_ == size) {
      work(kOpenEnded);
      startJob();
      if (!band_->isPaced()) work(kOpenEnded);
    }
  }
  if (stage_ == Stage::idle) return;
  work(filled_ < band_->paceSamples ? jobCost_ * filled_ / band_->paceSamples : kOpenEnded);
}

void Lane::forgetA() {
  giveBackAll(a_);
  a_.headsSound = false;
  band_->blocks.giveBack(sum_);
  pairCount_ = 0;
  // The transform of `b` must still finish, since the input to come will meet it.
  if (stage_ == Stage::transformA) enter(Stage::transformB);
  if (stage_ > Stage::transformB) enter(Stage::idle);
}

void Lane::append(Side& side, const Side& other, const float* samples, Count count) {
  if (side.filling == nullptr) {
    const bool isHead = block_ < band_->heads;
    // A later block only ever meets the other side's heads.
    if (samples == nullptr || !(isHead || other.headsSound)) return;
    side.filling = band_->blocks.take();
    if (side.filling == nullptr) return;
    side.headsSound |= isHead;
    band_->transform->write(side.filling, 0, nullptr, filled_);
  }
  band_->transform->write(side.filling, filled_, samples, count);
}

template <class Visit>
void Lane::forEachHeld(Side& side, Count lastHead, Count lastInRing, Visit visit) {
  const Count newest = std::min(block_, side.blockCount) - 1;
  lastHead = std::min({lastHead, newest, band_->heads - 1});
  lastInRing = std::min(lastInRing, newest);
  for (Count p = side.oldestHead; p <= lastHead; ++p) visit(side.slots[p], side.oldestHead);
  for (Count p = side.oldestInRing; p <= lastInRing; ++p) {
    visit(side.slots[band_->slotOf(p)], side.oldestInRing);
  }
}

void Lane::giveBackSpent() {
  const auto retire = [this](float*& spectrum, Count& oldest) {
    band_->blocks.giveBack(spectrum);
    ++oldest;
  };
  forEachHeld(a_, block_ - b_.blockCount, block_ - std::min(b_.blockCount, band_->heads), retire);
  forEachHeld(b_, block_ - a_.blockCount, block_ - std::min(a_.blockCount, band_->heads), retire);
}

void Lane::giveBackAll(Side& side) {
  band_->blocks.giveBack(side.filling);
  forEachHeld(side, block_, block_,
              [this](float*& spectrum, Count& /*oldest*/) { band_->blocks.giveBack(spectrum); });
}

void Lane::startJob() {
  const Count size = band_->blockSamples;
  Count transforms = 0;
  for (Side* side : {&a_, &b_}) {
    if (block_ >= side->blockCount) continue;
    transforms += side->filling != nullptr ? 1 : 0;
    side->slots[band_->slotOf(block_)] = side->filling;
    side->filling = nullptr;
  }
  destination_.time = eventTime_ + 2 * band_->begin + block_ * size;
  ++block_;
  filled_ = 0;

  pairCount_ = gatherPairs();
  transforms += pairCount_ > 0 ? 1 : 0;
  jobCost_ = (transforms * kTransformCostPerBin + pairCount_) * size;
  spent_ = 0;
  binsPerStep_ = size;
  while (band_->isPaced() && binsPerStep_ > kFewestBinsPerStep &&
         binsPerStep_ * pairCount_ > kMostProductsPerStep) {
    binsPerStep_ /= 2;
  }
  enter(Stage::transformA);
}

// Moves on to this stage, or to the first one after it that has work.
void Lane::enter(Stage stage) {
  if (stage == Stage::transformA && newestSpectrum(a_) == nullptr) stage = Stage::transformB;
  if (stage == Stage::transformB && newestSpectrum(b_) == nullptr) stage = Stage::multiply;
  if (stage == Stage::multiply) {
    if (pairCount_ > 0 && band_->sharedSum != nullptr) {
      band_->addToSharedSum(pairCount_, destination_);
    } else if (pairCount_ > 0) {
      sum_ = band_->blocks.take();
    }
    if (sum_ == nullptr) stage = Stage::idle;
  }
  stage_ = stage;
  step_ = 0;
  if (stage == Stage::idle) {
    band_->blocks.giveBack(sum_);
    giveBackSpent();
  }
}

void Lane::work(Count budget) {
  while (stage_ != Stage::idle) {
    const Count cost = band_->isPaced() ? stepCost() : 0;
    if (spent_ + cost / 2 > budget) return;
    spent_ += cost;
    runStep();
  }
}

Count Lane::stepCost() const {
  if (stage_ == Stage::multiply) return binsPerStep_ * pairCount_;
  return kTransformCostPerBin * band_->blockSamples / band_->transform->stepCount();
}

void Lane::runStep() {
  const BlockTransform& transform = *band_->transform;
  const Count step = step_++;
  switch (stage_) {
    case Stage::transformA:
      transform.forwardStep(step, newestSpectrum(a_), band_->scratch);
      if (step_ == transform.stepCount()) enter(Stage::transformB);
      break;
    case Stage::transformB:
      transform.forwardStep(step, newestSpectrum(b_), band_->scratch);
      if (step_ == transform.stepCount()) enter(Stage::multiply);
      break;
    case Stage::multiply:
      // Between the steps of a paced job, other lanes use the band's list of pairs.
      if (band_->isPaced()) gatherPairs();
      kernels().sumProducts(sum_, band_->pairs, pairCount_, step * binsPerStep_, binsPerStep_,
                            false);
      if (step_ * binsPerStep_ == band_->blockSamples) enter(Stage::transformBack);
      break;
    case Stage::transformBack:
      transform.inverseStep(step, sum_, band_->scratch, destination_);
      if (step_ == transform.stepCount()) enter(Stage::idle);
      break;
    case Stage::idle:
      break;
  }
}

float* Lane::newestSpectrum(const Side& side) const {
  return block_ <= side.blockCount ? side.slots[band_->slotOf(block_ - 1)] : nullptr;
}

Count Lane::gatherPairs() {
  const Band& band = *band_;
  const Count job = block_ - 1;
  Count count = 0;
  // Pairs heads of one side with the other's blocks from `oldest` on.
  const auto gather = [&](const Side& heads, const Side& other, Count oldest) {
    const Count last = std::min({job - oldest, heads.blockCount - 1, band.heads - 1});
    for (Count p = std::max<Count>(0, job - other.blockCount + 1); p <= last; ++p) {
      const SpectrumPair pair{heads.slots[p], other.slots[band.slotOf(job - p)]};
      if (pair.a != nullptr && pair.b != nullptr) band.pairs[count++] = pair;
    }
  };
  if (a_.headsSound) gather(a_, b_, 0);
  if (b_.headsSound) gather(b_, a_, band.heads);
  return count;
}

}  // namespace crossconv

#include "background/sound/reader.hpp"

#include <sndfile.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <numeric>
#include <system_error>

#include "background/sound/ffmpeg.hpp"

namespace crossconv {

/// libsndfile on one piece. It never learns the name, as it gives "-" and ".vox" a meaning.
class Decoder {
 public:
  Decoder(const Bytes& bytes, const Piece& piece) : bytes_(bytes), piece_(piece) {
    SF_VIRTUAL_IO calls{
        [](void* self) -> sf_count_t { return static_cast<Decoder*>(self)->size(); },
        [](sf_count_t by, int whence, void* self) -> sf_count_t {
          return static_cast<Decoder*>(self)->move(by, whence);
        },
        [](void* to, sf_count_t count, void* self) -> sf_count_t {
          return static_cast<Decoder*>(self)->copy(static_cast<char*>(to), count);
        },
        nullptr, [](void* self) -> sf_count_t { return static_cast<Decoder*>(self)->position_; }};
    file = sf_open_virtual(&calls, SFM_READ, &info, this);
  }
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  ~Decoder() {
    if (file != nullptr) sf_close(file);
  }

  [[nodiscard]] bool is(int format) const { return (info.format & SF_FORMAT_TYPEMASK) == format; }
  [[nodiscard]] bool hasFailed() const { return sf_error(file) != SF_ERR_NO_ERROR; }

  Offset read(Offset frames, std::vector<double>& block) const {
    frames = std::min<Offset>(frames, SoundReader::kBlockFrames);
    block.resize(frames * info.channels);
    frames = std::max<Offset>(sf_readf_double(file, block.data(), frames), 0);
    block.resize(frames * info.channels);
    return frames;
  }

  /// Decodes until `most` frames, the end or a fault, and gives the count.
  [[nodiscard]] Offset pass(Offset most) const {
    std::vector<double> block;
    Offset count = 0;
    while (count < most && !hasFailed()) {
      const Offset frames = read(most - count, block);
      if (frames == 0) break;
      count += frames;
    }
    return count;
  }

  [[nodiscard]] bool skip(Offset frames) const {
    constexpr int kMpeg = 0x230000;  // SF_FORMAT_MPEG, which libsndfile 1.0 lacks
    // A seek in an MP3 is followed by a gap, and one in a stream without its end may fail.
    if (info.seekable == 0 || is(kMpeg) || piece_.isCut) return pass(frames) == frames;
    return frames == 0 || sf_seek(file, frames, SEEK_SET) >= 0;
  }

  SF_INFO info{};
  SNDFILE* file = nullptr;

 private:
  [[nodiscard]] Offset headBytes() const { return static_cast<Offset>(piece_.head.size()); }
  [[nodiscard]] Offset size() const { return headBytes() + piece_.to - piece_.from + piece_.zeros; }

  Offset move(Offset by, int whence) {
    const Offset base = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? position_ : size();
    if (by < -base || by > SF_COUNT_MAX - base) return -1;
    return position_ = base + by;
  }

  Offset copy(char* to, Offset count) {
    count = std::min(count, size() - position_);
    if (count <= 0) return 0;
    std::fill_n(to, count, '\0');
    const Offset ofHead = std::clamp<Offset>(headBytes() - position_, 0, count);
    if (ofHead > 0) piece_.head.copy(to, ofHead, position_);
    const Offset from = piece_.from + position_ + ofHead - headBytes();
    const Offset ofFile = std::clamp<Offset>(piece_.to - from, 0, count - ofHead);
    if (bytes_.copy(from, ofFile, to + ofHead) < ofFile) return 0;
    position_ += count;
    return count;
  }

  const Bytes& bytes_;
  const Piece& piece_;
  Offset position_ = 0;
};

SoundFile::SoundFile(const std::filesystem::path& path, std::string name) : name_(std::move(name)) {
  std::error_code ignored;
  if (std::filesystem::exists(path, ignored) && !std::filesystem::is_regular_file(path, ignored)) {
    throw failure("is not a regular file");
  }
#ifdef _WIN32
  OpenFile file(_wfopen(path.c_str(), L"rbN"), std::fclose);
#else
  OpenFile file(std::fopen(path.c_str(), "rbe"), std::fclose);
#endif
  if (!file) {
    const std::string cause = std::generic_category().message(errno);
    throw std::runtime_error("cannot read " + name_ + ": " + cause);
  }
  bytes_ = std::make_unique<Bytes>(std::move(file));
  if (bytes_->size() == 0) throw failure("is empty");
  pieces_ = piecesOf(*bytes_);
  if (Decoder(*bytes_, pieces_.list.front()).file == nullptr) convert(path, sf_strerror(nullptr));
  for (Piece& piece : pieces_.list) measure(piece);
  if (frames == 0) throw failure("holds no samples");
  if (pieces_.fault == nullptr) return;
  // Such a stub would replace a good sound, and could only click.
  constexpr double kShortestRemainSeconds = 0.1;
  if (static_cast<double>(frames) < kShortestRemainSeconds * sampleRate &&
      !pieces_.statesNoLength) {
    throw failure("is truncated or damaged, and under 0.1 s of it is left");
  }
  warn(pieces_.fault);
}

void SoundFile::convert(const std::filesystem::path& path, const std::string& refusal) {
  Converted converted = convertWithFfmpeg(path);
  if (!converted.sound) {
    const char* hint = converted.isInstalled
                           ? " Nor can ffmpeg read it."
                           : " Formats such as M4A and WebM need ffmpeg, which is not installed.";
    throw failure("cannot be read as sound: " + refusal + hint);
  }
  bytes_ = std::move(converted.sound);
  pieces_.list = {{0, bytes_->size()}};
  if (converted.hasComplained) pieces_.fault = "is truncated or damaged; what ffmpeg reads is used";
}

void SoundFile::measure(Piece& piece) {
  const Decoder decoder(*bytes_, piece);
  const SF_INFO& info = decoder.info;
  if (decoder.file == nullptr) {
    piece.frames = 0;
    pieces_.fault = kDamaged;
    return;
  }
  if (info.channels > 64) throw failure("has more than 64 channels");
  if (info.samplerate < 1000 || info.samplerate > 768000) {
    throw failure("has a sample rate outside 1000 to 768000 Hz");
  }
  if (frames > 0 && info.samplerate != sampleRate) {
    throw failure("joins sounds of different sample rates; convert them to one");
  }
  sampleRate = info.samplerate;
  channels = std::max(channels, info.channels);
  markedBFormat =
      sf_command(decoder.file, SFC_WAVEX_GET_AMBISONIC, nullptr, 0) == SF_AMBISONIC_B_FORMAT;

  constexpr Offset kEndless = Offset{1} << 40;
  piece.isCut |= info.frames > kEndless;
  // FLAC counts samples and not bytes, so only decoding its end shows that the count is right.
  if (decoder.is(SF_FORMAT_FLAC) && !piece.isCut) {
    const Piece longer = flacStating(info.frames + 1, *bytes_, piece);
    const Decoder probe(*bytes_, longer);
    if (probe.file == nullptr || !probe.skip(info.frames - 1) || probe.pass(2) != 1) {
      piece = flacStating(0, *bytes_, piece);
      piece.isCut = true;
    } else if (probe.hasFailed()) {
      pieces_.fault = kDamaged;
    }
  }
  if (piece.isCut) {
    const Decoder counter(*bytes_, piece);
    piece.frames = counter.pass(kEndless);
    pieces_.fault = counter.hasFailed() ? "is truncated or damaged; the sound up to there is used"
                                        : kWrongLength;
  }
  if (piece.frames < 0) piece.frames = std::max<Offset>(info.frames, 0);
  frames += piece.frames;
}

std::runtime_error SoundFile::failure(const std::string& fault) const {
  return std::runtime_error(name_ + " " + fault);
}

void SoundFile::warn(const std::string& fault) {
  const std::string line = name_ + " " + fault;
  if (std::find(warnings.begin(), warnings.end(), line) == warnings.end()) warnings.push_back(line);
}

SoundReader::SoundReader(SoundFile& file, Offset firstFrame) : file_(file), toSkip_(firstFrame) {}
SoundReader::~SoundReader() = default;

bool SoundReader::openNextPiece() {
  while (nextPiece_ < file_.pieces_.list.size()) {
    const Piece& piece = file_.pieces_.list[nextPiece_++];
    const Offset skipped = std::min(toSkip_, piece.frames);
    toSkip_ -= skipped;
    left_ = piece.frames - skipped;
    if (left_ == 0) continue;
    decoder_ = std::make_unique<Decoder>(*file_.bytes_, piece);
    if (decoder_->file == nullptr || !decoder_->skip(skipped)) {
      throw file_.failure("is truncated or damaged");
    }
    return true;
  }
  return false;
}

const std::vector<double>& SoundReader::next() {
  block_.clear();
  while (block_.empty() && (left_ > 0 || openNextPiece())) {
    const Offset frames = decoder_->read(left_, block_);
    left_ -= frames;
    if (left_ > 0 && decoder_->hasFailed()) throw file_.failure("is truncated or damaged");
    if (frames == 0) {
      if (file_.pieces_.fault == nullptr) file_.warn(kDamaged);
      left_ = 0;
    }
    // A piece with fewer channels than another repeats its own.
    if (const Offset own = decoder_->info.channels, all = file_.channels; own < all) {
      block_.resize(frames * all);
      for (Offset n = frames * all - 1; n >= 0; --n) {
        block_[n] = block_[n / all * own + n % all % own];
      }
    }
  }
  const auto isBad = [](double sample) { return !std::isfinite(sample); };
  if (std::any_of(block_.begin(), block_.end(), isBad)) {
    std::replace_if(block_.begin(), block_.end(), isBad, 0.0);
    file_.warn("holds non-finite samples; they count as 0");
  }
  return block_;
}

void MixCheck::add(const std::vector<double>& block) {
  for (auto sample = block.begin(); sample != block.end();) {
    double sum = 0;
    for (double& energy : energies_) {
      energy += *sample * *sample;
      sum += *sample++;
    }
    energyOfSum_ += sum * sum;
  }
}

int MixCheck::soleChannel() {
  // Unrelated channels keep all their energy in the sum. This is a loss of 10 dB.
  if (energyOfSum_ >= 0.1 * std::accumulate(energies_.begin(), energies_.end(), 0.0)) return -1;
  const auto loudest = std::max_element(energies_.begin(), energies_.end()) - energies_.begin();
  file_.warn("has channels that cancel, as if one were inverted; channel " +
             std::to_string(loudest + 1) + " is used in place of their mix");
  return static_cast<int>(loudest);
}

}  // namespace crossconv

#include "background/sound/pieces.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <optional>
#include <utility>

namespace crossconv {
namespace {

using namespace std::string_view_literals;

void put(std::string& head, Offset at, int bytes, bool isBigEndian, Offset value) {
  for (int n = 0; n < bytes; ++n) {
    head.at(at + (isBigEndian ? bytes - 1 - n : n)) = static_cast<char>(value >> 8 * n);
  }
}

/// The length of an ID3 or APE tag, or 0.
Offset tagBytes(const Bytes& file, Offset at) {
  if (file.has(at, "TAG")) return 128;
  if (file.has(at, "APETAGEX")) return 32 + file.number(at + 12, 4, false);
  if (!file.has(at, "ID3") || file.number(at + 3, 1) > 4) return 0;
  Offset length = 0;
  for (const char digit : file.at(at + 6, 4)) length = length << 7 | (digit & 0x7F);
  const bool hasFooter = (file.number(at + 5, 1) & 0x10) != 0;
  return length + (hasFooter ? 20 : 10);
}

Offset afterTagsAndZeros(const Bytes& file, Offset at) {
  while (at < file.size()) {
    const std::string next = file.at(at, 512);
    const auto zeros = static_cast<Offset>(std::min(next.find_first_not_of('\0'), next.size()));
    const Offset skipped = zeros > 0 ? zeros : tagBytes(file, at);
    if (skipped == 0) return at;
    at += skipped;
  }
  return file.size();
}

/// Where the tags start that can only be told by their ends: ID3v1, Lyrics3 and APE.
Offset beforeTags(const Bytes& file, Offset from, Offset end) {
  const auto endsIn = [&](Offset bytes, std::string_view mark) {
    return end - bytes >= from && file.has(end - bytes, mark);
  };
  while (true) {
    Offset bytes = 0;
    if (endsIn(32, "APETAGEX")) {
      const bool hasHeader = (file.number(end - 9, 1) & 0x80) != 0;
      bytes = file.number(end - 20, 4, false) + (hasHeader ? 32 : 0);
    } else if (endsIn(9, "LYRICS200")) {
      bytes = 15 + std::strtol(file.at(end - 15, 6).c_str(), nullptr, 10);
    } else if (endsIn(128, "TAG")) {
      bytes = 128;
    }
    if (bytes <= 0 || bytes > end - from) return end;
    end -= bytes;
  }
}

/// Whether a stretch is more than tags, zeros or a few stray bytes.
bool mayHoldSound(const Bytes& file, Offset from, Offset to) {
  return beforeTags(file, from, to) - afterTagsAndZeros(file, from) >= 32;
}

bool streamStartsAt(const Bytes& file, Offset at);
Offset addMpeg(const Bytes& file, Offset at, Offset to, Pieces& pieces);

/// How a format lays out its chunks: a name, a length, the content.
struct Chunks {
  std::string_view mark, sound;
  int first;
  bool isBigEndian;
  int nameBytes = 4, lengthBytes = 4, alignment = 2;
  /// The bytes of its own name and length that a length includes.
  int counted = 0;

  [[nodiscard]] int headerBytes() const { return nameBytes + lengthBytes; }
  [[nodiscard]] Offset padding(Offset length) const { return -length & (alignment - 1); }
  [[nodiscard]] Offset lengthOf(const Bytes& file, Offset chunk) const {
    return std::max<Offset>(file.number(chunk + nameBytes, lengthBytes, isBigEndian) - counted, 0);
  }
  [[nodiscard]] Offset after(const Bytes& file, Offset chunk) const {
    const Offset length = lengthOf(file, chunk);
    return chunk + headerBytes() + length + padding(length);
  }
  /// Samples may spell a name, but hardly a length that fits as well.
  [[nodiscard]] bool startsAt(const Bytes& file, Offset at) const {
    const std::string name = file.at(at, 4);
    const auto isLetter = [](char letter) { return letter >= ' ' && letter <= '~'; };
    return name == "LIST" || (std::all_of(name.begin(), name.end(), isLetter) &&
                              lengthOf(file, at) <= file.size() - at);
  }
};

constexpr Chunks kAu{".snd", "", 0, true, 4, 4, 1};
constexpr std::array kChunked{kAu,
                              Chunks{"RIFF", "data", 12, false},
                              Chunks{"RIFX", "data", 12, true},
                              Chunks{"RF64", "data", 12, false},
                              Chunks{"FORM", "SSND", 12, true},
                              Chunks{"caff", "data", 8, true, 4, 8, 1},
                              Chunks{"riff", "data", 40, false, 16, 8, 8, 24}};

/// Where the samples start, and where the header states their length.
struct SoundChunk {
  Offset start, lengthAt;
  int lengthBytes;
  Offset blockBytes = 0;
  bool isMpeg = false;
};

std::optional<SoundChunk> findSound(const Bytes& file, Offset from, const Chunks& chunks) {
  if (chunks.mark == kAu.mark) {
    return SoundChunk{from + std::max<Offset>(file.number(from + 4, 4), 24), from + 8, 4};
  }
  constexpr Offset kMpegLayer3 = 0x55;
  Offset longLengthAt = 0, blockBytes = 0, encoding = 0;
  for (Offset at = from + chunks.first; at < file.size(); at = chunks.after(file, at)) {
    const std::string name = file.at(at, 4);
    const Offset content = at + chunks.headerBytes();
    if (name == "ds64" && chunks.lengthOf(file, at) >= 16) longLengthAt = content + 8;
    if (name == "fmt ") {
      encoding = file.number(content, 2, chunks.isBigEndian);
      blockBytes = file.number(content + 12, 2, chunks.isBigEndian);
    }
    if (name != chunks.sound) continue;
    if (longLengthAt > 0) return SoundChunk{content, longLengthAt, 8};
    return SoundChunk{content, at + chunks.nameBytes, chunks.lengthBytes, blockBytes,
                      encoding == kMpegLayer3};
  }
  return std::nullopt;
}

constexpr Offset kLongest = 0x7F000000;

/// Takes the rest of the file as samples, in pieces that a length of 32 bits can state.
Offset addMended(const Bytes& file, Offset from, const Chunks& chunks, const SoundChunk& sound,
                 Pieces& pieces) {
  pieces.fault = kWrongLength;
  if (sound.isMpeg) return addMpeg(file, sound.start, file.size(), pieces);
  const Offset step = sound.blockBytes > 0 ? kLongest - kLongest % sound.blockBytes : file.size();
  for (Offset at = sound.start; at < file.size(); at += step) {
    Piece piece{at, std::min(at + step, file.size()), file.at(from, sound.start - from)};
    const Offset length = piece.to - at + chunks.counted;
    put(piece.head, sound.lengthAt - from, sound.lengthBytes, chunks.isBigEndian,
        sound.lengthBytes == 4 ? std::min<Offset>(length, 0xFFFFFFFF) : length);
    pieces.list.push_back(std::move(piece));
  }
  return file.size();
}

Offset addChunked(const Bytes& file, Offset from, const Chunks& chunks, Pieces& pieces) {
  const auto sound = findSound(file, from, chunks);
  if (!sound) return from;
  const Offset stated = file.number(sound->lengthAt, sound->lengthBytes, chunks.isBigEndian);
  const Offset length = std::max<Offset>(stated - chunks.counted, 0);
  Offset end = sound->start + length;
  pieces.statesNoLength = length <= 8 || length >= kLongest;
  // Programs differ on whether they write a pad byte, and on whether they count it.
  if (end > file.size() + 1) return addMended(file, from, chunks, *sound, pieces);
  if (!chunks.startsAt(file, end) && !streamStartsAt(file, end)) end += chunks.padding(length);
  const Offset next = afterTagsAndZeros(file, end);
  const bool isLast = end + chunks.headerBytes() > file.size() ||
                      (length > 0 && next >= beforeTags(file, end, file.size()));
  if (!isLast && !chunks.startsAt(file, end) && !streamStartsAt(file, next)) {
    return addMended(file, from, chunks, *sound, pieces);
  }
  while (end < file.size() && !streamStartsAt(file, end) && chunks.startsAt(file, end)) {
    end = chunks.after(file, end);
  }
  end = std::min(end, file.size());
  if (sound->isMpeg) {
    addMpeg(file, sound->start, std::min(sound->start + length, end), pieces);
  } else {
    pieces.list.push_back({from, end});
  }
  return end;
}

bool flacStartsAt(const Bytes& file, Offset at) {
  // A stream opens with a block of type 0 and 34 bytes, whose first bit is a flag.
  return file.has(at, "fLaC") && (file.number(at + 4, 4) & 0x7FFFFFFF) == 34;
}

Offset addFlac(const Bytes& file, Offset from, Pieces& pieces) {
  Offset end = file.find(from + 1, "fLaC");
  while (end < file.size() && !flacStartsAt(file, end)) end = file.find(end + 1, "fLaC");
  pieces.list.push_back({from, beforeTags(file, from, end)});
  return end;
}

Offset addOgg(const Bytes& file, Offset at, Pieces& pieces) {
  constexpr Offset kFirstPage = 2, kLastPage = 4, kHeaderBytes = 27;
  bool wasFirst = true;
  pieces.list.push_back({at});
  while (at < file.size()) {
    const Offset flags = file.number(at + 5, 1), segments = file.number(at + 26, 1);
    Offset end = at + kHeaderBytes + segments;
    for (const unsigned char bytes : file.at(at + kHeaderBytes, segments)) end += bytes;
    // Streams that play together have their first pages in a row.
    const bool isFirst = (flags & kFirstPage) != 0;
    if (isFirst && !wasFirst) pieces.list.push_back({at});
    wasFirst = isFirst;
    const Offset next = file.has(end, "OggS") ? end : file.find(at + 1, "OggS\0"sv);
    pieces.list.back().to = std::min(end, next);
    pieces.list.back().isCut = (flags & kLastPage) == 0 || next < end;
    if (next > end && streamStartsAt(file, afterTagsAndZeros(file, end))) break;
    at = next;
  }
  return pieces.list.back().to;
}

/// A frame of MPEG audio. It has no bytes if there is none, or if its bit rate is free.
struct MpegFrame {
  Offset bytes = 0, samples = 0;
  /// What a decoder needs to stay the same: version, layer, rate and channel count.
  Offset kind = 0;
  /// The place of its Xing header, if it holds that in place of sound.
  Offset xing = 0;

  MpegFrame(const Bytes& file, Offset at) {
    // In units of 8 kbit/s: layers I to III of MPEG-1, then I and the others of MPEG-2.
    constexpr int kBitRates[5][14] = {{4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56},
                                      {4, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48},
                                      {4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40},
                                      {4, 6, 7, 8, 10, 12, 14, 16, 18, 20, 22, 24, 28, 32},
                                      {1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20}};
    constexpr int kRates[] = {44100, 48000, 32000};
    const Offset header = file.number(at, 4);
    const Offset version = header >> 19 & 3, layer = 4 - (header >> 17 & 3);
    const Offset bitRate = header >> 12 & 15, rate = header >> 10 & 3;
    if (header >> 21 != 0x7FF || version == 1 || layer == 4 || bitRate % 15 == 0 || rate == 3) {
      return;
    }
    const bool isMpeg1 = version == 3, isMono = (header >> 6 & 3) == 3;
    const Offset row = isMpeg1 ? layer - 1 : std::min<Offset>(layer + 2, 4);
    const Offset hertz = kRates[rate] >> std::min<Offset>(3 - version, 2);
    const Offset slot = layer == 1 ? 4 : 1;
    samples = layer == 3 && !isMpeg1 ? 576 : 1152;
    if (layer == 1) samples = 384;
    bytes =
        (samples * kBitRates[row][bitRate - 1] * 1000 / hertz / slot + (header >> 9 & 1)) * slot;
    kind = (header & 0x1E0C00) | Offset{isMono};
    constexpr int kSideBytes[2][2] = {{17, 9}, {32, 17}};
    const Offset content = 4 + kSideBytes[isMpeg1][isMono];
    const std::string mark = file.at(at + content, 4);
    if (layer == 3 && content + 16 <= bytes && (mark == "Xing" || mark == "Info")) xing = content;
  }
};

/// The header of an MPEG frame alone is too common among samples to count.
bool streamStartsAt(const Bytes& file, Offset at) {
  const std::string mark = file.at(at, 4);
  const auto isMarked = [&](const Chunks& chunks) { return mark == chunks.mark; };
  return mark == "OggS" || std::any_of(kChunked.begin(), kChunked.end(), isMarked) ||
         flacStartsAt(file, at) || MpegFrame(file, at).xing > 0;
}

/// Adds the frames that one decoder can play from `from` on, and gives their end.
Offset addMpegRun(const Bytes& file, Offset from, Pieces& pieces) {
  const MpegFrame first(file, from);
  const Offset flags = first.xing > 0 ? file.number(from + first.xing + 4, 4) : 0;
  const Offset stated = (flags & 1) != 0 ? file.number(from + first.xing + 8, 4) : 0;
  const Offset start = first.xing > 0 ? from + first.bytes : from;
  Offset end = start, count = 0;
  for (; stated == 0 || count < stated; ++count) {
    const MpegFrame frame(file, end);
    if (frame.kind != first.kind || frame.xing > 0 || end + frame.bytes > file.size()) break;
    end += frame.bytes;
  }
  if (count < 2) return from;  // a lone header is likely to be chance
  Piece piece{start, end};
  if (stated > 0) {
    piece.head = file.at(from, first.bytes);
    // mpg123 prints a complaint if the count of bytes is off.
    if ((flags & 2) != 0) put(piece.head, first.xing + 12, 4, true, end - from);
    piece.isCut = count + 1 < stated;  // some encoders count the Xing frame
    if (count + 1 == stated) put(piece.head, first.xing + 8, 4, true, count);
  } else {
    // libsndfile stops at a length guessed from the sizes of the file and of its first frame.
    piece.zeros = std::max<Offset>((count + 2) * (first.bytes + 4) - (end - start), 0);
    piece.frames = count * first.samples;
  }
  pieces.list.push_back(std::move(piece));
  return end;
}

Offset addMpeg(const Bytes& file, Offset at, Offset to, Pieces& pieces) {
  Offset used = at;
  while (at < to) {
    const Offset bytes = MpegFrame(file, at).bytes;
    const Offset end = bytes > 0 ? addMpegRun(file, at, pieces) : at;
    if (end > at) {
      if (at > used) pieces.fault = kDamaged;
      at = used = afterTagsAndZeros(file, end);
      if (streamStartsAt(file, at) && MpegFrame(file, at).bytes == 0) return at;
    } else if (at == used && at + bytes > file.size()) {
      pieces.fault = kWrongLength;
      return to;
    } else {
      at = file.find(at + 1, "\xFF");
    }
  }
  if (mayHoldSound(file, used, to)) pieces.fault = kDamaged;
  return to;
}

/// Each add...() gives the end of what it has taken, or `at` if it has taken nothing.
Offset addStream(const Bytes& file, Offset at, Pieces& pieces) {
  for (const Chunks& chunks : kChunked) {
    if (file.has(at, chunks.mark)) return addChunked(file, at, chunks, pieces);
  }
  if (flacStartsAt(file, at)) return addFlac(file, at, pieces);
  if (file.has(at, "OggS")) return addOgg(file, at, pieces);
  return MpegFrame(file, at).bytes > 0 ? addMpeg(file, at, file.size(), pieces) : at;
}

/// Passes over what a tag editor has left between an ID3 tag and the frames.
Offset firstStream(const Bytes& file) {
  const Offset from = afterTagsAndZeros(file, 0);
  if (!file.has(0, "ID3") || streamStartsAt(file, from)) return from;
  for (Offset at = from; at < from + 4096; at = file.find(at + 1, "\xFF")) {
    if (at == file.size()) break;
    const MpegFrame frame(file, at);
    if (frame.bytes > 0 && MpegFrame(file, at + frame.bytes).kind == frame.kind) return at;
  }
  return from;
}

/// ffmpeg reads the first of them, and reports no error.
bool joinsMp4Files(const Bytes& file) {
  if (!file.has(4, "ftyp")) return false;
  for (Offset at = 0;;) {
    const Offset stated = file.number(at, 4);
    const Offset bytes = stated == 1 ? file.number(at + 8, 8) : stated;
    if (bytes < 8) return false;
    at += bytes;
    if (file.has(at + 4, "ftyp")) return true;
  }
}

}  // namespace

Pieces piecesOf(const Bytes& file) {
  Pieces pieces;
  Offset at = firstStream(file);
  if (mayHoldSound(file, 0, at)) pieces.fault = kDamaged;
  for (Offset end = 0; (end = addStream(file, at, pieces)) > at;) at = afterTagsAndZeros(file, end);
  if (pieces.list.empty()) {
    return {{{0, file.size()}},
            joinsMp4Files(file) ? "joins several MP4 files; only the first is used" : nullptr};
  }
  if (pieces.fault == nullptr && mayHoldSound(file, at, file.size())) pieces.fault = kDamaged;
  return pieces;
}

Piece flacStating(Offset frames, const Bytes& file, const Piece& piece) {
  constexpr Offset kPlace = 21, kEnd = 26, kMost = (Offset{1} << 36) - 1;
  Piece changed{piece.from + kEnd, piece.to, file.at(piece.from, kEnd)};
  const Offset otherBits = file.number(piece.from + kPlace, 5) & ~kMost;
  put(changed.head, kPlace, 5, true, otherBits | (frames & kMost));
  return changed;
}

}  // namespace crossconv

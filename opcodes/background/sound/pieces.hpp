#pragma once

#include <vector>

#include "background/sound/bytes.hpp"

namespace crossconv {

/// What libsndfile is shown as one file: `head`, a stretch of the real file, and then zeros.
struct Piece {
  Offset from = 0, to = 0;
  std::string head{};
  Offset zeros = 0;
  /// Negative until it is known.
  Offset frames = -1;
  /// Whether only decoding can tell the length.
  bool isCut = false;
};

struct Pieces {
  std::vector<Piece> list;
  /// What was wrong, as words that follow the file's name, or null.
  const char* fault = nullptr;
  /// The header was written before the length was known, so nothing need be missing.
  bool statesNoLength = false;
};

constexpr const char* kDamaged = "is damaged; what cannot be read is left out";
constexpr const char* kWrongLength =
    "is truncated or unfinished; all the sound that is there is used";

/// libsndfile believes a header's length and stops after a file's first stream. This finds every
/// stream, and mends the lengths. There is at least one piece.
Pieces piecesOf(const Bytes& file);

/// A FLAC piece with another length in its header. 0 means unknown.
Piece flacStating(Offset frames, const Bytes& file, const Piece& piece);

}  // namespace crossconv

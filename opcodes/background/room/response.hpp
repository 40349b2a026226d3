#pragma once

#include <string>

#include "background/sound_file.hpp"
#include "dsp/reverb/room.hpp"

namespace crossconv {

/// How to take a file of four channels.
enum class FourChannels { detect, bFormat, trueStereo, ambix };

/// A room's response at the rate of the performance, with its loudness normalised.
struct Response {
  struct Channel {
    std::vector<double> samples;
    StereoGains from;
    StereoGains to;
    /// The right one of a pair of microphones, after its left one.
    bool isRight = false;
    /// It takes the middle of the input, and a copy takes the side, so that each input keeps to
    /// its own output.
    bool servesSide = false;
  };

  std::vector<Channel> channels;
  /// Stereo or B-format: two sides, as heard from one loudspeaker.
  bool hasOneSource = false;
  Count directSample = 0;
  /// What the file was taken for, in words.
  std::string description;
};

/// Throws a message for the user if the sound cannot serve.
Response responseOf(Sound sound, const std::string& name, FourChannels layout, double sampleRate);

}  // namespace crossconv

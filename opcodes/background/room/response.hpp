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
  };

  std::vector<Channel> channels;
  /// A mono response serves the side of the input as well as its middle.
  bool isMono = false;
  Count directSample = 0;
  /// What the file was taken for, in words.
  std::string description;
};

/// Throws a message for the user if the sound cannot serve.
Response responseOf(Sound sound, const std::string& name, FourChannels layout, double sampleRate);

}  // namespace crossconv

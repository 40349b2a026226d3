#pragma once

#include <cstdint>
#include <string_view>

// What the reader and the writer of SDIF agree on. A file is a header and then frames; a frame
// holds matrices, each padded to 8 bytes. Numbers are big-endian.
namespace crossconv::sdif {

constexpr std::string_view kFile = "SDIF";
constexpr std::string_view kNames = "1NVT";
constexpr std::string_view kTypes = "1TYP";
constexpr std::string_view kTracks = "1TRC";
/// Loris's tracks. A row also has the share of its power that is noise, and a time after the
/// frame's.
constexpr std::string_view kLorisTracks = "RBEP";
/// Types that begin with X are a program's own, and others skip them.
constexpr std::string_view kAttack = "XATK";
constexpr std::string_view kResidual = "XRES";

/// The low byte is a value's size.
constexpr std::uint32_t kFloat32 = 0x0004;
constexpr std::uint32_t kFloat64 = 0x0008;
constexpr std::uint32_t kText = 0x0301;
constexpr std::uint32_t kAlignment = 8;

/// The names under which the grid of the frames is kept.
constexpr std::string_view kRate = "CrossconvSampleRate";
constexpr std::string_view kHop = "CrossconvHopSamples";
constexpr std::string_view kLength = "CrossconvLengthSamples";
constexpr std::string_view kChannels = "CrossconvChannels";

}  // namespace crossconv::sdif

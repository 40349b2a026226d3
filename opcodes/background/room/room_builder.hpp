#pragma once

#include <optional>
#include <string_view>

#include "background/file_name.hpp"
#include "background/room/response.hpp"
#include "background/task.hpp"

namespace crossconv {

/// `automatic` is the network where it fits, and else convolution.
enum class TailMode { automatic = -1, network, combs, convolution };

/// Comes before the last clause of a room's description, if its network sounds unlike the file.
constexpr std::string_view kMisfitMark = "; poor fit: ";

/// Reads a response and fits a room to it. It also destroys the rooms that have rung out.
struct RoomBuilder : Task {
  struct Order {
    TailMode mode = TailMode::network;
    double headSeconds = 0;
    FourChannels layout = FourChannels::detect;

    bool operator==(const Order& other) const {
      return mode == other.mode && headSeconds == other.headSeconds && layout == other.layout;
    }
  };

  RoomBuilder(SearchFolders searchFolders, double rate) : file(searchFolders), sampleRate(rate) {}

  FileName file;
  double sampleRate;
  /// Empty if there is only a room to destroy.
  std::optional<Order> order;
  std::unique_ptr<Room> spent;
  std::unique_ptr<Room> built;
  std::string description;

 protected:
  void run() override;
};

}  // namespace crossconv

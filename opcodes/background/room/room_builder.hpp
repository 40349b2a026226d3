#pragma once

#include <optional>
#include <string_view>
#include <tuple>

#include "background/file_name.hpp"
#include "background/room/built_in_rooms.hpp"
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
    /// Stretches the response, as a slower tape would.
    double size = 1;
    bool isReversed = false;
    /// It is played in place of the file.
    const RoomRecipe* builtIn = nullptr;
    /// With a number, the last good file is kept in memory, and read again only for another number.
    std::optional<Count> reading{};

    [[nodiscard]] auto tied() const {
      return std::tie(mode, headSeconds, layout, size, isReversed, builtIn, reading);
    }
    bool operator==(const Order& other) const { return tied() == other.tied(); }
  };

  RoomBuilder(SearchFolders searchFolders, double rate) : file(searchFolders), sampleRate(rate) {}

  FileName file;
  double sampleRate;
  /// Empty if there is only a room to destroy.
  std::optional<Order> order;
  std::unique_ptr<Room> spent;
  std::unique_ptr<Room> built;
  std::string description;

  /// That of the last room that was built.
  [[nodiscard]] const std::string& goodPath() const { return goodPath_; }

 protected:
  void run() override;
  /// Shown the response of each room that has been built, before any reversing.
  virtual void review(const Response& /*response*/) {}

 private:
  Response responseFor(const Order& wanted, std::optional<Sound>& fresh) const;

  std::string goodPath_;
  std::optional<Count> goodReading_;
  Sound goodSound_;
};

}  // namespace crossconv

#pragma once

#include <cstdint>
#include <istream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// An error whose message starts with the line of a file.
std::runtime_error errorInLine(Count line, const std::string& cause);

/// Of the ASCII letters, in any locale.
std::string lowerCase(std::string text);

/// Reads rows as spreadsheets write them, in bounded memory and in any locale. The first comma,
/// semicolon or tab outside quotes is the separator: of its own line above the table, and then of
/// the whole table.
class CsvReader {
 public:
  static constexpr std::size_t kNoColumn = SIZE_MAX;

  /// The text is UTF-8, or UTF-16 with a byte-order mark.
  explicit CsvReader(std::istream& text);

  /// Goes to the next row that is not empty. False at the end.
  bool nextRow();
  [[nodiscard]] Count line() const { return line_; }
  /// Without quotes, the spaces around them, and the empty ones at the row's end.
  [[nodiscard]] const std::vector<std::string>& cells() const { return cells_; }
  /// Whether the first cell that is not empty starts with #.
  [[nodiscard]] bool isRemark() const;
  /// The cell that holds this lower-case name, in any case and with any unit in brackets.
  [[nodiscard]] std::size_t columnOf(std::string_view name) const;
  /// Takes this row as the heading. Gives its number of cells, the empty ones included.
  std::size_t beginTable() {
    isInTable_ = true;
    return width_;
  }

  /// A cell as a float or double, with a decimal point or comma. Throws if it is not in the range.
  template <class Real>
  [[nodiscard]] Real number(std::size_t column, const char* name, Count lowest,
                            Count highest) const;
  [[nodiscard]] Count whole(std::size_t column, const char* name, Count lowest,
                            Count highest) const;

  [[noreturn]] void fail(const std::string& cause) const { throw errorInLine(line_, cause); }

 private:
  enum class Encoding : std::uint8_t { utf8, utf16Little, utf16Big };

  int decodeCharacter();
  int takeCharacter();
  bool readLine();
  void splitLine();
  [[noreturn]] void failCell(std::size_t column, const char* name, const std::string& rule) const;

  std::streambuf& text_;
  Encoding encoding_ = Encoding::utf8;
  int ahead_ = 0;
  std::string characters_;
  std::vector<std::string> cells_;
  std::size_t width_ = 0;
  Count line_ = 0;
  char separator_ = '\0';
  bool isInTable_ = false;
};

}  // namespace crossconv

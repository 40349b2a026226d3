#include "background/partials/csv_reader.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <sstream>
#include <string_view>
#include <utility>

namespace crossconv {
namespace {

constexpr int kEnd = std::char_traits<char>::eof();
constexpr std::size_t kLongestLine = 65536;
constexpr std::size_t kLongestQuotation = 32;
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

template <class Real>
bool parse(const std::string& text, Real& value) {
#ifdef __cpp_lib_to_chars
  const char* end = text.data() + text.size();
  const auto result = std::from_chars(text.data(), end, value);
  return result.ec == std::errc() && result.ptr == end;
#else
  std::istringstream stream(text);
  stream.imbue(std::locale::classic());
  return stream >> value && stream.eof();
#endif
}

void trim(std::string& cell) {
  cell.erase(cell.find_last_not_of(" \t") + 1);
  cell.erase(0, cell.find_first_not_of(" \t"));
}

}  // namespace

std::runtime_error errorInLine(Count line, const std::string& cause) {
  return std::runtime_error("line " + std::to_string(line) + ": " + cause);
}

std::string lowerCase(std::string text) {
  for (char& letter : text) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return text;
}

CsvReader::CsvReader(std::istream& text) : text_(*text.rdbuf()), ahead_(text_.sbumpc()) {
  const int second = text_.sgetc();
  if ((ahead_ == 0xFF && second == 0xFE) || (ahead_ == 0xFE && second == 0xFF)) {
    encoding_ = ahead_ == 0xFF ? Encoding::utf16Little : Encoding::utf16Big;
    text_.sbumpc();
    ahead_ = decodeCharacter();
  }
}

bool CsvReader::nextRow() {
  while (readLine()) {
    if (line_ == 1 && characters_.rfind("sep=", 0) == 0) continue;  // a hint for Excel
    splitLine();
    if (!cells_.empty()) return true;
  }
  return false;
}

// Only remarks hold more than ASCII, so the rest of UTF-16 need not be told apart.
int CsvReader::decodeCharacter() {
  const int first = text_.sbumpc();
  if (encoding_ == Encoding::utf8 || first == kEnd) return first;
  const int second = text_.sbumpc();
  if (second == kEnd) return kEnd;
  const int code =
      encoding_ == Encoding::utf16Big ? (first * 256) + second : (second * 256) + first;
  return code < 128 ? code : '?';
}

int CsvReader::takeCharacter() { return std::exchange(ahead_, decodeCharacter()); }

bool CsvReader::readLine() {
  if (ahead_ == kEnd) return false;
  ++line_;
  characters_.clear();
  int next = takeCharacter();
  for (; next != kEnd && next != '\n' && next != '\r'; next = takeCharacter()) {
    if (next == 0) fail("this is not UTF-8 text, nor UTF-16 with a byte-order mark");
    if (characters_.size() == kLongestLine) fail("the line is too long");
    characters_ += static_cast<char>(next);
  }
  if (next == '\r' && ahead_ == '\n') takeCharacter();
  if (line_ == 1 && characters_.rfind(kByteOrderMark, 0) == 0) {
    characters_.erase(0, kByteOrderMark.size());
  }
  return true;
}

void CsvReader::splitLine() {
  if (!isInTable_) separator_ = '\0';
  cells_.assign(1, {});
  bool quoted = false;
  for (const char character : characters_) {
    const bool maySeparate = character == ',' || character == ';' || character == '\t';
    if (separator_ == '\0' && maySeparate && !quoted) separator_ = character;
    if (character == '"') {
      quoted = !quoted;
    } else if (character == separator_ && !quoted) {
      cells_.emplace_back();
    } else {
      cells_.back() += character;
    }
  }
  std::for_each(cells_.begin(), cells_.end(), trim);
  width_ = cells_.size();
  while (!cells_.empty() && cells_.back().empty()) cells_.pop_back();
  if (quoted && isInTable_ && !isRemark()) fail("a quote is not closed");
}

bool CsvReader::isRemark() const {
  const auto first =
      std::find_if(cells_.begin(), cells_.end(), [](const auto& cell) { return !cell.empty(); });
  return first != cells_.end() && first->front() == '#';
}

std::size_t CsvReader::columnOf(std::string_view name) const {
  const auto isNamed = [name](std::string_view cell) {
    cell = cell.substr(0, cell.find_first_of("(["));
    cell = cell.substr(0, cell.find_last_not_of(' ') + 1);
    return lowerCase(std::string(cell)) == name;
  };
  const auto found = std::find_if(cells_.begin(), cells_.end(), isNamed);
  if (found == cells_.end()) return kNoColumn;
  if (std::any_of(found + 1, cells_.end(), isNamed)) fail(std::string(name) + " is given twice");
  return found - cells_.begin();
}

template <class Real>
Real CsvReader::number(std::size_t column, const char* name, Count lowest, Count highest) const {
  if (column >= cells_.size() || cells_[column].empty()) fail(name + std::string(" is missing"));
  std::string text = cells_[column];
  std::replace(text.begin(), text.end(), ',', '.');
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.erase(0, 1);
  // Straight to Real if it fits, because rounding twice can miss by one bit.
  Real narrow = 0;
  double value = 0;
  if (parse(text, narrow)) {
    value = narrow;
  } else if (!parse(text, value)) {
    failCell(column, name, "a number");
  }
  if (std::isnan(value) || value < static_cast<double>(lowest) ||
      value > static_cast<double>(highest)) {
    failCell(column, name, "from " + std::to_string(lowest) + " to " + std::to_string(highest));
  }
  return static_cast<Real>(value);
}

template float CsvReader::number(std::size_t, const char*, Count, Count) const;
template double CsvReader::number(std::size_t, const char*, Count, Count) const;

Count CsvReader::whole(std::size_t column, const char* name, Count lowest, Count highest) const {
  const auto value = number<double>(column, name, lowest, highest);
  if (value != std::floor(value)) failCell(column, name, "a whole number");
  return static_cast<Count>(value);
}

void CsvReader::failCell(std::size_t column, const char* name, const std::string& rule) const {
  std::string shown = cells_[column].substr(0, kLongestQuotation);
  const auto isUnprintable = [](char character) { return character < ' ' || character > '~'; };
  std::replace_if(shown.begin(), shown.end(), isUnprintable, '?');
  fail(name + (" must be " + rule) + ", not '" + shown + "'");
}

}  // namespace crossconv

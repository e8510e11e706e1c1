// Telling outlines from other input, and lines such as "bezier (0, 0) (1, 2) (3, 0)".
#include <algorithm>
#include <cctype>
#include <stdexcept>

#include "outline/outline.h"

namespace tool {
namespace {

constexpr std::string_view blank = " \t\f\v", keyword = "bezier";
// A spreadsheet pads its rows with its separator.
constexpr std::string_view padding = " \t\f\v,;";

// The text without a byte-order mark. Of UTF-16 and UTF-32, only ASCII is kept.
std::string narrowed(const std::string& bytes) {
  if (bytes.rfind("\xef\xbb\xbf", 0) == 0) return bytes.substr(3);
  if (bytes.size() < 4 || std::count(bytes.begin(), bytes.begin() + 4, '\0') == 0) return bytes;
  const bool is_big_endian = bytes[0] == '\0' || bytes[0] == '\xfe';
  const std::size_t width = bytes.compare(is_big_endian ? 0 : 2, 2, std::string(2, '\0')) == 0 ? 4 : 2;
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += width) {
    unsigned long unit = 0;
    for (std::size_t k = 0; k < width && at + width <= bytes.size(); ++k) {
      unit = unit << 8 | static_cast<unsigned char>(bytes[at + (is_big_endian ? k : width - 1 - k)]);
    }
    if (unit != 0xfeff) text += 0 < unit && unit < 0x80 ? static_cast<char>(unit) : '?';
  }
  return text;
}

bool begins_with_keyword(std::string_view line) {
  const auto alike = [](char a, char b) { return a == std::tolower(static_cast<unsigned char>(b)); };
  return line.size() >= keyword.size() && std::equal(keyword.begin(), keyword.end(), line.begin(), alike) &&
         line.substr(keyword.size(), 1).find_first_not_of(" \t(") == std::string_view::npos;
}

Bezier curve_of(std::string_view line) {
  const auto fail = [](std::size_t at, const std::string& cause) {
    throw std::invalid_argument("column " + std::to_string(at + 1) + ": " + cause);
  };
  std::size_t at = line.find_first_not_of(blank);
  if (!begins_with_keyword(line.substr(at))) {
    fail(at, "expected \"bezier\": Bézier curves cannot be mixed with other curves");
  }
  Bezier curve;
  for (at += keyword.size(); (at = line.find_first_not_of(padding, at)) != std::string_view::npos; ++at) {
    const std::size_t end = line.find(')', at);
    if (line[at] != '(' || end == std::string_view::npos) fail(at, "expected a control point such as (1, 2)");
    const std::size_t start = at;
    const std::string_view inside = line.substr(at, end - at);
    const auto has = [&](char c) { return inside.find(c) != std::string_view::npos; };
    const char separator = has(';') ? ';' : has(',') ? ',' : '\t';
    std::vector<Rational> numbers;
    while (at < end) {
      const std::size_t first = line.find_first_not_of(blank, at + 1);
      at = std::min(line.find(separator, first), end);
      const std::string_view word = line.substr(first, at - first);
      try {
        if (word.find('\0') != std::string_view::npos) throw std::runtime_error("a NUL");
        numbers.push_back(parse_rational(std::string(word.substr(0, word.find_last_not_of(blank) + 1))));
      } catch (const std::runtime_error& error) {
        fail(first, "cannot read this number: " + std::string(error.what()));
      }
    }
    if (numbers.size() < 2 || numbers.size() > 3) fail(start, "a control point is (x, y) or (x, y, weight)");
    curve.points.push_back({numbers[0], numbers[1], numbers.size() == 3 ? numbers[2] : 1});
  }
  return curve;
}

}  // namespace

std::vector<Entry> read_outlines(const std::string& path, const std::string& bytes) {
  std::string text = narrowed(bytes);
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first != std::string::npos && text[first] == '<' && text.find("svg", first) != std::string::npos) {
    return read_svg(path, bytes);
  }
  // Quotes can only be those that a spreadsheet puts around its cells.
  std::replace(text.begin(), text.end(), '"', ' ');
  std::vector<Entry> entries;
  const std::string_view all = std::string_view(text).substr(0, text.find_last_not_of('\x1a') + 1);
  for (std::size_t at = 0, number = 1; at < all.size(); ++number) {
    const std::size_t end = std::min(all.find_first_of("\r\n", at), all.size());
    const std::string_view whole = all.substr(at, end - at), line = whole.substr(0, whole.find('#'));
    at = end + (all.substr(end, 3) == "\r\r\n" ? 3 : all.substr(end, 2) == "\r\n" ? 2 : 1);
    const std::size_t start = line.find_first_not_of(blank);
    if (line.find_first_not_of(padding) == std::string_view::npos) continue;
    if (entries.empty() && line.substr(start, 4) == "sep=") continue;
    if (entries.empty() && !begins_with_keyword(line.substr(start))) break;
    try {
      const std::string shown(line.substr(start, line.find_last_not_of(padding) + 1 - start));
      entries.push_back({number, shown, nullptr, nullptr, false, {}});
      entries.back().bezier = std::make_shared<const Bezier>(curve_of(line));
    } catch (const std::invalid_argument& error) {
      refuse(path, "line " + std::to_string(number) + ", " + error.what());
    }
  }
  return entries;
}

}  // namespace tool

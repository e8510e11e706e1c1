// Telling outlines from other input, and lines such as "bezier (0, 0) (1, 2) (3, 0)".
#include <algorithm>
#include <cctype>
#include <memory>
#include <stdexcept>

#include "outline/outline.h"

namespace tool {
namespace {

constexpr std::string_view blank = " \t", keyword = "bezier";
// A spreadsheet may have a control point in each cell.
constexpr std::string_view between_points = " \t,;";

std::string lines_of(const std::string& path, const std::string& bytes) {
  char* lines = nullptr;
  if (algreal_text_lines(bytes.data(), bytes.size(), &lines) != ALGREAL_OK)
    refuse(path, algreal_last_error());
  const std::unique_ptr<char, void (*)(char*)> owner(lines, algreal_string_free);
  return lines;
}

// In any encoding.
bool mentions_svg(std::string bytes) {
  bytes.erase(std::remove(bytes.begin(), bytes.end(), '\0'), bytes.end());
  return bytes.find("svg") != std::string::npos;
}

bool begins_with_keyword(std::string_view line) {
  const auto alike = [](char a, char b) { return a == std::tolower(static_cast<unsigned char>(b)); };
  return line.size() >= keyword.size() && std::equal(keyword.begin(), keyword.end(), line.begin(), alike) &&
         line.substr(keyword.size(), 1).find_first_not_of(" \t(") == std::string_view::npos;
}

Bezier curve_of(std::string_view line) {
  const auto fail = [line](std::size_t at, const std::string& cause) {
    const auto starts_character = [](char c) { return (static_cast<unsigned char>(c) & 0xc0) != 0x80; };
    const std::string_view before = line.substr(0, at);
    const std::ptrdiff_t column = 1 + std::count_if(before.begin(), before.end(), starts_character);
    throw std::invalid_argument("column " + std::to_string(column) + ": " + cause);
  };
  std::size_t at = line.find_first_not_of(blank);
  if (!begins_with_keyword(line.substr(at))) {
    fail(at, "expected \"bezier\": Bézier curves cannot be mixed with other curves");
  }
  Bezier curve;
  for (at += keyword.size(); (at = line.find_first_not_of(between_points, at)) != std::string_view::npos;
       ++at) {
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
  const std::string text = lines_of(path, bytes);
  const std::size_t first = text.find_first_not_of(" \t\n");
  if (first != std::string::npos && text[first] == '<' && mentions_svg(bytes)) return read_svg(path, bytes);
  std::vector<Entry> entries;
  for (std::size_t at = 0, number = 1; at < text.size(); ++number) {
    const std::string_view line = std::string_view(text).substr(at, text.find('\n', at) - at);
    at += line.size() + 1;
    if (line.empty()) continue;
    const std::string_view shown = line.substr(line.find_first_not_of(blank));
    if (entries.empty() && !begins_with_keyword(shown)) break;
    try {
      entries.push_back({number, std::string(shown), nullptr, nullptr, false, {}});
      entries.back().bezier = std::make_shared<const Bezier>(curve_of(line));
    } catch (const std::invalid_argument& error) {
      refuse(path, "line " + std::to_string(number) + ", " + error.what());
    }
  }
  return entries;
}

}  // namespace tool

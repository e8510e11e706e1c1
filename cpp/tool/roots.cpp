#include "roots.h"

#include <algorithm>

#include "commands.h"
#include "json.h"
#include "output.h"

namespace tool {
namespace {

constexpr std::size_t heading_length = 60;

Interval isolation(const Polynomial& p, const Number& x) {
  Interval own, alone;
  bool rational = false;
  check(algreal_algebraic_interval(x.get(), own.low.get_mpq_t(), own.high.get_mpq_t()));
  check(algreal_algebraic_isolate(x.get(), p.get(), alone.low.get_mpq_t(), alone.high.get_mpq_t()));
  const Interval near = approximate(x, 10);
  // Deciding this refines x, which makes the ends long, so it comes last.
  check(algreal_algebraic_to_rational(x.get(), &rational, own.low.get_mpq_t()));
  if (rational) return {own.low, own.low};
  return {std::max({own.low, alone.low, near.low}), std::min({own.high, alone.high, near.high})};
}

std::vector<Root_report> report(const Polynomial& p, const Range& range, std::size_t digits, bool intervals) {
  const std::vector<Root> found = solve(p, range);
  std::vector<Root_report> reports;
  for (std::size_t i = 0; i < found.size(); ++i) {
    std::optional<Interval> around;
    if (intervals) {
      // A comparison leaves the intervals of the two numbers disjoint.
      if (i + 1 < found.size()) compare(found[i].value, found[i + 1].value);
      around = isolation(p, found[i].value);
    }
    reports.push_back({decimal(found[i].value, digits), found[i].multiplicity, around});
  }
  return reports;
}

std::string as_text(const Entry& entry, const std::vector<Root_report>& reports, bool in_range) {
  std::string text = "line " + std::to_string(entry.line) + ": " + abridged(entry.text, heading_length) +
                     " has " + counted(reports.size(), "real root") + (in_range ? " in the range\n" : "\n");
  std::size_t width = 0;
  for (const Root_report& root : reports) width = std::max(width, root.decimal.size());
  for (const Root_report& root : reports) {
    text += std::string(2 + width - root.decimal.size(), ' ') + root.decimal;
    text += "  multiplicity " + std::to_string(root.multiplicity);
    if (root.isolation && root.isolation->width() == 0) {
      text += "  exactly " + root.isolation->low.get_str();
    } else if (root.isolation) {
      text += "  in (" + root.isolation->low.get_str() + ", " + root.isolation->high.get_str() + ")";
    }
    text += '\n';
  }
  return text;
}

}  // namespace

void roots(const Common_options& common, const Roots_options& options) {
  const std::vector<Entry> entries = read_entries(common.file, Content::polynomials);
  for (const Entry& entry : entries) {
    if (degree(entry.numerator) < 0) {
      refuse(common.file, entry, "the polynomial is zero, so every number is a root of it");
    }
  }
  const auto report_on = [&](std::size_t i) -> std::vector<Root_report> {
    try {
      return report(entries[i].numerator, options.range, common.digits, options.intervals || common.json);
    } catch (const std::runtime_error& error) {
      refuse(common.file, entries[i], error.what());
    }
  };
  if (common.json) return print_roots_as_json(entries, report_on);
  for (std::size_t i = 0; i < entries.size(); ++i) {
    print(as_text(entries[i], report_on(i), options.range.low || options.range.high));
  }
}

}  // namespace tool

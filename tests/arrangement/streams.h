// Writing and reading points, curves and arrangements.
#ifndef ALGREAL_TESTS_ARRANGEMENT_STREAMS_H
#define ALGREAL_TESTS_ARRANGEMENT_STREAMS_H

#include <CGAL/IO/Arr_iostream.h>

#include "census.h"

namespace scenes {

TEST_CASE("an arrangement reads back, and takes further curves") {
  for_scenes(80, Mix(), [](const Scene& pieces) {
    Arrangement arrangement;
    sweep(arrangement, Scene(pieces.begin(), pieces.end() - 1));
    Arrangement copy;
    std::istringstream(support::text_of(arrangement)) >> copy;
    CHECK((copy.is_valid() && shape_of(copy) == shape_of(arrangement)));
    sweep(copy, {pieces.back()});
    CHECK(counts_of(copy) == Census(pieces).counts());
    for (const Curve& curve : curves_of(pieces)) {
      const Curve read = support::through_text<Curve>(curve);
      CHECK((read.equals(curve) && read.is_directed_right() == curve.is_directed_right()));
    }
  });
}

/// The lines of the sample of format 1: a record, a tab, and its pretty form. The file never changes.
inline std::vector<std::pair<std::string, std::string>> sample_records() {
  std::istringstream lines(file_text("tests/arrangement/format1.tsv"));
  std::vector<std::pair<std::string, std::string>> records;
  for (std::string record, meaning; std::getline(lines, record, '\t') && std::getline(lines, meaning);) {
    records.emplace_back(record, meaning);
  }
  return records;
}

/// Calls `use` with a point or a curve, whichever the record is.
template <class Use>
void with_type_of(const std::string& record, Use use) {
  record.find("point") != std::string::npos ? use(point(7, 7)) : use(graph(7 * x));
}

TEST_CASE("the sample of format 1 still reads") {
  REQUIRE(sample_records().size() == 14);
  for (const auto& line : sample_records()) {
    with_type_of(line.first, [&](auto value) {
      std::istringstream(line.first) >> value;
      CHECK(pretty(value) == line.second);
    });
  }
}

TEST_CASE("the stream's flags do not change a record") {
  std::ostringstream out;
  out << std::hex << std::showpos << point(-17, Rational(33, 2)) << '\n' << graph(x, x + 17, Real(20), true);
  CHECK(out.str() == "algreal1 point -17 on ( 33 ) ( 2 ) ;\nalgreal1 graph ( 0 1 ) ( 17 1 ) 20 +oo ;");
  std::istringstream in(out.str() + "\n");
  Point p;
  X_curve curve;
  CHECK((in >> std::noskipws >> p >> curve && curve.left_x() == 20 && p.x() == -17));
  CHECK(!(in >> curve));
}

TEST_CASE("a bad record throws its cause, sets failbit, and leaves the value") {
  for (const auto& bad : std::vector<std::pair<std::string, const char*>>{
           {"algreal2 graph", R"(expected "algreal1", but found "algreal2")"},
           {"algreal1 point 0 at 0 ;", R"(expected "graph" or "vertical")"},
           {"algreal1 graph ( 1 ) ( 1 ) -oo 12", "the end of the input"},
           {"algreal1 graph ( 1e9 ) ( 1 ) -oo +oo ;", "expected a number"},
           {"algreal1 graph ( 1/0 ) ( 1 ) -oo +oo ;", "other than 0"},
           {"algreal1 graph ( 1 ) ( 0 ) -oo +oo ;", "denominator of the function is zero"},
           {"algreal1 graph ( 1 ) ( 0 1 ) -oo +oo ;", "pole between the ends"},
           {"algreal1 graph ( 1 ) ( 1 ) +oo +oo ;", "an end other than the first"},
           {"algreal1 vertical root ( -2 0 1 ) -2 2 -oo +oo ;", "does not isolate"},
           {"algreal1 vertical 0 on ( 1 ) ( 0 1 ) +oo ;", "pole at this x"}}) {
    std::istringstream in(bad.first);
    if (bad.first.back() == ';') in.exceptions(std::ios::failbit);
    X_curve curve = branch(x);
    CHECK_THROWS_WITH_AS(in >> curve, doctest::Contains(bad.second), algreal::Error);
    CHECK((in.fail() && curve.equals(branch(x))));
  }
}

TEST_CASE("a mutated record is refused, or reads as something that reads back") {
  const auto records = sample_records();
  const std::vector<std::string> scraps = {" ",
                                           "(",
                                           ") ",
                                           "-",
                                           "/",
                                           "0",
                                           "9",
                                           " 0 ",
                                           " root ",
                                           " +oo ",
                                           " at ",
                                           " on ",
                                           ";",
                                           "\xff",
                                           std::string(1, '\0'),
                                           std::string(60, '7')};
  unsigned accepted = 0;
  unsigned refused = 0;
  for (unsigned seed = 0; seed < scaled(6000); ++seed) {
    support::Random random(seed);
    std::string text = records[seed % records.size()].first;
    for (int edits = random.between(1, 3); edits > 0; --edits) {
      text.replace(random.between(8, std::max(8, static_cast<int>(text.size()))), random.between(0, 3),
                   scraps[random.between(0, static_cast<int>(scraps.size()) - 1)]);
    }
    INFO(text);
    with_type_of(text, [&](auto value) {
      const std::string before = pretty(value);
      std::istringstream in(text);
      const algreal_status status = support::status_of([&] { in >> value; });
      CHECK((status != ALGREAL_INTERNAL && in.fail() == (status != ALGREAL_OK)));
      ++(in.fail() ? refused : accepted);
      CHECK(pretty(value) == (in.fail() ? before : pretty(support::through_text<decltype(value)>(value))));
    });
  }
  CHECK((accepted > scaled(150) && refused > scaled(150)));
}

}  // namespace scenes

#endif  // ALGREAL_TESTS_ARRANGEMENT_STREAMS_H

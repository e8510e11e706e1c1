// The programs of examples/arrangements, each in a namespace, must print their .out files.
#ifndef ALGREAL_TESTS_ARRANGEMENT_EXAMPLES_H
#define ALGREAL_TESTS_ARRANGEMENT_EXAMPLES_H

// What they include must come first, outside those namespaces.
#include <CGAL/Arr_walk_along_line_point_location.h>
#include <CGAL/Envelope_diagram_1.h>
#include <CGAL/Object.h>
#include <CGAL/envelope_2.h>

#include <iostream>

#include "scenes.h"

namespace arrangement_example {
#include "../../examples/arrangements/arrangement.cpp"
}
namespace point_location_example {
#include "../../examples/arrangements/point_location.cpp"
}
namespace envelope_example {
#include "../../examples/arrangements/envelope.cpp"
}

TEST_CASE("the examples print what they should") {
  for (const auto& example :
       std::vector<std::pair<std::string, int (*)()>>{{"arrangement", arrangement_example::main},
                                                      {"point_location", point_location_example::main},
                                                      {"envelope", envelope_example::main}}) {
    std::ostringstream printed;
    std::streambuf* const terminal = std::cout.rdbuf(printed.rdbuf());
    const int status = example.second();
    std::cout.rdbuf(terminal);
    CHECK(status == 0);
    CHECK(printed.str() == scenes::file_text("examples/arrangements/" + example.first + ".out"));
  }
}

TEST_CASE("the code in the manual comes from the examples") {
  const auto unindented = [](const std::string& text) {
    std::istringstream lines(text);
    std::string result;
    for (std::string line; std::getline(lines >> std::ws, line);) result += line + '\n';
    return result;
  };
  const std::string page = scenes::file_text("docs/arrangements.md");
  const std::string example = unindented(scenes::file_text("examples/arrangements/arrangement.cpp"));
  const std::string fence = "```cpp\n";
  REQUIRE(page.find(fence) != std::string::npos);
  for (std::size_t at = 0; (at = page.find(fence, at)) != std::string::npos;) {
    at += fence.size();
    CHECK(example.find(unindented(page.substr(at, page.find("```", at) - at))) != std::string::npos);
  }
}

#endif  // ALGREAL_TESTS_ARRANGEMENT_EXAMPLES_H

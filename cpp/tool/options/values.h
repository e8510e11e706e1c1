// The kinds of options that several commands have. This is a header because CLI11 is slow to compile.
#pragma once

#include <CLI/CLI.hpp>

#include <map>

#include "commands/commands.h"
#include "io/arguments.h"
#include "io/output.h"

namespace tool {

using Texts = std::vector<std::string>;

inline Texts split(const std::string& list) {
  Texts items(1);
  for (const char c : list) {
    if (c == ',') {
      items.emplace_back();
    } else if (c != ' ' || !items.back().empty()) {
      items.back() += c;
    }
  }
  return items;
}

inline Rational option_number(const std::string& option, const std::string& text) {
  try {
    return parse_rational(text);
  } catch (const std::runtime_error& error) {
    throw CLI::ValidationError(option, "cannot read '" + text + "': " + error.what());
  }
}

// Adds an option whose value is a list in the form `shape`, such as "X,Y".
inline CLI::Option* add_list(CLI::App& command, const std::string& name, const std::string& shape,
                             const std::string& help, const std::function<void(const Texts&)>& accept) {
  const std::function<void(const Texts&)> accept_each = [=](const Texts& values) {
    for (const std::string& value : values) {
      const Texts items = split(value);
      if (items.size() != split(shape).size()) {
        throw CLI::ValidationError(name, "expected " + shape + ", found '" + value + "'");
      }
      accept(items);
    }
  };
  return command.add_option_function(name, accept_each, help)
      ->type_name(shape)
      ->expected(1)
      ->allow_extra_args(false);
}

inline Range range_of(const Texts& ends) {
  Range range;
  if (ends[0] != "-inf") range.low = option_number("--range", ends[0]);
  if (ends[1] != "inf" && ends[1] != "+inf") range.high = option_number("--range", ends[1]);
  if (range.low && range.high && *range.low > *range.high) {
    throw CLI::ValidationError("--range", "the range is empty: its lower end lies above its upper end");
  }
  return range;
}

inline Interval interval_of(const std::string& option, const std::string& low, const std::string& high) {
  Interval side{option_number(option, low), option_number(option, high)};
  if (side.low >= side.high) throw CLI::ValidationError(option, low + " is not below " + high);
  return side;
}

inline void add_count(CLI::App& command, const std::string& name, std::size_t& count, std::size_t most,
                      const std::string& help) {
  command.add_option(name, count, help)->type_name("N")->transform([=](const std::string& text) {
    const Rational value = option_number(name, text);
    if (value.get_den() == 1 && value >= 1 && value <= most) return value.get_str();
    throw CLI::ValidationError("expected a whole number from 1 to " + std::to_string(most));
  });
}

inline CLI::Option* add_width(CLI::App& command, std::optional<Rational>& width, const std::string& help,
                              const std::string& name = "--width") {
  return add_list(command, name, "W", help, [&width, name](const Texts& items) {
    width = option_number(name, items[0]);
    if (*width <= 0) throw CLI::ValidationError(name, "the width must be positive");
  });
}

template <class Method>
void add_method(CLI::App& command, Method& method, const std::map<std::string, Method>& methods,
                const std::string& help) {
  const std::function<void(const std::string&)> set = [&method, methods](const std::string& name) {
    method = methods.at(name);
  };
  command.add_option_function("--method", set, help)->type_name("NAME")->check(CLI::IsMember(methods));
}

inline void add_input(CLI::App& command, Common_options& options) {
  const std::function<void(const Texts&)> set_input = [&options](const Texts& arguments) {
    if (!choose_input(arguments, options))
      throw CLI::ValidationError("FILE", "expected one file, or formulas, each in quotes");
  };
  command
      .add_option_function("FILE", set_input,
                           "A file, or formulas in quotes; standard input if it is missing or -")
      ->type_name("");
  const Texts formats = {"automatic", "plain",    "wrapped", "pretty",  "column", "csv",
                         "flint",     "singular", "msolve",  "phcpack", "mpsolve"};
  command.add_option("--format", options.format, "How the input is laid out (default: as it shows)")
      ->type_name("NAME")
      ->check(CLI::IsMember(formats, CLI::ignore_case));
  command.add_flag("--descending", options.descending, "Lists of coefficients start with the highest power");
}

inline CLI::Option* add_svg(CLI::App& command, const Common_options& common,
                            std::optional<std::string>& svg) {
  const std::function<void(const std::string&)> set_svg = [&](const std::string& path) {
    if (path.empty()) throw CLI::ValidationError("--svg", "the file name is empty");
    if (path == "-" && common.json)
      throw CLI::ValidationError("--svg", "--json already uses standard output");
    if (names_other_image(path))
      warn(path, "the picture is SVG, whatever its name says: end the name with .svg");
    svg = path;
  };
  return command.add_option_function("--svg", set_svg, "Draw a picture; - is standard output")
      ->type_name("OUT");
}

inline void add_length(CLI::App& command, const std::string& name, double& length, const std::string& help) {
  add_list(command, name, "D", help, [&length, name](const Texts& items) {
    const Rational value = option_number(name, items[0]);
    if (value <= 0) throw CLI::ValidationError(name, "the length must be positive");
    length = std::clamp(value, power(10, -300), power(10, 300)).get_d();
  });
}

inline void add_locate(CLI::App& command, std::vector<Point>& queries) {
  add_list(command, "--locate", "X,Y", "Tell the vertex, edge or face at a point; may be repeated",
           [&](const Texts& at) {
             queries.push_back({option_number("--locate", at[0]), option_number("--locate", at[1])});
           })
      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
}

}  // namespace tool

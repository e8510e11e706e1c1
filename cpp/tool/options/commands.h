// Each command's options and help. This is a header because CLI11 is slow to compile.
#pragma once

#include "commands/contour.h"
#include "commands/solutions.h"
#include "io/mesh_formats.h"
#include "options/values.h"

namespace tool {

constexpr std::size_t most_digits = 10'000'000;
constexpr std::size_t most_contour_digits = 1000;
constexpr std::size_t most_threads = 1024;

const char* const input_help =
    "The input has one polynomial per line, such as 3x^2 - 1/2 or y = (x-1)^3*(x+0.25), or its\n"
    "coefficients from the constant term up, such as -2 0 1. Decimals are exact, and # starts a comment.";
const char* const curves_help =
    "\nA curve may also be a rational function, such as 1/(x^2 - 1), and may have a range, such as\n"
    "x^2 for -1 <= x <= 2, or be vertical, such as x = 3 or x = 3 for y >= 0. Or it is an equation\n"
    "in x and y, such as y^2 = x^3 + x^2. A file may instead hold Bezier curves, with control points\n"
    "as in bezier (0, 0) (1, 2) (2, 0), or be an SVG file with paths.";
const char* const intervals_help =
    "The input is one line of coefficients from the constant term up, each a number or an interval,\n"
    "such as [-2.1, -1.9] 0 1. Every polynomial of that family has exactly one root in an isolating\n"
    "region, and none outside the regions.";
const char* const system_help =
    "The input has one equation, inequality or polynomial per line, such as x^2 + y^2 = 1, y > x or\n"
    "x*y - sqrt(2)/4. Variables have any names, and are ordered by them. Decimals are exact.";
const char* const mesh_help =
    "The input is one equation for a plane curve or a surface, such as x^2 + y^2 - z^2 = sqrt(2), or two or\n"
    "more for a space curve, one per line. Decimals are exact.";
const char* const contour_help =
    "The input is one equation in three variables for a surface, such as z^3 + x*z + y = 0, or two for\n"
    "a space curve. It is seen along the last variable. Decimals are exact.";

inline CLI::App& add_command(CLI::App& app, const std::string& name, const std::string& help,
                             Common_options& options) {
  CLI::App& command = *app.add_subcommand(name, help);
  add_input(command, options);
  add_count(command, "--digits", options.digits, most_digits,
            "Significant digits, correctly rounded (default 16)");
  command.add_flag("--json", options.json, "Print the whole result as JSON");
  return command;
}

inline void add_roots(CLI::App& app, Common_options& common, Roots_options& options) {
  CLI::App& command = add_command(app, "roots", "Print the real roots of each polynomial", common);
  add_list(command, "--range", "LOW,HIGH", "Only the roots from LOW to HIGH, which may be -inf and inf",
           [&](const Texts& ends) { options.range = range_of(ends); });
  command.add_flag("--intervals", options.intervals, "Also print an exact interval around each root");
  const std::map<std::string, algreal_method> methods = {
      {"automatic", ALGREAL_METHOD_AUTOMATIC},
      {"sturm", ALGREAL_METHOD_STURM},
      {"bernstein", ALGREAL_METHOD_BERNSTEIN},
      {"continued-fractions", ALGREAL_METHOD_CONTINUED_FRACTIONS}};
  add_method(command, options.method, methods, "The solver; all give the same roots (default automatic)");
  command.add_flag("--verify", options.verify, "Check the roots again, with integer arithmetic only");
  command.add_flag("--complex", options.complex, "Print all complex roots")
      ->excludes("--range", "--method", "--verify");
  command.footer(input_help);
}

inline void add_regions(CLI::App& app, Common_options& common, Regions_options& options) {
  CLI::App& command =
      add_command(app, "regions", "Enclose the roots of a polynomial with interval coefficients", common);
  add_list(command, "--range", "LOW,HIGH", "Where to look for roots", [&](const Texts& ends) {
    options.range = interval_of("--range", ends[0], ends[1]);
  })->required();
  add_width(command, options.width, "Where subdivision stops (default: a millionth of the range)");
  command
      .add_flag("--bernstein", options.bernstein, "The coefficients are Bezier control values on the range")
      ->excludes("--descending");
  command.footer(intervals_help);
}

inline void add_solve(CLI::App& app, Common_options& common, Solve_options& options) {
  CLI::App& command = add_command(app, "solve", "Print the real solutions of a system of equations", common);
  const std::function<void(const std::string&)> set_box = [&](const std::string& list) {
    for (const std::string& end : split(list)) options.box.push_back(option_number("--box", end));
  };
  const std::function<void(const std::string&)> set_variables = [&](const std::string& list) {
    options.variables = split(list);
  };
  CLI::Option* box = command.add_option_function("--box", set_box, "Only the solutions in this closed box")
                         ->type_name("X0,X1,Y0,Y1,...");
  command.add_option_function("--variables", set_variables, "The variables, in order (default: all names)")
      ->type_name("X,Y,...");
  command.add_flag("--intervals", options.intervals, "Also print an exact box around each solution");
  command.add_flag("--complex", options.complex, "Print all complex solutions")->excludes(box);
  command.add_flag("--prove", options.prove, "Prove the list complete, whatever that costs");
  add_method(command, options.method, system_methods(), "The method that goes first (default automatic)");
  add_width(command, options.width, "Only subdivide, and leave undecided boxes of this width")->needs(box);
  add_count(command, "--threads", options.threads, most_threads, "Use up to N threads");
  command.add_flag("--representation", options.representation, "Print a rational univariate representation")
      ->excludes("--box", "--method");
  command.footer(system_help);
}

inline void add_mesh(CLI::App& app, Common_options& common, Mesh_options& options) {
  CLI::App& command =
      add_command(app, "mesh", "Mesh an implicit curve or surface, with its topology proved", common);
  const std::function<void(const std::string&)> set_box = [&](const std::string& list) {
    const Texts ends = split(list);
    if (ends.size() != 4 && ends.size() != 6)
      throw CLI::ValidationError("--box",
                                 "expected 4 numbers for the plane or 6 for space, found '" + list + "'");
    for (std::size_t i = 0; i < ends.size(); i += 2)
      options.box.push_back(interval_of("--box", ends[i], ends[i + 1]));
  };
  const std::function<void(const std::string&)> set_variables = [&](const std::string& list) {
    options.variables = split(list);
    if (!options.box.empty() && options.variables.size() != options.box.size())
      throw CLI::ValidationError("--variables", "expected one name for each side of the box");
  };
  const std::function<void(const std::string&)> set_out = [&](const std::string& path) {
    if (!format_of(path))
      throw CLI::ValidationError("--out", "the name must end with .obj, .ply, .stl or .off");
    options.out = path;
  };
  command.add_option_function("--box", set_box, "The closed box")
      ->type_name("X0,X1,Y0,Y1[,Z0,Z1]")
      ->required();
  command.add_option_function("--variables", set_variables, "The coordinates, in order")
      ->type_name("X,Y[,Z]");
  add_length(command, "--tolerance", options.tolerance,
             "The distance to the set (default: 1/200 of the diagonal)");
  add_length(command, "--uncertified-size", options.uncertified_size,
             "The longest side of an uncertified box (default: the tolerance)");
  command.add_option_function("--out", set_out, "Write the mesh as OBJ, PLY, STL or OFF, by the extension")
      ->type_name("FILE");
  add_svg(command, common, options.svg);
  add_count(command, "--threads", options.threads, most_threads, "Use up to N threads");
  command.footer(mesh_help);
}

inline void add_arrange(CLI::App& app, Common_options& common, Arrange_options& options) {
  CLI::App& command =
      add_command(app, "arrange", "Count the vertices, edges and faces that the curves make", common);
  CLI::Option* svg = add_svg(command, common, options.svg);
  add_list(
      command, "--view", "XMIN,XMAX,YMIN,YMAX", "What the picture shows (default: fit the vertices)",
      [&](const Texts& ends) {
        options.view = {interval_of("--view", ends[0], ends[1]), interval_of("--view", ends[2], ends[3])};
      })
      ->needs(svg);
  add_locate(command, options.queries);
  add_count(command, "--threads", options.threads, most_threads,
            "Solve all pairs of curves on N threads before the sweep");
  command.footer(std::string(input_help) + curves_help);
}

inline void add_contour(CLI::App& app, Common_options& common, Contour_options& options) {
  CLI::App& command =
      *app.add_subcommand("contour", "Map the outline of a surface, or the projection of a space curve");
  add_input(command, common);
  add_list(command, "--box", "X0,X1,Y0,Y1", "The part of the plane to map", [&](const Texts& ends) {
    options.box = {interval_of("--box", ends[0], ends[1]), interval_of("--box", ends[2], ends[3])};
  })->required();
  add_list(command, "--variables", "X,Y,Z", "The variables, in order (default: all names)",
           [&](const Texts& names) { options.variables = names; });
  add_list(command, "--direction", "A,B,C", "The direction of view (default 0,0,1)", [&](const Texts& parts) {
    for (const std::string& part : parts) options.direction.push_back(option_number("--direction", part));
  });
  add_locate(command, options.queries);
  add_svg(command, common, options.svg);
  CLI::Option* json = command.add_flag("--json", common.json, "Print the whole result as JSON");
  add_width(command, options.plane_width, "Also list chains of boxes of this width along the plane curve",
            "--plane-boxes")
      ->needs(json);
  CLI::Option* space =
      add_width(command, options.space_width, "The same for the space curve", "--space-boxes")->needs(json);
  add_list(command, "--depths", "Z0,Z1", "Cover the space curve only between these depths",
           [&](const Texts& ends) { options.depths = interval_of("--depths", ends[0], ends[1]); })
      ->needs(space);
  command.add_flag("--critical-points", options.wants_critical_points,
                   "Also list the points with a tangent along the second axis");
  add_count(command, "--digits", options.digits, most_contour_digits,
            "Place vertices to about N digits of the box's size (default 8)");
  const std::map<std::string, algreal_contour_method> methods = {{"automatic", ALGREAL_CONTOUR_AUTOMATIC},
                                                                 {"subdivision", ALGREAL_CONTOUR_SUBDIVISION},
                                                                 {"tracking", ALGREAL_CONTOUR_TRACKING},
                                                                 {"exact", ALGREAL_CONTOUR_EXACT}};
  add_method(command, options.method, methods, "Use only this method (default automatic)");
  add_count(command, "--threads", options.threads, most_threads, "Use up to N threads");
  command.footer(contour_help);
}

}  // namespace tool

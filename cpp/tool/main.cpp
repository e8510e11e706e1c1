// The command line, and the exit status.
#include <cstdio>
#include <sstream>

#include "io/arguments.h"
#include "io/memory.h"
#include "io/output.h"
#include "io/platform.h"
#include "options/commands.h"

namespace tool {
namespace {

constexpr int failure = 1;
constexpr int bad_usage = 2;

struct Command {
  std::string name;
  std::function<void()> declare;
  std::function<void()> run;
};

// The arguments in CLI11's order, last first. A formula that CLI11 would take for an option, or for a list in
// brackets, gets a space in front.
Texts arguments_for(const CLI::App& app, int argc, char** argv) {
  Texts all;
  bool is_value = false;
  for (int i = 1; i < argc; ++i) {
    const std::string argument = argv[i];
    const bool is_option = argument.rfind("--", 0) == 0 || (argument.size() == 2 && argument[0] == '-');
    const bool is_hidden =
        !is_value && !is_option && argument.find_first_of("-[") == 0 && is_formula(argument);
    all.insert(all.begin(), is_hidden ? ' ' + argument : argument);
    const auto takes_value = [&](const CLI::App* command) {
      const CLI::Option* option = command->get_option_no_throw(argument);
      return option != nullptr && option->get_items_expected_max() > 0;
    };
    is_value = is_option && !app.get_subcommands(takes_value).empty();
  }
  return all;
}

int run(int argc, char** argv) {
  Common_options common;
  Roots_options roots_options;
  Regions_options regions_options;
  Solve_options solve_options;
  Mesh_options mesh_options;
  Arrange_options arrange_options;
  Contour_options contour_options;
  CLI::App app("Exact roots of polynomials, solutions of systems, and the topology of curves and surfaces.",
               "algreal");
  app.set_version_flag("--version", std::string("algreal ") + algreal_version());
  const std::vector<Command> commands = {
      {"roots", [&] { add_roots(app, common, roots_options); },
       [&] { (roots_options.complex ? complex_roots : roots)(common, roots_options); }},
      {"regions", [&] { add_regions(app, common, regions_options); },
       [&] { regions(common, regions_options); }},
      {"solve", [&] { add_solve(app, common, solve_options); }, [&] { solve(common, solve_options); }},
      {"mesh", [&] { add_mesh(app, common, mesh_options); }, [&] { mesh(common, mesh_options); }},
      {"arrange", [&] { add_arrange(app, common, arrange_options); },
       [&] { arrange(common, arrange_options); }},
      {"contour", [&] { add_contour(app, common, contour_options); },
       [&] { contour(common, contour_options); }}};
  // Declaring all options takes as long as a small task, so a command that comes first declares only its own.
  const auto is_first = [&](const Command& command) { return argc > 1 && command.name == argv[1]; };
  const bool is_chosen = std::any_of(commands.begin(), commands.end(), is_first);
  for (const Command& command : commands) {
    if (!is_chosen || is_first(command)) command.declare();
  }
  app.require_subcommand(0, 1)->footer("Example: algreal roots 'x^2 - 2' --digits 30");
  try {
    app.parse(arguments_for(app, argc, argv));
    if (app.get_subcommands().empty())
      throw CLI::RequiredError("a command, roots, regions, solve, contour, mesh or arrange,");
  } catch (const CLI::Success& request) {
    std::ostringstream answer;
    app.exit(request, answer);
    print(answer.str());
    return 0;
  } catch (const CLI::ParseError& error) {
    std::fprintf(stderr, "algreal: %s\nRun with --help for the options.\n", error.what());
    return bad_usage;
  }
  for (const Command& command : commands) {
    if (command.name == app.get_subcommands().front()->get_name()) command.run();
  }
  return 0;
}

}  // namespace
}  // namespace tool

int main(int argc, char** argv) {
  tool::platform::prepare_streams();
  tool::watch_memory();
  try {
    const int status = tool::run(argc, argv);
    tool::finish_printing();
    return status;
  } catch (const tool::Closed_pipe&) {
    return 0;
  } catch (const std::bad_alloc&) {
    tool::out_of_memory();
  } catch (const std::exception& error) {
    std::fprintf(stderr, "algreal: %s\n", error.what());
    return tool::failure;
  }
}

#include <deque>

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "generator/input/families/family.hpp"
#include "generator/text/format.hpp"

namespace relplan::cli {
namespace {

ExitCode run_random(const Arguments& arguments) {
  std::vector<Node> entries;
  for (const FamilyParameter& parameter : family_parameters) {
    if (arguments.has(parameter.flag())) {
      entries.push_back(Node::scalar(arguments.text(parameter.flag()).value_or("true"), {})
                            .keyed(std::string(parameter.key), {}));
    }
  }
  Diagnostics diagnostics;
  const auto member = read_family_member(Node::map(std::move(entries), {}), true, diagnostics);
  if (!member) {
    throw Error(ExitCode::bad_input, diagnostics.first_error());
  }
  print_scenario(arguments, family_yaml(*member));
  return ExitCode::done;
}

std::vector<Option> random_options() {
  static std::deque<std::string> texts;  // An `Option` only views its strings.
  std::vector<Option> options;
  for (const FamilyParameter& parameter : family_parameters) {
    const std::string& flag = texts.emplace_back(parameter.flag());
    const std::string& help = texts.emplace_back(
        parameter.placeholder.empty()
            ? std::string(parameter.help)
            : fmt::format("{} (default: {})", parameter.help, parameter.standard));
    options.push_back({flag, parameter.placeholder, help});
  }
  options.push_back({"json", "", "Print the scenario as JSON"});
  return options;
}

}  // namespace

Command random_command() {
  return {
      .name = "random",
      .operands = "",
      .summary = "Print a seeded random scenario",
      .description =
          "Draws a scenario with the properties that decide how hard it is. The same arguments "
          "give the same bytes on any machine. A scenario's random section takes the same "
          "parameters, so that a grid can vary them as random.seed, random.tightness and so on.",
      .options = random_options(),
      .examples = {{"relplan random --requirements 200 --teams 8 --seed 3 > instance.yaml",
                    "One instance"},
                   {"relplan random --requirements 50 --correlation 0.95 --efficiency 0.7 | "
                    "relplan solve -",
                    "Solve one whose revenues follow its efforts closely"}},
      .run = run_random};
}

}  // namespace relplan::cli

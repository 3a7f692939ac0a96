#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/dispatch.hpp"
#include "generator/text/text.hpp"
#include "runners/render/document/document.hpp"

namespace relplan::cli {
namespace {

constexpr std::size_t help_width = 80;

/// `text` after a first line that is already `indent` columns long.
std::string indented(std::string_view text, std::size_t indent) {
  const std::string lines = render_text(Document{{Paragraph{text}}}, help_width - indent);
  return fmt::format("{}\n", fmt::join(split(lines, '\n'), "\n" + std::string(indent, ' ')));
}

std::string flag_synopsis(const Option& option) {
  return fmt::format("{}--{}{}{}", option.letter != 0 ? fmt::format("-{}, ", option.letter) : "",
                     option.name, option.value.empty() ? "" : " ", option.value);
}

}  // namespace

std::string program_help() {
  std::string help =
      "relplan chooses the most valuable requirements that fit in a software release.\n\n"
      "Usage: relplan COMMAND [OPTIONS]\n\nCommands:\n";
  for (const Command& command : commands()) {
    help += fmt::format("  {:<14}{}", command.name, indented(command.summary, 16));
  }
  return help +
         "\nExamples:\n"
         "  relplan init                         write scenario.yaml to start from\n"
         "  relplan solve scenario.yaml -o plan  solve it; the reports go in plan/\n"
         "  relplan solve --help                 the options and examples of a command\n"
         "  relplan --version\n\n"
         "Exit codes: 0 done, 1 system failure, 2 bad input or usage, 3 infeasible,\n"
         "4 no plan within the limit, 5 solver failure, 130 interrupted.\n";
}

std::string command_help(const Command& command) {
  std::string help = fmt::format("Usage: relplan {} {}{}[OPTIONS]\n\n{}\nOptions:\n", command.name,
                                 command.operands, command.operands.empty() ? "" : " ",
                                 indented(command.description, 0));
  std::vector<Option> options = command.options;
  options.push_back({"help", "", "Show this help", 'h'});
  std::size_t width = 0;
  for (const Option& option : options) {
    width = std::max(width, flag_synopsis(option).size());
  }
  for (const Option& option : options) {
    help +=
        fmt::format("  {:<{}}  {}", flag_synopsis(option), width, indented(option.help, width + 4));
  }
  help += "\nExamples:\n";
  for (const Example& example : command.examples) {
    help += fmt::format("  {}\n      {}", example.line, indented(example.purpose, 6));
  }
  return help;
}

}  // namespace relplan::cli

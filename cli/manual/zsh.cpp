#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/manual/manual.hpp"

namespace relplan::cli {
namespace {

constexpr std::string_view zsh_outline = R"zsh(#compdef relplan
# zsh completion for relplan, from `relplan manual zsh`. Save it as _relplan in a folder of $fpath.

if ((CURRENT == 2)); then
  local -a subcommands=(
{}    '--help:List the commands'
    '--version:Print the version'
  )
  _describe command subcommands
  return
fi

shift words
((CURRENT--))
case $words[1] in
{}esac
)zsh";

/// For the inside of single quotes, with a backslash before each of `special`.
std::string zsh_text(std::string_view text, std::string_view special) {
  std::string escaped;
  for (const char letter : text) {
    escaped += special.find(letter) != std::string_view::npos ? "\\" : "";
    escaped += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  }
  return escaped;
}

std::string zsh_action(const Completion& completion) {
  switch (completion.kind) {
    case Completion::Kind::words:
      return fmt::format("({})", fmt::join(completion.words, " "));
    case Completion::Kind::files:
      return "_files";
    case Completion::Kind::folders:
      return "_files -/";
    case Completion::Kind::nothing:
      break;
  }
  return " ";
}

std::string zsh_option(const Option& option) {
  const bool takes_value = !option.value.empty();
  std::string meaning = fmt::format("[{}]", zsh_text(option.help, "[]:\\"));
  if (takes_value) {
    meaning +=
        fmt::format(":{}:{}", zsh_text(option.value, ":"), zsh_action(completion_of(option)));
  }
  const std::string_view repeat = option.repeatable ? "*" : "";
  std::string lines =
      fmt::format("      '{}--{}{}{}' \\\n", repeat, option.name, takes_value ? "=" : "", meaning);
  if (option.letter != 0) {
    lines += fmt::format("      '{}-{}{}{}' \\\n", repeat, option.letter, takes_value ? "+" : "",
                         meaning);
  }
  return lines;
}

}  // namespace

std::string zsh_completion(const std::vector<Command>& commands) {
  std::string summaries;
  std::string cases;
  for (const Command& command : commands) {
    summaries += fmt::format("    '{}:{}'\n", command.name, zsh_text(command.summary, ""));
    cases += fmt::format("  {})\n    _arguments -S \\\n", command.name);
    for (const Option& option : command.options) {
      cases += zsh_option(option);
    }
    if (command.most_operands > 0) {
      cases +=
          fmt::format("      '*:{}:{}' \\\n", command.operands, zsh_action(completion_of(command)));
    }
    cases += "      '--help[Describe this command]'\n    ;;\n";
  }
  return fmt::format(zsh_outline, summaries, cases);
}

}  // namespace relplan::cli

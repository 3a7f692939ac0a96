#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/command.hpp"
#include "cli/manual/manual.hpp"
#include "generator/text/text.hpp"

namespace relplan::cli {
namespace {

/// What each shell offers for the value of a flag, or for an operand. By default, nothing.
struct Completion {
  std::string bash = ":";
  std::string zsh = " ";
};

Completion offer_files() { return {"_relplan_offer -f", "_files"}; }

Completion offer_words(const std::vector<std::string_view>& words) {
  return {fmt::format("_relplan_offer -W '{}'", fmt::join(words, " ")),
          fmt::format("({})", fmt::join(words, " "))};
}

Completion completion_of(const Option& option) {
  if (!option.suggestions.empty()) {
    return offer_words(option.suggestions);
  }
  if (option.value == "DIR") {
    return {"_relplan_offer -d", "_files -/"};
  }
  const bool file = option.value == "FILE" || option.value == "RESULT" || option.value == "PATH";
  return file ? offer_files() : Completion();
}

/// Operands written `a|b|c` are those words; any others are files.
Completion completion_of(const Command& command) {
  const std::string_view operands = command.operands;
  if (operands.find('|') != std::string_view::npos && ascii_lower(operands) == operands) {
    return offer_words(list_items(operands, "|"));
  }
  return operands.empty() ? Completion() : offer_files();
}

constexpr std::string_view bash_outline =
    R"bash(# bash completion for relplan, from `relplan manual bash`.

# Offers what compgen finds, with these arguments, for the word being typed.
_relplan_offer() {{
  [[ $1 == -W ]] || compopt -o filenames 2>/dev/null
  mapfile -t COMPREPLY < <(compgen "$@" -- "$word")
}}

_relplan() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} flag=${{COMP_WORDS[COMP_CWORD - 1]}}
  COMPREPLY=()
  # bash splits --flag=value into three words.
  if [[ $word == = ]]; then
    word=
  elif [[ $flag == = ]]; then
    flag=${{COMP_WORDS[COMP_CWORD - 2]}}
  fi
  if ((COMP_CWORD == 1)); then
    _relplan_offer -W '{} --help --version'
    return
  fi
  case ${{COMP_WORDS[1]}} in
{}  esac
}}

complete -F _relplan relplan
)bash";

std::string bash_case(const Command& command) {
  std::string flags;
  std::string values;
  for (const Option& option : command.options) {
    flags += fmt::format("--{} ", option.name);
    if (!option.value.empty()) {
      values += fmt::format("        --{}{}) {} ;;\n", option.name,
                            option.letter != 0 ? fmt::format(" | -{}", option.letter) : "",
                            completion_of(option).bash);
    }
  }
  return fmt::format(R"(    {})
      case $flag in
{}        *)
          if [[ $word == -* ]]; then
            _relplan_offer -W '{}--help'
          else
            {}
          fi
          ;;
      esac
      ;;
)",
                     command.name, values, flags, completion_of(command).bash);
}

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

std::string zsh_option(const Option& option) {
  const bool takes_value = !option.value.empty();
  std::string meaning = fmt::format("[{}]", zsh_text(option.help, "[]:\\"));
  if (takes_value) {
    meaning += fmt::format(":{}:{}", zsh_text(option.value, ":"), completion_of(option).zsh);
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

std::string bash_completion() {
  std::vector<std::string_view> names;
  std::string cases;
  for (const Command& command : commands()) {
    names.push_back(command.name);
    cases += bash_case(command);
  }
  return fmt::format(bash_outline, fmt::join(names, " "), cases);
}

std::string zsh_completion() {
  std::string summaries;
  std::string cases;
  for (const Command& command : commands()) {
    summaries += fmt::format("    '{}:{}'\n", command.name, zsh_text(command.summary, ""));
    cases += fmt::format("  {})\n    _arguments -S \\\n", command.name);
    for (const Option& option : command.options) {
      cases += zsh_option(option);
    }
    if (command.most_operands() > 0) {
      cases += fmt::format("      '*:{}:{}' \\\n", command.operands, completion_of(command).zsh);
    }
    cases += "      '--help[Describe this command]'\n    ;;\n";
  }
  return fmt::format(zsh_outline, summaries, cases);
}

}  // namespace relplan::cli

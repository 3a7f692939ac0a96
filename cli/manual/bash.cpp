#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/manual/manual.hpp"

namespace relplan::cli {
namespace {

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

std::string bash_offer(const Completion& completion) {
  switch (completion.kind) {
    case Completion::Kind::words:
      return fmt::format("_relplan_offer -W '{}'", fmt::join(completion.words, " "));
    case Completion::Kind::files:
      return "_relplan_offer -f";
    case Completion::Kind::folders:
      return "_relplan_offer -d";
    case Completion::Kind::nothing:
      break;
  }
  return ":";
}

std::string bash_case(const Command& command) {
  std::string flags;
  std::string values;
  for (const Option& option : command.options) {
    flags += fmt::format("--{} ", option.name);
    if (!option.value.empty()) {
      values += fmt::format("        --{}{}) {} ;;\n", option.name,
                            option.letter != 0 ? fmt::format(" | -{}", option.letter) : "",
                            bash_offer(completion_of(option)));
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
                     command.name, values, flags, bash_offer(completion_of(command)));
}

}  // namespace

std::string bash_completion(const std::vector<Command>& commands) {
  std::vector<std::string_view> names;
  std::string cases;
  for (const Command& command : commands) {
    names.push_back(command.name);
    cases += bash_case(command);
  }
  return fmt::format(bash_outline, fmt::join(names, " "), cases);
}

}  // namespace relplan::cli

#include "cli/manual/manual.hpp"

#include "cli/command.hpp"
#include "cli/terminal.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "generator/text/text.hpp"

namespace relplan::cli {
namespace {

ExitCode run_manual(const Arguments& arguments) {
  const std::string& kind = arguments.operands.front();
  refuse_if(kind != "man" && kind != "bash" && kind != "zsh",
            "manual prints man, bash or zsh, not " + in_quotes(kind));
  const auto completion = kind == "bash" ? bash_completion : zsh_completion;
  print_text(kind == "man" ? man_page() : completion());
  return ExitCode::done;
}

}  // namespace

Command manual_command() {
  return {
      .name = "manual",
      .operands = "man|bash|zsh",
      .summary = "Print the man page, or completion for a shell",
      .description = "An installation puts all three where man and the shells look for them.",
      .options = {},
      .examples = {{"relplan manual man | man -l -", "Read the man page without installing it"},
                   {"relplan manual bash > relplan.bash", "Save completion for bash to source"}},
      .run = run_manual};
}

}  // namespace relplan::cli

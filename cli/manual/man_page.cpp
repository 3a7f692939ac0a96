#include <fmt/format.h>

#include <array>

#include "cli/command.hpp"
#include "cli/manual/manual.hpp"
#include "generator/version.hpp"

namespace relplan::cli {
namespace {

constexpr std::string_view man_outline = R"roff(.TH RELPLAN 1 "" "relplan {}" "User Commands"
.nh
.ad l
.SH NAME
relplan \- choose the requirements for a software release
.SH SYNOPSIS
{}.SH DESCRIPTION
.B relplan
reads a YAML scenario of teams and requirements,
and finds by integer programming the most valuable selection that the teams can build.
Every plan is checked against the scenario in exact arithmetic before it is reported.
.PP
Results go to standard output; progress, warnings and errors go to standard error.
.B relplan
.I command
.B \-\-help
describes one command, and
.B relplan \-\-version
prints the version.
.SH COMMANDS
{}.SH EXIT STATUS
.TP
.B 0
Done. A plan has passed the check, whether or not it was proved optimal.
.TP
.B 1
A failure of the system, such as a full disk.
.TP
.B 2
Bad input or usage.
.TP
.B 3
The scenario is infeasible, or the plan that was checked breaks it.
.TP
.B 4
No plan was found within the limit.
.TP
.B 5
The solver failed, or its answer did not pass the check.
.TP
.B 130
Interrupted.
.SH FILES
These are under the prefix of the installation, such as
.IR /usr .
.TP
.I share/doc/relplan
The manual, with the reference for scenarios.
.TP
.I share/relplan/examples
Scenarios to copy.
.TP
.I share/relplan/templates
Copies of the built-in templates, to adapt for
.BR \-\-templates ,
and the JSON Schemas.
.SH SEE ALSO
van den Akker, Brinkkemper, Diepen and Versendaal,
.I Determination of the Next Release of a Software Product:
.IR "an Approach using Integer Linear Programming" ,
2005.
)roff";

/// Text that roff sets as typed, so that a command can be copied from the page.
std::string roff_text(std::string_view text) {
  constexpr std::string_view special = "\\-'`\n";
  constexpr std::array spellings{"\\e", "\\-", "\\(aq", "\\(ga", " "};
  std::string escaped = text.starts_with('.') ? "\\&" : "";
  for (const char letter : text) {
    const std::size_t at = special.find(letter);
    escaped += at == std::string_view::npos ? std::string{letter} : spellings.at(at);
  }
  return escaped;
}

std::string man_usage(const Command& command) {
  return fmt::format("\\fBrelplan {}\\fR{}{}{}\n", command.name,
                     command.operands.empty() ? "" : " ", roff_text(command.operands),
                     command.options.empty() ? "" : " [\\fIoptions\\fR]");
}

std::string man_section(const Command& command) {
  std::string text = fmt::format(".SS {}\n{}.PP\n{}.\n{}\n", command.name, man_usage(command),
                                 roff_text(command.summary), roff_text(command.description));
  for (const Option& option : command.options) {
    text += ".TP\n";
    text += option.letter != 0 ? fmt::format("\\fB\\-{}\\fR, ", option.letter) : "";
    text += fmt::format(R"(\fB\-\-{}\fR)", roff_text(option.name));
    text += option.value.empty() ? "" : fmt::format(" \\fI{}\\fR", roff_text(option.value));
    text += fmt::format("\n{}\n", roff_text(option.help));
  }
  text += command.examples.empty() ? "" : ".PP\nExamples:\n";
  for (const Example& example : command.examples) {
    text +=
        fmt::format(".TP 4\n\\fB{}\\fR\n{}\n", roff_text(example.line), roff_text(example.purpose));
  }
  return text;
}

}  // namespace

std::string man_page() {
  std::string synopsis;
  std::string sections;
  for (const Command& command : commands()) {
    synopsis += (synopsis.empty() ? "" : ".br\n") + man_usage(command);
    sections += man_section(command);
  }
  return fmt::format(man_outline, relplan_version, synopsis, sections);
}

}  // namespace relplan::cli

#include "cli/dispatch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <boost/program_options.hpp>

#include "cli/interrupt.hpp"
#include "cli/terminal.hpp"
#include "generator/files/standard_input.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "runners/solvers/builtin/worker/glpk_solver.hpp"

namespace relplan::cli {
namespace {

namespace po = boost::program_options;

[[noreturn]] void fail_usage(const Command& command, const std::string& problem) {
  throw Error(ExitCode::bad_input,
              fmt::format("{}\nSee 'relplan {} --help'.", problem, command.name));
}

const Command& find_command(const std::string& name) {
  std::vector<std::string_view> names;
  for (const Command& command : commands()) {
    if (command.name == name) {
      return command;
    }
    names.push_back(command.name);
  }
  throw Error(ExitCode::bad_input, fmt::format("unknown command {}{}\nSee 'relplan --help'.",
                                               in_quotes(name), suggestion(name, names)));
}

std::vector<po::option> parse_words(const Command& command, const std::vector<std::string>& words) {
  po::options_description known;
  known.add_options()("help,h", "");
  std::vector<std::string> flags;
  for (const Option& option : command.options) {
    const std::string name =
        std::string(option.name) + (option.letter != 0 ? std::string{',', option.letter} : "");
    if (option.value.empty()) {
      known.add_options()(name.c_str(), "");
    } else {
      known.add_options()(name.c_str(), po::value<std::string>(), "");
    }
    flags.push_back(fmt::format("--{}", option.name));
  }
  // No abbreviations: one that works today could be made ambiguous by tomorrow's flag.
  const int style = po::command_line_style::unix_style & ~po::command_line_style::allow_guessing;
  try {
    return po::command_line_parser(words).options(known).style(style).run().options;
  } catch (const po::unknown_option& error) {
    const std::string flag = error.get_option_name().substr(0, error.get_option_name().find('='));
    fail_usage(command, fmt::format("{} has no option {}{}", command.name, in_quotes(flag),
                                    suggestion(flag, flags)));
  } catch (const po::error& error) {
    fail_usage(command, error.what());
  }
}

Arguments parse_arguments(const Command& command, const std::vector<std::string>& words) {
  Arguments arguments;
  arguments.command = command.name;
  for (const po::option& parsed : parse_words(command, words)) {
    std::vector<std::string>& values =
        parsed.position_key >= 0 ? arguments.operands : arguments.options[parsed.string_key];
    values.insert(values.end(), parsed.value.begin(), parsed.value.end());
  }
  if (arguments.has("help")) {
    return arguments;
  }
  for (const Option& option : command.options) {
    if (!option.repeatable && arguments.texts(option.name).size() > 1) {
      fail_usage(command, fmt::format("--{} is given more than once", option.name));
    }
  }
  if (std::ranges::count(arguments.operands, standard_input_path) > 1) {
    fail_usage(command, "only one argument can be '-', standard input");
  }
  if (arguments.operands.size() < command.least_operands()) {
    fail_usage(command, fmt::format("{} needs {}", command.name, command.operands));
  }
  if (arguments.operands.size() > command.most_operands()) {
    fail_usage(command,
               "unexpected argument " + in_quotes(arguments.operands[command.most_operands()]));
  }
  return arguments;
}

}  // namespace

ExitCode dispatch(const std::vector<std::string>& words) {
  if (words.empty()) {
    print_note(trimmed(program_help()));
    return ExitCode::bad_input;
  }
  if (words[0] == "--version") {
    print_text(fmt::format("relplan {} (GLPK {})\n", relplan_version, glpk_version()));
    return ExitCode::done;
  }
  if (words[0] == "--help" || words[0] == "-h" || words[0] == "help") {
    print_text(words.size() > 1 ? command_help(find_command(words[1])) : program_help());
    return ExitCode::done;
  }
  const Command& command = find_command(words[0]);
  const Arguments arguments = parse_arguments(command, {words.begin() + 1, words.end()});
  if (arguments.has("help")) {
    print_text(command_help(command));
    return ExitCode::done;
  }
  const ExitCode code = command.run(arguments);
  return interrupted() ? ExitCode::interrupted : code;
}

}  // namespace relplan::cli

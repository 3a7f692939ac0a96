#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "generator/diagnostics/error.hpp"
#include "generator/number/decimal.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan::cli {

/// A flag, as parsing, help, the man page and completion all see it.
struct Option {
  std::string_view name;   ///< Without the dashes.
  std::string_view value;  ///< "DIR", "FILE", "N", ...; empty for a switch.
  std::string_view help;
  char letter = 0;
  bool repeatable = false;
  std::vector<std::string_view> suggestions{};  ///< Values that completion offers.

  Option suggesting(std::span<const std::string_view> values) const;
};

/// A parsed command line. A wrong value throws `Error` (bad input) that names its flag.
struct Arguments {
  std::string_view command{};
  std::vector<std::string> operands;
  std::map<std::string, std::vector<std::string>, std::less<>> options;

  bool has(std::string_view name) const { return options.contains(name); }
  std::optional<std::string> text(std::string_view name) const;
  std::string required_text(std::string_view name) const;
  /// Every value of a repeatable flag.
  std::vector<std::string> texts(std::string_view name) const;
  std::optional<Decimal> number(std::string_view name, const Range& range) const;
  std::optional<std::int64_t> whole(std::string_view name, std::int64_t least,
                                    std::int64_t most) const;
};

struct Example {
  std::string_view line;  ///< Starts with "relplan".
  std::string_view purpose;
};

struct Command {
  std::string_view name;
  /// As in the usage line, which also says how many it takes: "SCENARIO [RESULT]", "[ID...]".
  std::string_view operands;
  std::string_view summary;      ///< One short line without a full stop.
  std::string_view description;  ///< A paragraph.
  std::vector<Option> options;
  std::vector<Example> examples;
  ExitCode (*run)(const Arguments&) = nullptr;

  std::size_t least_operands() const;
  std::size_t most_operands() const;
};

/// The one table of commands, in the order of the help.
const std::vector<Command>& commands();

// Each is defined in the file of its name under cli/commands/.
Command solve_command();
Command pack_command();
Command check_command();
Command verify_command();
Command init_command();
Command generate_command();
Command report_command();
Command audit_command();
Command compare_command();
Command solvers_command();
Command grid_command();
Command import_command();
Command random_command();
Command explain_command();
Command alternatives_command();
Command frontier_command();
Command risk_command();
Command evaluate_command();
Command diff_command();
Command manual_command();

/// What a repeatable flag with comma-separated names chooses, each once, in the order given.
template <typename Choice>
std::vector<Choice> parse_choices(std::vector<std::string> lists, std::string_view default_list,
                                  Choice (*parse)(std::string_view)) {
  if (lists.empty()) {
    lists.emplace_back(default_list);
  }
  std::vector<Choice> choices;
  for (const std::string& list : lists) {
    std::vector<std::string> names = split(list, ',');
    // An empty list is refused as an unknown name is.
    names.resize(std::max<std::size_t>(names.size(), 1));
    for (const std::string& name : names) {
      if (const Choice choice = parse(name); std::ranges::count(choices, choice) == 0) {
        choices.push_back(choice);
      }
    }
  }
  return choices;
}

}  // namespace relplan::cli

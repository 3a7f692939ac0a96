#include "cli/command.hpp"

#include <fmt/format.h>

#include <limits>

#include "generator/diagnostics/refusal.hpp"

namespace relplan::cli {

const std::vector<Command>& commands() {
  static const std::vector<Command> table{
      init_command(),     check_command(),    solve_command(),        pack_command(),
      verify_command(),   explain_command(),  alternatives_command(), frontier_command(),
      risk_command(),     evaluate_command(), diff_command(),         grid_command(),
      generate_command(), audit_command(),    report_command(),       compare_command(),
      solvers_command(),  import_command(),   random_command(),       manual_command()};
  return table;
}

std::size_t Command::least_operands() const {
  return split(operands.substr(0, operands.find('[')), ' ').size();
}

std::size_t Command::most_operands() const {
  return operands.ends_with("...]") ? std::numeric_limits<std::size_t>::max()
                                    : split(operands, ' ').size();
}

Option Option::suggesting(std::span<const std::string_view> values) const {
  return {name, value, help, letter, repeatable, {values.begin(), values.end()}};
}

std::optional<std::string> Arguments::text(std::string_view name) const {
  const std::vector<std::string> values = texts(name);
  return values.empty() ? std::nullopt : std::optional(values.back());
}

std::string Arguments::required_text(std::string_view name) const {
  refuse_if(!text(name), fmt::format("this command needs --{}", name));
  return text(name).value_or("");
}

std::vector<std::string> Arguments::texts(std::string_view name) const {
  const auto found = options.find(name);
  return found != options.end() ? found->second : std::vector<std::string>();
}

std::optional<Decimal> Arguments::number(std::string_view name, const Range& range) const {
  const auto value = text(name);
  if (!value) {
    return std::nullopt;
  }
  // A flag has no place in a file, so the message goes without one.
  Diagnostics diagnostics;
  const auto parsed =
      read_number(Node::scalar(*value, {}), fmt::format("--{}", name), range, diagnostics);
  if (!parsed) {
    throw Error(ExitCode::bad_input, diagnostics.first_error());
  }
  return parsed;
}

std::optional<std::int64_t> Arguments::whole(std::string_view name, std::int64_t least,
                                             std::int64_t most) const {
  const auto value = number(name, {.least = least, .most = most, .whole = true});
  return value ? std::optional(value->to_int64()) : std::nullopt;
}

}  // namespace relplan::cli

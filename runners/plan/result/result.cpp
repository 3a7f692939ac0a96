#include "runners/plan/result/result.hpp"

#include <algorithm>
#include <utility>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {

std::optional<Status> status_named(std::string_view name) {
  const auto* found = std::ranges::find(status_names, name);
  return found != status_names.end()
             ? std::optional(static_cast<Status>(found - status_names.begin()))
             : std::nullopt;
}

void Result::refute(std::string reason) {
  message = std::move(reason);
  status = Status::error;
  plan.reset();
  assessment = {};
  bound.reset();
}

std::optional<double> Result::gap() const {
  if (!plan || !bound) {
    return std::nullopt;
  }
  const Decimal size = std::max(bound->abs(), objective().abs());
  return size.is_zero() ? 0 : (*bound - objective()).to_double() / size.to_double();
}

ExitCode Result::exit_code() const {
  // In the order of `Status`.
  constexpr std::array codes{ExitCode::done, ExitCode::done, ExitCode::infeasible,
                             ExitCode::no_plan, ExitCode::solver_failure};
  return interrupted ? ExitCode::interrupted : codes.at(static_cast<std::size_t>(status));
}

std::string solver_description(const Result& result) {
  const std::string& name = result.solver.name;
  return name == "glpk" ? fmt::format("glpk (relplan's own search, on {})",
                                      trimmed("GLPK " + result.solver_version))
                        : std::string(trimmed(name + " " + result.solver_version));
}

}  // namespace relplan

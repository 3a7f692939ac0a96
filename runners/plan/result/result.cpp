#include "runners/plan/result/result.hpp"

#include <algorithm>
#include <array>

namespace relplan {

std::string_view name_of(Status status) {
  constexpr std::array<std::string_view, 5> names{"optimal", "feasible", "infeasible",
                                                  "no_solution", "error"};
  return names.at(static_cast<std::size_t>(status));
}

std::optional<double> Result::gap() const {
  if (!plan || !bound) {
    return std::nullopt;
  }
  const Decimal size = std::max(bound->abs(), objective().abs());
  return size.is_zero() ? 0 : (*bound - objective()).to_double() / size.to_double();
}

ExitCode Result::exit_code() const {
  if (interrupted) {
    return ExitCode::interrupted;
  }
  switch (status) {
    case Status::optimal:
    case Status::feasible:
      return ExitCode::done;
    case Status::infeasible:
      return ExitCode::infeasible;
    case Status::no_solution:
      return ExitCode::no_plan;
    case Status::error:
      break;
  }
  return ExitCode::solver_failure;
}

}  // namespace relplan

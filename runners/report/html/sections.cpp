#include "runners/report/html/sections.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace relplan::html {

std::string_view status_label(Status status) {
  constexpr std::array<std::string_view, 5> labels{"Optimal", "Not proved optimal", "Infeasible",
                                                   "No plan found", "Solver failure"};
  return labels[static_cast<std::size_t>(status)];
}

std::string css_share(double part, double whole) {
  return fmt::format("{:.1f}%", whole > 0 && part > 0 ? std::min(part / whole, 1.0) * 100 : 0.0);
}

}  // namespace relplan::html

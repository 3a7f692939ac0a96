#include "runners/analysis/explain/estimate.hpp"

#include <algorithm>

#include "generator/text/format.hpp"

namespace relplan {

Estimate Estimate::non_negative() const {
  return {std::max(at_least.value_or(0), Decimal(0)), at_most};
}

std::string Estimate::text() const {
  if (at_least && at_most) {
    return exact() ? at_least->to_string() : fmt::format("{} to {}", *at_least, *at_most);
  }
  if (at_least) {
    return fmt::format("at least {}", *at_least);
  }
  return at_most ? fmt::format("at most {}", *at_most) : "unknown";
}

Json Estimate::json() const {
  if (exact()) {
    return *at_least;
  }
  return {{"at_least", json_or_null(at_least)}, {"at_most", json_or_null(at_most)}};
}

Estimate operator-(const Estimate& left, const Estimate& right) {
  Estimate difference;
  if (left.at_least && right.at_most) {
    difference.at_least = *left.at_least - *right.at_most;
  }
  if (left.at_most && right.at_least) {
    difference.at_most = *left.at_most - *right.at_least;
  }
  return difference;
}

Estimate optimum_of(const Result& result) {
  if (result.status == Status::optimal) {
    return Estimate::exactly(result.objective());
  }
  return {result.plan ? std::optional(result.objective()) : std::nullopt, result.bound};
}

}  // namespace relplan

#include "runners/analysis/inquiry/estimate.hpp"

#include <algorithm>

#include "generator/text/format.hpp"

namespace relplan {

Estimate Estimate::non_negative() const {
  return {std::max(at_least.value_or(0), Decimal(0)), at_most, found};
}

std::string Estimate::text() const {
  if (found && !exact()) {
    return fmt::format("~{} ({})", *found, Estimate{at_least, at_most}.text());
  }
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
  Json range{{"at_least", json_or_null(at_least)}, {"at_most", json_or_null(at_most)}};
  if (found) {
    range["found"] = *found;
  }
  return range;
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

Estimate lead_over(const Estimate& wider, const Estimate& narrower, bool unproved) {
  Estimate lead = (wider - narrower).non_negative();
  if (unproved && wider.at_least && narrower.at_least) {
    lead.found = std::max<Decimal>(*wider.at_least - *narrower.at_least, 0);
  }
  return lead;
}

}  // namespace relplan

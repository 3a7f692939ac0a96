#include "runners/analysis/inquiry/proved_range.hpp"

#include <algorithm>

namespace relplan {

bool ProvedRange::is_narrow() const {
  return found && at_least && at_most &&
         10 * std::max(*at_most - *found, *found - *at_least) <= found->abs();
}

ProvedRange ProvedRange::non_negative() const {
  return {std::max(at_least.value_or(0), Decimal(0)), at_most, found};
}

std::string ProvedRange::text() const {
  const Text ends = text([](Decimal end, Rounding /*outward*/) { return end.to_string(); });
  return spelled(is_narrow() && !exact() ? phrase("~{} ({})", *found, ends) : ends);
}

Text ProvedRange::text(const std::function<Text(Decimal, Rounding)>& figure) const {
  if (!at_least) {
    return at_most ? "at most " + figure(*at_most, Rounding::up) : "unknown";
  }
  const Text least = figure(*at_least, Rounding::down);
  return at_most ? least + (exact() ? "" : " to " + figure(*at_most, Rounding::up))
                 : "at least " + least;
}

Json ProvedRange::json() const {
  if (exact()) {
    return *at_least;
  }
  Json range{{"at_least", json_or_null(at_least)}, {"at_most", json_or_null(at_most)}};
  if (found) {
    range["found"] = *found;
  }
  return range;
}

ProvedRange operator-(const ProvedRange& left, const ProvedRange& right) {
  ProvedRange difference;
  if (left.at_least && right.at_most) {
    difference.at_least = *left.at_least - *right.at_most;
  }
  if (left.at_most && right.at_least) {
    difference.at_most = *left.at_most - *right.at_least;
  }
  return difference;
}

ProvedRange optimum_of(const Result& result) {
  if (result.status == Status::optimal) {
    return ProvedRange::exactly(result.objective());
  }
  return {result.plan ? std::optional(result.objective()) : std::nullopt, result.bound};
}

ProvedRange lead_over(const ProvedRange& wider, const ProvedRange& narrower, bool unproved) {
  ProvedRange lead = (wider - narrower).non_negative();
  if (unproved && wider.at_least && narrower.at_least) {
    lead.found = std::max<Decimal>(*wider.at_least - *narrower.at_least, 0);
  }
  return lead;
}

std::optional<Decimal> tighter(std::optional<Decimal> left, std::optional<Decimal> right) {
  if (left && right) {
    return std::min(*left, *right);
  }
  return left ? left : right;
}

}  // namespace relplan

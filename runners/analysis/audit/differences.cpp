#include "runners/analysis/audit/differences.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace relplan {
namespace {

std::string_view kind_name(const Row& row) { return row.family->name; }
std::string_view kind_name(const Column& column) { return column.symbol->name; }

/// Not the names in files, since the spelling of an id can depend on the ids beside it.
template <typename Entry>
std::vector<std::string> identities(const ModelView& view, const std::vector<Entry>& entries) {
  std::vector<std::string> keys;
  std::unordered_map<std::string, std::size_t> uses;
  for (const Entry& entry : entries) {
    std::string key(kind_name(entry));
    for (const NamedSubject& subject : view.subjects(entry.about)) {
      key += fmt::format(" {} {} {}", subject.kind, subject.id.size(), subject.id);
    }
    keys.push_back(fmt::format("{} {}", ++uses[key], key));
  }
  return keys;
}

/// Those of `here` in their order, then the rest of `other`.
std::vector<Counterparts> paired(const std::vector<std::string>& here,
                                 const std::vector<std::string>& other) {
  std::vector<Counterparts> pairs;
  std::unordered_map<std::string_view, std::size_t> places;
  for (std::size_t index = 0; index < here.size(); ++index) {
    pairs.push_back({index, std::nullopt});
    places.emplace(here[index], index);
  }
  for (std::size_t index = 0; index < other.size(); ++index) {
    if (const auto place = places.find(other[index]); place != places.end()) {
      pairs[place->second].other = index;
    } else {
      pairs.push_back({std::nullopt, index});
    }
  }
  return pairs;
}

bool either_shows(const Counterparts& pair, const std::vector<bool>& here,
                  const std::vector<bool>& other) {
  return (pair.here && here[*pair.here]) || (pair.other && other[*pair.other]);
}

bool same_column(const Column& here, const Column& other) {
  return here.objective == other.objective && here.upper == other.upper &&
         (here.domain == Domain::continuous) == (other.domain == Domain::continuous);
}

class RowComparison {
 public:
  RowComparison(const ModelView& here, const ModelView& other,
                const std::vector<Counterparts>& columns)
      : here_(here), other_(other), columns_(columns), pair_of_(other.names.columns.size()) {
    for (std::uint32_t pair = 0; pair < columns.size(); ++pair) {
      if (columns[pair].other) {
        pair_of_[*columns[pair].other] = pair;
      }
    }
  }

  /// Nothing if the rows say the same.
  std::optional<RowDifference> compare(const Counterparts& pair) const {
    if (!pair.in_both()) {
      return RowDifference{pair};
    }
    const Row& here = here_.row(*pair.here);
    const Row& other = other_.row(*pair.other);
    RowDifference difference{pair, changes(here.terms, other.terms)};
    const bool same = difference.coefficients.empty() && here.bound == other.bound &&
                      here.sense == other.sense && here.unit == other.unit;
    return same ? std::nullopt : std::optional(std::move(difference));
  }

 private:
  std::vector<CoefficientChange> changes(const std::vector<Term>& here,
                                         const std::vector<Term>& theirs_in_order) const {
    std::vector<std::pair<std::uint32_t, std::size_t>> other;  // Each term's pair, and its place.
    other.reserve(theirs_in_order.size());
    for (const Term& term : theirs_in_order) {
      other.emplace_back(pair_of_[term.column], other.size());
    }
    std::ranges::sort(other);
    std::vector<CoefficientChange> changes;
    const auto past_all = static_cast<std::uint32_t>(columns_.size());
    for (std::size_t left = 0, right = 0; left < here.size() || right < other.size();) {
      const std::uint32_t in_here = left < here.size() ? here[left].column : past_all;
      const std::uint32_t in_other = right < other.size() ? other[right].first : past_all;
      const Counterparts term{
          in_here <= in_other ? std::optional(left++) : std::nullopt,
          in_other <= in_here ? std::optional(other[right++].second) : std::nullopt};
      const Decimal ours = term.here ? here[*term.here].coefficient : 0;
      const Decimal theirs = term.other ? theirs_in_order[*term.other].coefficient : 0;
      if (ours != theirs) {
        const Counterparts& column = columns_[std::min(in_here, in_other)];
        changes.push_back(
            {column.here ? here_.names.columns[*column.here] : other_.names.columns[*column.other],
             ours, theirs, term});
      }
    }
    return changes;
  }

  const ModelView& here_;
  const ModelView& other_;
  const std::vector<Counterparts>& columns_;
  std::vector<std::uint32_t> pair_of_;  ///< By column of the other model.
};

}  // namespace

Differences differences_between(const ModelView& here, ModelView other) {
  Differences found{std::move(other)};
  const ModelView& there = found.other;
  const LinearModel& ours = here.model.linear;
  const LinearModel& theirs = there.model.linear;
  found.objective_rescaled = ours.objective_scale != theirs.objective_scale ||
                             ours.objective_offset != theirs.objective_offset;

  const std::vector<Counterparts> columns =
      paired(identities(here, ours.columns), identities(there, theirs.columns));
  for (const Counterparts& pair : columns) {
    if (either_shows(pair, here.shown.columns, there.shown.columns) &&
        !(pair.in_both() && same_column(here.column(*pair.here), there.column(*pair.other)))) {
      found.columns.push_back(pair);
    }
  }

  const RowComparison comparison(here, there, columns);
  for (const Counterparts& pair :
       paired(identities(here, ours.rows), identities(there, theirs.rows))) {
    if (!either_shows(pair, here.shown.rows, there.shown.rows)) {
      continue;
    }
    if (std::optional<RowDifference> difference = comparison.compare(pair)) {
      found.rows.push_back(std::move(*difference));
    }
  }
  return found;
}

}  // namespace relplan

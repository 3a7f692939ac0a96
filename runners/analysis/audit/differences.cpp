#include <fmt/format.h>

#include <map>
#include <unordered_map>
#include <utility>

#include "runners/analysis/audit/audit.hpp"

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

/// `pair_of` gives each column of the other model its place in `columns`.
std::vector<CoefficientChange> coefficient_changes(const ModelView& here, const ModelView& other,
                                                   const Counterparts& row,
                                                   const std::vector<Counterparts>& columns,
                                                   const std::vector<std::size_t>& pair_of) {
  const std::vector<Term>& our_terms = here.row(*row.here).terms;
  const std::vector<Term>& their_terms = other.row(*row.other).terms;
  std::map<std::size_t, Counterparts> terms;
  for (std::size_t k = 0; k < our_terms.size(); ++k) {
    terms[our_terms[k].column].here = k;
  }
  for (std::size_t k = 0; k < their_terms.size(); ++k) {
    terms[pair_of[their_terms[k].column]].other = k;
  }
  std::vector<CoefficientChange> changes;
  for (const auto& [pair, term] : terms) {
    const Decimal ours = term.here ? our_terms[*term.here].coefficient : 0;
    const Decimal theirs = term.other ? their_terms[*term.other].coefficient : 0;
    if (const Counterparts& column = columns[pair]; ours != theirs) {
      changes.push_back(
          {column.here ? here.names.columns[*column.here] : other.names.columns[*column.other],
           ours, theirs, term});
    }
  }
  return changes;
}

bool same_right_side(const Row& here, const Row& other) {
  return here.bound == other.bound && here.sense == other.sense && here.unit == other.unit;
}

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
  std::vector<std::size_t> pair_of(theirs.columns.size());
  for (const Counterparts& pair : columns) {
    if (pair.other) {
      pair_of[*pair.other] = &pair - columns.data();
    }
    if (either_shows(pair, here.shown.columns, there.shown.columns) &&
        !(pair.in_both() && same_column(here.column(*pair.here), there.column(*pair.other)))) {
      found.columns.push_back(pair);
    }
  }

  for (const Counterparts& pair :
       paired(identities(here, ours.rows), identities(there, theirs.rows))) {
    if (!either_shows(pair, here.shown.rows, there.shown.rows)) {
      continue;
    }
    auto changes = pair.in_both() ? coefficient_changes(here, there, pair, columns, pair_of)
                                  : std::vector<CoefficientChange>();
    if (!pair.in_both() || !changes.empty() ||
        !same_right_side(here.row(*pair.here), there.row(*pair.other))) {
      found.rows.push_back({pair, std::move(changes)});
    }
  }
  return found;
}

}  // namespace relplan

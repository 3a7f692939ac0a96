#include <algorithm>
#include <map>
#include <utility>

#include "generator/input/tables/backlog.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {

Field roadmap_field(std::string_view role, TableFile& table, Draft& draft) {
  if (draft.scenario.is_roadmap()) {
    return table.field(role);
  }
  if (const auto stated = table.spec().columns.find(role);
      stated != table.spec().columns.end() && !stated->second.empty()) {
    require_roadmap(in_quotes(role), stated->second[0].where, draft);
  }
  return {};
}

PromiseColumns::PromiseColumns(TableFile& table, Draft& draft) : table_(table), draft_(draft) {
  for (std::size_t kind = 0; kind < fields_.size(); ++kind) {
    fields_.at(kind) = roadmap_field(promise_keys.at(kind), table, draft);
  }
  for (std::size_t release = 0; release < draft.scenario.releases.size(); ++release) {
    releases_.add(draft.scenario.releases[release].id, release);
  }
}

void PromiseColumns::read(const Row& row, std::uint32_t entry, Backlog& backlog) {
  for (std::size_t number = 0; number < fields_.size(); ++number) {
    const auto kind = static_cast<Promise::Kind>(number);
    const std::size_t first = backlog.promises.size();
    for (const std::uint32_t column : fields_.at(number).columns) {
      const auto release = release_in(row, column, fields_.at(number));
      if (!release) {
        continue;
      }
      // Jira spreads a list of versions over columns of one name.
      if (kind != Promise::Kind::in || backlog.promises.size() == first) {
        backlog.promises.push_back({kind, entry, *release, table_.at(row, column)});
      } else if (*release < backlog.promises.back().release) {
        backlog.promises.back() = {kind, entry, *release, table_.at(row, column)};
      }
    }
  }
}

std::optional<ReleaseIndex> PromiseColumns::release_named(std::string_view name) const {
  if (const auto exact = draft_.releases.find(name)) {
    return exact;
  }
  return releases_.find(name);
}

std::optional<ReleaseIndex> PromiseColumns::release_of(const Node& label) {
  if (const auto release = draft_.releases.find(label.text)) {
    return release;
  }
  if (label.text == no_figure || !reported_.insert(label.where.to_string()).second) {
    return std::nullopt;
  }
  return resolve_release(label, draft_);
}

/// Of several releases, the earliest.
std::optional<ReleaseIndex> PromiseColumns::release_in(const Row& row, std::uint32_t column,
                                                       const Field& field) {
  const std::string_view text = row[column].text;
  if (!table_.has_value(row, column)) {
    return std::nullopt;
  }
  const auto label_named = [&](std::string_view name) {
    return field.labels != nullptr ? field.labels->find_whole(name) : nullptr;
  };
  const bool is_one = label_named(text) != nullptr || release_named(text);
  std::optional<ReleaseIndex> earliest;
  bool labelled = false;
  bool unknown = false;
  for (const std::string_view name : is_one ? std::vector{text} : list_items(text)) {
    const Node* label = label_named(name);
    const auto release = label != nullptr ? release_of(*label) : release_named(name);
    labelled |= label != nullptr;
    unknown |= !release;
    earliest = release && (!earliest || *release < *earliest) ? release : earliest;
  }
  // Labels pick their words out of a list of all sorts.
  if (labelled || (earliest && (!unknown || field.other_label() != nullptr))) {
    return earliest;
  }
  if (const Node* other = field.other_label_for(text)) {
    return release_of(*other);
  }
  if (!reported_.insert(field.role + folded(text)).second) {
    return std::nullopt;
  }
  Mentions ids;
  for (const Release& release : draft_.scenario.releases) {
    ids.add(in_quotes(release.id));
  }
  table_.error(
      row, column,
      "{} under {} is not among the releases, {}; give it one of them, or none, in 'labels.{}', or "
      "leave the column unread with 'columns: {{{}: []}}'",
      in_quotes(text), table_.name_of(column), ids.names(), field.role, field.role);
  return std::nullopt;
}

void settle_promises(const Backlog& backlog, Draft& draft) {
  std::map<std::pair<std::uint32_t, Promise::Kind>, Promise> binding;
  for (Promise promise : backlog.promises) {
    promise.requirement = backlog.whole_of(promise.requirement);
    const std::string name = in_quotes(backlog.entries[promise.requirement].id);
    const Backlog::Fate fate = backlog.facts[promise.requirement].fate;
    if (fate == Backlog::Fate::unestimated && promise.kind != Promise::Kind::not_before) {
      draft.diagnostics.error(promise.where,
                              "{} is promised but has no estimate; give it one, or set "
                              "'unestimated' to a number of days",
                              name);
    }
    if (fate != Backlog::Fate::planned) {
      continue;
    }
    Promise& known =
        binding.try_emplace({promise.requirement, promise.kind}, promise).first->second;
    if (promise.kind == Promise::Kind::in && known.release != promise.release) {
      draft.diagnostics.error(promise.where,
                              "{}, with its parts, is given another release in row {}; keep one, "
                              "or read the column as 'by'",
                              name, known.where.line);
    } else if (promise.kind == Promise::Kind::by ? promise.release < known.release
                                                 : promise.release > known.release) {
      known = promise;
    }
  }
  for (auto& [key, promise] : binding) {
    promise.requirement = backlog.facts[key.first].position;
    draft.scenario.promises.push_back(promise);
  }
}

}  // namespace relplan::tables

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
}

void PromiseColumns::read(const Row& row, std::uint32_t entry, Backlog& backlog) {
  for (std::size_t kind = 0; kind < fields_.size(); ++kind) {
    for (const std::uint32_t column : fields_.at(kind).columns) {
      if (const auto release = release_in(row, column, fields_.at(kind))) {
        backlog.promises.push_back(
            {static_cast<Promise::Kind>(kind), entry, *release, table_.at(row, column)});
      }
    }
  }
}

std::optional<ReleaseIndex> PromiseColumns::release_in(const Row& row, std::uint32_t column,
                                                       const Field& field) {
  const std::string_view text = row[column].text;
  if (!table_.has_value(row, column)) {
    return std::nullopt;
  }
  const Node* label = find_label(field, text);
  const std::vector<Release>& releases = draft_.scenario.releases;
  if (label == nullptr) {
    const auto alike = std::ranges::find_if(
        releases, [&](const Release& release) { return folded(release.id) == folded(text); });
    if (alike != releases.end()) {
      return draft_.releases.find(text).value_or(alike - releases.begin());
    }
    label = field.other_label();
  }
  if (label != nullptr && draft_.releases.find(label->text)) {
    return draft_.releases.find(label->text);
  }
  if ((label != nullptr && label->text == no_figure) ||
      !reported_.insert(field.role + folded(text)).second) {
    return std::nullopt;
  }
  if (label != nullptr) {
    return resolve_release(*label, draft_);
  }
  Mentions ids;
  for (const Release& release : releases) {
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

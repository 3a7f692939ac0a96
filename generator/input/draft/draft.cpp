#include "generator/input/draft/draft.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/input/draft/left_out_rows.hpp"
#include "generator/input/draft/recorder.hpp"
#include "generator/text/text.hpp"

namespace relplan {

std::optional<std::uint32_t> IdIndex::find(std::string_view id) const {
  return positions_.find(id, [this](std::uint32_t at) { return ids_[at]; });
}

std::string IdIndex::unknown(std::string_view id) const {
  if (left_out_ != nullptr && left_out_->contains(std::string(id))) {
    return fmt::format("{} is in the table, but is not planned: it is {}", in_quotes(id),
                       left_out_->at(std::string(id)));
  }
  if (const TableAccount::LeftOutRow* row = left_out_by_title(id, account_)) {
    return fmt::format("{} is in the table{}, but is not planned: it is {}", in_quotes(id),
                       row->id.empty() ? "" : " as " + in_quotes(row->id),
                       account_->reason_of(*row));
  }
  // Bounded, so that a hundred typos in a huge backlog are still reported at once.
  constexpr std::size_t most_compared = 20'000;
  return fmt::format("unknown {} {}{}", noun_, in_quotes(id),
                     suggestion(id, std::span(ids_).first(std::min(ids_.size(), most_compared))));
}

std::optional<std::uint32_t> IdIndex::resolve(std::string_view id, const Location& where,
                                              Diagnostics& diagnostics) const {
  const auto position = find(id);
  // With no entries at all, the fault is in their section and is reported there.
  if (!position && !(ids_.empty() && diagnostics.has_errors())) {
    diagnostics.error(where, unknown(id));
  }
  return position;
}

std::optional<std::uint32_t> IdIndex::resolve(const Node& id, Diagnostics& diagnostics) const {
  const auto text = read_text(id, fmt::format("a {}'s id", noun_), diagnostics);
  return text ? resolve(*text, id.where, diagnostics) : std::nullopt;
}

std::optional<std::uint32_t> IdIndex::resolve(const Fields& fields, std::string_view key,
                                              Diagnostics& diagnostics) const {
  const Node* id = fields.require(key);
  return id != nullptr ? resolve(*id, diagnostics) : std::nullopt;
}

Decimal Draft::number(const Node& node, std::string_view what, const Range& range) const {
  return node.is_null() ? 0 : read_number(node, what, range, diagnostics).value_or(0);
}

Traced Draft::figure(const Fields& fields, std::string_view key, const Range& range,
                     Decimal otherwise) const {
  const Decimal value = fields.number(key, range).value_or(otherwise);
  return recorder != nullptr ? figure(fields.entry(key), value) : value;
}

Traced Draft::required_figure(const Fields& fields, std::string_view key,
                              const Range& range) const {
  return figure(fields.find(key), fields.required_number(key, range).value_or(0));
}

Traced Draft::figure(const Node* node, Decimal value) const {
  if (recorder == nullptr || node == nullptr) {
    return value;
  }
  Traced cited = recorder->cite(*node, value);
  record({recorder->key_of(*node)}, cited);
  return cited;
}

Traced Draft::mention(const Node& node) const {
  return recorder != nullptr ? Traced::stated(recorder->key_of(node), node) : Traced();
}

void Draft::mention_all(std::span<const Node> items, std::string_view lead,
                        PhraseBuilder& phrase) const {
  for (const Node& item : recorder != nullptr ? items : std::span<const Node>()) {
    phrase.add_after(&item == items.data() ? lead : ", ",
                     mention(item.is_map() ? *item.find("from") : item));
    if (item.is_map()) {
      phrase.add_after(" to ", mention(*item.find("to")));
    }
  }
}

Decimal Draft::record(FigureKey key, const Traced& figure) const {
  if (recorder != nullptr) {
    recorder->figures.set(key, figure);
  }
  return figure.value();
}

Traced Draft::recall(Decimal value, FigureKey key) const {
  return recorder != nullptr ? recorder->figures.derivation_of(value, key) : value;
}

void read_effort(const Node& node, const Range& range, const EffortOwner& owner, Draft& draft,
                 std::vector<Effort>& effort) {
  const std::vector<Team>& teams = draft.scenario.teams;
  const auto record = [&](TeamIndex team, const Node& stated, Decimal days) {
    if (const std::string& id = teams[team].id; draft.recorder != nullptr) {
      draft.record({owner.section, owner.id, "effort", id},
                   draft.recorder->cite(stated, days)
                       .named({"effort of ", owner.noun(), owner.id, " in ", id}));
    }
  };
  if (!node.is_map()) {
    const Decimal days = draft.number(node, "effort", range);
    effort.clear();
    if (teams.size() == 1) {
      set_days(effort, 0, days);
    } else if (teams.size() > 1 && !days.is_zero()) {
      draft.diagnostics.error(node.where, "with several teams, effort must name them: {{{}: {}}}",
                              one_line(teams.front().id), days.to_string());
    }
    for (TeamIndex team = 0; draft.recorder != nullptr && team < teams.size(); ++team) {
      record(team, node, days);
    }
    return;
  }
  for (const Node& entry : node.children()) {
    const auto team = draft.teams.resolve(entry.key, entry.key_where, draft.diagnostics);
    if (const Decimal days = draft.number(entry, "effort", range); team) {
      set_days(effort, *team, days);
      record(*team, entry, days);
    }
  }
}

bool require_roadmap(std::string_view key, const Location& where, Draft& draft) {
  if (draft.scenario.is_roadmap()) {
    return true;
  }
  draft.diagnostics.error(where,
                          "{} is for a roadmap; remove it, or put 'releases: [{{id: Q1, days: 60, "
                          "weight: 1}}, ...]' in place of 'period'",
                          key);
  return false;
}

std::optional<std::vector<ReleaseList>> lists_by_release(const Node* node, Draft& draft) {
  if (node == nullptr || !node->is_map() || !draft.scenario.is_roadmap()) {
    return std::nullopt;
  }
  std::vector<ReleaseList> lists;
  for (const Node& list : node->children()) {
    lists.push_back({draft.releases.resolve(list.key, list.key_where, draft.diagnostics),
                     list.is_scalar() ? list.items() : list.children()});
  }
  return lists;
}

std::optional<ReleaseIndex> resolve_release(const Node& id, Draft& draft) {
  if (!require_roadmap(in_quotes(id.key), id.key_where, draft)) {
    return std::nullopt;
  }
  const auto index = draft.releases.resolve(id, draft.diagnostics);
  return index ? std::optional(static_cast<ReleaseIndex>(*index)) : std::nullopt;
}

}  // namespace relplan

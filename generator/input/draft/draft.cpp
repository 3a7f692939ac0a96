#include "generator/input/draft/draft.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/text/text.hpp"

namespace relplan {
namespace {

void set_effort(std::vector<Effort>& effort, TeamIndex team, Decimal days) {
  auto place = std::lower_bound(effort.begin(), effort.end(), team,
                                [](const Effort& part, TeamIndex key) { return part.team < key; });
  if (place != effort.end() && place->team == team) {
    place = effort.erase(place);
  }
  if (!days.is_zero()) {
    effort.insert(place, {team, days});
  }
}

}  // namespace

std::optional<std::uint32_t> IdIndex::find(std::string_view id) const {
  return positions_.find(id, [this](std::uint32_t at) { return ids_[at]; });
}

std::string IdIndex::unknown(std::string_view id) const {
  if (left_out_ != nullptr && left_out_->contains(std::string(id))) {
    return fmt::format("{} is in the table, but is not planned: it is {}", in_quotes(id),
                       left_out_->at(std::string(id)));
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

void read_effort(const Node& node, const Range& range, Draft& draft, std::vector<Effort>& effort) {
  const std::vector<Team>& teams = draft.scenario.teams;
  if (!node.is_map()) {
    const Decimal days = read_number(node, "effort", range, draft.diagnostics).value_or(0);
    effort.clear();
    if (teams.size() == 1) {
      set_effort(effort, 0, days);
    } else if (teams.size() > 1 && !days.is_zero()) {
      draft.diagnostics.error(node.where,
                              fmt::format("with several teams, effort must name them: {{{}: {}}}",
                                          one_line(teams.front().id), days.to_string()));
    }
    return;
  }
  for (const Node& entry : node.children()) {
    const auto team = draft.teams.resolve(entry.key, entry.key_where, draft.diagnostics);
    const auto days =
        entry.is_null() ? Decimal(0) : read_number(entry, "effort", range, draft.diagnostics);
    if (team && days) {
      set_effort(effort, *team, *days);
    }
  }
}

bool require_roadmap(std::string_view key, const Location& where, Draft& draft) {
  if (!draft.scenario.is_roadmap()) {
    draft.diagnostics.error(where,
                            fmt::format("{} is for a roadmap; remove it, or put 'releases: [{{id: "
                                        "Q1, days: 60, weight: 1}}, ...]' in place of 'period'",
                                        key));
  }
  return draft.scenario.is_roadmap();
}

std::optional<ReleaseIndex> resolve_release(const Node& id, Draft& draft) {
  if (!require_roadmap(in_quotes(id.key), id.key_where, draft)) {
    return std::nullopt;
  }
  const auto index = draft.releases.resolve(id, draft.diagnostics);
  return index ? std::optional(static_cast<ReleaseIndex>(*index)) : std::nullopt;
}

}  // namespace relplan

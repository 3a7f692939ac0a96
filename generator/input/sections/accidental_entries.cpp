// Layers merge lists by id, so a mistyped id adds an entry in place of changing one.

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "generator/input/draft/layers.hpp"
#include "generator/input/draft/left_out_rows.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/text/matcher.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

/// Each costs a search of the list, and more would not be read.
constexpr std::size_t most_added_examined = 100;

/// Whether the entry was written somewhere else than the first of its list.
template <typename Entry>
bool is_added_later(const Entry& entry, const std::vector<Entry>& entries) {
  return entry.where.source != entries.front().where.source;
}

/// "; did you mean 'x'?", among the entries that were written before this one's layer.
template <typename Entry>
std::string earlier_suggestion(const Entry& added, const std::vector<Entry>& entries) {
  constexpr std::size_t most_compared = 20'000;
  std::vector<std::string_view> ids;
  for (const Entry* entry = entries.data(); entry != &added && ids.size() < most_compared;
       ++entry) {
    if (entry->where.source != added.where.source) {
      ids.emplace_back(entry->id);
    }
  }
  return suggestion(added.id, ids);
}

/// The same, for a title that was written in place of an id.
std::string title_suggestion(const Requirement& added, const std::vector<Requirement>& all) {
  constexpr std::size_t most_compared = 5'000;
  const std::string key = folded(added.id);
  for (std::size_t j = 0; &all[j] != &added; ++j) {
    if (all[j].title == added.id || (j < most_compared && folded(all[j].title) == key)) {
      return fmt::format("; did you mean {}, which has that title?", in_quotes(all[j].id));
    }
  }
  return "";
}

/// Gives whether the entry lacks a figure, and so was worth a search.
bool examine_added_requirement(const Node& node, const Requirement& added, Draft& draft) {
  const bool has_effort = node.find("effort") != nullptr;
  const bool has_value = added.states_revenue || !added.revenue.is_zero();
  if (has_effort && has_value) {
    return false;
  }
  const std::string_view lacks = has_effort  ? "no value"
                                 : has_value ? "no effort"
                                             : "no effort and no value";
  if (draft.left_out.contains(added.id) ||
      left_out_by_title(added.id, draft.scenario.table_account.get()) != nullptr) {
    draft.diagnostics.warning(
        added.where,
        "{}; so this entry adds a new requirement with {}, and does not change that row",
        draft.requirements.unknown(added.id), lacks);
    return true;
  }
  const std::vector<Requirement>& all = draft.scenario.requirements;
  std::string near = title_suggestion(added, all);
  // A title shows that the entry is meant to be new, however like another its id is.
  if (const bool is_bare = !has_effort && !has_value; is_bare || added.title.empty()) {
    near = near.empty() ? earlier_suggestion(added, all) : near;
    if (is_bare || !near.empty()) {
      draft.diagnostics.warning(
          added.where, "{} matches no requirement, so it adds a new one with {}{}",
          in_quotes(added.id), lacks,
          near.empty() ? "; if that is meant, state its 'effort', be it 0" : near);
    }
  }
  return true;
}

void warn_of_added_requirements(const Node& section, Draft& draft) {
  const std::vector<Requirement>& all = draft.scenario.requirements;
  const Node* list = is_table(section) ? section.find("changes") : &section;
  if (list == nullptr || all.empty() || !is_added_later(all.back(), all)) {
    return;
  }
  std::size_t examined = 0;
  for (const Node& node : list->children()) {
    const Requirement& entry = all[draft.requirements.find(node.entry("id")->text).value_or(0)];
    if (is_added_later(entry, all) && examine_added_requirement(node, entry, draft) &&
        ++examined == most_added_examined) {
      return;
    }
  }
}

/// Warns of each added entry that `is_idle`, if its id is nearly that of an earlier one.
template <typename Entry, typename IsIdle>
void warn_of_added(const std::vector<Entry>& entries, std::string_view noun,
                   std::string_view idleness, const IsIdle& is_idle, Diagnostics& diagnostics) {
  std::size_t examined = 0;
  for (std::size_t k = 0; k < entries.size() && examined < most_added_examined; ++k) {
    if (!is_added_later(entries[k], entries)) {
      continue;
    }
    ++examined;
    if (const std::string near = earlier_suggestion(entries[k], entries);
        !near.empty() && is_idle(k)) {
      diagnostics.warning(entries[k].where, "{} matches no {}, so it adds a new one {}{}",
                          in_quotes(entries[k].id), noun, idleness, near);
    }
  }
}

}  // namespace

void warn_of_accidental_entries(const Node& document, Draft& draft) {
  const Scenario& scenario = draft.scenario;
  warn_of_added_requirements(*document.find("requirements"), draft);
  const auto has_no_work = [&](std::size_t team) {
    return std::ranges::all_of(scenario.requirements, [&](const Requirement& requirement) {
      return days_in(requirement.effort, static_cast<TeamIndex>(team)).is_zero();
    });
  };
  warn_of_added(scenario.teams, "team", "that no requirement needs", has_no_work,
                draft.diagnostics);
  const auto has_only_limits = [&](std::size_t index) {
    const Rule::Subject& subject = scenario.rules[index].subject;
    return subject.measure == Rule::Subject::Measure::count && subject.matches.empty() &&
           subject.of.empty();
  };
  warn_of_added(scenario.rules, "rule", "on the count of all requirements", has_only_limits,
                draft.diagnostics);
}

}  // namespace relplan

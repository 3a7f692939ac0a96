#include <algorithm>
#include <set>

#include "generator/input/starter/survey.hpp"
#include "generator/input/tables/reading/cell_lists.hpp"

namespace relplan::tables {
namespace {

/// `ABC-12`
bool is_issue_key(const ValueCount& value) {
  const std::string& text = value.text;
  const std::size_t dash = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_");
  return text[0] >= 'A' && dash != std::string::npos && dash > 0 && dash + 1 < text.size() &&
         text[dash] == '-' && is_digits(text.substr(dash + 1));
}

/// Jira numbers its issues from 10000.
bool is_issue_number(const ValueCount& value) {
  return value.text.size() >= 5 && is_digits(value.text);
}

bool is_own_issue_number(const ValueCount& value) {
  return value.count == 1 && is_issue_number(value);
}

bool holds_only(const ColumnProfile& profile, bool (*test)(const ValueCount&)) {
  return profile.filled > 0 && std::ranges::all_of(profile.values, test);
}

/// Status and resolution stand next to the priority, whose words are seldom translated.
void place_statuses(const std::vector<ColumnProfile>& profiles, const Vocabulary& words,
                    bool all_fields, Layout& layout) {
  const auto priority =
      std::find_if(profiles.begin() + 4, profiles.end(), [&](const ColumnProfile& profile) {
        return profile.is_most(profile.cells_among(words.priorities));
      });
  if (all_fields) {
    layout["status"] = 4;
  }
  if (priority == profiles.end()) {
    return;
  }
  layout["priority"] = priority->column;
  const std::uint32_t resolution = priority->column + (all_fields ? 1 : 2);
  constexpr std::size_t most_resolutions = 15;
  if (resolution < profiles.size() && profiles[resolution].values.size() <= most_resolutions &&
      profiles[resolution].filled < profiles[1].filled &&
      profiles[resolution].count(ValueKind::word) == profiles[resolution].filled) {
    layout["resolution"] = resolution;
    layout.emplace("status", priority->column + 1);
  }
}

/// Original estimate, remaining estimate, time spent and their ratio come before the three sums.
void place_estimate(const std::vector<ColumnProfile>& profiles, Layout& layout) {
  const auto is_sum = [](const ColumnProfile& profile) { return profile.name.starts_with("Σ"); };
  const auto first = std::ranges::find_if(profiles, is_sum);
  if (std::count_if(first, profiles.end(), is_sum) == 3 && first->column >= 8) {
    layout["effort"] = first->column - 4;
  }
}

/// Inward links come before outward ones. A parent is a column of other issues' numbers.
void place_links(const std::vector<ColumnProfile>& profiles, Layout& layout) {
  Columns blocks;
  std::set<std::string_view> numbers;
  for (const ValueCount& value : profiles[2].values) {
    numbers.insert(value.text);
  }
  for (const ColumnProfile& profile : profiles) {
    if (profile.name.ends_with("(Blocks)") &&
        (blocks.empty() || profiles[blocks.back()].name != profile.name)) {
      blocks.push_back(profile.column);
    }
    const auto is_known = [&](const ValueCount& value) { return numbers.contains(value.text); };
    if (profile.column > 2 && profile.is_numeric() &&
        std::ranges::any_of(profile.values, is_known) && holds_only(profile, is_issue_number)) {
      layout["parent"] = profile.column;
    }
  }
  if (blocks.size() == 2) {
    layout["requires"] = blocks[0];
    layout["required_by"] = blocks[1];
  }
}

}  // namespace

// Jira starts with summary, key, id, type and status, or with type, key, id and summary.
Layout jira_layout(const std::vector<ColumnProfile>& profiles, const Vocabulary& words) {
  if (profiles.size() < 5 || !holds_only(profiles[1], is_issue_key) ||
      !holds_only(profiles[2], is_own_issue_number)) {
    return {};
  }
  const bool all_fields = profiles[0].letters > profiles[3].letters;
  Layout layout{
      {"id", 1}, {"internal_id", 2}, {"title", all_fields ? 0 : 3}, {"type", all_fields ? 3 : 0}};
  place_statuses(profiles, words, all_fields, layout);
  place_estimate(profiles, layout);
  place_links(profiles, layout);
  return layout;
}

}  // namespace relplan::tables

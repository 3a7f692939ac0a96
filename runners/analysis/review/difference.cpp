#include "runners/analysis/review/difference.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "generator/files/file_io.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/limits.hpp"
#include "generator/yaml/parse.hpp"
#include "runners/plan/selection_change.hpp"

namespace relplan::review {
namespace {

Turnover turnover_between(const std::vector<Node>& before, const std::vector<Node>& after) {
  std::map<std::string_view, std::size_t> positions;
  std::vector<std::string_view> ids;
  const auto selection_of = [&](const std::vector<Node>& named) {
    Selection selected(before.size() + after.size());
    for (const Node& id : named) {
      const auto [entry, is_new] = positions.try_emplace(id.text, ids.size());
      if (is_new) {
        ids.emplace_back(id.text);
      }
      selected.set(entry->second, 0);
    }
    return selected;
  };
  const Selection was = selection_of(before);
  const SelectionChange change = SelectionChange::between(was, selection_of(after));
  Turnover turnover{.kept = ids.size() - change.size()};
  for (const RequirementIndex j : change.enters) {
    turnover.entered.emplace_back(ids[j]);
  }
  for (const RequirementIndex j : change.leaves) {
    turnover.left.emplace_back(ids[j]);
  }
  return turnover;
}

/// Lines up the teams and transfers of two plans, in the order in which they first appear.
class Alignment {
 public:
  explicit Alignment(Difference& difference) : difference_(difference) {}

  void add(const StoredResult& plan, std::optional<Decimal> Movement::*side) {
    for (const StoredResult::TeamLoad& load : plan.teams) {
      team(load.id).work.*side = load.work;
      team(load.id).available.*side = load.available;
    }
    for (const auto& [id, days] : plan.hired) {
      team(id.text).hired.*side = days;
    }
    for (const StoredResult::Lent& lent : plan.transfers) {
      const auto [entry, is_new] =
          routes_.try_emplace({lent.from.text, lent.to.text}, routes_.size());
      if (is_new) {
        difference_.transfers.push_back({lent.from.text, lent.to.text});
      }
      *(difference_.transfers[entry->second].days.*side) += lent.days;
    }
  }

 private:
  Difference::TeamMovement& team(const std::string& id) {
    const auto [entry, is_new] = teams_.try_emplace(id, teams_.size());
    if (is_new) {
      difference_.teams.push_back({id});
    }
    return difference_.teams[entry->second];
  }

  Difference& difference_;
  std::map<std::string, std::size_t> teams_;
  std::map<std::pair<std::string, std::string>, std::size_t> routes_;
};

}  // namespace

bool Difference::same_plan() const {
  const auto steady = [](const Movement& one) {
    return one.before.value_or(0) == one.after.value_or(0);
  };
  static_assert(StoredResult::figure_names.back().first == "extra_days");
  return comparable() && requirements.entered.empty() && requirements.left.empty() &&
         steady(figures.back()) &&
         std::all_of(teams.begin(), teams.end(), [&](auto& team) { return steady(team.hired); }) &&
         std::all_of(transfers.begin(), transfers.end(),
                     [&](auto& transfer) { return steady(transfer.days); });
}

Difference difference_between(StoredResult before, StoredResult after) {
  Difference difference{std::move(before), std::move(after)};
  if (!difference.comparable()) {
    return difference;
  }
  const StoredResult& first = difference.before;
  const StoredResult& second = difference.after;
  difference.requirements = turnover_between(first.selected, second.selected);
  difference.packages = turnover_between(first.packages, second.packages);
  for (std::size_t k = 0; k < first.figures.size(); ++k) {
    difference.figures.push_back({first.figures.at(k), second.figures.at(k)});
  }
  Alignment alignment(difference);
  alignment.add(first, &Movement::before);
  alignment.add(second, &Movement::after);
  return difference;
}

std::optional<StoredResult> stored_result_at(const std::filesystem::path& path) {
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
    return read_stored_result(path);
  }
  if (ascii_lower(path.extension().string()) != ".json") {
    return std::nullopt;
  }
  // JSON is YAML, so a scenario may be written in it too.
  const Node json =
      parse_json(read_input_file(path, max_yaml_bytes), source_of_file(path.string()));
  const auto has = [&json](std::string_view key) {
    return json.is_map() && json.entry(key) != nullptr;
  };
  if (!has("selected") && (has("requirements") || has("extends"))) {
    return std::nullopt;
  }
  return stored_result_from(json);
}

StoredResult as_stored(const Scenario& scenario, const Result& result, const std::string& name) {
  return stored_result_from(
      parse_json(json_text(result_json(scenario, result)), source_of_file(name)));
}

}  // namespace relplan::review

#include "runners/analysis/diff/difference.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::review {
namespace {

/// Ids in their order, each with its release.
using Shipments = std::vector<std::pair<std::string_view, std::string_view>>;
using ReleaseList = std::vector<Node> StoredResult::Release::*;

std::string_view release_id_of(const StoredResult::Release& release, const StoredResult& other) {
  return release.id.is_null() && !other.releases.empty() ? other.releases.front().id.text
                                                         : release.id.text;
}

Shipments shipments_of(const StoredResult& plan, const StoredResult& other, ReleaseList list) {
  Shipments shipments;
  for (const StoredResult::Release& release : plan.releases) {
    for (const Node& id : release.*list) {
      shipments.emplace_back(id.text, release_id_of(release, other));
    }
  }
  return shipments;
}

Turnover turnover_between(const StoredResult& first, const StoredResult& second, ReleaseList list) {
  const Shipments before = shipments_of(first, second, list);
  const Shipments after = shipments_of(second, first, list);

  const std::map<std::string_view, std::string_view> now(after.begin(), after.end());
  Turnover turnover;
  // A result that was written by hand may repeat an id.
  std::set<std::string_view> seen;
  for (const auto& [id, release] : before) {
    if (!seen.insert(id).second) {
      continue;
    }
    const auto found = now.find(id);
    if (found == now.end()) {
      turnover.left.emplace_back(id);
      turnover.release_of.emplace(id, release);
    } else if (found->second != release) {
      turnover.moved.push_back({std::string(id), std::string(release), std::string(found->second)});
    } else {
      ++turnover.kept;
    }
  }
  for (const auto& [id, release] : after) {
    if (seen.insert(id).second) {
      turnover.entered.emplace_back(id);
      turnover.release_of.emplace(id, release);
    }
  }
  return turnover;
}

/// Lines up the teams and transfers of two plans, in the order in which they first appear.
class Alignment {
 public:
  explicit Alignment(Difference::Days& days) : days_(days) {}

  /// `plan` is a result or one of its releases.
  template <typename Part>
  void add(const Part& plan, std::optional<Decimal> Movement::*side) {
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
        days_.transfers.push_back({lent.from.text, lent.to.text});
      }
      *(days_.transfers[entry->second].days.*side) += lent.days;
    }
  }

 private:
  Difference::TeamMovement& team(const std::string& id) {
    const auto [entry, is_new] = teams_.try_emplace(id, teams_.size());
    if (is_new) {
      days_.teams.push_back({id});
    }
    return days_.teams[entry->second];
  }

  Difference::Days& days_;
  std::map<std::string, std::size_t> teams_;
  std::map<std::pair<std::string, std::string>, std::size_t> routes_;
};

std::vector<Difference::ReleaseMovement> release_movements(const StoredResult& first,
                                                           const StoredResult& second) {
  using Pair = std::pair<const StoredResult::Release*, const StoredResult::Release*>;
  std::vector<Difference::ReleaseMovement> movements;
  std::vector<Pair> pairs;
  const auto pair_of = [&](std::string_view id) -> Pair& {
    const auto known = std::ranges::find(movements, id, &Difference::ReleaseMovement::id);
    if (known != movements.end()) {
      return pairs[known - movements.begin()];
    }
    movements.push_back({std::string(id)});
    return pairs.emplace_back();
  };
  for (const StoredResult::Release& release : first.releases) {
    pair_of(release_id_of(release, second)).first = &release;
  }
  for (const StoredResult::Release& release : second.releases) {
    pair_of(release_id_of(release, first)).second = &release;
  }
  for (std::size_t k = 0; k < pairs.size(); ++k) {
    Difference::ReleaseMovement& movement = movements[k];
    Alignment alignment(movement.days);
    const auto add = [&](const StoredResult::Release* release,
                         std::optional<Decimal> Movement::*side, std::string& date) {
      if (release != nullptr) {
        alignment.add(*release, side);
        movement.selected.*side = release->selected.size();
        movement.extra_days.*side = release->extra_days;
        date = release->release_date;
      }
    };
    add(pairs[k].first, &Movement::before, movement.date_before);
    add(pairs[k].second, &Movement::after, movement.date_after);
  }
  return movements;
}

ComparedResult compared_result_from(const Node& json) {
  ComparedResult result{stored_result_from(json)};
  result.json = json;
  if (const Node* bound = json.find("bound")) {
    result.bound = Decimal::parse(bound->text);
  }
  const Node* interrupted = json.find("interrupted");
  result.interrupted = interrupted != nullptr && interrupted->text == "true";
  return result;
}

}  // namespace

bool Difference::same_plan() const {
  const auto steady = [](const Movement& one) {
    return one.before.value_or(0) == one.after.value_or(0);
  };
  const auto same_days = [&](const ReleaseMovement& release) {
    return steady(release.extra_days) &&
           std::ranges::all_of(release.days.teams, steady, &TeamMovement::hired) &&
           std::ranges::all_of(release.days.transfers, steady, &TransferMovement::days);
  };
  return comparable() && requirements.entered.empty() && requirements.left.empty() &&
         requirements.moved.empty() && std::ranges::all_of(releases, same_days);
}

Difference difference_between(ComparedResult before, ComparedResult after) {
  Difference difference{std::move(before), std::move(after)};
  if (!difference.comparable()) {
    return difference;
  }
  const StoredResult& first = difference.before;
  const StoredResult& second = difference.after;
  difference.requirements = turnover_between(first, second, &StoredResult::Release::selected);
  difference.packages = turnover_between(first, second, &StoredResult::Release::packages);
  for (std::size_t k = 0; k < first.figures.size(); ++k) {
    Movement& figure =
        difference.figures.emplace_back(Movement{first.figures.at(k), second.figures.at(k)});
    // The result of a scenario without rules has no such key, and pays none.
    if (StoredResult::figure_names.at(k).first == "penalties" && (figure.before || figure.after)) {
      figure.before = first.objective() ? figure.before.value_or(0) : figure.before;
      figure.after = second.objective() ? figure.after.value_or(0) : figure.after;
    }
  }
  difference.releases = release_movements(first, second);
  Alignment alignment(difference.days);
  alignment.add(first, &Movement::before);
  alignment.add(second, &Movement::after);
  return difference;
}

std::optional<ComparedResult> stored_result_at(const std::filesystem::path& path) {
  if (std::error_code ignored; std::filesystem::is_directory(path, ignored)) {
    return compared_result_from(read_result_json(result_file_at(path)));
  }
  if (ascii_lower(path.extension().string()) != ".json") {
    return std::nullopt;
  }
  // JSON is YAML, so a scenario may be written in it too.
  const Node json = read_result_json(path);
  const auto has = [&json](std::string_view key) {
    return json.is_map() && json.entry(key) != nullptr;
  };
  if (!has("selected") && (has("requirements") || has("extends") || has("random"))) {
    return std::nullopt;
  }
  return compared_result_from(json);
}

ComparedResult as_stored(const Scenario& scenario, const Result& result, const std::string& name) {
  ComparedResult stored = compared_result_from(
      parse_json(json_text(result_json(scenario, result)), source_of_file(name)));
  stored.figures_are = result.plan ? "checked" : "";
  return stored;
}

}  // namespace relplan::review

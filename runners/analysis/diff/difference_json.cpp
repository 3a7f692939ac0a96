#include "generator/version.hpp"
#include "runners/analysis/diff/difference.hpp"

namespace relplan::review {
namespace {

Json movement_json(const Movement& movement) {
  return {{"before", json_or_null(movement.before)},
          {"after", json_or_null(movement.after)},
          {"change", json_or_null(movement.change())}};
}

Json side_json(const ComparedResult& plan) {
  Json off = Json::array();
  for (const Node& name : plan.extensions_off) {
    off.push_back(name.text);
  }
  return {{"file", plan.where.file()},
          {"status", text_or_null(plan.status.text)},
          {"formulation", text_or_null(plan.formulation.text)},
          {"bound", json_or_null(plan.bound)},
          {"extensions_off", std::move(off)},
          {"interrupted", plan.interrupted},
          {"figures", text_or_null(std::string(plan.figures_are))}};
}

Json moves_json(const Turnover& turnover) {
  Json moves = Json::array();
  for (const Turnover::Move& move : turnover.moved) {
    moves.push_back({{"id", move.id}, {"from", move.from}, {"to", move.to}});
  }
  return moves;
}

void add_days_json(Json& json, const Difference::Days& days) {
  json["teams"] = Json::array();
  for (const Difference::TeamMovement& team : days.teams) {
    json["teams"].push_back({{"id", team.id},
                             {"work", movement_json(team.work)},
                             {"available", movement_json(team.available)},
                             {"hired", movement_json(team.hired)}});
  }
  json["transfers"] = Json::array();
  for (const Difference::TransferMovement& transfer : days.transfers) {
    json["transfers"].push_back(
        {{"from", transfer.from}, {"to", transfer.to}, {"days", movement_json(transfer.days)}});
  }
}

void add_dates_json(Json& json, const std::string& before, const std::string& after) {
  if (!before.empty() || !after.empty()) {
    json["release_date"] = {{"before", text_or_null(before)}, {"after", text_or_null(after)}};
  }
}

Json release_movement_json(const Difference::ReleaseMovement& release, const Turnover& turnover) {
  const auto here = [&](std::vector<std::string> ids) {
    std::erase_if(ids,
                  [&](const std::string& id) { return turnover.release_of.at(id) != release.id; });
    return ids;
  };
  Json json{{"id", release.id},
            {"entered", here(turnover.entered)},
            {"left", here(turnover.left)},
            {"extra_days", movement_json(release.extra_days)}};
  add_dates_json(json, release.date_before, release.date_after);
  add_days_json(json, release.days);
  return json;
}

}  // namespace

Json difference_json(const Difference& difference) {
  const ComparedResult& before = difference.before;
  const ComparedResult& after = difference.after;
  Json json = {{"format", format_version},
               {"before", side_json(before)},
               {"after", side_json(after)},
               {"comparable", difference.comparable()},
               {"scenario_changed", difference.scenario_changed()}};
  if (!difference.comparable()) {
    return json;
  }
  json["same_plan"] = difference.same_plan();
  json["entered"] = difference.requirements.entered;
  json["left"] = difference.requirements.left;
  json["packages_entered"] = difference.packages.entered;
  json["packages_left"] = difference.packages.left;
  for (std::size_t k = 0; k < difference.figures.size(); ++k) {
    const std::string key(StoredResult::figure_names.at(k).first);
    const Movement& figure = difference.figures[k];
    if (key != "penalties" || figure.before || figure.after) {
      json[key] = movement_json(figure);
    }
  }
  if (before.unproved() || after.unproved()) {
    json["optimum_change"] = (after.optimum() - before.optimum()).json();
  }
  if (!before.releases.empty() && !after.releases.empty()) {
    add_dates_json(json, before.releases.back().release_date, after.releases.back().release_date);
  }
  add_days_json(json, difference.days);
  if (difference.is_roadmap()) {
    json["first_release_only"] = difference.first_release_only();
    json["moves"] = moves_json(difference.requirements);
    json["package_moves"] = moves_json(difference.packages);
    json["releases"] = Json::array();
    for (const Difference::ReleaseMovement& release : difference.releases) {
      json["releases"].push_back(release_movement_json(release, difference.requirements));
    }
  }
  return json;
}

}  // namespace relplan::review

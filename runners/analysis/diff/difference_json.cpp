#include "generator/version.hpp"
#include "runners/analysis/diff/difference.hpp"

namespace relplan {
namespace {

Json shift_json(const FigureShift& figure) {
  return {{"before", json_or_null(figure.before)},
          {"after", json_or_null(figure.after)},
          {"change", json_or_null(change_of(figure))}};
}

Json with_shifts(Json object, const std::vector<Difference::NamedFigure>& figures) {
  for (const Difference::NamedFigure& figure : figures) {
    object[figure.key] = shift_json(figure.shift);
  }
  return object;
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

/// Sets the ids that enter and leave, in any release or else in `only` that one.
void add_turnover(Json& json, const std::string& prefix, const Turnover& turnover,
                  std::optional<std::size_t> only = std::nullopt) {
  const auto ids = [&](const Requirements& members, const Selection& selected) {
    Json list = Json::array();
    for (const RequirementIndex j : members) {
      if (!only || selected.release_of(j) == *only) {
        list.push_back(turnover.ids[j]);
      }
    }
    return list;
  };
  json[prefix + "entered"] = ids(turnover.change.enters, turnover.selected.after);
  json[prefix + "left"] = ids(turnover.change.leaves, turnover.selected.before);
}

Json moves_json(const Difference& difference, const Turnover& turnover) {
  Json moves = Json::array();
  for (const auto& [j, from, to] : turnover.change.moves) {
    moves.push_back({{"id", turnover.ids[j]},
                     {"from", difference.releases[from].id},
                     {"to", difference.releases[to].id}});
  }
  return moves;
}

void add_part_json(Json& json, const Difference::Part& part, const Shift<std::string>& date) {
  if (!date.before.empty() || !date.after.empty()) {
    json["release_date"] = {{"before", text_or_null(date.before)},
                            {"after", text_or_null(date.after)}};
  }
  json["teams"] = Json::array();
  for (TeamIndex i = 0; i < part.teams.ids.size(); ++i) {
    json["teams"].push_back(with_shifts({{"id", part.teams.ids[i]}}, part.team_figures(i)));
  }
  for (const DecisionTraits& traits : decision_kinds) {
    if (traits.about != DecisionTraits::About::pair) {
      continue;
    }
    Json& list = json[traits.key] = Json::array();
    for (const auto& [from, to, days] :
         line_up(part.decisions.before, part.decisions.after, traits.kind)) {
      list.push_back({{"from", part.partners.ids[from]},
                      {"to", part.partners.ids[to]},
                      {"days", shift_json({days.before, days.after})}});
    }
  }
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
  add_turnover(json, "", difference.requirements);
  add_turnover(json, "packages_", difference.packages);
  json = with_shifts(std::move(json), difference.figures);
  if (before.unproved() || after.unproved()) {
    json["optimum_change"] = (after.optimum() - before.optimum()).json();
  }
  Shift<std::string> last_date;
  if (!before.releases.empty() && !after.releases.empty()) {
    last_date = {before.releases.back().release_date, after.releases.back().release_date};
  }
  add_part_json(json, difference.whole, last_date);
  if (difference.names_releases()) {
    json["first_release_only"] = difference.first_release_only();
    json["moves"] = moves_json(difference, difference.requirements);
    json["package_moves"] = moves_json(difference, difference.packages);
    json["releases"] = Json::array();
    for (const Difference::Part& part : difference.releases) {
      Json release{{"id", part.id}};
      add_turnover(release, "", difference.requirements, json["releases"].size());
      release = with_shifts(std::move(release), part.release_figures());
      add_part_json(release, part, part.date);
      json["releases"].push_back(std::move(release));
    }
  }
  return json;
}

}  // namespace relplan

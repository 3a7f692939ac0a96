#include "runners/analysis/diff/difference.hpp"

#include <algorithm>
#include <utility>

#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

template <typename Value>
Value& side_of(Shift<Value>& shift, bool is_before) {
  return is_before ? shift.before : shift.after;
}

void read_members(const std::vector<Node>& ids, ReleaseIndex release, bool is_before,
                  Turnover& turnover) {
  for (const Node& id : ids) {
    const std::uint32_t j = turnover.number(id.text);
    turnover.selected.before.resize(turnover.ids.size());
    turnover.selected.after.resize(turnover.ids.size());
    // A result that was written by hand may repeat an id.
    if (Selection& selected = side_of(turnover.selected, is_before); !selected[j]) {
      selected.set(j, release);
    }
  }
}

void read_part(const StoredPart& stored, bool is_before, Difference::Part& part) {
  side_of(part.date, is_before) = stored.release_date;
  side_of(part.selected, is_before) = stored.selected.size();
  for (const StoredPart::TeamLoad& load : stored.teams) {
    side_of(part.work[part.teams.number(load.id)], is_before) = load.work;
    side_of(part.available[part.teams.number(load.id)], is_before) = load.available;
  }
  for (const DecisionTraits& traits : decision_kinds) {
    JointIds& teams = traits.about == DecisionTraits::About::pair ? part.partners : part.teams;
    const auto number = [&](const Node& id) { return id.is_null() ? 0 : teams.number(id.text); };
    for (const auto& [amount, team, to] : stored.decisions[traits.kind]) {
      side_of(part.decisions, is_before).add({traits.kind, amount, number(team), number(to)});
    }
  }
}

/// Fills one side of all that the difference holds, from the result on that side.
void read_side(Difference& difference, bool is_before, JointIds& releases) {
  const StoredResult& result = side_of(difference, is_before);
  const StoredResult& other = side_of(difference, !is_before);
  read_part(result, is_before, difference.whole);
  std::map<ReleaseIndex, const StoredPart*> parts;
  for (const StoredPart& release : result.releases) {
    const bool unnamed = release.id.is_null() && !other.releases.empty();
    const std::uint32_t t = releases.number((unnamed ? other.releases[0] : release).id.text);
    if (t >= never) {
      fail_at(release.id.where, "the two results name too many releases to be compared");
    }
    parts[t] = &release;
    read_members(release.selected, t, is_before, difference.requirements);
    read_members(release.packages, t, is_before, difference.packages);
  }
  difference.releases.resize(releases.ids.size());
  for (const auto& [t, release] : parts) {
    difference.releases[t].id = releases.ids[t];
    read_part(*release, is_before, difference.releases[t]);
  }
}

std::vector<Difference::NamedFigure> compared_totals(const StoredResult& before,
                                                     const StoredResult& after) {
  std::vector<Difference::NamedFigure> figures{
      {"objective", "Value", {before.objective, after.objective}}};
  for (const TermTraits& traits : term_traits) {
    // A result without the extension has no such key, and pays nothing.
    const auto figure = [&](const StoredResult& result) {
      const std::optional<Decimal>& stated = result.terms[traits.term];
      return traits.only_with && result.objective ? stated.value_or(0) : stated;
    };
    if (!traits.only_with || before.terms[traits.term] || after.terms[traits.term]) {
      figures.push_back({traits.key, traits.title, {figure(before), figure(after)}});
    }
  }
  for (const DecisionTraits& traits : decision_kinds) {
    const auto figure = [&](const StoredResult& result) {
      const auto& stated = result.decisions[traits.kind];
      return stated.empty() ? std::nullopt : std::optional(stated.front().amount);
    };
    if (traits.about == DecisionTraits::About::release) {
      figures.push_back({traits.key, traits.title, {figure(before), figure(after)}, false});
    }
  }
  return figures;
}

std::vector<Difference::NamedFigure> with_decided(std::vector<Difference::NamedFigure> figures,
                                                  const Shift<Decisions>& decisions,
                                                  DecisionTraits::About about, TeamIndex team) {
  for (const DecisionTraits& traits : decision_kinds) {
    if (traits.about == about) {
      figures.push_back({traits.key,
                         traits.title,
                         {decisions.before.amount(traits.kind, team),
                          decisions.after.amount(traits.kind, team)}});
    }
  }
  return figures;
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

std::uint32_t JointIds::number(const std::string& id) {
  const auto [entry, is_new] = numbers.try_emplace(id, ids.size());
  if (is_new) {
    ids.push_back(id);
  }
  return entry->second;
}

std::vector<Difference::NamedFigure> Difference::Part::team_figures(TeamIndex team) const {
  const bool loaded = work.contains(team);
  return with_decided({{"work", "", loaded ? work.at(team) : FigureShift()},
                       {"available", "", loaded ? available.at(team) : FigureShift()}},
                      decisions, DecisionTraits::About::team, team);
}

std::vector<Difference::NamedFigure> Difference::Part::release_figures() const {
  return with_decided({}, decisions, DecisionTraits::About::release, 0);
}

bool Difference::same_plan() const {
  return comparable() && requirements.change.size() == 0 &&
         std::ranges::all_of(releases, [](const Part& release) {
           return decide_alike(release.decisions.before, release.decisions.after);
         });
}

Difference difference_between(ComparedResult before, ComparedResult after) {
  Difference difference{{std::move(before), std::move(after)}};
  if (!difference.comparable()) {
    return difference;
  }
  JointIds releases;
  read_side(difference, true, releases);
  read_side(difference, false, releases);
  for (Turnover* turnover : {&difference.requirements, &difference.packages}) {
    turnover->change = PlanChange::between(turnover->selected.before, turnover->selected.after);
  }
  difference.figures = compared_totals(difference.before, difference.after);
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

}  // namespace relplan

#include "runners/plan/result/result_json.hpp"

#include <cmath>
#include <filesystem>
#include <system_error>
#include <utility>

#include "generator/text/format.hpp"
#include "generator/text/lines.hpp"
#include "generator/version.hpp"

namespace relplan {
namespace {

Json package_ids(const Scenario& scenario, const std::vector<PackageIndex>& packages) {
  Json ids = Json::array();
  for (const PackageIndex p : packages) {
    ids.push_back(scenario.packages[p].id);
  }
  return ids;
}

Json decisions_json(const Scenario& scenario, const Variant& variant, const Decisions& decisions,
                    const DecisionTraits& traits) {
  if (traits.about == DecisionTraits::About::release) {
    return decisions.amount(traits.kind);
  }
  if (traits.about == DecisionTraits::About::pair) {
    Json list = Json::array();
    for (const Decision& decision : decisions.of(traits.kind)) {
      list.push_back({{"from", scenario.teams[decision.team].id},
                      {"to", scenario.teams[decision.to].id},
                      {"days", decision.amount}});
    }
    return list;
  }
  Json by_team = Json::object();
  if (!traits.extension || variant.has(*traits.extension)) {
    for (const DayOffer& offer : scenario.offers[traits.kind].list) {
      by_team[scenario.teams[offer.team].id] = decisions.amount(traits.kind, offer.team);
    }
  }
  return by_team;
}

void add_decisions(Json& json, const Scenario& scenario, const Variant& variant,
                   const Decisions& decisions) {
  for (const DecisionTraits& traits : decision_kinds) {
    json[traits.key] = decisions_json(scenario, variant, decisions, traits);
  }
}

void add_release_date(Json& json, const Scenario& scenario, const Plan& plan,
                      ReleaseIndex release) {
  if (const auto date = scenario.release_date(release, plan.releases[release].delay())) {
    json["release_date"] = date_text(*date);
  }
}

void add_loads(Json& json, const Scenario& scenario, const Account& account, bool carried) {
  const auto described = [carried](Json object, const Load& load) {
    object.update({{"work", load.work},
                   {"reserve", load.reserve},
                   {"own_days", load.own_days},
                   {"sent", load.sent},
                   {"received", load.received},
                   {traits_of(DecisionKind::hire).key, load.bought},
                   {"available", load.available()}});
    if (carried) {
      object["carried"] = load.carried;
    }
    return object;
  };
  json["teams"] = Json::array();
  for (TeamIndex i = 0; i < account.teams.size(); ++i) {
    json["teams"].push_back(described({{"id", scenario.teams[i].id}}, account.teams[i]));
  }
  json["total"] = described(Json::object(), account.total);
}

Json releases_json(const Scenario& scenario, const Variant& variant, const Plan& plan,
                   const Assessment& assessment) {
  Json releases = Json::array();
  for (ReleaseIndex t = 0; t < scenario.release_count() && !assessment.releases.empty(); ++t) {
    const ReleaseAccount& account = assessment.releases[t];
    Json release{{"id", scenario.releases[t].id},
                 {"selected", ids_of(scenario, plan.selected.members(t, t))},
                 {"packages", package_ids(scenario, account.complete_packages)}};
    add_decisions(release, scenario, variant, plan.releases[t]);
    add_release_date(release, scenario, plan, t);
    release["weight"] = scenario.releases[t].weight;
    for (const TermTraits& traits : term_traits) {
      if (traits.by_release) {
        release[traits.key] = account.terms[traits.term];
      }
    }
    add_loads(release, scenario, account, scenario.carry_over);
    releases.push_back(std::move(release));
  }
  return releases;
}

Json rules_json(const Scenario& scenario, const Assessment& assessment) {
  Json rules = Json::array();
  for (const RuleAccount& account : assessment.rules) {
    const Rule& rule = scenario.rules[account.rule];
    const auto limit = [&](const std::optional<Rule::Limit>& side) {
      return side ? Json(side->value * (side->is_share ? account.whole : 1)) : Json();
    };
    rules.push_back({{"id", rule.id},
                     {"measure", account.measure},
                     {"at_least", limit(rule.at_least)},
                     {"at_most", limit(rule.at_most)},
                     {"broken_by", account.breach},
                     {"penalty", account.cost}});
    if (rule.scope != Rule::Scope::whole) {
      rules.back()[rule.scope == Rule::Scope::by ? "by" : "release"] =
          scenario.releases[account.span.last].id;
    }
  }
  return rules;
}

Json rounded_seconds(double seconds) { return std::round(seconds * 1e4) / 1e4; }

/// Without the digits that are only rounding errors.
Json measure_json(const std::optional<double>& measure, int digits) {
  return measure ? Json(to_number(fmt::format("{:.{}g}", *measure + 0.0, digits)).value_or(0))
                 : Json();
}

template <typename Number>
std::optional<Number> statistic_at(const Json& json, const char* key) {
  const bool known = json.contains(key) && json.at(key).is_number();
  return known ? std::optional(json.at(key).get<Number>()) : std::nullopt;
}

std::string path_from_folder(const std::filesystem::path& file,
                             const std::filesystem::path& folder) {
  // As the scenario writes it: `link/..` must not be shortened.
  if (const std::string prefix = (folder / "").string(); file.string().starts_with(prefix)) {
    return file.string().substr(prefix.size());
  }
  std::error_code unreachable;
  const std::filesystem::path relative =
      file.is_absolute() ? file : std::filesystem::proximate(file, folder, unreachable);
  return (unreachable ? file : relative).string();
}

}  // namespace

Json origin_json(const Scenario& scenario) {
  const Origin& origin = scenario.origin;
  Json files = Json::array();
  for (const HashedFile& file : origin.files) {
    files.push_back({{"file", path_from_folder(file.path, scenario.where.resolve(""))},
                     {"sha256", file.sha256}});
  }
  Json json{{"files", std::move(files)}, {"settings", origin.settings}, {"flags", Json::array()}};
  for (const auto& [name, values] : origin.flags) {
    for (const std::string& value : values) {
      json["flags"].push_back(std::string("--").append(name).append("=").append(value));
    }
  }
  for (const auto& [key, value] : origin.axes) {
    json["axes"][key] = value;
  }
  return json;
}

Json plan_json(const Scenario& scenario, const Variant& variant, const Plan& plan,
               const Assessment& assessment) {
  Json json{{"selected", ids_of(scenario, plan.selected.members())},
            {"packages", package_ids(scenario, assessment.complete_packages)}};
  add_decisions(json, scenario, variant, plan.total());
  if (!assessment.releases.empty()) {
    add_release_date(json, scenario, plan, scenario.last_release());
  }
  if (scenario.is_roadmap()) {
    json["releases"] = releases_json(scenario, variant, plan, assessment);
  }
  return json;
}

Json assessment_json(const Scenario& scenario, const Assessment& assessment) {
  Json json;
  for (const TermTraits& traits : term_traits) {
    if (!traits.only_with || scenario.extensions().has(*traits.only_with)) {
      json[traits.key] = assessment.terms[traits.term];
    }
  }
  if (!scenario.rules.empty()) {
    json["rules"] = rules_json(scenario, assessment);
  }
  add_loads(json, scenario, assessment, false);
  return json;
}

Json violations_json(const Assessment& assessment) {
  Json json = Json::array();
  for (const Violation& violation : assessment.violations) {
    json.push_back({{"message", violation.message},
                    {"file", violation.where.file()},
                    {"line", violation.where.line}});
  }
  return json;
}

Json statistics_json(const SolveStatistics& statistics) {
  return {{"rows", json_or_null(statistics.rows)},
          {"columns", json_or_null(statistics.columns)},
          {"nonzeros", json_or_null(statistics.nonzeros)},
          {"nodes", json_or_null(statistics.nodes)},
          {"root_bound", measure_json(statistics.root_bound, 14)},
          {"seconds_to_best", measure_json(statistics.seconds_to_best, 4)},
          {"relaxation", measure_json(statistics.relaxation, 14)}};
}

SolveStatistics stored_statistics(const Json& json) {
  const auto count = [&](const char* key) { return statistic_at<std::int64_t>(json, key); };
  const auto measure = [&](const char* key) { return statistic_at<double>(json, key); };
  return {count("rows"),         count("columns"),           count("nonzeros"),    count("nodes"),
          measure("root_bound"), measure("seconds_to_best"), measure("relaxation")};
}

Json result_json(const Scenario& scenario, const Result& result) {
  const ExtensionSet turned_off = scenario.extensions().without(result.variant.extensions);
  const std::optional<double> gap = result.gap();
  Json json{{"format", scenario.is_roadmap() ? roadmap_format_version : format_version},
            {"name", scenario.name},
            {"status", name_of(result.status)},
            {"objective", result.plan ? Json(result.objective()) : Json()},
            {"bound", json_or_null(result.bound)},
            {"gap", gap == 0.0 ? Json(0) : json_or_null(gap)},
            {"message", result.message},
            {"interrupted", result.interrupted},
            {"formulation", name_of(result.variant.formulation)},
            {"extensions", result.variant.extensions.names()},
            {"extensions_off", turned_off.names()},
            {"form", name_of(result.form)}};
  if (!result.notes.empty()) {
    json["notes"] = result.notes;
  }
  if (!scenario.currency.empty()) {
    json["currency"] = scenario.currency;
  }
  json.update(plan_json(scenario, result.variant, result.plan.value_or(Plan::empty(scenario)),
                        result.assessment));
  if (result.plan) {
    json.update(assessment_json(scenario, result.assessment));
  }
  json["solver"] = {{"name", result.solver.name},
                    {"version", result.solver_version},
                    {"description", solver_description(result)},
                    {"time_limit", json_or_null(result.solver.time_limit)},
                    {"gap", result.solver.gap},
                    {"options", result.solver_options},
                    {"solves", result.solves},
                    {"seconds", rounded_seconds(result.solver_seconds)}};
  json["statistics"] = statistics_json(result.statistics);
  json["seconds"] = rounded_seconds(result.seconds);
  json["scenario_fingerprint"] = result.scenario_fingerprint;
  json["inputs"] = origin_json(scenario);
  json["relplan_version"] = relplan_version;
  return json;
}

}  // namespace relplan

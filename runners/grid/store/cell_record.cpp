#include "runners/grid/store/cell_record.hpp"

#include <unistd.h>

#include <array>
#include <ctime>

#include "generator/version.hpp"

namespace relplan {
namespace {

std::string time_now() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  ::gmtime_r(&now, &parts);
  std::array<char, sizeof "2000-01-01T00:00:00Z"> text{};
  return {text.data(), std::strftime(text.data(), text.size(), "%FT%TZ", &parts)};
}

std::string this_machine() {
  std::array<char, 256> name{};
  return ::gethostname(name.data(), name.size() - 1) == 0 ? name.data() : "";
}

void record_plan(const Scenario& scenario, const Plan& plan, Decimal objective,
                 CellRecord& record) {
  CellFigures& figures = record.figures.emplace(CellFigures{objective});
  const Decisions all = plan.total();
  for (const DecisionTraits& traits : decision_kinds) {
    figures.totals[traits.kind] = all.total(traits.kind);
  }
  for (std::size_t j = 0; j < scenario.requirements.size(); ++j) {
    (plan.selected[j] ? record.selected : record.left_out).push_back(scenario.requirements[j].id);
  }
  figures.release_date = planned_date(scenario, plan, scenario.last_release());
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    if (const std::string& id = scenario.releases[t].id; !id.empty()) {
      record.releases.push_back({id, ids_of(scenario, plan.selected.members(t, t))});
    }
  }
}

template <typename Value>
void read_if_present(const Json& json, const char* key, std::optional<Value>& value) {
  if (json.contains(key)) {
    value = json.at(key).get<Value>();
  }
}

template <typename Value>
void write_if_present(Json& json, const char* key, const std::optional<Value>& value) {
  if (value) {
    json[key] = *value;
  }
}

/// Figures are stored as text, since a JSON number would be read back as a double.
Decimal stored_number(const Json& text) { return Decimal::parse(text.get<std::string>()).value(); }

CellRecord stored_record(const Json& json) {
  CellRecord record{json.at("key"), status_named(json.at("status").get<std::string>()).value(),
                    json.at("message"), json.at("settled")};
  if (json.contains("objective")) {
    record.figures = {stored_number(json.at("objective"))};
    for (const DecisionTraits& traits : decision_kinds) {
      record.figures->totals[traits.kind] = stored_number(json.at(traits.total_key));
    }
    json.at("selected").get_to(record.selected);
    json.at("left_out").get_to(record.left_out);
    record.figures->release_date = json.value("release_date", "");
    for (const Json& release : json.value("releases", Json::array())) {
      record.releases.push_back(
          {release.at("id"), release.at("selected").get<std::vector<std::string>>()});
    }
  }
  if (json.contains("bound")) {
    record.bound = stored_number(json.at("bound"));
  }
  read_if_present(json, "extensions_off", record.extensions_off);
  read_if_present(json, "gap", record.gap);
  read_if_present(json, "profiles", record.profiles);
  read_if_present(json, "time_limit", record.time_limit);
  const Json& run = json.at("run");
  const Json& solver = run.at("solver");
  record.run = {run.at("scenario_fingerprint"),
                run.at("relplan_version"),
                solver.at("name"),
                solver.at("version"),
                solver.at("options").get<std::vector<std::string>>(),
                run.at("finished"),
                run.at("seconds"),
                run.at("solver_seconds"),
                run.value("started", 0.0),
                run.value("machine", ""),
                run.value("form_changed", false),
                stored_statistics(run.value("statistics", Json::object()))};
  return record;
}

}  // namespace

CellRecord record_of(const CellJob& job, const Result& result) {
  CellRecord record{"", result.status, result.message};
  label_record(record, job);
  if (result.plan) {
    record_plan(job.scenario, *result.plan, result.objective(), record);
  }
  record.bound = result.bound;
  record.gap = result.gap();
  record.run = {job.scenario_fingerprint, std::string(relplan_version), job.options.settings.name,
                result.solver_version,    job.options.solver_options,   time_now(),
                result.seconds,           result.solver_seconds};
  record.run.machine = this_machine();
  record.run.form_changed = result.form != job.options.model.form;
  record.run.statistics = result.statistics;
  return record;
}

void label_record(CellRecord& record, const CellJob& job) {
  const std::optional<Decimal>& limit = job.scenario.solver.time_limit;
  record.key = job.key;
  record.profiles = job.profiles;
  record.extensions_off = extensions_off_in(job);
  record.time_limit = limit ? limit->to_string() : "none";
}

Json cell_run_json(const CellRun& run) {
  return {{"scenario_fingerprint", run.scenario_fingerprint},
          {"relplan_version", run.relplan_version},
          {"solver",
           {{"name", run.solver_name},
            {"version", run.solver_version},
            {"options", run.solver_options}}},
          {"finished", run.finished},
          {"seconds", run.seconds},
          {"solver_seconds", run.solver_seconds},
          {"started", run.started},
          {"machine", run.machine},
          {"form_changed", run.form_changed},
          {"statistics", statistics_json(run.statistics)}};
}

Json cell_record_json(const CellRecord& record) {
  Json json{{"format", format_version},
            {"key", record.key},
            {"status", name_of(record.status)},
            {"message", record.message},
            {"settled", record.settled}};
  write_if_present(json, "profiles", record.profiles);
  write_if_present(json, "time_limit", record.time_limit);
  if (record.bound) {
    json["bound"] = record.bound->to_string();
  }
  write_if_present(json, "gap", record.gap);
  if (record.figures) {
    json["objective"] = record.figures->objective.to_string();
    for (const DecisionTraits& traits : decision_kinds) {
      json[traits.total_key] = record.figures->totals[traits.kind].to_string();
    }
    json["selected"] = record.selected;
    json["left_out"] = record.left_out;
    if (!record.figures->release_date.empty()) {
      json["release_date"] = record.figures->release_date;
    }
  }
  for (const CellRelease& release : record.releases) {
    json["releases"].push_back({{"id", release.id}, {"selected", release.selected}});
  }
  write_if_present(json, "extensions_off", record.extensions_off);
  json["run"] = cell_run_json(record.run);
  return json;
}

std::optional<CellRecord> parse_cell_record(const Json& json) {
  try {
    return stored_record(json);
  } catch (const Json::exception&) {
    return std::nullopt;
  } catch (const std::bad_optional_access&) {
    return std::nullopt;
  }
}

std::vector<std::string> extensions_off_in(const CellJob& job) {
  const auto names =
      job.scenario.extensions().without(job.options.model.variant.extensions).names();
  return {names.begin(), names.end()};
}

}  // namespace relplan

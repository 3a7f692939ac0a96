#include "generator/input/sections/read.hpp"

#include <algorithm>
#include <memory>
#include <system_error>

#include "generator/input/draft/layers.hpp"
#include "generator/input/draft/recorder.hpp"
#include "generator/input/families/family.hpp"
#include "generator/input/sections/document.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

void read_solver(const Node& section, Draft& draft) {
  SolverSettings& solver = draft.scenario.solver;
  const Node* name = &section;
  if (!section.is_scalar()) {
    const Fields fields(section, "'solver'", {"name", "time_limit", "gap"}, draft.diagnostics);
    name = fields.find("name");
    if (const Node* limit = fields.find("time_limit")) {
      solver.limit_is_given = true;
      solver.time_limit = limit->text == no_time_limit
                              ? std::nullopt
                              : fields.number("time_limit", time_limit_range);
    }
    solver.gap = fields.number("gap", fraction).value_or(0);
  }
  if (name == nullptr) {
    return;
  }
  // Scenarios get shared, so one must never be able to choose what is run.
  solver.name = name->text;
  const bool is_name =
      !solver.name.empty() && solver.name.front() != '.' &&
      solver.name.find_first_not_of(
          "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.") == std::string::npos;
  if (!is_name) {
    draft.diagnostics.error(name->where,
                            "a scenario names a solver profile, never a path or a command");
  }
}

/// Few roadmaps can be proved, and a good one comes early.
constexpr int roadmap_time_limit = 10;

/// A weight times an amount must stay exact.
void check_weighted_places(const Scenario& scenario, Diagnostics& diagnostics) {
  int places = 0;
  const auto include = [&places](Decimal amount) { places = std::max(places, amount.places()); };
  for (const Requirement& requirement : scenario.requirements) {
    include(requirement.revenue);
    std::ranges::for_each(requirement.revenue_by_release, include);
  }
  for (const Package& package : scenario.packages) {
    include(package.bonus);
  }
  for (const DayOffer& offer : scenario.all_offers()) {
    include(offer.unit_cost);
  }
  for (const Release& release : scenario.releases) {
    if (places + release.weight.places() > Decimal::max_places) {
      diagnostics.error(release.where,
                        "this weight and the amounts that it multiplies have more than 18 decimal "
                        "places between them; round the weight");
    }
  }
}

std::shared_ptr<const FigureRecord> record_figures(const ScenarioDocument& document) {
  // Opening a pipe again could wait for ever.
  if (!std::ranges::all_of(document.files, [](const HashedFile& file) {
        std::error_code gone;
        return std::filesystem::is_regular_file(file.path, gone);
      })) {
    return nullptr;
  }
  try {
    Diagnostics diagnostics;
    Recorder recorder;
    const Scenario again = read_scenario(recorder.stamped(document.root, ""), diagnostics,
                                         document.templates, &recorder);
    return again.origin.files == document.files
               ? std::make_shared<const FigureRecord>(std::move(recorder.figures))
               : nullptr;
  } catch (const InputError&) {
    return nullptr;
  }
}

}  // namespace

std::vector<std::string_view> scenario_keys() {
  std::vector<std::string_view> keys{"version", "name", "extends"};
  for (const Section* section : scenario_sections) {
    keys.push_back(section->key);
  }
  keys.insert(keys.end(), {"formulation", "solver", "grid", "random"});
  return keys;
}

Scenario read_scenario(const Node& document, Diagnostics& diagnostics, const Templates& templates,
                       Recorder* recorder) {
  const InputLog log;
  require_readable_layer(document);
  // Keys that start with `x-` are the user's own, mostly to hold anchors.
  const Node known = with_family_drawn(document, diagnostics).without([](const std::string& key) {
    return key.starts_with("x-");
  });
  const Fields fields(known, "the scenario", scenario_keys(), diagnostics);
  if (const Node* base = fields.find("extends")) {
    diagnostics.error(base->key_where, "'extends' can only be written in a scenario file");
  }

  Draft draft{
      .scenario = {}, .diagnostics = diagnostics, .templates = templates, .recorder = recorder};
  draft.document = &known;
  Scenario& scenario = draft.scenario;
  scenario.where = document.where;
  scenario.transfers.where = document.where;
  if (recorder != nullptr) {
    const char* const key = "transfers.efficiency";
    draft.record({key}, Traced::by_default(key, scenario.transfers.efficiency));
  }
  scenario.name =
      fields.text("name").value_or(std::filesystem::path(document.where.file()).stem().string());
  for (const Section* section : scenario_sections) {
    if (const Node* node =
            section->required ? fields.require(section->key) : fields.find(section->key)) {
      section->read(*node, draft);
    }
  }
  if (scenario.is_roadmap()) {
    scenario.solver.time_limit = roadmap_time_limit;
    check_weighted_places(scenario, diagnostics);
  }
  if (const Node* solver = fields.find("solver")) {
    read_solver(*solver, draft);
  }
  scenario.formulation =
      fields.choice<Formulation>("formulation", formulation_names)
          .value_or(scenario.transfers.stated ? Formulation::transfers : Formulation::teams);
  scenario.has_grid = fields.find("grid") != nullptr;
  diagnostics.throw_if_errors();
  warn_of_accidental_entries(known, draft);
  warn_of_implausible_figures(known, draft);
  scenario.warnings = diagnostics.warnings();
  auto kept = std::make_shared<ScenarioDocument>();
  kept->root = known;
  kept->templates = templates;
  kept->files = log.files();
  kept->left_out = std::move(draft.left_out);
  scenario.origin = {.files = log.files(), .document = std::move(kept)};
  return std::move(draft.scenario);
}

const FigureRecord* recorded_figures(const Scenario& scenario) {
  const ScenarioDocument* document = scenario.origin.document.get();
  if (document == nullptr) {
    return nullptr;
  }
  std::call_once(document->recorded, [document] { document->figures = record_figures(*document); });
  return document->figures.get();
}

void note_layers(const std::vector<HashedFile>& layers, const std::vector<std::string>& settings,
                 Scenario& scenario) {
  scenario.origin.files.insert(scenario.origin.files.begin(), layers.begin(), layers.end());
  scenario.origin.settings = settings;
}

Scenario load_scenario(const std::filesystem::path& path, const std::vector<std::string>& settings,
                       const Templates& templates) {
  Diagnostics diagnostics;
  const InputLog layers;
  Scenario scenario = read_scenario(
      with_settings(load_layers(path, diagnostics), settings, diagnostics), diagnostics, templates);
  note_layers(layers.files(), settings, scenario);
  return scenario;
}

Scenario parse_scenario(std::string yaml, std::string_view name, const Templates& templates) {
  Diagnostics diagnostics;
  return read_scenario(parse_yaml(std::move(yaml), source_of_file(name), diagnostics), diagnostics,
                       templates);
}

}  // namespace relplan

#include "runners/grid/store/study.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>

#include "generator/files/file_io.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"
#include "runners/solvers/external/catalogue.hpp"
#include "runners/solvers/registry/registry.hpp"

namespace relplan {
namespace {

namespace fs = std::filesystem;

/// Solver options, and the content of the user's files that decide how a solver is run.
std::string fingerprint_of(const SolverSetup& setup) {
  std::string parts;
  for (const std::string& option : setup.options) {
    parts += "option " + fingerprint(option);
  }
  for (const fs::path& profile : setup.profiles) {
    parts += "profile " + fingerprint(try_read_file(profile).value_or(""));
  }
  if (const fs::path& overrides = setup.templates.overrides(); !overrides.empty()) {
    for (const std::string_view folder : {"solvers", "ampl"}) {
      for (const std::string& name : setup.templates.list(folder)) {
        if (const auto text = try_read_file(overrides / name)) {
          parts += fmt::format("template {} {}", name, fingerprint(*text));
        }
      }
    }
  }
  return fingerprint(parts);
}

std::string node_fingerprint(const Node& node) {
  std::string parts = fingerprint(node.key) + fingerprint(node.is_null() ? "~" : "=" + node.text);
  for (const Node& child : node.children()) {
    parts += node_fingerprint(child);
  }
  return fingerprint(parts);
}

/// Null if it is broken, which is reported if the profile is used.
Node profile_document(const fs::path& file) {
  try {
    Diagnostics diagnostics;
    return parse_yaml_file(file, diagnostics);
  } catch (const InputError&) {
    return {};
  }
}

std::vector<fs::path> profiles_named(const fs::path& folder, const std::string& name) {
  std::vector<fs::path> files;
  for (const char* ending : {".yaml", ".yml"}) {
    if (std::error_code absent; !folder.empty() && exists(folder / (name + ending), absent)) {
      files.push_back(folder / (name + ending));
    }
  }
  return files;
}

/// Changes with what the profiles in the user's configuration folder say of this solver, or of one
/// that it extends; not with their comments or layout. Empty for the built-in solver.
std::string user_profiles_fingerprint(const std::string& solver, const SolverSetup& setup) {
  if (solver == built_in_solver) {
    return "";
  }
  std::vector<std::string> names{solver};
  const auto follow = [&](const Node& profile) {
    if (const Node* base = profile.find("extends");
        base != nullptr && std::ranges::count(names, base->text) == 0) {
      names.push_back(base->text);
    }
  };
  std::string parts;
  for (std::size_t next = 0; next < names.size();) {
    const std::string name = names[next++];
    for (const fs::path& file : profiles_named(user_profile_folder(), name)) {
      const Node profile = profile_document(file);
      parts += fingerprint(name) + node_fingerprint(profile);
      follow(profile);
    }
    // The content of those of `--templates` and `--solver-profile` is in a cell's key already.
    const fs::path& overrides = setup.templates.overrides();
    auto files = profiles_named(overrides.empty() ? overrides : overrides / "solvers", name);
    std::ranges::copy_if(setup.profiles, std::back_inserter(files),
                         [&](const fs::path& file) { return file.stem() == name; });
    for (const fs::path& file : files) {
      follow(profile_document(file));
    }
  }
  return fingerprint(parts);
}

}  // namespace

Study::Study(const GridInput& input, StudyOptions options)
    : scenarios_(input, options.setup.templates),
      options_(std::move(options)),
      setup_fingerprint_(fingerprint_of(options_.setup)),
      varies_solver_(grid().find_setting("solver.name") != nullptr ||
                     grid().find_setting("solver") != nullptr) {
  parse_extensions(options_.extensions, {});
}

CellJob Study::job(CellIndex cell) const {
  CellScenario resolved = scenarios_.resolve(cell);
  Scenario& scenario = resolved.scenario;
  if (options_.adjust) {
    const std::string chosen = scenario.solver.name;
    options_.adjust(scenario);
    if (varies_solver_) {
      scenario.solver.name = chosen;
    }
  }
  const Variant variant{scenario.formulation, resolved.extensions.value_or(parse_extensions(
                                                  options_.extensions, scenario.extensions()))};
  const Form form = resolved.form.value_or(options_.form);
  SolveOptions options{.model = {variant, form},
                       .settings = scenario.solver,
                       .solver_options = options_.setup.options,
                       .templates = options_.setup.templates,
                       .record_fingerprint = false,
                       .stop = options_.stop};
  options.solver_options.insert(options.solver_options.end(), resolved.solver_options.begin(),
                                resolved.solver_options.end());
  std::string content = scenario_fingerprint(scenario);
  std::string user_profiles = profiles(scenario.solver.name);
  CellJob job{std::move(scenario), std::move(options), std::move(content), "",
              std::move(user_profiles)};
  job.key = key(job, job.scenario_fingerprint, job.scenario.solver.time_limit);
  return job;
}

std::string Study::key(const CellJob& job, std::string_view content,
                       const std::optional<Decimal>& time_limit) const {
  const ModelOptions& model = job.options.model;
  const SolverSettings& settings = job.scenario.solver;
  std::string setup = setup_fingerprint_;
  for (const std::string& option :
       std::span(job.options.solver_options).subspan(options_.setup.options.size())) {
    setup += " " + fingerprint(option);
  }
  setup += solves_relaxations() ? " relaxation" : "";
  // Part of the stored format: spelling this otherwise would solve every user's grid again.
  return fingerprint(
      fmt::format("{} {} [{}] {} {} {} {} {}", content, name_of(model.variant.formulation),
                  fmt::join(model.variant.extensions.names(), ","), name_of(model.form),
                  fingerprint(settings.name), time_limit.value_or(-1), settings.gap, setup));
}

std::string Study::profiles(const std::string& solver) const {
  const std::scoped_lock lock(mutex_);
  const auto [known, is_new] = profiles_.try_emplace(solver);
  if (is_new) {
    known->second = user_profiles_fingerprint(solver, options_.setup);
  }
  return known->second;
}

const Solver& Study::solver(const CellJob& job) const {
  const std::string& name = job.options.settings.name;
  const std::scoped_lock lock(mutex_);
  std::unique_ptr<Solver>& solver = solvers_[{name, job.options.solver_options}];
  if (!solver) {
    SolverSetup setup = options_.setup;
    setup.options = job.options.solver_options;
    solver = make_solver(name, setup);
  }
  return *solver;
}

}  // namespace relplan

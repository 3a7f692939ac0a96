#include "cli/shared_options.hpp"

#include <sys/resource.h>

#include <algorithm>

#include "cli/interrupt.hpp"
#include "cli/settings.hpp"
#include "cli/terminal.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/risk/fit_outlook.hpp"
#include "runners/solvers/registry/registry.hpp"
#include "runners/system/parallel/usable_cpus.hpp"
#include "runners/system/process/process.hpp"

namespace relplan::cli {
namespace {

std::filesystem::path this_program() {
  std::error_code failure;
  const std::filesystem::path self = std::filesystem::read_symlink("/proc/self/exe", failure);
  return failure ? find_program("relplan").value_or("") : self;
}

/// The usual soft limit of 1,024 open files is too few for a solver on each of 256 cores.
void allow_open_files_for(unsigned jobs) {
  constexpr rlim_t files_per_job = 16;
  const rlim_t wanted = 64 + files_per_job * jobs;
  if (rlimit limit{}; ::getrlimit(RLIMIT_NOFILE, &limit) == 0 && limit.rlim_cur < wanted) {
    limit.rlim_cur = std::min(wanted, limit.rlim_max);
    ::setrlimit(RLIMIT_NOFILE, &limit);
  }
}

}  // namespace

Options joined(std::initializer_list<Options> groups) {
  Options options;
  for (const Options& group : groups) {
    options.insert(options.end(), group.begin(), group.end());
  }
  return options;
}

Options without(Options options, std::initializer_list<std::string_view> names) {
  std::erase_if(options,
                [&](const Option& one) { return std::ranges::count(names, one.name) > 0; });
  return options;
}

Options scenario_options() {
  static const std::string extensions_help =
      "Only these of " + listed(extension_names) + "; or none";
  std::vector<std::string_view> extension_choices{"none", "all"};
  extension_choices.insert(extension_choices.end(), extension_names.begin(), extension_names.end());
  return {
      {"set", "KEY=VALUE", "Change a value of the scenario, such as teams.api.people=4", 0, true},
      Option{"formulation", "NAME", "pool, teams or transfers"}.suggesting(formulation_names),
      {"extensions", "LIST", extensions_help, 0, false, extension_choices},
      {"templates", "DIR", "Use the templates in DIR in place of the built-in ones"},
      {"json", "", "Print one JSON document"}};
}

Options form_options() {
  return {
      Option{"form", "FORM", "paper (the equations as printed) or tight (the same optimum, faster)"}
          .suggesting(form_names)};
}

Options solving_options() {
  const Options solver{
      {.name = "solver",
       .value = "NAME",
       .help = "The solver (default: glpk, which is built in)",
       .suggestions = {"glpk", "glpsol", "cbc", "lp_solve", "symphony", "highs", "scip",
                       "gurobi_cl", "cplex"}},
      {"time-limit", "SECONDS",
       "Stop searching after this long, or none (default: 60; a roadmap, except in pack: 10)"},
      {"gap", "FRACTION", "Stop when the plan is within this share of the best (default: 0)"},
      {"solver-option", "OPTION", "Pass an option to the solver", 0, true},
      {"solver-profile", "FILE", "Add the solver that this profile describes", 0, true}};
  return joined({scenario_options(), form_options(), solver});
}

Options output_options(std::string_view help) { return {{"output", "DIR", help, 'o'}}; }

Options job_options() {
  return {{"jobs", "N", "Work on N cores (default: all that it may use)", 'j'}};
}

void override_with_flags(const Arguments& arguments, Scenario& scenario) {
  for (const Option& option : solving_options()) {
    if (option.name != "set" && option.name != "json" && arguments.has(option.name)) {
      scenario.origin.flags[std::string(option.name)] = arguments.texts(option.name);
    }
  }
  if (const auto formulation = arguments.text("formulation")) {
    scenario.formulation = parse_formulation(*formulation);
  }
  SolverSettings& solver = scenario.solver;
  // A profile is named after its file, and one that is given alone is meant to be used.
  if (const auto profiles = arguments.texts("solver-profile"); profiles.size() == 1) {
    solver.name = std::filesystem::path(profiles[0]).stem().string();
  }
  solver.name = arguments.text("solver").value_or(solver.name);
  solver.gap = arguments.number("gap", fraction).value_or(solver.gap);
  if (const auto limit = arguments.text("time-limit")) {
    solver.limit_is_given = true;
    solver.time_limit =
        *limit == no_time_limit ? std::nullopt : arguments.number("time-limit", time_limit_range);
  }
}

Scenario scenario_from(const Arguments& arguments, const std::string& path) {
  Scenario scenario =
      load_with_titled_settings(path, arguments.texts("set"), templates_from(arguments));
  override_with_flags(arguments, scenario);
  std::ranges::for_each(scenario.warnings, print_note);
  return scenario;
}

Scenario scenario_from(const Arguments& arguments) {
  return scenario_from(arguments, arguments.operands.at(0));
}

Templates templates_from(const Arguments& arguments) {
  const auto folder = arguments.text("templates");
  return folder ? Templates(*folder) : Templates();
}

Variant variant_from(const Arguments& arguments, const Scenario& scenario) {
  return {scenario.formulation,
          parse_extensions(arguments.text("extensions").value_or("all"), scenario.extensions())};
}

StoredPlan stored_plan_from(const Arguments& arguments, const Scenario& scenario) {
  StoredPlan stored = read_stored_plan(arguments.operands.at(1), scenario);
  const Variant asked = variant_from(arguments, scenario);
  stored.variant = {(arguments.has("formulation") ? asked : stored.variant).formulation,
                    (arguments.has("extensions") ? asked : stored.variant).extensions};
  return stored;
}

ModelOptions model_options_from(const Arguments& arguments, const Scenario& scenario,
                                Form default_form) {
  const auto form = arguments.text("form");
  return {variant_from(arguments, scenario), form ? parse_form(*form) : default_form};
}

SolverSetup solver_setup_from(const Arguments& arguments) {
  const std::vector<std::string> profiles = arguments.texts("solver-profile");
  // From here on there can be children to stop, and a plan to keep.
  catch_interrupts();
  return {templates_from(arguments),
          {profiles.begin(), profiles.end()},
          arguments.texts("solver-option"),
          this_program(),
          interrupt_program};
}

unsigned jobs_from(const Arguments& arguments) {
  constexpr std::int64_t max_jobs = 4096;
  const auto asked = arguments.whole("jobs", 1, max_jobs);
  const unsigned jobs = asked ? static_cast<unsigned>(*asked) : usable_cpus();
  allow_open_files_for(jobs);
  return jobs;
}

SolveOptions solve_options_from(const Arguments& arguments, const Scenario& scenario,
                                const SolverSetup& setup) {
  return {.model = model_options_from(arguments, scenario, Form::tight),
          .settings = scenario.solver,
          .solver_options = setup.options,
          .templates = setup.templates,
          .stop = catch_interrupts()};
}

Problem problem_from(const Arguments& arguments) {
  Scenario scenario = scenario_from(arguments);
  const SolverSetup setup = solver_setup_from(arguments);
  SolveOptions options = solve_options_from(arguments, scenario, setup);
  // A stored plan brings a variant of its own.
  if (arguments.operands.size() == 1 || arguments.command == "explain") {
    warn_of_idle_settings(arguments, scenario, options.model.variant);
  }
  auto solver = make_solver(scenario.solver.name, setup);
  return {std::move(scenario), std::move(options), std::move(solver)};
}

Result solve_with_progress(const Problem& problem, const ResultFolder* folder) {
  ProgressLine line;
  SolveOptions options = problem.options;
  options.on_progress = line.searches();
  if (folder != nullptr) {
    options.folder = folder->staging();
  }
  return solve(problem.scenario, options, *problem.solver);
}

FolderUse folder_use_from(const Arguments& arguments, const Scenario* solved,
                          std::string analysis) {
  FolderUse use{.analysis = std::move(analysis), .inputs = files_read(), .note = print_note};
  if (solved != nullptr) {
    use.solver_files = solver_file_names(solved->solver.name, solver_setup_from(arguments));
  }
  if (arguments.has("certify")) {
    use.solver_files.emplace_back(certificate_name);
  }
  return use;
}

std::optional<FitNote> fit_note_for(const Arguments& arguments, const Scenario& scenario,
                                    const Result& result) {
  return shows_report(arguments) ? risk::fit_note(scenario, result) : std::nullopt;
}

}  // namespace relplan::cli

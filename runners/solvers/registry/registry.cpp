#include "runners/solvers/registry/registry.hpp"

#include <functional>
#include <utility>

#include "runners/solvers/builtin/worker/glpk_solver.hpp"
#include "runners/solvers/external/catalogue.hpp"
#include "runners/solvers/external/profile_solver.hpp"
#include "runners/system/process/process.hpp"

namespace relplan {
namespace {

class InterruptRelay final : public Solver {
 public:
  InterruptRelay(std::unique_ptr<Solver> solver, std::function<void()> on_interrupt)
      : solver_(std::move(solver)), on_interrupt_(std::move(on_interrupt)) {}

  std::string name() const override { return solver_->name(); }
  double objective_resolution() const override { return solver_->objective_resolution(); }
  bool can_be_misdirected() const override { return solver_->can_be_misdirected(); }
  bool is_built_in() const override { return solver_->is_built_in(); }

  SolverAnswer run(const SolverJob& job) const override {
    SolverAnswer answer = solver_->run(job);
    if (on_interrupt_ && answer.stop == SolverAnswer::Stop::interrupted &&
        !job.stop.stop_requested()) {
      on_interrupt_();
    }
    return answer;
  }

 private:
  std::unique_ptr<Solver> solver_;
  std::function<void()> on_interrupt_;
};

}  // namespace

std::vector<SolverListing> list_solvers(const SolverSetup& setup) {
  const ProfileCatalogue catalogue(setup);
  for (const std::filesystem::path& named : setup.profiles) {
    catalogue.get(named.stem().string());
  }
  std::vector<SolverListing> solvers{{.name = std::string(built_in_solver),
                                      .description = "relplan's own search, on GLPK",
                                      .program = setup.worker,
                                      .version = glpk_version()}};
  for (const std::string& name : catalogue.names()) {
    SolverListing listing{.name = name};
    try {
      const Profile profile = catalogue.get(name);
      listing.description = profile.description;
      listing.profile = profile.origin;
      if (const auto program = find_program(profile.program)) {
        listing.program = *program;
        listing.version = ask_version(profile, *program);
      } else {
        listing.problem = missing_program(profile);
      }
    } catch (const Error& error) {
      const std::string_view faults = error.what();
      listing.problem = faults.substr(0, faults.find('\n'));
    }
    solvers.push_back(std::move(listing));
  }
  return solvers;
}

Document solvers_document(const std::vector<SolverListing>& solvers) {
  Table usable{{{"Solver"}, {"Version"}, {"Program"}}};
  Bullets unusable;
  for (const SolverListing& solver : solvers) {
    if (solver.usable()) {
      usable.rows.push_back({solver.name, solver.version.empty() ? "unknown" : solver.version,
                             solver.profile.empty() ? "built in" : solver.program.string()});
    } else {
      unusable.items.emplace_back(solver.name + ": " + solver.problem);
    }
  }
  Document document{{Heading{"Usable here"}, std::move(usable)}};
  if (!unusable.items.empty()) {
    document.add(Heading{"Not usable"});
    document.add(std::move(unusable));
  }
  return document;
}

Json solvers_json(const std::vector<SolverListing>& solvers) {
  Json list = Json::array();
  for (const SolverListing& solver : solvers) {
    list.push_back({{"name", solver.name},
                    {"usable", solver.usable()},
                    {"version", text_or_null(solver.version)},
                    {"description", text_or_null(solver.description)},
                    {"program", text_or_null(solver.program.string())},
                    {"profile", text_or_null(solver.profile)},
                    {"problem", text_or_null(solver.problem)}});
  }
  return {{"format", 1}, {"solvers", std::move(list)}};
}

std::unique_ptr<Solver> make_solver(const std::string& name, const SolverSetup& setup) {
  return std::make_unique<InterruptRelay>(
      name == built_in_solver
          ? make_glpk_solver(setup)
          : make_profile_solver(ProfileCatalogue(setup).get(name), setup.options),
      setup.on_interrupt);
}

std::unique_ptr<Solver> make_plain_built_in_solver(SolverSetup setup) {
  setup.options.clear();
  return make_solver(std::string(built_in_solver), setup);
}

}  // namespace relplan

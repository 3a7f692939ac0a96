#include "runners/plan/check/units.hpp"

namespace relplan {
namespace {

std::string promise_text(const Scenario& scenario, const Promise& promise,
                         std::string (*spell)(std::string_view)) {
  constexpr std::array<std::string_view, 3> phrases{"must ship by", "must ship in",
                                                    "cannot ship before"};
  return fmt::format("{} {} {}", spell(scenario.requirements[promise.requirement].id),
                     phrases.at(static_cast<std::size_t>(promise.kind)),
                     spell(scenario.releases[promise.release].id));
}

Citation cite_promise(const Scenario& scenario, std::uint32_t index) {
  const Promise& promise = scenario.promises[index];
  return {scenario.is_done(promise.requirement)
              ? "progress.done"
              : fmt::format("requirements.{}.{}", scenario.requirements[promise.requirement].id,
                            promise_keys.at(static_cast<std::size_t>(promise.kind))),
          promise_text(scenario, promise, [](std::string_view id) { return std::string(id); }),
          promise.where};
}

}  // namespace

void check_promises(Checking& check) {
  const Scenario& scenario = check.scenario;
  for (std::uint32_t index = 0; index < scenario.promises.size(); ++index) {
    const Promise& promise = scenario.promises[index];
    const ReleaseIndex t = check.plan.selected.release_of(promise.requirement);
    if (t < promise.earliest() || t > promise.latest()) {
      check.broken(Violation::Kind::promise, promise.where,
                   promise_text(scenario, promise, in_quotes) +
                       (t == never ? ", but is not selected" : ", but ships" + check.in_release(t)),
                   Statement{Statement::Kind::promise, index});
    }
  }
  const ReleaseIndex current = scenario.current_release();
  for (RequirementIndex j = 0; current > 0 && j < scenario.requirements.size(); ++j) {
    if (const ReleaseIndex t = check.plan.selected.release_of(j);
        t < current && !scenario.is_done(j)) {
      check.broken(Violation::Kind::promise, scenario.releases[t].where,
                   fmt::format("{} is not done, but ships{}, which is over",
                               check.requirement_id(j), check.in_release(t)));
    }
  }
}

const StatementKind promise_statements =
    listed_statements<&Scenario::promises>({.cite = cite_promise});

}  // namespace relplan

#include <filesystem>
#include <utility>

#include "generator/input/benchmarks/benchmarks.hpp"
#include "generator/input/benchmarks/number_stream.hpp"
#include "generator/input/draft/draft.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

Scenario read_knapsack(NumberStream& numbers) {
  Scenario scenario;
  const std::size_t items = numbers.whole("the number of items", 1, max_requirements);
  scenario.where = numbers.where();
  const std::size_t constraints = numbers.whole("the number of constraints", 1, max_teams);
  numbers.amount("the known optimum");
  for (std::size_t item = 1; item <= items; ++item) {
    Requirement& requirement = scenario.requirements.emplace_back();
    requirement.id = fmt::format("r{}", item);
    requirement.revenue = numbers.amount("the profit of an item");
    requirement.where = numbers.where();
  }
  for (TeamIndex team = 0; team < constraints; ++team) {
    for (Requirement& requirement : scenario.requirements) {
      set_days(requirement.effort, team, numbers.amount("the weight of an item"));
    }
  }
  for (std::size_t team = 1; team <= constraints; ++team) {
    const Decimal capacity = numbers.amount("a capacity");
    scenario.teams.push_back({fmt::format("t{}", team), {{capacity}}, numbers.where()});
  }
  return scenario;
}

}  // namespace

Scenario import_mknap(std::string_view text, const Source* source, std::size_t problem) {
  NumberStream numbers(text, source);
  const std::size_t count = numbers.whole("the number of problems", 1, max_benchmark_bytes);
  if (problem < 1 || problem > count) {
    fail_at(numbers.where(), "there is no problem {}: the file has {}", problem,
            counted(count, "problem"));
  }
  // All are read: a number that is missing anywhere shows only at the end.
  Scenario chosen;
  for (std::size_t number = 1; number <= count; ++number) {
    Scenario scenario = read_knapsack(numbers);
    if (number == problem) {
      chosen = std::move(scenario);
    }
  }
  numbers.expect_end("the last problem");
  chosen.name = fmt::format("{} problem {}",
                            one_line(std::filesystem::path(source->name).stem().string()), problem);
  return chosen;
}

}  // namespace relplan

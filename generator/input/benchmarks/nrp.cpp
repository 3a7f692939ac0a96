#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include "generator/input/benchmarks/benchmarks.hpp"
#include "generator/input/benchmarks/number_stream.hpp"
#include "generator/input/draft/draft.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

/// Gives the total cost.
Decimal read_levels(NumberStream& numbers, Scenario& scenario) {
  Decimal total;
  for (auto levels = numbers.whole("the number of levels", 1, max_requirements); levels > 0;
       --levels) {
    const std::size_t room = max_requirements - scenario.requirements.size();
    for (auto count = numbers.whole("the size of a level", 0, room); count > 0; --count) {
      const Decimal cost = numbers.amount("the cost of a requirement");
      Requirement& requirement = scenario.requirements.emplace_back();
      requirement.id = fmt::format("r{}", scenario.requirements.size());
      requirement.where = numbers.where();
      set_days(requirement.effort, 0, cost);
      total += cost;
    }
  }
  if (scenario.requirements.empty()) {
    fail_at(numbers.where(), "the instance has no requirement");
  }
  return total;
}

RequirementIndex read_requirement_number(NumberStream& numbers, const Scenario& scenario) {
  return numbers.whole("the number of a requirement", 1, scenario.requirements.size()) - 1;
}

/// The pair `A B` says that B requires A. The published files repeat some pairs.
void read_prerequisites(NumberStream& numbers, Scenario& scenario) {
  std::set<std::pair<RequirementIndex, RequirementIndex>> seen;
  for (auto count = numbers.whole("the number of dependencies", 0, max_benchmark_bytes); count > 0;
       --count) {
    const RequirementIndex to = read_requirement_number(numbers, scenario);
    const RequirementIndex from = read_requirement_number(numbers, scenario);
    if (from != to && seen.emplace(from, to).second) {
      scenario.dependencies.push_back({Dependency::Kind::needs, from, to, numbers.where()});
    }
  }
  std::ranges::stable_sort(scenario.dependencies, {}, &Dependency::from);
}

void read_customers(NumberStream& numbers, Scenario& scenario) {
  for (auto count = numbers.whole("the number of customers", 0, max_packages); count > 0; --count) {
    Package& customer = scenario.packages.emplace_back();
    customer.id = fmt::format("c{}", scenario.packages.size());
    customer.bonus = numbers.amount("the profit of a customer");
    customer.where = numbers.where();
    auto& wanted = customer.requirements;
    for (auto requests = numbers.whole("the number of a customer's requests", 1, max_requirements);
         requests > 0; --requests) {
      wanted.push_back(read_requirement_number(numbers, scenario));
    }
    std::ranges::sort(wanted);
    wanted.erase(std::unique(wanted.begin(), wanted.end()), wanted.end());
  }
}

}  // namespace

Scenario import_nrp(std::string_view text, const Source* source, Decimal ratio) {
  NumberStream numbers(text, source);
  Scenario scenario;
  scenario.where = {source};
  scenario.name = fmt::format("{} at ratio {}",
                              one_line(std::filesystem::path(source->name).stem().string()), ratio);
  const Decimal total_cost = read_levels(numbers, scenario);
  read_prerequisites(numbers, scenario);
  read_customers(numbers, scenario);
  numbers.expect_end("the last customer");
  scenario.teams.push_back({"team", {{(ratio * total_cost).rounded(0)}}, {source}});
  return scenario;
}

}  // namespace relplan

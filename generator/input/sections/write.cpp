#include "generator/input/sections/write.hpp"

#include <array>

#include "generator/input/sections/read.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

class ScenarioWriter {
 public:
  explicit ScenarioWriter(const Scenario& scenario) : scenario_(scenario) {
    for (const Team& team : scenario.teams) {
      team_ids_.push_back(yaml_text(team.id));
    }
  }

  /// All that decides the optimum, and the ids and titles.
  std::string content() && {
    if (scenario_.period_days) {
      yaml_ += fmt::format("period: {{days: {}}}\n", *scenario_.period_days);
    }
    teams();
    requirements();
    packages();
    transfers();
    hiring();
    if (const auto& deadline = scenario_.deadline) {
      yaml_ += fmt::format("deadline: {{max_extra_days: {}, cost_per_day: {}}}\n",
                           deadline->max_extra_days, deadline->cost_per_day);
    }
    if (scenario_.progress || scenario_.uncertainty || scenario_.robust || scenario_.baseline) {
      append_outlook_yaml(scenario_, yaml_);
    }
    return std::move(yaml_);
  }

 private:
  void start_entry(const std::string& id, const std::string& title) {
    yaml_ += "  - {id: ";
    yaml_ += yaml_text(id);
    if (!title.empty()) {
      yaml_ += ", title: ";
      yaml_ += yaml_text(title);
    }
  }

  void number(std::string_view label, Decimal value) {
    yaml_ += label;
    value.append_to(yaml_);
  }

  void effort(const std::vector<Effort>& parts) {
    for (const Effort& part : parts) {
      yaml_ += &part == parts.data() ? ", effort: {" : ", ";
      yaml_ += team_ids_[part.team];
      number(": ", part.days);
    }
    yaml_ += parts.empty() ? "" : "}";
  }

  void ids(std::string_view key, const std::vector<RequirementIndex>& indices) {
    for (const RequirementIndex& index : indices) {
      yaml_ += &index == indices.data() ? fmt::format(", {}: [", key) : ", ";
      yaml_ += yaml_text(scenario_.requirements[index].id);
    }
    yaml_ += indices.empty() ? "" : "]";
  }

  void teams() {
    yaml_ += "teams:\n";
    for (const Team& team : scenario_.teams) {
      start_entry(team.id, "");
      if (team.people) {
        number(", people: ", *team.people);
      }
      // Left out where it follows, so that a changed period or head count still takes effect.
      if (!team.people || !scenario_.period_days ||
          *team.people * *scenario_.period_days != team.capacity) {
        number(", capacity: ", team.capacity);
      }
      yaml_ += "}\n";
    }
  }

  void requirements() {
    std::map<RequirementIndex, std::array<std::vector<RequirementIndex>, 3>> links;
    for (const Dependency& dependency : scenario_.dependencies) {
      links[dependency.from][static_cast<std::size_t>(dependency.kind)].push_back(dependency.to);
    }
    yaml_ += scenario_.requirements.empty() ? "requirements: []\n" : "requirements:\n";
    for (RequirementIndex j = 0; j < scenario_.requirements.size(); ++j) {
      const Requirement& requirement = scenario_.requirements[j];
      start_entry(requirement.id, requirement.title);
      number(", revenue: ", requirement.revenue);
      effort(requirement.effort);
      if (requirement.fixed != Fixed::no) {
        yaml_ += requirement.fixed == Fixed::in ? ", fixed: in" : ", fixed: out";
      }
      if (const auto found = links.find(j); found != links.end()) {
        for (std::size_t kind = 0; kind < dependency_keys.size(); ++kind) {
          ids(dependency_keys[kind], found->second[kind]);
        }
      }
      yaml_ += "}\n";
    }
  }

  void packages() {
    yaml_ += scenario_.packages.empty() ? "" : "packages:\n";
    for (const Package& package : scenario_.packages) {
      start_entry(package.id, package.title);
      ids("requirements", package.requirements);
      number(", bonus: ", package.bonus);
      effort(package.effort);
      yaml_ += "}\n";
    }
  }

  void transfers() {
    const TransferRules& rules = scenario_.transfers;
    if (!rules.stated) {
      return;
    }
    yaml_ +=
        fmt::format("transfers:\n  efficiency: {}\n  unit: {}\n", rules.efficiency, rules.unit);
    yaml_ += rules.pairs.empty() ? "" : "  pairs:\n";
    for (const auto& [pair, efficiency] : rules.pairs) {
      yaml_ += fmt::format("    - {{from: {}, to: {}, efficiency: {}}}\n", team_ids_[pair.first],
                           team_ids_[pair.second], efficiency);
    }
  }

  void hiring() {
    if (scenario_.hiring.offers.empty()) {
      return;
    }
    yaml_ += "hiring:\n";
    if (scenario_.hiring.budget) {
      yaml_ += fmt::format("  budget: {}\n", *scenario_.hiring.budget);
    }
    yaml_ += "  offers:\n";
    for (const HiringOffer& offer : scenario_.hiring.offers) {
      yaml_ +=
          fmt::format("    - {{team: {}, cost_per_day: {}, max_days: {}, efficiency: {}}}\n",
                      team_ids_[offer.team], offer.cost_per_day, offer.max_days, offer.efficiency);
    }
  }

  const Scenario& scenario_;
  std::vector<std::string> team_ids_;
  std::string yaml_;
};

}  // namespace

std::string scenario_yaml(const Scenario& scenario) {
  const SolverSettings& solver = scenario.solver;
  return fmt::format(
      "version: {}\nname: {}\n{}formulation: {}\nsolver: {{name: {}, time_limit: {}, gap: {}}}\n",
      format_version, yaml_text(scenario.name), ScenarioWriter(scenario).content(),
      name_of(scenario.formulation), yaml_text(solver.name),
      solver.time_limit ? solver.time_limit->to_string() : std::string(no_time_limit), solver.gap);
}

std::string scenario_fingerprint(const Scenario& scenario) {
  return fingerprint(ScenarioWriter(scenario).content());
}

}  // namespace relplan

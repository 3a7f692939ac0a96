#include <algorithm>
#include <vector>

#include "generator/input/draft/draft.hpp"
#include "generator/input/draft/layers.hpp"
#include "generator/input/families/family.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

constexpr Range between(std::int64_t least, std::int64_t most) { return {least, most}; }

constexpr Range whole_between(std::int64_t least, std::int64_t most) {
  return {.least = least, .most = most, .whole = true};
}

/// Why the parameters, each in its range, do not go together; empty if they do.
std::string family_conflict(const FamilyMember& member) {
  constexpr std::int64_t most_parts = 10'000'000;
  if (member.customers > 0 && member.packages == 0) {
    return "with customers only packages earn, so it needs a number of packages";
  }
  if (member.pair_efficiencies > 0 && member.efficiency == 0) {
    return "the efficiencies of pairs are drawn around the common one, so it needs an efficiency";
  }
  for (const auto figure :
       {&FamilyMember::correlation, &FamilyMember::teams_per_requirement, &FamilyMember::max_effort,
        &FamilyMember::dependencies, &FamilyMember::exclusions, &FamilyMember::cents,
        &FamilyMember::customers}) {
    const FamilyParameter& parameter =
        *std::ranges::find(family_parameters, figure, &FamilyParameter::figure);
    if (member.everyday > 0 && (member.*figure).to_string() != parameter.standard) {
      return fmt::format("everyday stories have their own sizes, values and links, so leave out {}",
                         in_quotes(parameter.key));
    }
  }
  const Decimal parts =
      member.requirements * (std::min(member.teams_per_requirement, member.teams) +
                             member.dependencies + member.exclusions) +
      member.packages * std::min(member.package_size, member.requirements);
  return parts > most_parts
             ? fmt::format(
                   "that is about {} efforts, links and members of packages, over the limit of {}",
                   parts.rounded(0), most_parts)
             : "";
}

}  // namespace

const std::array<FamilyParameter, 20> family_parameters{{
    {"requirements", &FamilyMember::requirements, "N", "100", whole_between(1, max_requirements),
     "The number of requirements"},
    {"teams", &FamilyMember::teams, "M", "5", whole_between(1, max_teams), "The number of teams"},
    {"releases", &FamilyMember::releases, "K", "1", whole_between(1, max_releases),
     "The number of releases; each weighs 0.9 of the one before"},
    {"seed", &FamilyMember::seed, "X", "1", whole_between(0, max_magnitude),
     "Which member of the family"},
    {"tightness", &FamilyMember::tightness, "SHARE", "0.5", fraction,
     "A team's capacity in all releases, over all the work asked of it"},
    {"imbalance", &FamilyMember::imbalance, "SHARE", "0.5", fraction,
     "Each team's tightness is up to this share above or below the common one"},
    {"correlation", &FamilyMember::correlation, "R", "0.8", between(0, 1),
     "Pearson's correlation of revenue and total effort, 0 to 1"},
    {"teams_per_requirement", &FamilyMember::teams_per_requirement, "MEAN", "2",
     between(1, max_teams), "How many teams a requirement needs"},
    {"max_effort", &FamilyMember::max_effort, "DAYS", "60", whole_between(1, 100'000),
     "Each effort is uniform from 1 to this"},
    {"dependencies", &FamilyMember::dependencies, "MEAN", "0", between(0, 100),
     "How many earlier requirements each one requires"},
    {"exclusions", &FamilyMember::exclusions, "MEAN", "0", between(0, 100),
     "How many earlier requirements each one excludes"},
    {"packages", &FamilyMember::packages, "N", "0", whole_between(0, max_packages),
     "The number of packages"},
    {"package_size", &FamilyMember::package_size, "MEAN", "3", between(1, 1000),
     "How many requirements a package has"},
    {"efficiency", &FamilyMember::efficiency, "SHARE", "0", fraction,
     "Above 0, teams lend days at this efficiency"},
    {"extra_days", &FamilyMember::extra_days, "DAYS", "0", whole_between(0, 1000),
     "A release may run this much longer, at a cost"},
    {"pair_efficiencies", &FamilyMember::pair_efficiencies, "", "0", any_number,
     "Give each pair of teams its own efficiency, within 0.2 of the common one"},
    {"hiring", &FamilyMember::hiring, "", "0", any_number,
     "Let every third team hire, within a budget"},
    {"cents", &FamilyMember::cents, "", "0", any_number,
     "Give revenues and bonuses cents; otherwise they are multiples of 10"},
    {"customers", &FamilyMember::customers, "", "0", any_number,
     "As in the Next Release Problem: only packages earn, and some requirements are popular"},
    {"everyday",
     &FamilyMember::everyday,
     "",
     "0",
     {},
     "As trackers have it: stories of one team in Fibonacci points, blockers, promises, and a "
     "fifth of each quarter for debt"},
}};

std::string FamilyParameter::flag() const {
  std::string name(key);
  std::ranges::replace(name, '_', '-');
  return name;
}

std::optional<FamilyMember> read_family_member(const Node& parameters, bool as_flags,
                                               Diagnostics& diagnostics) {
  std::vector<std::string_view> keys(family_parameters.size());
  std::ranges::transform(family_parameters, keys.begin(), &FamilyParameter::key);
  const Fields fields(parameters, "'random'", keys, diagnostics);
  FamilyMember member;
  for (const FamilyParameter& parameter : family_parameters) {
    Decimal& figure = member.*parameter.figure;
    figure = Decimal::parse(parameter.standard).value_or(0);
    if (parameter.placeholder.empty()) {
      figure = fields.flag(parameter.key).value_or(false) ? 1 : 0;
    } else if (const Node* node = fields.find(parameter.key)) {
      const std::string what = as_flags ? "--" + parameter.flag() : in_quotes(parameter.key);
      figure = read_number(*node, what, parameter.range, diagnostics).value_or(figure);
    }
  }
  if (const std::string conflict = family_conflict(member);
      !conflict.empty() && !diagnostics.has_errors()) {
    diagnostics.error(parameters.key_where, conflict);
  }
  return diagnostics.has_errors() ? std::nullopt : std::optional(member);
}

Node with_family_drawn(const Node& document, Diagnostics& diagnostics) {
  const Node* section = document.find("random");
  if (section == nullptr) {
    return document;
  }
  for (const std::string_view key : {"teams", "requirements", "packages", "releases"}) {
    if (const Node* entries = document.find(key); entries != nullptr && entries->is_map()) {
      diagnostics.error(entries->where,
                        "'random' draws the {}, so only a list can change them, such as [{{id: "
                        "..., KEY: VALUE}}]",
                        key);
    }
  }
  const std::optional<FamilyMember> member = read_family_member(*section, false, diagnostics);
  diagnostics.throw_if_errors();
  Node whole = overlay(parse_yaml(family_yaml(member.value_or(FamilyMember())),
                                  source_named("<random>", ""), diagnostics),
                       document);
  whole.where = document.where;
  return whole;
}

}  // namespace relplan

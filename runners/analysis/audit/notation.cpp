#include "runners/analysis/audit/notation.hpp"

#include <fmt/format.h>

#include <array>

#include "generator/writers/contents.hpp"

namespace relplan::auditing {
namespace {

/// A formula's piece in both spellings, and its meaning.
struct Piece {
  std::string_view plain{};
  std::string_view latex{};
  std::string_view meaning{};
};

/// What a part of the model brings to the formulas, beside its variables and families.
struct UnitNotation {
  std::vector<Notation> parameters{};
  Piece objective{};
  Piece addition{};
};

UnitNotation selection_notation() {
  return {.parameters = {{"revenue", "v[j]", "v_j", "the revenue of requirement j"},
                         {"effort", "a[i,j]", "a_{ij}",
                          "the person-days that requirement j takes from team i"},
                         {"capacity", "m[i]", "m_i", "the person-days that team i has"}},
          .objective = {"sum_j v[j] x[j]", R"(\sum_j v_j x_j)",
                        "the revenue of the selected requirements"}};
}

UnitNotation transfers_notation() {
  return {.parameters = {{"transfers.efficiency", "alpha[k,i]", R"(\alpha_{ki})",
                          "what a day of team k is worth in team i"},
                         {"transfers.unit", "u", "u", "days move in whole multiples of this"}}};
}

UnitNotation packages_notation() {
  return {.parameters = {{"packages.requirements", "P[p]", "P_p", "the requirements of package p"},
                         {"packages.bonus", "b[p]", "b_p", "the bonus of package p"},
                         {"packages.effort", "e[i,p]", "e_{ip}",
                          "the person-days that package p, when complete, adds for team i"}},
          .objective = {"+ sum_p b[p] z[p]", R"(+ \sum_p b_p z_p)",
                        "plus the bonuses of complete packages"},
          .addition = {"sum_p e[i,p] z[p]", R"(\sum_p e_{ip} z_p)",
                       "Packages, which the paper only sketches in section 4, add their effort to "
                       "the work of team i:"}};
}

UnitNotation hiring_notation() {
  return {.parameters = {{"hiring.offers.cost_per_day", "c[i]", "c_i",
                          "the cost of a day hired for team i"},
                         {"hiring.offers.efficiency", "beta[i]", R"(\beta_i)",
                          "what a hired day is worth in team i"},
                         {"hiring.budget", "B", "B", "the most that hiring may cost"}},
          .objective = {"- sum_i c[i] h[i]", R"(- \sum_i c_i h_i)", "less the cost of hiring"},
          .addition = {"beta[i] h[i]", R"(\beta_i h_i)",
                       "Hiring, which the paper only sketches in section 4, adds days that team i "
                       "can work but cannot lend:"}};
}

UnitNotation deadline_notation() {
  return {
      .parameters = {{"people", "n[i]", "n_i", "the people in team i"},
                     {"deadline.cost_per_day", "delta", R"(\delta)", "the cost of an extra day"}},
      .objective = {"- delta d", R"(- \delta d)", "less the cost of extra days"},
      .addition = {"m[i] + n[i] d", "m_i + n_i d",
                   "A later deadline, which the paper only sketches in section 4, turns the "
                   "capacity of team i into:"}};
}

UnitNotation robust_notation() {
  return {
      .parameters = {{"robust.budget", "Gamma", R"(\Gamma)",
                      "how many requirements overrun at once; at most all that can"},
                     {"robust.overrun", "o[j]", "o_j",
                      "the worst overrun of requirement j, as a share of its effort"}},
      .addition = {"Gamma w[i] + sum_j q[i,j]", R"(\Gamma w_i + \sum_j q_{ij})",
                   "A reserve for overruns, which is not in the paper, joins the work of team i "
                   "(under pool, of all teams as one):"}};
}

UnitNotation baseline_notation() {
  return {.parameters = {{"baseline.selected", "S", "S", "the requirements of the earlier plan"},
                         {"baseline.change_cost", "kappa", R"(\kappa)",
                          "the cost of adding or dropping a requirement"}},
          .objective = {"- kappa (sum_{j in S} (1 - x[j]) + sum_{j not in S} x[j])",
                        R"(- \kappa (\sum_{j \in S} (1 - x_j) + \sum_{j \notin S} x_j))",
                        "less the cost of changes from the baseline, which is not in the paper"}};
}

std::vector<UnitNotation> units_of(const Variant& variant) {
  // In the order of `Extension`. Dependencies bring only rows.
  const std::array<UnitNotation, extension_names.size()> extensions{
      UnitNotation{},      packages_notation(), hiring_notation(),
      deadline_notation(), robust_notation(),   baseline_notation()};
  std::vector<UnitNotation> units{selection_notation()};
  if (variant.formulation == Formulation::transfers) {
    units.push_back(transfers_notation());
  }
  for (const Extension extension : variant.extensions.members()) {
    units.push_back(extensions[static_cast<std::size_t>(extension)]);
  }
  return units;
}

}  // namespace

std::vector<Notation> parameters_of(const ReleaseModel& model) {
  std::vector<Notation> parameters;
  for (const UnitNotation& unit : units_of(model.options.variant)) {
    parameters.insert(parameters.end(), unit.parameters.begin(), unit.parameters.end());
  }
  return parameters;
}

std::vector<Notation> variables_of(const ReleaseModel& model) {
  std::vector<Notation> variables;
  for (const Symbol* symbol : symbols_of(model.linear)) {
    variables.push_back(*symbol);
  }
  return variables;
}

Statement objective_of(const ReleaseModel& model) {
  Statement objective{"Maximise", "max", R"(\max)"};
  std::string_view separator;
  for (const UnitNotation& unit : units_of(model.options.variant)) {
    if (!unit.objective.plain.empty()) {
      objective.meaning += fmt::format("{} {}", separator, unit.objective.meaning);
      objective.plain += fmt::format(" {}", unit.objective.plain);
      objective.latex += fmt::format(" {}", unit.objective.latex);
      separator = ",";
    }
  }
  objective.meaning += '.';
  return objective;
}

std::vector<Statement> additions_of(const ReleaseModel& model) {
  std::vector<Statement> additions;
  for (const UnitNotation& unit : units_of(model.options.variant)) {
    if (!unit.addition.plain.empty()) {
      additions.push_back({std::string(unit.addition.meaning), std::string(unit.addition.plain),
                           std::string(unit.addition.latex)});
    }
  }
  return additions;
}

std::string origin_of(const Family& family) {
  if (family.equation.empty() || !family.source.empty()) {
    return std::string(family.source);
  }
  const bool several = family.equation.find(',') != std::string_view::npos;
  return fmt::format("From equation{} {} of the paper.", several ? "s" : "", family.equation);
}

}  // namespace relplan::auditing

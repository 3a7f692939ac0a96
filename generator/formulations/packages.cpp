#include <algorithm>

#include "generator/formulations/model_builder.hpp"

namespace relplan {
namespace {

constexpr Symbol complete_symbol{"complete", "z[p]", "z_p", "1 if package p is complete, else 0"};

constexpr Family package_needs_family{
    .name = "package_needs",
    .equation = "",
    .source = "The paper only sketches packages, in section 4.",
    .meaning = "A package is complete only if each of its requirements is selected.",
    .plain = "z[p] <= x[j] for j in P[p]",
    .latex = R"(z_p \le x_j \quad (j \in P_p))"};

constexpr Family package_follows_family{
    .name = "package_follows",
    .equation = "",
    .source = "The paper only sketches packages, in section 4.",
    .meaning = "A package is complete once all its requirements are selected.",
    .plain = "z[p] >= sum_{j in P[p]} x[j] - |P[p]| + 1",
    .latex = R"(z_p \ge \sum_{j \in P_p} x_j - |P_p| + 1)"};

/// Whether being complete adds to the objective (`sign` 1) or takes from it (-1) in any way.
bool completion_has(const Package& package, Decimal sign) {
  return sign * package.bonus > 0 ||
         std::any_of(package.effort.begin(), package.effort.end(),
                     [&](const Effort& part) { return sign * part.days < 0; });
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

}  // namespace

void add_packages(ModelBuilder& model) {
  model.describe(packages_notation());
  const std::vector<Package>& packages = model.scenario().packages;
  bool left_rows_out = false;
  for (PackageIndex p = 0; p < packages.size(); ++p) {
    const Package& package = packages[p];
    const Variable complete = model.binary(complete_symbol, {of_package(p)}, package.where);
    model.plan().complete.emplace_back(complete);
    model.earn(package.bonus * complete);
    model.add_effort(package.effort, complete);

    const bool may_be_claimed = !model.tight() || completion_has(package, 1);
    const bool may_be_denied = !model.tight() || completion_has(package, -1);
    Expression missing = Decimal(package.requirements.size());
    for (const RequirementIndex j : package.requirements) {
      missing -= model.selected(j);
      if (may_be_claimed) {
        model.add(package_needs_family, {of_package(p), of_requirement(j)}, package.where,
                  complete <= model.selected(j));
      }
    }
    if (may_be_denied) {
      model.add(package_follows_family, {of_package(p)}, package.where,
                complete >= Decimal(1) - missing);
    }
    left_rows_out = left_rows_out || !may_be_claimed || !may_be_denied;
  }
  if (left_rows_out) {
    model.note_reformulation(
        "A package that only helps has no package_follows row, and one that only harms has no "
        "package_needs rows.",
        "No plan gains by denying a complete package that helps, or by claiming an incomplete one "
        "that harms.");
  }
}

}  // namespace relplan

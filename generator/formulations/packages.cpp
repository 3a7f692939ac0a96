#include <algorithm>
#include <functional>

#include "generator/formulations/model_builder.hpp"

namespace relplan {
namespace {

constexpr Symbol complete_symbol{"complete", "z[p]", "z_p", "1 if package p is complete, else 0"};

constexpr Family package_needs_family{
    .name = "package_needs",
    .source = "The paper only sketches packages, in section 4.",
    .meaning = "A package is complete only if each of its requirements is selected.",
    .plain = "z[p] <= x[j] for j in P[p]",
    .latex = R"(z_p \le x_j \quad (j \in P_p))"};

constexpr Family package_follows_family{
    .name = "package_follows",
    .source = "The paper only sketches packages, in section 4.",
    .meaning = "A package is complete once all its requirements are selected.",
    .plain = "z[p] >= sum_{j in P[p]} x[j] - |P[p]| + 1",
    .latex = R"(z_p \ge \sum_{j \in P_p} x_j - |P_p| + 1)"};

/// Whether being complete adds to the objective (`sign` 1) or takes from it (-1) in any way.
bool completion_has(const Package& package, Decimal sign) {
  return sign * package.bonus > 0 || std::ranges::any_of(package.effort, [&](const Effort& part) {
           return sign * part.days < 0;
         });
}

/// A row may be left out only if completion counts in nothing but the objective and the work.
constexpr ShortcutScope one_sided_scope{
    {Formulation::pool, Formulation::teams, Formulation::transfers},
    {Extension::dependencies, Extension::packages, Extension::hiring, Extension::deadline,
     Extension::robust, Extension::baseline, Extension::rules}};

/// Which of the two families a package needs.
struct PackageRows {
  bool may_be_claimed = true;
  bool may_be_denied = true;
};

PackageRows rows_needed(const ModelBuilder& model, const Package& package) {
  // Otherwise a plan could gain by putting completion in another release.
  const bool sooner_is_more =
      model.releases() == 1 ||
      (package.effort.empty() &&
       std::ranges::is_sorted(model.scenario().releases, std::greater{}, &Release::weight));
  if (!model.tight_within(one_sided_scope) || !sooner_is_more) {
    return {};
  }
  return {completion_has(package, 1), completion_has(package, -1)};
}

/// z_pt, with its bonus and effort where it rises.
void add_completion(ModelBuilder& model, PackageIndex p, ReleaseIndex t, PackageRows rows) {
  const Package& package = model.scenario().packages[p];
  const Subjects about = model.in_release(t, {of_package(p)});
  const Variable complete = model.binary(complete_symbol, about, package.where);
  model.plan().complete[t].emplace_back(complete);
  const Expression completes =
      t == 0 ? complete : Expression(complete) - model.plan().complete[t - 1][p];
  model.earn(model.weight(t) * model.figure(package.bonus, {"packages", package.id, "bonus"}) *
             completes);
  model.add_effort(package.effort, "packages", package.id, t, completes);

  Expression shipped;
  for (const RequirementIndex j : package.requirements) {
    shipped += model.shipped_by(j, t);
    if (rows.may_be_claimed) {
      model.add(package_needs_family, model.in_release(t, {of_package(p), of_requirement(j)}),
                package.where, complete <= model.shipped_by(j, t));
    }
  }
  if (rows.may_be_denied) {
    const Traced size =
        model.figure(package.requirements.size(), {"packages", package.id, "requirements"});
    model.add(package_follows_family, about, package.where,
              std::move(shipped) - complete <= size - 1);
  }
}

}  // namespace

void add_packages(ModelBuilder& model) {
  model.describe(
      {.parameters = {{"packages.requirements", "P[p]", "P_p", "the requirements of package p"},
                      {"packages.bonus", "b[p]", "b_p", "the bonus of package p"},
                      {"packages.effort", "e[i,p]", "e_{ip}",
                       "the person-days that package p, when complete, adds for team i"}},
       .objective = {"+ sum_p b[p] z[p]", R"(+ \sum_p b_p z_p)",
                     "plus the bonuses of complete packages"},
       .addition = {"sum_p e[i,p] z[p]", R"(\sum_p e_{ip} z_p)",
                    "Packages, which the paper only sketches in section 4, add their effort to "
                    "the work of team i:"}});
  const std::vector<Package>& packages = model.scenario().packages;
  bool left_rows_out = false;
  for (PackageIndex p = 0; p < packages.size(); ++p) {
    const PackageRows rows = rows_needed(model, packages[p]);
    for (ReleaseIndex t = 0; t < model.releases(); ++t) {
      add_completion(model, p, t, rows);
    }
    left_rows_out = left_rows_out || !rows.may_be_claimed || !rows.may_be_denied;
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

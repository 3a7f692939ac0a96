#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "generator/text/format.hpp"
#include "generator/writers/contents.hpp"
#include "runners/analysis/audit/outline.hpp"

namespace relplan::auditing {
namespace {

/// What a piece of the objective of one release reads as in a roadmap.
struct Respelling {
  bool weighted;
  std::string_view before;
  std::string_view after;
};

constexpr std::array<Respelling, 10> roadmap_respellings{{
    {true, "v[j] x[j]", "v[j,t] dx[j,t]"},
    {true, "v_j x_j", R"(v_{jt} \Delta x_{jt})"},
    {true, "z[p]", "dz[p,t]"},
    {true, "z_p", R"(\Delta z_{pt})"},
    {true, "h[i]", "h[i,t]"},
    {true, "h_i", "h_{it}"},
    {true, "- delta d", "- delta d[t]"},
    {true, R"(\delta d)", R"(\delta d_t)"},
    {false, "1 - x[j]", "1 - dx[j,s[j]]"},
    {false, "1 - x_j", R"(1 - \Delta x_{j,s_j})"},
}};

std::string respelled(std::string formula, bool weighted) {
  for (const Respelling& change : roadmap_respellings) {
    if (const std::size_t at = formula.find(change.before);
        change.weighted == weighted && at != std::string::npos) {
      formula.replace(at, change.before.size(), change.after);
    }
  }
  return formula;
}

/// The pieces of the units, each after a space: all, or those that are `weighted` or not.
Formula objective_pieces(const ReleaseModel& model, std::optional<bool> weighted = std::nullopt) {
  Formula sum;
  for (const UnitNotation& unit : model.notation) {
    if (!unit.objective.plain.empty() && weighted.value_or(unit.weighted) == unit.weighted) {
      sum.meaning += fmt::format("{} {}", sum.meaning.empty() ? "" : ",", unit.objective.meaning);
      sum.plain += fmt::format(" {}", unit.objective.plain);
      sum.latex += fmt::format(" {}", unit.objective.latex);
    }
  }
  return sum;
}

Formula roadmap_objective(const ReleaseModel& model) {
  const Formula each = objective_pieces(model, true);
  const Formula once = objective_pieces(model, false);
  std::vector<std::string> weights;
  for (const Release& release : model.scenario->releases) {
    weights.push_back(fmt::format("{} for '{}'", release.weight, release.id));
  }
  return {
      fmt::format(
          "Maximise the sum over the releases of each one's weight times{}.{} The weights are {}.",
          each.meaning, once.meaning.empty() ? "" : " Then, with no weight:" + once.meaning + ".",
          fmt::join(weights, ", ")),
      fmt::format("max sum_t W[t] ({} ){}", respelled(each.plain, true),
                  respelled(once.plain, false)),
      fmt::format(R"(\max \sum_t W_t \Bigl({} \Bigr){})", respelled(each.latex, true),
                  respelled(once.latex, false))};
}

}  // namespace

std::vector<Symbol> parameters_of(const ReleaseModel& model) {
  std::vector<Symbol> parameters;
  for (const UnitNotation& unit : model.notation) {
    parameters.insert(parameters.end(), unit.parameters.begin(), unit.parameters.end());
  }
  if (model.scenario->is_roadmap() && model.options.variant.has(Extension::baseline)) {
    parameters.push_back(
        {"baseline.releases", "s[j]", "s_j", "the release of requirement j in the earlier plan"});
  }
  return parameters;
}

std::vector<Symbol> variables_of(const ReleaseModel& model) {
  std::vector<Symbol> variables;
  for (const Symbol* symbol : symbols_of(model.linear)) {
    variables.push_back(*symbol);
  }
  return variables;
}

Formula objective_of(const ReleaseModel& model) {
  if (model.scenario->is_roadmap()) {
    return roadmap_objective(model);
  }
  const Formula all = objective_pieces(model);
  return {"Maximise" + all.meaning + ".", "max" + all.plain, R"(\max)" + all.latex};
}

std::vector<Formula> additions_of(const ReleaseModel& model) {
  std::vector<Formula> additions;
  for (const UnitNotation& unit : model.notation) {
    if (!unit.addition.plain.empty()) {
      additions.push_back({std::string(unit.addition.meaning), std::string(unit.addition.plain),
                           std::string(unit.addition.latex)});
    }
  }
  return additions;
}

std::string origin_of(const Family& family, const ReleaseModel& model) {
  const bool repeated =
      !is_beyond_paper(family) && std::ranges::any_of(model.linear.rows, [&](const Row& row) {
        return row.family == &family &&
               std::ranges::count(row.about, Subject::Kind::release, &Subject::kind) > 0;
      });
  if (family.equation.empty() || !family.source.empty()) {
    return std::string(family.source) + (repeated ? " It is repeated for each release." : "");
  }
  const bool several = family.equation.find(',') != std::string_view::npos;
  return fmt::format("From equation{} {} of the paper{}.", several ? "s" : "", family.equation,
                     repeated ? ", repeated for each release" : "");
}

bool is_beyond_paper(const Family& family) { return family.source.starts_with("Not in the paper"); }

}  // namespace relplan::auditing

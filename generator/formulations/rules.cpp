#include "generator/formulations/rules.hpp"

#include <algorithm>

#include "generator/formulations/model_builder.hpp"
#include "generator/model/tighten.hpp"

namespace relplan {
namespace {

constexpr Symbol shortfall_symbol{"shortfall", "f[r]", "f_r",
                                  "by how much soft rule r falls short of its lower limit"};

constexpr Symbol surplus_symbol{"surplus", "l[r]", "l_r",
                                "by how much soft rule r passes its upper limit"};

constexpr Family rule_least_family{
    .name = "rule_least",
    .source = "Not in the paper.",
    .meaning =
        "A rule's measure reaches its lower limit: an amount, or a share of the measure of all "
        "that is selected. Only a soft rule has f[r].",
    .plain = "sum_{j in C[r]} mu[r,j] x[j] + f[r] >= L[r] + lambda[r] sum_j mu[r,j] x[j]",
    .latex = R"(\sum_{j \in C_r} \mu_{rj} x_j + f_r \ge L_r + \lambda_r \sum_j \mu_{rj} x_j)"};

constexpr Family rule_most_family{
    .name = "rule_most",
    .source = "Not in the paper.",
    .meaning =
        "A rule's measure keeps to its upper limit: an amount, or a share of the measure of all "
        "that is selected. Only a soft rule has l[r].",
    .plain = "sum_{j in C[r]} mu[r,j] x[j] - l[r] <= M[r] + sigma[r] sum_j mu[r,j] x[j]",
    .latex = R"(\sum_{j \in C_r} \mu_{rj} x_j - l_r \le M_r + \sigma_r \sum_j \mu_{rj} x_j)"};

UnitNotation rules_notation(bool any_soft) {
  UnitNotation notation{
      .parameters = {{"rules.where", "C[r]", "C_r", "the requirements that rule r concerns"},
                     {"rules.measure", "mu[r,j]", R"(\mu_{rj})",
                      "what requirement j counts for in rule r"},
                     {"rules.at_least", "L[r], lambda[r]", R"(L_r, \lambda_r)",
                      "the lower limit of rule r as an amount or as a share; the other is 0"},
                     {"rules.at_most", "M[r], sigma[r]", R"(M_r, \sigma_r)",
                      "its upper limit, likewise"}},
      .weighted = false};
  if (any_soft) {
    notation.parameters.push_back(
        {"rules.penalty", "pi[r]", R"(\pi_r)", "the cost of each unit by which rule r is broken"});
    notation.objective = {"- sum_r pi[r] (f[r] + l[r])", R"(- \sum_r \pi_r (f_r + l_r))",
                          "less the penalties of soft rules, which are not in the paper"};
  }
  return notation;
}

/// By how much the measure passes a limit: upwards with a `sign` of 1, downwards with -1.
Expression excess_over(const ModelBuilder& model, const Rule& rule, Rule::Span span,
                       const Traced& limit, bool is_share, const Traced& sign) {
  Expression excess =
      -(is_share ? Traced::phrase(0, "0, as {} is a share", {limit}) : sign * limit);
  for (const Rule::Term& term : rule.terms) {
    const std::string& id = model.scenario().requirements[term.requirement].id;
    const Traced factor = Traced(term.concerned ? 1 : 0) - (is_share ? limit : Traced());
    const auto add = [&](ReleaseIndex first, ReleaseIndex last) {
      const Traced amount =
          factor *
          model.figure(term.amount_in(first), {"rules", rule.id, "weights", id,
                                               model.release_key(first, !term.by_release.empty())});
      excess.add(sign * (model.recording()
                             ? amount.remarked(model.recorded({"rules", rule.id, "concerns", id}))
                             : amount),
                 model.ships_in(term.requirement, first, last));
    };
    if (term.by_release.empty()) {
      add(span.first, span.last);
      continue;
    }
    for (ReleaseIndex t = span.first; t <= span.last; ++t) {
      add(t, t);
    }
  }
  excess.normalise();
  return excess;
}

/// What may be taken off `excess` at a penalty. The tight form counts it in whole steps, and a
/// large count in groups of three digits, so that its rows can be repaired and proved like any
/// other.
Expression add_breach(ModelBuilder& model, const Symbol& symbol, const Subjects& about,
                      const Rule& rule, const Traced& limit, const Expression& excess) {
  constexpr Decimal base = 1000;
  Grain grain;
  grain.include(excess.constant);
  for (const Term& term : excess.terms) {
    grain.include(term.coefficient);
  }
  Decimal step = grain.step.is_zero() ? 1 : grain.step;
  if (!model.tight()) {
    return model.continuous(symbol, about, rule.where, step);
  }
  const Decimal most = model.most(excess);
  if (most <= 0) {
    return {};
  }
  Expression breach;
  const auto add = [&](const Subjects& subjects, Decimal steps) {
    breach.add(
        step != 1 && model.recording() ? Traced::described(step, "a step of {}", {step}) : step,
        model.integer(
            symbol, subjects, rule.where,
            Traced::phrase(steps, "the most steps by which its row can pass {}", {limit})));
  };
  if (most <= step * base * base) {
    add(about, most.divided_by(step, 0, Rounding::up));
    return breach;
  }
  for (std::uint32_t group = 1; step <= most; ++group, step = step * base) {
    add({about[0], numbered(group), about[1]},
        step * base <= most ? base - 1 : most.divided_by(step, 0, Rounding::down));
  }
  return breach;
}

void add_limits(ModelBuilder& model, const Rule& rule, const Subjects& about, Rule::Span span) {
  const auto add = [&](const Family& family, const Symbol& symbol, const Rule::Limit& stated,
                       std::string_view key, int sign) {
    const Traced limit = model.figure(stated.value, {"rules", rule.id, key});
    const Expression excess = excess_over(model, rule, span, limit, stated.is_share, sign);
    const Expression breach =
        rule.penalty ? add_breach(model, symbol, about, rule, limit, excess) : Expression();
    model.earn(-model.figure(rule.penalty.value_or(0), {"rules", rule.id, "penalty"}) * breach);
    model.add(family, about, rule.where, excess <= breach);
  };
  if (rule.at_least) {
    add(rule_least_family, shortfall_symbol, *rule.at_least, "at_least", -1);
  }
  if (rule.at_most) {
    add(rule_most_family, surplus_symbol, *rule.at_most, "at_most", 1);
  }
}

}  // namespace

void add_rules(ModelBuilder& model) {
  const std::vector<Rule>& rules = model.scenario().rules;
  const bool any_soft =
      std::ranges::any_of(rules, [](const Rule& rule) { return rule.penalty.has_value(); });
  model.describe(rules_notation(any_soft));
  for (std::uint32_t r = 0; r < rules.size(); ++r) {
    for (const Rule::Span span : rules[r].spans(model.releases())) {
      add_limits(model, rules[r],
                 rules[r].scope == Rule::Scope::whole ? Subjects{of_rule(r)}
                                                      : model.in_release(span.last, {of_rule(r)}),
                 span);
    }
  }
  if (any_soft && model.tight()) {
    model.note_reformulation(
        "The amount by which a soft rule is broken counts whole steps of the common factor of its "
        "row; a large count has a column for each group of three digits.",
        "The measure and the limit are whole multiples of that factor, and so is their "
        "difference.");
  }
}

void fill_breaches(const LinearModel& model, std::vector<Decimal>& values) {
  for (const Row& row : model.rows) {
    if (row.family != &rule_least_family && row.family != &rule_most_family) {
      continue;
    }
    // The breach's columns come last, and its highest digits last of all.
    const auto is_breach = [&](const Term& term) {
      const Column& column = model.columns[term.column];
      return column.domain == Domain::integer &&
             (column.symbol == &shortfall_symbol || column.symbol == &surplus_symbol);
    };
    Decimal excess = activity_of(row.terms, values) - row.bound;
    for (auto term = row.terms.rbegin(); term != row.terms.rend() && is_breach(*term) && excess > 0;
         ++term) {
      values[term->column] = std::min(excess.divided_by(-term->coefficient, 0, Rounding::down),
                                      *model.columns[term->column].upper);
      excess += term->coefficient * values[term->column];
    }
  }
}

}  // namespace relplan

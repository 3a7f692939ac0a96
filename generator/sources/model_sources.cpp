#include "generator/sources/model_sources.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "generator/text/format.hpp"

namespace relplan {
namespace {

static_assert(extension_names.size() == 7 && formulation_names.size() == 3,
              "trace the numbers of the new unit here, and add it to tests/full/test_sources.py");

/// `figure` as the model has it: in its `unit`, and equal to `actual`.
Traced held_against(const std::optional<Traced>& figure, Decimal actual, Decimal unit,
                    bool may_round = false) {
  const bool exact = figure && figure->value() == actual * unit;
  if (!exact &&
      !(figure && may_round && figure->value().divided_by(unit, 0, Rounding::down) == actual)) {
    return Traced::unknown(actual);
  }
  if (figure->is_constant() || (exact && unit == 1)) {
    return figure->is_constant() ? actual : *figure;
  }
  return Traced::phrase(actual,
                        fmt::format("{{}}{}{}", unit == 1 ? "" : fmt::format(" / {}", unit),
                                    exact ? "" : ", rounded down"),
                        {*figure});
}

/// What stands at the place of the statement that asks for the row.
std::string statement_value(const Scenario& scenario, const Row& row, std::string_view key) {
  if (key == "fixed") {
    return scenario.requirements[row.about[0].index].fixed == Fixed::in ? "in" : "out";
  }
  if (key == "requires_any") {
    const auto first =
        std::ranges::lower_bound(scenario.requires_any, row.about[0].index, {}, &AnyOf::from);
    const auto condition = std::find_if(first, scenario.requires_any.end(), [&](const AnyOf& one) {
      return one.where.to_string() == row.where.to_string();
    });
    return scenario.requirements[condition->options.front()].id;
  }
  const Subject other = row.about[1];
  return other.kind == Subject::Kind::release ? scenario.releases[other.index].id
                                              : scenario.requirements[other.index].id;
}

bool is_breach_column(const Column& column) {
  return column.symbol->name == "shortfall" || column.symbol->name == "surplus";
}

}  // namespace

void ModelSources::Sums::add(const Traced& factor,
                             const std::vector<std::vector<std::optional<Variable>>>& columns,
                             std::size_t item, ReleaseIndex first, ReleaseIndex last) {
  const std::optional<Variable> by_last = columns[last][item];
  const std::optional<Variable> before = first > 0 ? columns[first - 1][item] : std::nullopt;
  if (!by_last || (before && before->index == by_last->index)) {
    return;
  }
  add(factor, by_last->index);
  if (before) {
    add(-factor, before->index);
  }
}

std::optional<Traced> ModelSources::Sums::at(std::uint32_t column) const {
  const auto found = by_column.find(column);
  return found != by_column.end() ? std::optional(Traced::sum(found->second)) : std::nullopt;
}

std::optional<std::uint32_t> ModelSources::subject(const Subjects& about, Subject::Kind kind) {
  const auto* const found = std::ranges::find(about, kind, &Subject::kind);
  return found != about.end() ? std::optional(found->index) : std::nullopt;
}

ReleaseIndex ModelSources::release_in(const Subjects& about) {
  return static_cast<ReleaseIndex>(subject(about, Subject::Kind::release).value_or(0));
}

ModelSources::ModelSources(const ReleaseModel& model, const ScenarioSources& sources)
    : model_(model), sources_(sources) {
  for (const Row& row : model.linear.rows) {
    for (const Term& term : row.terms) {
      if (is_breach_column(model.linear.columns[term.column])) {
        breaches_[term.column] = {&row, -term.coefficient * row.unit};
      }
    }
  }
  trace_objective();
}

Traced ModelSources::breach_step(std::uint32_t column) const {
  const Decimal step = breaches_.at(column).second;
  return step == 1 ? step : Traced::phrase(step, fmt::format("a step of {}", step), {});
}

void ModelSources::trace_objective() {
  const PlanColumns& plan = model_.plan;
  for (ReleaseIndex t = 0; t < scenario().release_count(); ++t) {
    const Traced weight = sources_.weight(t);
    for (RequirementIndex j = 0; j < scenario().requirements.size(); ++j) {
      objective_.add(weight * sources_.revenue(j, t), plan.shipped, j, t, t);
    }
    for (PackageIndex p = 0; p < plan.complete[t].size(); ++p) {
      objective_.add(weight * sources_.bonus(p), plan.complete, p, t, t);
    }
    for (TeamIndex i = 0; i < scenario().teams.size(); ++i) {
      if (const std::optional<Variable>& hired = plan.resources[t].hired[i]) {
        objective_.add(-(weight * sources_.offer(i, "cost_per_day")), hired->index);
      }
    }
    if (const std::optional<Variable>& extra = plan.resources[t].extra_days) {
      objective_.add(-(weight * sources_.deadline("cost_per_day")), extra->index);
    }
  }
  for (RequirementIndex j = 0; has(Extension::baseline) && j < scenario().requirements.size();
       ++j) {
    const Traced cost = sources_.change_cost(j);
    if (const ReleaseIndex planned = scenario().baseline->selected.release_of(j);
        planned == never) {
      objective_.add(-cost, plan.shipped, j, 0, scenario().last_release());
    } else {
      objective_.add(cost, plan.shipped, j, planned, planned);
      offset_.push_back(-cost);
    }
  }
  for (const auto& [column, breach] : breaches_) {
    const Rule& rule = scenario().rules[breach.first->about[0].index];
    objective_.add(-(sources_.penalty(rule) * breach_step(column)), column);
  }
}

Traced ModelSources::objective(std::size_t column) const {
  return held_against(objective_.at(column).value_or(Traced()),
                      model_.linear.columns[column].objective, model_.linear.objective_scale);
}

Traced ModelSources::objective_offset() const {
  return held_against(Traced::sum(offset_), model_.linear.objective_offset, 1);
}

std::optional<Traced> ModelSources::upper_by_symbol(const Column& column) const {
  const std::string_view symbol = column.symbol->name;
  const ReleaseIndex t = release_in(column.about);
  if (symbol == "hire") {
    return sources_.offer(column.about[0].index, "max_days");
  }
  if (symbol == "extra_days") {
    return sources_.deadline("max_extra_days");
  }
  if (symbol == "move" || symbol == "send") {
    return lendable(column.about[0].index, t);
  }
  if (symbol == "receive" || symbol == "hand" || symbol == "gather") {
    std::vector units{symbol == "hand" ? lendable(column.about[0].index, t) : Traced()};
    for (const TeamIndex k : lenders(column)) {
      units.push_back(lendable(k, t));
    }
    return Traced::sum(std::move(units));
  }
  if (is_breach_column(column)) {
    return Traced::phrase(
        column.upper.value(), "the most steps by which its row can pass {}",
        {sources_.limit(scenario().rules[column.about[0].index], symbol == "shortfall")});
  }
  return std::nullopt;
}

Traced ModelSources::upper(std::size_t column) const {
  const Column& own = model_.linear.columns[column];
  if (!own.upper || own.domain == Domain::binary) {
    return own.upper.value_or(0);
  }
  return held_against(upper_by_symbol(own), *own.upper, 1);
}

std::optional<Traced> ModelSources::statement_of(const Row& row) const {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 9> keys{
      {{"fixed", "fixed"},
       {"requires", "requires"},
       {"excludes", "excludes"},
       {"together", "together"},
       {"after", "after"},
       {"requires_any", "requires_any"},
       {"ship_by", "by"},
       {"ship_in", "release"},
       {"not_before", "not_before"}}};
  const std::string_view family = row.family->name;
  if (family == "past") {
    return sources_.closure(release_in(row.about));
  }
  const auto* const key = std::ranges::find(keys, family, &decltype(keys)::value_type::first);
  if (key == keys.end()) {
    return std::nullopt;
  }
  const Requirement& requirement = scenario().requirements[row.about[0].index];
  const bool by_progress = scenario().is_done(row.about[0].index) &&
                           row.where.to_string() == requirement.fixed_where.to_string();
  if (by_progress) {
    return Traced::stated({"progress.done", row.where, requirement.id});
  }
  return Traced::stated({fmt::format("requirements.{}.{}", requirement.id, key->second), row.where,
                         statement_value(scenario(), row, key->second)});
}

ModelSources::RowParts ModelSources::budget_row(const Row& row) const {
  RowParts parts{sources_.hiring_budget()};
  for (const Term& term : row.terms) {
    parts.sums.add(
        sources_.offer(model_.linear.columns[term.column].about[0].index, "cost_per_day"),
        term.column);
  }
  return parts;
}

ModelSources::RowParts ModelSources::overrun_row(const Row& row) const {
  RowParts parts{.bound = Traced(), .plain = {"threshold", "excess"}};
  const RequirementIndex j = subject(row.about, Subject::Kind::requirement).value();
  const ReleaseIndex t = release_in(row.about);
  parts.sums.add(sources_.overrun(j) * effort(j, subject(row.about, Subject::Kind::team)),
                 model_.plan.shipped, j, scenario().carry_over ? 0 : t, t);
  return parts;
}

ModelSources::RowParts ModelSources::rule_row(const Row& row, bool lower) const {
  const Rule& rule = scenario().rules[row.about[0].index];
  const Rule::Span span =
      rule.spans(scenario().release_count())
          .at(rule.scope == Rule::Scope::each_release ? release_in(row.about) : 0);
  const bool is_share = (lower ? rule.at_least : rule.at_most)->is_share;
  const Traced limit = sources_.limit(rule, lower);
  const Traced sign(lower ? -1 : 1);
  RowParts parts{is_share ? Traced::phrase(0, "0, as {} is a share", {limit}) : sign * limit};
  for (const Rule::Term& term : rule.terms) {
    const RequirementIndex j = term.requirement;
    const auto add = [&](ReleaseIndex first, ReleaseIndex last) {
      const Traced amount = (Traced(term.concerned ? 1 : 0) - (is_share ? limit : Traced())) *
                            sources_.measure(rule, j, first);
      parts.sums.add(sign * (term.concerned ? sources_.as_concerned(rule, j, amount) : amount),
                     model_.plan.shipped, j, first, last);
    };
    if (term.by_release.empty()) {
      add(span.first, span.last);
    }
    for (ReleaseIndex t = span.first; !term.by_release.empty() && t <= span.last; ++t) {
      add(t, t);
    }
  }
  for (const Term& term : row.terms) {
    if (breaches_.contains(term.column)) {
      parts.sums.add(-breach_step(term.column), term.column);
    }
  }
  return parts;
}

ModelSources::RowParts ModelSources::parts_of(const Row& row) const {
  const std::string_view family = row.family->name;
  if (row.family == model_.capacity_family || family == "days" || family == "lend") {
    return days_row(row);
  }
  if (family == "budget") {
    return budget_row(row);
  }
  if (family == "overrun") {
    return overrun_row(row);
  }
  if (family == "rule_least" || family == "rule_most") {
    return rule_row(row, family == "rule_least");
  }
  if (family == "package_follows") {
    return {.bound = sources_.package_size(row.about[0].index) - Traced(1), .plain = {"*"}};
  }
  if (family == "at_hand") {
    return {.bound = lendable(row.about[0].index, release_in(row.about)), .plain = {"*"}};
  }
  if (family == "order" || family == "package_needs" || family == "balance" ||
      family == "gathered") {
    return {.bound = Traced(), .plain = {"*"}};
  }
  if (const std::optional<Traced> statement = statement_of(row)) {
    return {
        .bound = Traced::phrase(row.bound * row.unit, "that of its formula, for {}", {*statement}),
        .is_statement = true,
        .plain = {"*"}};
  }
  return {};
}

RowSources ModelSources::row(std::size_t index) const {
  const Row& own = model_.linear.rows[index];
  const RowParts parts = parts_of(own);
  RowSources found{
      .bound = held_against(parts.bound, own.bound, own.unit, model_.options.form == Form::tight),
      .is_statement = parts.is_statement};
  found.terms.reserve(own.terms.size());
  for (const Term& term : own.terms) {
    const std::optional<Traced> sum = parts.sums.at(term.column);
    const bool plain = std::ranges::any_of(parts.plain, [&](std::string_view symbol) {
      return symbol == "*" || symbol == model_.linear.columns[term.column].symbol->name;
    });
    found.terms.push_back(!sum && plain ? term.coefficient
                                        : held_against(sum, term.coefficient, own.unit));
  }
  return found;
}

}  // namespace relplan

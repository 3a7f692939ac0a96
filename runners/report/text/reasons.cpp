#include "runners/report/text/reasons.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "runners/plan/change/resource_change.hpp"
#include "runners/report/text/wording.hpp"

namespace relplan::reporting {
namespace {

/// The first statement of the scenario that bears on each choice.
class ChoiceNotes {
 public:
  explicit ChoiceNotes(const Reported& report)
      : scenario_(report.scenario), selected_(report.plan().selected), notes_(selected_.size()) {
    note_commitments();
    if (report.result.variant.has(Extension::dependencies)) {
      for (const Dependency& link : scenario_.dependencies) {
        note_link(link);
      }
      for (const AnyOf& condition : scenario_.requires_any) {
        note_options(condition);
      }
    }
    for (const PackageIndex p : report.figures().complete_packages) {
      for (const RequirementIndex j : scenario_.packages[p].requirements) {
        note(j, "in package " + mention(scenario_.packages[p]));
      }
    }
  }

  std::vector<std::string> take() && { return std::move(notes_); }

 private:
  std::string name(RequirementIndex j) const { return mention(scenario_, j); }

  void note(RequirementIndex j, const std::string& words) {
    if (notes_[j].empty()) {
      notes_[j] = words;
    }
  }

  void note_commitments() {
    const std::vector<Commitment> promised = commitments(scenario_);
    for (RequirementIndex j = 0; j < notes_.size(); ++j) {
      note(j, scenario_.is_done(j) ? "done" : "");
      note(j, promised[j].promised ? promised[j].text : "");
      if (scenario_.requirements[j].fixed != Fixed::no) {
        note(j, selected_[j] ? "fixed in" : "fixed out");
      }
      note(j, promised[j].text);
    }
  }

  void note_link(const Dependency& link) {
    const bool from = selected_[link.from];
    const bool to = selected_[link.to];
    if (link.kind == Dependency::Kind::together) {
      note(link.from, "goes with " + name(link.to));
      note(link.to, "goes with " + name(link.from));
    } else if (link.kind == Dependency::Kind::excludes) {
      if (from != to) {
        note(from ? link.to : link.from, "excluded by " + name(from ? link.from : link.to));
      }
    } else if (link.kind == Dependency::Kind::after) {
      note(link.from, "only after " + name(link.to));
      note(link.to, from ? "needed before " + name(link.from) : "");
    } else if (from) {
      note(link.to, "needed by " + name(link.from));
    } else if (!to) {
      note(link.from, "needs " + name(link.to));
    }
  }

  void note_options(const AnyOf& condition) {
    const std::vector<RequirementIndex> met = options_met(condition, selected_);
    if (met.empty()) {
      note(condition.from, "needs " + options_text(scenario_, condition));
    } else if (met.size() == 1 && selected_[condition.from]) {
      note(met.front(), "the option for " + name(condition.from));
    }
  }

  const Scenario& scenario_;
  const Selection& selected_;
  std::vector<std::string> notes_;
};

bool keeps_limits(const Rule& rule, Decimal measure, Decimal whole) {
  const auto amount = [whole](const Rule::Limit& limit) {
    return limit.is_share ? limit.value * whole : limit.value;
  };
  return (!rule.at_most || measure <= amount(*rule.at_most)) &&
         (!rule.at_least || measure >= amount(*rule.at_least));
}

/// By requirement, the first hard rule that the opposite choice alone would break, or nullptr. For
/// one that is left out, only a rule that counts it alike in every release can tell.
std::vector<const Rule*> rules_against_change(const Reported& report) {
  const Selection& selected = report.plan().selected;
  std::vector<const Rule*> rules(selected.size());
  for (const RuleAccount& account : report.figures().rules) {
    const Rule& rule = report.scenario.rules[account.rule];
    if (rule.penalty) {
      continue;
    }
    const bool spans_all =
        account.span.first == 0 && account.span.last == report.scenario.last_release();
    for (const Rule::Term& term : rule.terms) {
      const ReleaseIndex t = selected.release_of(term.requirement);
      const bool counts = t == never ? spans_all && term.by_release.empty()
                                     : account.span.first <= t && t <= account.span.last;
      if (!counts || rules[term.requirement] != nullptr) {
        continue;
      }
      const Decimal change = t == never ? term.amount : -term.amount_in(t);
      if (!keeps_limits(rule, account.measure + (term.concerned ? change : 0),
                        account.whole + change)) {
        rules[term.requirement] = &rule;
      }
    }
  }
  return rules;
}

/// Work that is more than the days that a release has to spare.
struct Overload {
  std::string_view crew;
  Decimal work;
  Decimal spare;
  ReleaseIndex release = 0;

  Decimal days() const { return work - spare; }
};

/// The largest that adding the requirement to that release would give.
Overload overload_in(const Reported& report, const Requirement& requirement, ReleaseIndex t) {
  const ReleaseAccount& account = report.figures().releases[t];
  if (report.result.variant.formulation == Formulation::pool) {
    return {"the pool", total_days(requirement.effort), account.total.spare(), t};
  }
  Overload largest;
  for (const Effort& part : requirement.effort) {
    const Overload here{report.scenario.teams[part.team].id, part.days,
                        account.teams[part.team].spare(), t};
    largest = here.days() > largest.days() ? here : largest;
  }
  return largest;
}

/// Empty if some release from `first` on has the days for it.
std::string lack_of_room(const Reported& report, const Requirement& requirement,
                         ReleaseIndex first) {
  std::optional<Overload> least;
  for (ReleaseIndex t = first; t < report.scenario.release_count(); ++t) {
    if (const Overload here = overload_in(report, requirement, t);
        !least || here.days() < least->days()) {
      least = here;
    }
  }
  if (!least || least->days() <= 0) {
    return "";
  }
  return fmt::format("{}it takes {} of {}, which has {} to spare{}",
                     first < report.scenario.last_release() ? "no release has room: " : "no room: ",
                     days_text(least->work, "day"), least->crew,
                     least->spare.is_zero() ? "none" : quantity(least->spare, Rounding::down),
                     in_release_text(report.scenario, least->release));
}

void add_clause(std::string& text, std::string_view clause) {
  text.append(text.empty() || clause.empty() ? "" : "; ").append(clause);
}

std::vector<ReleaseIndex> earliest_releases(const Scenario& scenario) {
  std::vector<ReleaseIndex> earliest(scenario.requirements.size(), scenario.current_release());
  for (const Promise& promise : scenario.promises) {
    earliest[promise.requirement] = std::max(earliest[promise.requirement], promise.earliest());
  }
  return earliest;
}

/// What revenue and days say of a choice that is free; may be empty.
std::string merits(const Reported& report, RequirementIndex j, ReleaseIndex earliest) {
  const Scenario& scenario = report.scenario;
  const Requirement& requirement = scenario.requirements[j];
  const ReleaseIndex t = report.plan().selected.release_of(j);
  if (t == never) {
    return requirement.revenue > 0 ? lack_of_room(report, requirement, earliest)
                                   : "earns no revenue";
  }
  if (requirement.revenue_in(t) > 0) {
    return std::string(earns_its_place);
  }
  const bool announced = report.result.variant.has(Extension::baseline) &&
                         scenario.baseline->change_cost > 0 &&
                         scenario.baseline->selected.release_of(j) == t;
  return announced ? "in the baseline, which it costs to change" : "";
}

}  // namespace

std::vector<std::string> choice_notes(const Reported& report) { return ChoiceNotes(report).take(); }

std::vector<std::string> choice_reasons(const Reported& report, const ReportExtras& extras) {
  const Scenario& scenario = report.scenario;
  std::vector<std::string> reasons = choice_notes(report);
  const std::vector<Commitment> promises = commitments(scenario);
  const std::vector<const Rule*> rules = rules_against_change(report);
  const std::vector<ReleaseIndex> earliest = earliest_releases(scenario);
  const auto forced = extras.forced_by_requirement(reasons.size());
  for (RequirementIndex j = 0; j < reasons.size(); ++j) {
    if (scenario.requirements[j].fixed != Fixed::no || promises[j].promised) {
      continue;
    }
    std::string& reason = reasons[j];
    if (rules[j] != nullptr) {
      add_clause(reason,
                 (report.plan().selected[j] ? "needed for a rule, " : "would break a rule, ") +
                     mention(*rules[j]));
    }
    add_clause(reason, merits(report, j, earliest[j]));
    if (forced[j] != nullptr) {
      add_clause(reason, reason.empty() ? forced[j]->obstacles : "");
      add_clause(reason, forced[j]->summary);
    } else if (reason.empty()) {
      reason = "not worked out; run relplan explain";
    }
  }
  return reasons;
}

}  // namespace relplan::reporting

#include "runners/report/text/reasons.hpp"

#include <algorithm>
#include <optional>

#include "runners/plan/check/rules.hpp"

namespace relplan::reporting {
namespace {

void add_ties(std::vector<Tie>& ties, const Reported& report, const Dependency& link) {
  const bool from = report.plan().selected[link.from];
  const bool to = report.plan().selected[link.to];
  const auto tie = [&](RequirementIndex subject, std::string_view note, std::string_view relation,
                       bool holds) {
    ties.push_back(
        {subject, subject == link.from ? link.to : link.from, note, holds ? relation : ""});
  };
  if (link.kind == Dependency::Kind::together) {
    // The poorer one is pulled in, and the richer one held out.
    const auto& requirements = report.scenario.requirements;
    const bool from_richer = requirements[link.from].revenue > requirements[link.to].revenue;
    tie(link.from, "goes with", "goes together with", from_richer != from);
    tie(link.to, "goes with", "goes together with", from_richer == from);
  } else if (link.kind == Dependency::Kind::excludes) {
    if (from != to) {
      tie(from ? link.to : link.from, "excluded by", "cannot go with", true);
    }
  } else if (link.kind == Dependency::Kind::after) {
    tie(link.from, "only after", "must come after", !from && !to);
    if (from) {
      tie(link.to, "needed before", "must come before", to);
    }
  } else if (from) {
    tie(link.to, "needed by", "is required by", to);
  } else if (!to) {
    tie(link.from, "needs", "requires", true);
  }
}

void add_ties(std::vector<Tie>& ties, const Selection& selected, const AnyOf& condition) {
  std::vector<RequirementIndex> met = condition.options;
  std::erase_if(met, [&](RequirementIndex option) {
    return !selected[option] || selected.release_of(option) > selected.release_of(condition.from);
  });
  if (met.empty()) {
    ties.push_back({condition.from, condition.options.front(), "needs", "requires", &condition});
  } else if (met.size() == 1 && selected[condition.from]) {
    ties.push_back({met.front(), condition.from, "the option for", "is the chosen option for"});
  }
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
      if (breach_of(rule, account.measure + (term.concerned ? change : 0), account.whole + change) >
          0) {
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
  if (report.is_pooled()) {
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
Text lack_of_room(const Reported& report, const Requirement& requirement, ReleaseIndex first) {
  std::optional<Overload> least;
  for (ReleaseIndex t = first; t < report.scenario.release_count(); ++t) {
    const Overload here = overload_in(report, requirement, t);
    least = std::ranges::min(least.value_or(here), here, {}, &Overload::days);
  }
  if (!least || least->days() <= 0) {
    return "";
  }
  return phrase("{}it takes {} of {}, which has {} to spare{}",
                first < report.scenario.last_release() ? "no release has room: " : "no room: ",
                days_text(least->work, "day"), least->crew,
                least->spare.is_zero() ? "none" : quantity(least->spare, Rounding::down),
                report.scenario.releases[least->release].named(" in "));
}

std::vector<ReleaseIndex> earliest_releases(const Scenario& scenario) {
  std::vector<ReleaseIndex> earliest(scenario.requirements.size(), scenario.current_release());
  for (const Promise& promise : scenario.promises) {
    earliest[promise.requirement] = std::max(earliest[promise.requirement], promise.earliest());
  }
  return earliest;
}

/// What revenue and days say of a choice that is free; may be empty.
Text merits(const Reported& report, RequirementIndex j, ReleaseIndex earliest) {
  const Scenario& scenario = report.scenario;
  const Requirement& requirement = scenario.requirements[j];
  const ReleaseIndex t = report.plan().selected.release_of(j);
  if (t == never) {
    return requirement.revenue > 0 ? lack_of_room(report, requirement, earliest)
                                   : "earns no revenue";
  }
  if (requirement.revenue_in(t) > 0) {
    return earns_its_place;
  }
  const bool announced = report.result.variant.has(Extension::baseline) &&
                         scenario.baseline->change_cost > 0 &&
                         scenario.baseline->selected.release_of(j) == t;
  return announced ? "in the baseline, which it costs to change" : "";
}

}  // namespace

Text Tie::cause_text(const Scenario& scenario) const {
  return options != nullptr ? options_text(scenario, *options) : mention(scenario, cause);
}

std::vector<Tie> dependency_ties(const Reported& report) {
  std::vector<Tie> ties;
  if (report.result.variant.has(Extension::dependencies)) {
    for (const Dependency& link : report.scenario.dependencies) {
      add_ties(ties, report, link);
    }
    for (const AnyOf& condition : report.scenario.requires_any) {
      add_ties(ties, report.plan().selected, condition);
    }
  }
  return ties;
}

std::vector<Text> choice_notes(const Reported& report) {
  const Scenario& scenario = report.scenario;
  const std::vector<Commitment> promises = commitments(scenario);
  std::vector<Text> notes(promises.size());
  for (RequirementIndex j = 0; j < notes.size(); ++j) {
    if (scenario.is_done(j)) {
      notes[j] = "done";
    } else if (scenario.requirements[j].fixed != Fixed::no && !promises[j].promised) {
      notes[j] = report.plan().selected[j] ? "fixed in" : "fixed out";
    } else {
      notes[j] = promises[j].text;
    }
  }
  for (const Tie& tie : dependency_ties(report)) {
    if (notes[tie.subject].empty()) {
      notes[tie.subject] = phrase("{} {}", tie.note, tie.cause_text(scenario));
    }
  }
  for (const PackageIndex p : report.figures().complete_packages) {
    for (const RequirementIndex j : scenario.packages[p].requirements) {
      if (notes[j].empty()) {
        notes[j] = "in package " + mention(scenario.packages[p]);
      }
    }
  }
  return notes;
}

FullReport::FullReport(const Scenario& planned, const Result& outcome, const ReportExtras& findings)
    : Reported{planned, outcome}, extras(findings), forced(planned.requirements.size()) {
  for (const ForcedChoice& choice : extras.forced) {
    if (choice.requirement < forced.size()) {
      forced[choice.requirement] = &choice;
    }
  }
  if (!result.plan) {
    return;
  }
  reasons = choice_notes(*this);
  const std::vector<Commitment> promises = commitments(scenario);
  const std::vector<const Rule*> rules = rules_against_change(*this);
  const std::vector<ReleaseIndex> earliest = earliest_releases(scenario);
  for (RequirementIndex j = 0; j < reasons.size(); ++j) {
    if (scenario.requirements[j].fixed != Fixed::no || promises[j].promised) {
      continue;
    }
    Text& reason = reasons[j];
    if (rules[j] != nullptr) {
      append_item(reason, "; ",
                  (plan().selected[j] ? "needed for a rule, " : "would break a rule, ") +
                      mention(*rules[j]));
    }
    append_item(reason, "; ", merits(*this, j, earliest[j]));
    if (reason.empty()) {
      reason = forced[j] != nullptr ? forced[j]->obstacles : "not worked out; run relplan explain";
    }
    if (forced[j] != nullptr) {
      append_item(reason, "; ", forced[j]->summary);
    }
  }
}

}  // namespace relplan::reporting

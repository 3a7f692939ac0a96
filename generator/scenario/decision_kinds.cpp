#include "generator/scenario/decision_kinds.hpp"

namespace relplan {

constinit const std::array<TermTraits, 6> term_traits{{
    {ObjectiveTerm::revenue, 1, true, "revenue", "Revenue", "revenue", "Revenue", "Revenue"},
    {ObjectiveTerm::bonuses, 1, true, "bonuses", "Package bonuses", "from packages",
     "Package bonuses", "Package bonuses"},
    {ObjectiveTerm::hiring, -1, true, "hiring_cost", "Hiring", "for hiring", "Hiring cost",
     "Hiring cost"},
    {ObjectiveTerm::deadline, -1, true, "deadline_cost", "Later deadline", "for extra days",
     "Deadline cost", "Deadline cost"},
    {ObjectiveTerm::changes, -1, false, "change_cost", "Changes to the baseline", "for changes",
     "Cost of changes", "Change cost"},
    {ObjectiveTerm::penalties, -1, false, "penalties", "Penalties of rules", "in penalties",
     "Penalties", "Penalties of rules", Extension::rules},
}};

constinit const std::array<DecisionTraits, 3> decision_kinds{{
    {DecisionKind::transfer, DecisionTraits::About::pair, "transfers", "transfer", "moved_days",
     "Lent", "Lent", "lends", "day"},
    {DecisionKind::hire, DecisionTraits::About::team, "hired", "hired", "hired_days", "Hired",
     "Hired", "hires", "day", ObjectiveTerm::hiring, Extension::hiring},
    {DecisionKind::extra_days, DecisionTraits::About::release, "extra_days", "extra_days",
     "extra_days", "Extra days", "Delay", "takes", "extra day", ObjectiveTerm::deadline,
     Extension::deadline},
}};

Decimal signed_sum(const ByTerm<Decimal>& terms) {
  Decimal sum;
  for (const TermTraits& traits : term_traits) {
    sum += traits.sign > 0 ? terms[traits.term] : -terms[traits.term];
  }
  return sum;
}

}  // namespace relplan

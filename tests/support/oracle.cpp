#include "tests/support/oracle.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <tuple>

#include "runners/solvers/builtin/worker/glpk_solver.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

bool keeps_link(const Dependency& link, const Selection& in) {
  const int from = in.release_of(link.from);
  const int to = in.release_of(link.to);
  switch (link.kind) {
    case Dependency::Kind::needs:
      return !in[link.from] || to <= from;
    case Dependency::Kind::after:
      return !in[link.from] || to < from;
    case Dependency::Kind::excludes:
      return !in[link.from] || !in[link.to];
    default:
      return from == to;
  }
}

bool keeps_logic(const Scenario& scenario, const Variant& variant, const Selection& in) {
  for (RequirementIndex j = 0; j < in.size(); ++j) {
    const Fixed fixed = scenario.requirements[j].fixed;
    if ((fixed != Fixed::no && in[j] != (fixed == Fixed::in)) ||
        (in[j] && scenario.releases[in.release_of(j)].closed && !scenario.is_done(j))) {
      return false;
    }
  }
  const auto is_kept = [&](const Promise& promise) {
    const int release = in.release_of(promise.requirement);
    return promise.kind == Promise::Kind::by   ? release <= promise.release
           : promise.kind == Promise::Kind::in ? release == promise.release
                                               : release >= promise.release;
  };
  const auto has_one = [&](const AnyOf& condition) {
    return !in[condition.from] || std::ranges::any_of(condition.options, [&](auto j) {
      return in.release_of(j) <= in.release_of(condition.from);
    });
  };
  return std::ranges::all_of(scenario.promises, is_kept) &&
         (!variant.has(Extension::dependencies) ||
          (std::ranges::all_of(scenario.dependencies,
                               [&](const auto& link) { return keeps_link(link, in); }) &&
           std::ranges::all_of(scenario.requires_any, has_one)));
}

// From what the rule states, and not from the terms that the reader made of it.
Decimal stated_measure(const Scenario& scenario, const Rule& rule, RequirementIndex j,
                       ReleaseIndex release) {
  using Measure = Rule::Subject::Measure;
  const Requirement& requirement = scenario.requirements[j];
  Decimal sum = rule.subject.measure == Measure::count ? 1 : 0;
  sum += rule.subject.measure == Measure::revenue ? requirement.revenue_in(release) : 0;
  for (const Rule::Term& term : rule.terms) {
    sum += rule.subject.measure == Measure::weights && term.requirement == j ? term.amount : 0;
  }
  for (const Effort& part : requirement.effort) {
    sum += rule.subject.measure == Measure::effort &&
                   (!rule.subject.team || rule.subject.team == part.team)
               ? part.days
               : 0;
  }
  for (const Attribute& own : requirement.attributes) {
    sum += rule.subject.measure == Measure::attribute && own.name == rule.subject.attribute
               ? own.number.value()
               : 0;
  }
  return sum;
}

bool is_concerned(const Scenario& scenario, const Rule::Subject& subject, RequirementIndex j) {
  const auto matches = [&](const Rule::Subject::Match& match) {
    const Attribute* own = scenario.requirements[j].attribute(match.attribute);
    return own != nullptr &&
           std::ranges::find_first_of(own->values, match.values) != own->values.end();
  };
  return (subject.of.empty() || std::ranges::count(subject.of, j) > 0) &&
         std::ranges::all_of(subject.matches, matches);
}

Decimal breach_within(const Scenario& scenario, const Rule& rule, const Selection& in, int first,
                      int last) {
  Decimal part;
  Decimal whole;
  for (RequirementIndex j = 0; j < in.size(); ++j) {
    if (in.release_of(j) >= first && in.release_of(j) <= last) {
      const Decimal measure = stated_measure(scenario, rule, j, in.release_of(j));
      whole += measure;
      part += is_concerned(scenario, rule.subject, j) ? measure : 0;
    }
  }
  const Decimal least =
      rule.at_least ? rule.at_least->value * (rule.at_least->is_share ? whole : 1) : part;
  const Decimal most =
      rule.at_most ? rule.at_most->value * (rule.at_most->is_share ? whole : 1) : part;
  return (least > part ? least - part : 0) + (part > most ? part - most : 0);
}

/// Nothing if a hard rule is broken.
std::optional<Decimal> penalties_of(const Scenario& scenario, const Variant& variant,
                                    const Selection& in) {
  Decimal penalties;
  for (const Rule& rule : variant.has(Extension::rules) ? scenario.rules : std::vector<Rule>()) {
    Decimal breach;
    for (int t = 0; t < scenario.release_count(); ++t) {
      const bool ends_here = rule.scope == Rule::Scope::whole
                                 ? t == scenario.last_release()
                                 : rule.scope == Rule::Scope::each_release || t == rule.release;
      const bool from_start = rule.scope == Rule::Scope::whole || rule.scope == Rule::Scope::by;
      breach += ends_here ? breach_within(scenario, rule, in, from_start ? 0 : t, t) : 0;
    }
    if (breach > 0 && !rule.penalty) {
      return std::nullopt;
    }
    penalties += breach * rule.penalty.value_or(0);
  }
  return penalties;
}

/// Tries every way to find the days for one selection, release by release.
class DaySearch {
 public:
  DaySearch(const Scenario& scenario, const Variant& variant, const Selection& in)
      : scenario_(scenario),
        variant_(variant),
        teams_(scenario.teams.size()),
        work_(scenario.releases.size(), Days(teams_)),
        reserve_(work_) {
    for (RequirementIndex j = 0; j < in.size(); ++j) {
      if (variant.has(Extension::baseline) &&
          in.release_of(j) != scenario.baseline->selected.release_of(j)) {
        objective_ -= scenario.baseline->change_cost;
      }
      if (in[j]) {
        book(in.release_of(j), scenario.requirements[j].revenue_in(in.release_of(j)),
             scenario.requirements[j].effort);
      }
    }
    for (const Package& package : scenario.packages) {
      int last = 0;
      for (const RequirementIndex j : package.requirements) {
        last = std::max<int>(last, in.release_of(j));
      }
      if (variant.has(Extension::packages) && last != never) {
        book(last, package.bonus, package.effort);
      }
    }
    for (std::size_t t = 0; variant.has(Extension::robust) && t < work_.size(); ++t) {
      book_reserve(in.members(scenario.carry_over ? 0 : t, t), reserve_[t]);
    }
  }

  /// The best objective after `penalties`, if it is above `floor`.
  std::optional<Decimal> best_above(std::optional<Decimal> floor, Decimal penalties) {
    best_ = floor;
    try_release({0, Days(teams_), {}, 0, objective_ - penalties});
    return best_ != floor ? best_ : std::nullopt;
  }

 private:
  using Days = std::vector<Decimal>;

  struct State {
    std::size_t release = 0;
    Days spare;  ///< Before the reserve.
    Days at_home;
    Decimal spent;  ///< On hires.
    Decimal objective;
  };

  std::size_t slot(TeamIndex team) const {
    return variant_.formulation == Formulation::pool ? 0 : team;
  }

  void book(std::size_t release, Decimal objective, const std::vector<Effort>& effort) {
    objective_ += scenario_.releases[release].weight * objective;
    for (const Effort& part : effort) {
      work_[release][slot(part.team)] += part.days;
    }
  }

  void book_reserve(const std::vector<RequirementIndex>& members, Days& reserve) const {
    for (std::size_t i = 0; i < teams_; ++i) {
      Days overruns;
      for (const RequirementIndex j : members) {
        Decimal& days = overruns.emplace_back();
        for (const Effort& part : scenario_.requirements[j].effort) {
          days += slot(part.team) == i ? part.days * scenario_.robust->overrun[j] : 0;
        }
      }
      std::sort(overruns.rbegin(), overruns.rend());
      for (std::int64_t n = 0; n < std::min(scenario_.robust->budget, std::ssize(overruns)); ++n) {
        reserve[i] += overruns[n];
      }
    }
  }

  bool is_hopeless(const State& state) const { return best_ && state.objective <= *best_; }

  void try_release(const State& before) {
    const std::size_t t = before.release;
    if (t == work_.size()) {
      best_ = is_hopeless(before) ? best_ : before.objective;
      return;
    }
    const auto [seen, is_new] =
        seen_.try_emplace({t, before.spare, before.spent}, before.objective);
    if (!is_new && seen->second >= before.objective) {
      return;
    }
    seen->second = before.objective;
    const bool may_delay = variant_.has(Extension::deadline) && !scenario_.releases[t].closed;
    for (int days = 0; days <= (may_delay ? scenario_.deadline()->limit : 0); ++days) {
      State state = before;
      state.at_home.assign(teams_, 0);
      for (TeamIndex i = 0; i < teams_; ++i) {
        const Staff& staff = scenario_.teams[i].staff[t];
        state.at_home[slot(i)] += staff.capacity + days * staff.per_day.value_or(0);
      }
      for (std::size_t i = 0; i < teams_; ++i) {
        state.spare[i] += state.at_home[i] - work_[t][i];
      }
      state.objective -=
          may_delay ? scenario_.releases[t].weight * days * scenario_.deadline()->unit_cost : 0;
      try_hires(0, state);
    }
  }

  void try_hires(std::size_t next, State state) {
    const DayOffers& hiring = scenario_.offers[DecisionKind::hire];
    if (is_hopeless(state) || state.spent > hiring.budget.value_or(state.spent)) {
      return;
    }
    if (!variant_.has(Extension::hiring) || scenario_.releases[state.release].closed ||
        next == hiring.list.size()) {
      try_moves(0, state);
      return;
    }
    const DayOffer& offer = hiring.list[next];
    for (int days = 0; days <= offer.limit; ++days) {
      try_hires(next + 1, state);
      state.spare[slot(offer.team)] += offer.efficiency;
      state.spent += offer.unit_cost;
      state.objective -= scenario_.releases[state.release].weight * offer.unit_cost;
    }
  }

  /// Every amount for each ordered pair of teams in turn. Gives true when other moves cannot
  /// matter.
  bool try_moves(std::size_t pair, State& state) {
    const Days& reserve = reserve_[state.release];
    const bool carries = scenario_.carry_over && state.release + 1 < work_.size();
    if (std::equal(reserve.begin(), reserve.end(), state.spare.begin(), std::less_equal<>())) {
      try_release({state.release + 1,
                   carries ? state.spare : Days(teams_),
                   {},
                   state.spent,
                   state.objective});
      if (!carries || is_hopeless(state)) {
        return true;
      }
    }
    Decimal spare_in_all;
    for (std::size_t i = 0; i < teams_; ++i) {
      spare_in_all += state.spare[i] - reserve[i];
    }
    // No efficiency is above 1, so moving days never adds any.
    if (variant_.formulation != Formulation::transfers || pair == teams_ * teams_ ||
        spare_in_all < 0) {
      return false;
    }
    const auto from = static_cast<TeamIndex>(pair / teams_);
    const auto to = static_cast<TeamIndex>(pair % teams_);
    const Decimal efficiency = from == to ? 0 : scenario_.transfers.efficiency_of(from, to);
    const auto move = [&](Decimal days) {
      state.at_home[from] -= days;
      state.spare[from] -= days;
      state.spare[to] += days * efficiency;
    };
    bool done = try_moves(pair + 1, state);
    const Decimal unit = scenario_.transfers.unit;
    for (Decimal days = unit; !done && efficiency > 0 && days <= state.at_home[from];
         days += unit) {
      move(days);
      done = try_moves(pair + 1, state);
      move(-days);
    }
    return done;
  }

  const Scenario& scenario_;
  const Variant& variant_;
  std::size_t teams_;
  std::vector<Days> work_;  ///< By release.
  std::vector<Days> reserve_;
  Decimal objective_;
  std::map<std::tuple<std::size_t, Days, Decimal>, Decimal> seen_;
  std::optional<Decimal> best_;
};

std::optional<Decimal> value_above(const Scenario& scenario, const Variant& variant,
                                   const Selection& selected, std::optional<Decimal> floor) {
  const auto penalties = keeps_logic(scenario, variant, selected)
                             ? penalties_of(scenario, variant, selected)
                             : std::nullopt;
  return penalties ? DaySearch(scenario, variant, selected).best_above(floor, *penalties)
                   : std::nullopt;
}

}  // namespace

std::optional<Decimal> brute_force_value(const Scenario& scenario, const Variant& variant,
                                         const Selection& selected) {
  return value_above(scenario, variant, selected, std::nullopt);
}

std::vector<Selection> all_selections(const Scenario& scenario) {
  std::vector<Selection> all{Selection(scenario.requirements.size())};
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    const std::size_t without = all.size();
    for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
      for (std::size_t n = 0; n < without; ++n) {
        all.push_back(all[n]);
        all.back().set(j, t);
      }
    }
  }
  return all;
}

std::optional<Decimal> brute_force_optimum(const Scenario& scenario, const Variant& variant) {
  std::optional<Decimal> best;
  for (const Selection& selected : all_selections(scenario)) {
    const auto better = value_above(scenario, variant, selected, best);
    best = better ? better : best;
  }
  return best;
}

const Solver& glpk_solver() {
  static const auto solver = make_glpk_solver({.worker = program_path()});
  return *solver;
}

Result solve_with_glpk(const Scenario& scenario, const Variant& variant, Form form) {
  return solve(scenario, {.model = {variant, form}}, glpk_solver());
}

}  // namespace relplan::testing

#include "tests/support/oracle.hpp"

#include <algorithm>
#include <functional>

#include "runners/solvers/glpk/glpk_solver.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

bool keeps_logic(const Scenario& scenario, const Variant& variant, const std::vector<bool>& in) {
  for (std::size_t j = 0; j < in.size(); ++j) {
    const Fixed fixed = scenario.requirements[j].fixed;
    if (fixed != Fixed::no && in[j] != (fixed == Fixed::in)) {
      return false;
    }
  }
  return !variant.has(Extension::dependencies) ||
         std::all_of(scenario.dependencies.begin(), scenario.dependencies.end(),
                     [&](const auto& link) {
                       const int from = in[link.from] ? 1 : 0;
                       const int to = in[link.to] ? 1 : 0;
                       return link.kind == Dependency::Kind::needs      ? from <= to
                              : link.kind == Dependency::Kind::excludes ? from + to <= 1
                                                                        : from == to;
                     });
}

/// Tries every way to find the days for one selection.
class DaySearch {
 public:
  DaySearch(const Scenario& scenario, const Variant& variant, const std::vector<bool>& in)
      : scenario_(scenario), variant_(variant), need_(scenario.teams.size()) {
    std::vector<std::vector<Decimal>> overruns(need_.size());
    for (std::size_t j = 0; j < in.size(); ++j) {
      const Requirement& requirement = scenario.requirements[j];
      if (variant.has(Extension::baseline) && in[j] != scenario.baseline->selected[j]) {
        worth_ -= scenario.baseline->change_cost;
      }
      if (!in[j]) {
        continue;
      }
      worth_ += requirement.revenue;
      std::vector<Decimal> days(need_.size());
      for (const Effort& part : requirement.effort) {
        days[slot(part.team)] += part.days;
      }
      for (std::size_t i = 0; i < days.size(); ++i) {
        need_[i] += days[i];
        overruns[i].push_back(variant.has(Extension::robust) ? days[i] * scenario.robust->overrun[j]
                                                             : 0);
      }
    }
    for (std::size_t i = 0; variant.has(Extension::robust) && i < need_.size(); ++i) {
      std::sort(overruns[i].rbegin(), overruns[i].rend());
      for (std::int64_t n = 0; n < std::min(scenario.robust->budget, std::ssize(overruns[i]));
           ++n) {
        need_[i] += overruns[i][n];
      }
    }
    add_packages(in);
  }

  /// The best objective, if it is above `floor`.
  std::optional<Decimal> best_above(std::optional<Decimal> floor) {
    best_ = floor;
    const bool may_delay = variant_.has(Extension::deadline);
    for (int days = 0; days <= (may_delay ? scenario_.deadline->max_extra_days : 0); ++days) {
      own_.assign(need_.size(), 0);
      for (TeamIndex i = 0; i < need_.size(); ++i) {
        own_[slot(i)] += scenario_.teams[i].capacity + days * scenario_.teams[i].people.value_or(0);
      }
      try_hires(0, 0, worth_ - (may_delay ? days * scenario_.deadline->cost_per_day : 0));
    }
    return best_ != floor ? best_ : std::nullopt;
  }

 private:
  std::size_t slot(TeamIndex team) const {
    return variant_.formulation == Formulation::pool ? 0 : team;
  }

  void add_packages(const std::vector<bool>& in) {
    for (const Package& package : scenario_.packages) {
      if (variant_.has(Extension::packages) &&
          std::none_of(package.requirements.begin(), package.requirements.end(),
                       [&](RequirementIndex j) { return !in[j]; })) {
        worth_ += package.bonus;
        for (const Effort& part : package.effort) {
          need_[slot(part.team)] += part.days;
        }
      }
    }
  }

  void try_hires(std::size_t next, Decimal cost, Decimal worth) {
    if ((best_ && worth - cost <= *best_) || cost > scenario_.hiring.budget.value_or(cost)) {
      return;
    }
    if (!variant_.has(Extension::hiring) || next == scenario_.hiring.offers.size()) {
      best_ = try_moves(0, 0) ? worth - cost : best_;
      return;
    }
    const HiringOffer& offer = scenario_.hiring.offers[next];
    for (int days = 0; days <= offer.max_days; ++days) {
      need_[slot(offer.team)] -= days * offer.efficiency;
      try_hires(next + 1, cost + days * offer.cost_per_day, worth);
      need_[slot(offer.team)] += days * offer.efficiency;
    }
  }

  /// Every amount for each ordered pair of teams in turn. `own_` holds the days still at home.
  bool try_moves(TeamIndex from, TeamIndex to) {
    const bool fits = std::equal(need_.begin(), need_.end(), own_.begin(), std::less_equal<>());
    Decimal short_in_all;
    for (std::size_t i = 0; i < need_.size(); ++i) {
      short_in_all += need_[i] - own_[i];
    }
    // No efficiency is above 1, so moving days never adds any.
    if (fits || variant_.formulation != Formulation::transfers || from == need_.size() ||
        short_in_all > 0) {
      return fits;
    }
    if (to == need_.size()) {
      return try_moves(from + 1, 0);
    }
    const Decimal efficiency = from == to ? 0 : scenario_.transfers.efficiency_of(from, to);
    bool found = try_moves(from, to + 1);
    const Decimal unit = scenario_.transfers.unit;
    for (Decimal days = unit; !found && efficiency > 0 && days <= own_[from]; days += unit) {
      own_[from] -= days;
      need_[to] -= days * efficiency;
      found = try_moves(from, to + 1);
      own_[from] += days;
      need_[to] += days * efficiency;
    }
    return found;
  }

  const Scenario& scenario_;
  const Variant& variant_;
  Decimal worth_;
  std::vector<Decimal> need_;
  std::vector<Decimal> own_;
  std::optional<Decimal> best_;
};

}  // namespace

std::optional<Decimal> brute_force_value(const Scenario& scenario, const Variant& variant,
                                         const std::vector<bool>& selected) {
  return keeps_logic(scenario, variant, selected)
             ? DaySearch(scenario, variant, selected).best_above(std::nullopt)
             : std::nullopt;
}

std::optional<Decimal> brute_force_optimum(const Scenario& scenario, const Variant& variant) {
  std::optional<Decimal> best;
  std::vector<bool> selected(scenario.requirements.size());
  for (std::uint32_t bits = 0; bits < 1U << selected.size(); ++bits) {
    for (std::size_t j = 0; j < selected.size(); ++j) {
      selected[j] = (bits >> j & 1U) != 0;
    }
    if (keeps_logic(scenario, variant, selected)) {
      const auto better = DaySearch(scenario, variant, selected).best_above(best);
      best = better ? better : best;
    }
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

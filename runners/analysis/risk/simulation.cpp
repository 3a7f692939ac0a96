#include "runners/analysis/risk/simulation.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "generator/diagnostics/diagnostics.hpp"

namespace relplan::risk {
namespace {

// Sums are taken by block and then over the blocks, which do not depend on the number of threads.
constexpr std::size_t simulation_blocks = 64;

struct Tally {
  std::size_t fits = 0;
  std::size_t fits_held = 0;
  std::size_t fits_rearranged = 0;
  std::size_t undecided = 0;
  std::vector<std::size_t> overruns;  ///< By team.
  std::vector<double> overrun_days;   ///< By team.
  std::vector<double> blame;          ///< Missing person-days, by estimate.
};

class Simulator {
 public:
  Simulator(const Scenario& scenario, const Variant& variant, const Plan& plan,
            const SimulationOptions& options)
      : options_(options),
        assessment_(check_plan(scenario, variant, plan)),
        exposure_(exposure_of(scenario, plan, assessment_, options.seed)),
        lending_(scenario, plan.total().transfers),
        lends_(variant.formulation == Formulation::transfers),
        tallies_(simulation_blocks),
        missing_(options.draws),
        extra_days_(options.draws),
        objective_(options.draws, assessment_.objective().to_double()) {
    if (variant.formulation == Formulation::pool) {
      cover_ = Cover::pooled;
    } else if (lends_ && options.rearrange_transfers) {
      cover_ = Cover::rearranged;
    }
  }

  void run_block(std::size_t block) {
    Tally tally;
    tally.overruns.resize(exposure_.teams.size());
    tally.overrun_days.resize(exposure_.teams.size());
    tally.blame.resize(exposure_.estimates.size());
    Draw draw(exposure_, lending_);
    const std::size_t end = options_.draws * (block + 1) / simulation_blocks;
    for (std::size_t n = options_.draws * block / simulation_blocks; n < end; ++n) {
      draw.roll(n);
      missing_[n] = draw.missing_days(cover_);
      objective_[n] += draw.revenue_deviation();
      count_overruns(draw, tally);
      if (missing_[n] == 0) {
        ++tally.fits;
      } else {
        extra_days_[n] = exposure_.knows_people ? draw.extra_days(cover_) : 0;
        assign_blame(draw, missing_[n], tally);
      }
    }
    tallies_[block] = std::move(tally);
  }

  Simulation summary() && {
    Simulation simulation;
    simulation.seed = options_.seed;
    simulation.cover = cover_;
    simulation.fit = {total(&Tally::fits), options_.draws};
    if (lends_) {
      simulation.fit_held = {total(&Tally::fits_held), options_.draws};
      simulation.fit_rearranged = {total(&Tally::fits_rearranged), options_.draws};
      simulation.undecided = total(&Tally::undecided);
    }
    for (TeamIndex i = 0; i < exposure_.teams.size(); ++i) {
      const std::size_t hits = total(&Tally::overruns, i);
      const double days = total(&Tally::overrun_days, i);
      simulation.teams.push_back({{hits, options_.draws}, hits > 0 ? days / hits : 0});
    }
    simulation.drivers = drivers();
    simulation.missing_person_days = Sample(std::move(missing_));
    if (exposure_.knows_people) {
      simulation.extra_days = Sample(std::move(extra_days_));
    }
    simulation.objective = Sample(std::move(objective_));
    return simulation;
  }

 private:
  void count_overruns(Draw& draw, Tally& tally) const {
    for (TeamIndex i = 0; i < exposure_.teams.size(); ++i) {
      const double days = draw.overrun(i);
      tally.overruns[i] += days > 0 ? 1 : 0;
      tally.overrun_days[i] += days;
    }
    if (lends_) {
      const bool fits = draw.missing_days(Cover::rearranged) == 0;
      tally.fits_held += draw.missing_days(Cover::held) == 0 ? 1 : 0;
      tally.fits_rearranged += fits ? 1 : 0;
      tally.undecided += !fits && draw.might_fit_rearranged() ? 1 : 0;
    }
  }

  /// With days held in place each team answers for its own overrun; else all answer for the whole.
  void assign_blame(const Draw& draw, double missing, Tally& tally) const {
    const bool by_team = cover_ == Cover::held;
    const auto account = [&](std::size_t k) { return by_team ? exposure_.estimates[k].team : 0; };
    const std::span<const double> deviations = draw.deviations();
    std::vector<double> weights(by_team ? exposure_.teams.size() : 1);
    for (std::size_t k = 0; k < deviations.size(); ++k) {
      weights[account(k)] += std::max(0.0, deviations[k]);
    }
    for (TeamIndex i = 0; i < weights.size(); ++i) {
      weights[i] = weights[i] > 0 ? (by_team ? draw.overrun(i) : missing) / weights[i] : 0;
    }
    for (std::size_t k = 0; k < deviations.size(); ++k) {
      tally.blame[k] += weights[account(k)] * std::max(0.0, deviations[k]);
    }
  }

  std::vector<RiskDriver> drivers() const {
    std::map<RequirementIndex, double> blame;
    double all = 0;
    for (std::size_t k = 0; k < exposure_.estimates.size(); ++k) {
      if (const double days = total(&Tally::blame, k); days > 0) {
        blame[exposure_.estimates[k].requirement] += days;
        all += days;
      }
    }
    std::vector<RiskDriver> ranked;
    ranked.reserve(blame.size());
    for (const auto& [requirement, days] : blame) {
      ranked.push_back({requirement, days / all});
    }
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const auto& left, const auto& right) { return left.share > right.share; });
    return ranked;
  }

  std::size_t total(std::size_t Tally::*count) const {
    std::size_t sum = 0;
    for (const Tally& tally : tallies_) {
      sum += tally.*count;
    }
    return sum;
  }

  template <typename Number>
  Number total(std::vector<Number> Tally::*list, std::size_t position) const {
    Number sum = 0;
    for (const Tally& tally : tallies_) {
      sum += (tally.*list)[position];
    }
    return sum;
  }

  const SimulationOptions& options_;
  Assessment assessment_;
  Exposure exposure_;
  Lending lending_;
  bool lends_;
  Cover cover_ = Cover::held;
  std::vector<Tally> tallies_;
  // By draw.
  std::vector<double> missing_;
  std::vector<double> extra_days_;
  std::vector<double> objective_;
};

}  // namespace

Chance::Interval Chance::interval() const {
  constexpr double z = 1.959963984540054;
  const auto n = static_cast<double>(draws);
  const auto k = static_cast<double>(hits);
  const double centre = (k + z * z / 2) / (n + z * z);
  const double radius = z * std::sqrt(k * (n - k) / n + z * z / 4) / (n + z * z);
  return {hits == 0 ? 0 : centre - radius, hits == draws ? 1 : centre + radius};
}

Sample::Sample(std::vector<double> values) : sorted_(std::move(values)) {
  std::sort(sorted_.begin(), sorted_.end());
}

double Sample::percentile(std::size_t percent) const {
  return sorted_[std::max<std::size_t>(1, (sorted_.size() * percent + 99) / 100) - 1];
}

double Sample::share_up_to(double value) const {
  const auto count = std::upper_bound(sorted_.begin(), sorted_.end(), value) - sorted_.begin();
  return static_cast<double>(count) / static_cast<double>(sorted_.size());
}

double Sample::mean() const {
  // Summed as distances from the median, so that equal values give just that value.
  const double median = percentile(50);
  const double sum = std::accumulate(sorted_.begin(), sorted_.end(), 0.0,
                                     [median](double all, double x) { return all + (x - median); });
  return median + sum / static_cast<double>(sorted_.size());
}

void require_uncertainty(const Scenario& scenario) {
  if (!scenario.uncertainty) {
    fail_at(scenario.where,
            "the scenario has no 'uncertainty' section to simulate; add one, or try "
            "--set uncertainty.effort=0.3 for estimates within 30%");
  }
}

Simulation simulate(const Scenario& scenario, const Variant& variant, const Plan& plan,
                    const SimulationOptions& options) {
  require_uncertainty(scenario);
  Simulator simulator(scenario, variant, plan, options);
  ParallelOptions parallel{.jobs = options.jobs, .budget = TimeBudget(std::nullopt, options.stop)};
  if (options.on_progress) {
    parallel.on_progress = [&options](std::size_t done, std::size_t total) {
      options.on_progress(options.draws * done / total, options.draws);
    };
  }
  const auto run_block = [&simulator](std::size_t block) { simulator.run_block(block); };
  if (parallel_for(simulation_blocks, parallel, run_block) < simulation_blocks) {
    throw Error(ExitCode::interrupted, "the simulation was interrupted");
  }
  return std::move(simulator).summary();
}

}  // namespace relplan::risk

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

struct DrawCounts {
  struct Release {
    std::size_t fits = 0;
    std::map<double, std::size_t> delays{};  ///< The draws that need each number of extra days.
  };
  std::size_t fits = 0;
  std::size_t fits_held = 0;
  std::size_t fits_rearranged = 0;
  std::size_t undecided = 0;
  std::vector<std::size_t> overruns;  ///< By team.
  std::vector<double> overrun_days;   ///< By team.
  std::vector<double> blame;          ///< Missing person-days, by requirement.
  std::vector<Release> releases;
};

/// What the releases of one draw come to.
struct DrawOutcome {
  bool fits_held = true;
  bool fits_rearranged = true;
  bool might_fit_rearranged = true;
  std::vector<double> overrun_days{};  ///< By team.
};

double delay_percentile(const std::map<double, std::size_t>& delays, std::size_t draws,
                        std::size_t percent) {
  std::size_t covered = 0;
  for (const auto& [days, count] : delays) {
    covered += count;
    if (covered * 100 >= draws * percent) {
      return days;
    }
  }
  return 0;
}

class Simulator {
 public:
  Simulator(const Scenario& scenario, const Variant& variant, const Plan& plan,
            const SimulationOptions& options)
      : options_(options),
        assessment_(check_plan(scenario, variant, plan)),
        teams_(scenario.teams.size()),
        requirements_(scenario.requirements.size()),
        carries_(scenario.carry_over),
        lends_(variant.formulation == Formulation::transfers),
        rearranges_(lends_ && can_rearrange(scenario)),
        counts_(simulation_blocks),
        missing_(options.draws),
        extra_days_(options.draws),
        objective_(options.draws, assessment_.objective().to_double()) {
    for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
      exposures_.push_back(exposure_of(scenario, plan, assessment_, t, options.seed));
      lendings_.emplace_back(scenario, plan.releases[t].transfers);
    }
    if (variant.formulation == Formulation::pool) {
      cover_ = Cover::pooled;
    } else if (lends_ && options.rearrange_transfers) {
      cover_ = Cover::rearranged;
    }
  }

  void run_block(std::size_t block) {
    DrawCounts counts;
    counts.overruns.resize(teams_);
    counts.overrun_days.resize(teams_);
    counts.blame.resize(requirements_);
    counts.releases.resize(exposures_.size());
    std::vector<Draw> draws;
    draws.reserve(exposures_.size());
    for (std::size_t t = 0; t < exposures_.size(); ++t) {
      draws.emplace_back(exposures_[t], lendings_[t]);
    }
    const std::size_t end = options_.draws * (block + 1) / simulation_blocks;
    for (std::size_t n = options_.draws * block / simulation_blocks; n < end; ++n) {
      DrawOutcome outcome{.overrun_days = std::vector<double>(teams_)};
      for (std::size_t t = 0; t < draws.size(); ++t) {
        play_release(n, t, draws[t], counts);
        add_overruns(draws[t], outcome);
      }
      counts.fits += missing_[n] == 0 ? 1 : 0;
      count_outcome(outcome, counts);
    }
    counts_[block] = std::move(counts);
  }

  Simulation summary() && {
    Simulation simulation;
    simulation.seed = options_.seed;
    simulation.cover = cover_;
    simulation.fit = {total(&DrawCounts::fits), options_.draws};
    if (lends_) {
      simulation.fit_held = {total(&DrawCounts::fits_held), options_.draws};
    }
    if (rearranges_) {
      simulation.fit_rearranged = {total(&DrawCounts::fits_rearranged), options_.draws};
      simulation.undecided = total(&DrawCounts::undecided);
    }
    for (std::size_t t = 0; t < exposures_.size(); ++t) {
      simulation.releases.push_back(release_risk(t));
    }
    for (TeamIndex i = 0; i < teams_; ++i) {
      const std::size_t hits = total(&DrawCounts::overruns, i);
      const double days = total(&DrawCounts::overrun_days, i);
      simulation.teams.push_back({{hits, options_.draws}, hits > 0 ? days / hits : 0});
    }
    simulation.drivers = drivers();
    simulation.missing_person_days = Sample(std::move(missing_));
    if (std::ranges::all_of(exposures_, &Exposure::knows_people)) {
      simulation.extra_days = Sample(std::move(extra_days_));
    }
    simulation.objective = Sample(std::move(objective_));
    return simulation;
  }

 private:
  /// Under `carry_over` a release's shortfall already holds those of earlier ones.
  void add_shortfall(double& whole, double days) const {
    whole = carries_ ? std::max(whole, days) : whole + days;
  }

  void play_release(std::size_t n, std::size_t t, Draw& draw, DrawCounts& counts) {
    draw.roll(n);
    const double missing = draw.missing_days(cover_);
    const double delay = missing > 0 && exposures_[t].knows_people ? draw.extra_days(cover_) : 0;
    objective_[n] += draw.revenue_deviation();
    add_shortfall(missing_[n], missing);
    extra_days_[n] = std::max(extra_days_[n], delay);
    ++counts.releases[t].delays[delay];
    if (missing == 0) {
      ++counts.releases[t].fits;
    } else {
      assign_blame(exposures_[t], draw, missing, counts);
    }
  }

  void add_overruns(Draw& draw, DrawOutcome& outcome) const {
    for (TeamIndex i = 0; i < teams_; ++i) {
      add_shortfall(outcome.overrun_days[i], draw.overrun(i));
    }
    outcome.fits_held = outcome.fits_held && draw.missing_days(Cover::held) == 0;
    if (rearranges_ && draw.missing_days(Cover::rearranged) > 0) {
      outcome.fits_rearranged = false;
      outcome.might_fit_rearranged = outcome.might_fit_rearranged && draw.might_fit_rearranged();
    }
  }

  void count_outcome(const DrawOutcome& outcome, DrawCounts& counts) const {
    for (TeamIndex i = 0; i < teams_; ++i) {
      counts.overruns[i] += outcome.overrun_days[i] > 0 ? 1 : 0;
      counts.overrun_days[i] += outcome.overrun_days[i];
    }
    counts.fits_held += outcome.fits_held ? 1 : 0;
    counts.fits_rearranged += outcome.fits_rearranged ? 1 : 0;
    counts.undecided += !outcome.fits_rearranged && outcome.might_fit_rearranged ? 1 : 0;
  }

  ReleaseRisk release_risk(std::size_t t) const {
    ReleaseRisk risk{{0, options_.draws}};
    std::map<double, std::size_t> delays;
    for (const DrawCounts& counts : counts_) {
      risk.fit.hits += counts.releases[t].fits;
      for (const auto& [days, count] : counts.releases[t].delays) {
        delays[days] += count;
      }
    }
    if (exposures_[t].knows_people) {
      risk.delay = ReleaseRisk::Delay{delay_percentile(delays, options_.draws, 50),
                                      delay_percentile(delays, options_.draws, 90)};
    }
    return risk;
  }

  /// With days held in place each team answers for its own overrun; else all answer for the whole.
  void assign_blame(const Exposure& exposure, const Draw& draw, double missing,
                    DrawCounts& counts) const {
    const bool by_team = cover_ == Cover::held;
    const auto account = [&](std::size_t k) { return by_team ? exposure.estimates[k].team : 0; };
    const std::span<const double> deviations = draw.deviations();
    std::vector<double> weights(by_team ? teams_ : 1);
    for (std::size_t k = 0; k < deviations.size(); ++k) {
      weights[account(k)] += std::max(0.0, deviations[k]);
    }
    for (TeamIndex i = 0; i < weights.size(); ++i) {
      weights[i] = weights[i] > 0 ? (by_team ? draw.overrun(i) : missing) / weights[i] : 0;
    }
    for (std::size_t k = 0; k < deviations.size(); ++k) {
      counts.blame[exposure.estimates[k].requirement] +=
          weights[account(k)] * std::max(0.0, deviations[k]);
    }
  }

  std::vector<RiskDriver> drivers() const {
    std::map<RequirementIndex, double> blame;
    double all = 0;
    for (RequirementIndex j = 0; j < requirements_; ++j) {
      if (const double days = total(&DrawCounts::blame, j); days > 0) {
        blame[j] = days;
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

  std::size_t total(std::size_t DrawCounts::*count) const {
    std::size_t sum = 0;
    for (const DrawCounts& counts : counts_) {
      sum += counts.*count;
    }
    return sum;
  }

  template <typename Number>
  Number total(std::vector<Number> DrawCounts::*list, std::size_t position) const {
    Number sum = 0;
    for (const DrawCounts& counts : counts_) {
      sum += (counts.*list)[position];
    }
    return sum;
  }

  const SimulationOptions& options_;
  Assessment assessment_;
  std::size_t teams_;
  std::size_t requirements_;
  bool carries_;
  bool lends_;
  bool rearranges_;
  // By release.
  std::vector<Exposure> exposures_;
  std::vector<Lending> lendings_;
  Cover cover_ = Cover::held;
  std::vector<DrawCounts> counts_;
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

void require_transfer_mode(const Scenario& scenario, const Variant& variant,
                           const SimulationOptions& options) {
  if (options.rearrange_transfers && variant.formulation == Formulation::transfers &&
      !can_rearrange(scenario)) {
    throw Error(ExitCode::bad_input,
                "transfers cannot be rearranged in a roadmap with 'carry_over'; leave out "
                "--transfers to hold them as planned");
  }
}

Simulation simulate(const Scenario& scenario, const Variant& variant, const Plan& plan,
                    const SimulationOptions& options) {
  require_uncertainty(scenario);
  require_transfer_mode(scenario, variant, options);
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

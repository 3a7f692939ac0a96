#include "runners/analysis/risk/simulation.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "runners/analysis/inquiry/shortcuts.hpp"

namespace relplan::risk {
namespace {

// Sums are taken by block and then over the blocks, which do not depend on the number of threads.
constexpr std::size_t simulation_blocks = 64;

/// What some draws come to.
struct DrawCounts {
  struct Release {
    std::size_t fits = 0;
    std::map<double, std::size_t> delays{};  ///< The draws that need each number of extra days.
  };

  std::vector<Release> releases;
  std::vector<std::size_t> overruns;  ///< By team.
  std::vector<double> overrun_days;   ///< By team.
  std::vector<double> blame;          ///< Missing person-days, by requirement.
  std::size_t fits = 0;
  std::size_t fits_held = 0;
  std::size_t fits_rearranged = 0;
  std::size_t undecided = 0;

  void add(const DrawCounts& more) {
    for (std::size_t t = 0; t < releases.size(); ++t) {
      releases[t].fits += more.releases[t].fits;
      for (const auto& [days, count] : more.releases[t].delays) {
        releases[t].delays[days] += count;
      }
    }
    std::ranges::transform(overruns, more.overruns, overruns.begin(), std::plus<>());
    std::ranges::transform(overrun_days, more.overrun_days, overrun_days.begin(), std::plus<>());
    std::ranges::transform(blame, more.blame, blame.begin(), std::plus<>());
    fits += more.fits;
    fits_held += more.fits_held;
    fits_rearranged += more.fits_rearranged;
    undecided += more.undecided;
  }
};

/// Not where days carry over: there each rearrangement would change what later releases have.
bool can_rearrange(const Scenario& scenario) {
  return !scenario.carry_over || scenario.releases.size() == 1;
}

std::vector<RiskDriver> drivers_by_blame(const std::vector<double>& blame) {
  const double all = std::accumulate(blame.begin(), blame.end(), 0.0);
  std::vector<RiskDriver> drivers;
  for (RequirementIndex j = 0; j < blame.size(); ++j) {
    if (blame[j] > 0) {
      drivers.push_back({j, blame[j] / all});
    }
  }
  std::ranges::stable_sort(drivers, std::greater<>(), &RiskDriver::share);
  return drivers;
}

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
      lendings_.emplace_back(Lending(scenario, plan.releases[t]));
    }
    if (variant.formulation == Formulation::pool) {
      cover_ = Cover::pooled;
    } else if (lends_ && options.rearrange_transfers) {
      cover_ = Cover::rearranged;
    }
  }

  void run_block(std::size_t block) {
    DrawCounts counts{std::vector<DrawCounts::Release>(exposures_.size()),
                      std::vector<std::size_t>(teams_), std::vector<double>(teams_),
                      std::vector<double>(requirements_)};
    std::vector<Draw> draws;
    draws.reserve(exposures_.size());
    for (std::size_t t = 0; t < exposures_.size(); ++t) {
      draws.emplace_back(exposures_[t], lendings_[t]);
    }
    const std::size_t end = options_.draws * (block + 1) / simulation_blocks;
    for (std::size_t n = options_.draws * block / simulation_blocks; n < end; ++n) {
      play(n, draws, counts);
    }
    counts_[block] = std::move(counts);
  }

  Simulation summary() && {
    Simulation simulation;
    simulation.seed = options_.seed;
    simulation.cover = cover_;
    DrawCounts& all = counts_.front();
    for (std::size_t block = 1; block < counts_.size(); ++block) {
      all.add(counts_[block]);
    }
    const std::size_t draws = options_.draws;
    simulation.fit = {all.fits, draws};
    if (lends_) {
      simulation.fit_held = {all.fits_held, draws};
    }
    if (rearranges_) {
      simulation.fit_rearranged = {all.fits_rearranged, draws};
      simulation.undecided = all.undecided;
    }
    for (std::size_t t = 0; t < exposures_.size(); ++t) {
      const auto& [fits, delays] = all.releases[t];
      const Percentiles delay{delay_percentile(delays, draws, 50),
                              delay_percentile(delays, draws, 90)};
      simulation.releases.push_back(
          {{fits, draws}, exposures_[t].knows_people ? std::optional(delay) : std::nullopt});
    }
    for (TeamIndex i = 0; i < teams_; ++i) {
      const std::size_t hits = all.overruns[i];
      simulation.teams.push_back({{hits, draws}, hits > 0 ? all.overrun_days[i] / hits : 0});
    }
    simulation.drivers = drivers_by_blame(all.blame);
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

  void play(std::size_t n, std::vector<Draw>& draws, DrawCounts& counts) {
    bool fits_held = true;
    bool fits_rearranged = true;
    bool might_fit_rearranged = true;
    std::vector<double> overrun_days(teams_);
    for (std::size_t t = 0; t < draws.size(); ++t) {
      Draw& draw = draws[t];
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
      for (TeamIndex i = 0; i < teams_; ++i) {
        add_shortfall(overrun_days[i], draw.overrun(i));
      }
      fits_held = fits_held && draw.missing_days(Cover::held) == 0;
      if (rearranges_ && draw.missing_days(Cover::rearranged) > 0) {
        fits_rearranged = false;
        might_fit_rearranged = might_fit_rearranged && draw.might_fit_rearranged();
      }
    }
    for (TeamIndex i = 0; i < teams_; ++i) {
      counts.overruns[i] += overrun_days[i] > 0 ? 1 : 0;
      counts.overrun_days[i] += overrun_days[i];
    }
    counts.fits += missing_[n] == 0 ? 1 : 0;
    counts.fits_held += fits_held ? 1 : 0;
    counts.fits_rearranged += fits_rearranged ? 1 : 0;
    counts.undecided += !fits_rearranged && might_fit_rearranged ? 1 : 0;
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

Json Chance::interval_json() const {
  return {{"level", 0.95}, {"low", interval().low}, {"high", interval().high}};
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

void require_simulation(const Scenario& scenario, const Variant& variant,
                        const SimulationOptions& options) {
  require_uncertainty(scenario);
  refuse_if(!shortcut::simulation.covers(variant),
            std::string("the risk cannot be simulated, since ").append(shortcut::out_of_scope));
  refuse_if(options.rearrange_transfers && variant.formulation == Formulation::transfers &&
                !can_rearrange(scenario),
            "transfers cannot be rearranged in a roadmap with 'carry_over'; leave out "
            "--transfers to hold them as planned");
}

Simulation simulate(const Scenario& scenario, const Variant& variant, const Plan& plan,
                    const SimulationOptions& options) {
  require_simulation(scenario, variant, options);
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

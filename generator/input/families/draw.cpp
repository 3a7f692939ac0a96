#include <algorithm>
#include <cmath>
#include <set>
#include <vector>

#include "generator/input/families/dice.hpp"
#include "generator/input/families/everyday.hpp"
#include "generator/input/families/family.hpp"
#include "generator/text/format.hpp"

namespace relplan {
namespace {

/// sqrt(1 - r^2) to six places, exactly.
Decimal uncorrelated_weight(Decimal correlation) {
  const Decimal square = 1 - correlation.rounded(9) * correlation.rounded(9);
  const Decimal step = Decimal(1).divided_by(1'000'000, 6);
  Decimal root = Decimal::from_double(std::sqrt(square.to_double()), 6) + step;
  while (root * root > square) {
    root -= step;
  }
  return root;
}

class FamilyWriter {
 public:
  explicit FamilyWriter(const FamilyMember& member)
      : member_(member),
        requirements_(member.requirements.to_int64()),
        teams_(member.teams.to_int64()),
        work_(teams_) {}

  std::string write() && {
    write_heading();
    if (member_.everyday > 0) {
      people_ = draw_everyday(member_, yaml_);
    } else {
      const std::string requirements = draw_requirements();
      write_releases();
      write_teams();
      yaml_ += requirements;
    }
    write_packages();
    write_transfers();
    write_purchases();
    return std::move(yaml_);
  }

 private:
  using Aspect = FamilyDice::Aspect;
  static constexpr int period_days = 30;

  FamilyDice dice_for(Aspect aspect) const { return {member_.seed, aspect}; }

  static std::string id_list(const std::set<std::int64_t>& indices) {
    std::string list;
    for (const std::int64_t j : indices) {
      list += fmt::format("{}R{}", list.empty() ? "" : ", ", j + 1);
    }
    return "[" + list + "]";
  }

  Decimal amount(std::int64_t tens) {
    return 10 * tens +
           (member_.cents > 0 ? Decimal(cents_.between(-499, 500)).divided_by(100, 2) : 0);
  }

  /// r x + sqrt(1 - r^2) y has the correlation r with x, if y is an independent copy of x.
  Decimal draw_revenue(std::int64_t effort, FamilyDice& dice) {
    std::int64_t copy = 0;
    for (auto left = dice.count(member_.teams_per_requirement, teams_); left > 0; --left) {
      copy += dice.between(1, member_.max_effort.to_int64());
    }
    return amount((member_.correlation * effort + own_weight_ * copy).rounded(0).to_int64());
  }

  static std::string links(std::string_view key, const std::set<std::int64_t>& others) {
    return others.empty() ? "" : fmt::format(", {}: {}", key, id_list(others));
  }

  std::string draw_requirements() {
    FamilyDice efforts = dice_for(Aspect::effort);
    FamilyDice revenues = dice_for(Aspect::revenue);
    FamilyDice dependencies = dice_for(Aspect::dependencies);
    FamilyDice exclusions = dice_for(Aspect::exclusions);
    std::string lines = "requirements:\n";
    for (std::int64_t j = 0; j < requirements_; ++j) {
      std::string parts;
      std::int64_t total = 0;
      for (const std::int64_t i :
           efforts.sample(efforts.count(member_.teams_per_requirement, teams_), teams_)) {
        const std::int64_t days = efforts.between(1, member_.max_effort.to_int64());
        parts += fmt::format("{}T{}: {}", parts.empty() ? "" : ", ", i + 1, days);
        work_[i] += days;
        total += days;
      }
      lines += fmt::format("  - {{id: R{}", j + 1);
      if (member_.customers == 0) {
        lines += fmt::format(", revenue: {}", draw_revenue(total, revenues));
      }
      lines += fmt::format(", effort: {{{}}}", parts);
      const auto needed = dependencies.sample(dependencies.rounded(member_.dependencies), j);
      auto barred = exclusions.sample(exclusions.rounded(member_.exclusions), j);
      std::erase_if(barred, [&needed](std::int64_t k) { return needed.contains(k); });
      lines += links("requires", needed) + links("excludes", barred) + "}\n";
    }
    return lines;
  }

  void write_heading() {
    yaml_ = "# relplan random";
    for (const FamilyParameter& parameter : family_parameters) {
      if (const std::string figure = (member_.*parameter.figure).to_string();
          figure != parameter.standard) {
        yaml_ += " --" + parameter.flag() + (parameter.placeholder.empty() ? "" : " " + figure);
      }
    }
    yaml_ += fmt::format("\nname: Random {} x {}, seed {}\n", requirements_, teams_, member_.seed);
  }

  void write_releases() {
    if (member_.releases == 1) {
      yaml_ += fmt::format("period: {{days: {}}}\n", period_days);
      return;
    }
    yaml_ += "releases:\n";
    Decimal weight = 1;
    for (int t = 1; t <= member_.releases; ++t) {
      yaml_ +=
          fmt::format("  - {{id: Q{}, days: {}, weight: {}}}\n", t, period_days, weight.rounded(3));
      weight = (weight * 9).divided_by(10, 9);
    }
  }

  void write_teams() {
    FamilyDice dice = dice_for(Aspect::capacity);
    yaml_ += "teams:\n";
    for (std::int64_t i = 0; i < teams_; ++i) {
      const Decimal tightness = member_.tightness.rounded(9) * dice.around(1, member_.imbalance);
      const Decimal capacity = (tightness * work_[i]).divided_by(member_.releases, 0);
      const Decimal people = std::max<Decimal>(1, capacity.divided_by(period_days, 0));
      yaml_ += fmt::format("  - {{id: T{}, people: {}, capacity: {}}}\n", i + 1, people, capacity);
      people_ += people;
    }
  }

  void write_packages() {
    FamilyDice dice = dice_for(Aspect::packages);
    yaml_ += member_.packages > 0 ? "packages:\n" : "";
    for (int p = 1; p <= member_.packages; ++p) {
      const std::set<std::int64_t> members = dice.sample(
          dice.count(member_.package_size, requirements_), requirements_, member_.customers > 0);
      yaml_ += fmt::format("  - {{id: P{}, requirements: {}, bonus: {}}}\n", p, id_list(members),
                           amount(dice.between(5, 60)));
    }
  }

  void write_transfers() {
    if (member_.efficiency == 0) {
      return;
    }
    yaml_ += fmt::format("transfers:\n  efficiency: {}\n", member_.efficiency);
    if (member_.pair_efficiencies == 0 || teams_ == 1) {
      return;
    }
    FamilyDice dice = dice_for(Aspect::pairs);
    yaml_ += "  pairs:\n";
    for (std::int64_t from = 1; from <= teams_; ++from) {
      for (std::int64_t to = 1; to <= teams_; ++to) {
        if (from != to) {
          const Decimal own =
              member_.efficiency + Decimal(dice.between(-20, 20)).divided_by(100, 2);
          yaml_ += fmt::format("    - {{from: T{}, to: T{}, efficiency: {}}}\n", from, to,
                               std::clamp<Decimal>(own, 0, 1));
        }
      }
    }
  }

  /// A day costs about what a day of work earns at the margin, so that buying is a real choice.
  void write_purchases() {
    if (member_.hiring > 0) {
      FamilyDice dice = dice_for(Aspect::hiring);
      yaml_ += fmt::format("hiring:\n  budget: {}\n  offers:\n", 20 * requirements_);
      for (std::int64_t i = 1; i <= teams_; i += 3) {
        yaml_ += fmt::format("    - {{team: T{}, cost_per_day: {}, max_days: 60}}\n", i,
                             dice.between(8, 14));
      }
    }
    if (member_.extra_days > 0) {
      yaml_ += fmt::format("deadline: {{max_extra_days: {}, cost_per_day: {}}}\n",
                           member_.extra_days, people_ * 12);
    }
  }

  const FamilyMember& member_;
  std::int64_t requirements_;
  std::int64_t teams_;
  std::vector<std::int64_t> work_;  ///< By team.
  Decimal own_weight_ = uncorrelated_weight(member_.correlation);
  FamilyDice cents_ = dice_for(Aspect::cents);
  Decimal people_;
  std::string yaml_;
};

}  // namespace

std::string family_yaml(const FamilyMember& member) { return FamilyWriter(member).write(); }

}  // namespace relplan

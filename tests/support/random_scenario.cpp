#include <random>

#include "generator/text/format.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

/// Draws in separate statements, and without the library's distributions, so that every compiler
/// gives the same scenarios.
class RandomScenario {
 public:
  RandomScenario(std::uint32_t seed, const RandomShape& shape)
      : random_(seed),
        awkward_(shape.awkward_numbers),
        teams_(between(1, shape.max_teams)),
        requirements_(between(std::min(2, shape.max_requirements), shape.max_requirements)),
        places_(between(7, 15)),
        shape_(shape),
        releases_(shape.max_releases > 0 ? between(1, shape.max_releases) : 0) {}

  std::string write() && {
    if (releases_ > 0) {
      releases();
    } else {
      add("period: {{days: {}}}\n", between(2, 4));
    }
    yaml_ += "teams:\n";
    for (int i = 0; i < teams_; ++i) {
      add("  - {{id: t{}, people: {}", i, between(1, 2));
      add_if(30, ", capacity: {}", days(0, 7));
      yaml_ += "}\n";
    }
    yaml_ += "requirements:\n";
    for (int j = 0; j < requirements_; ++j) {
      requirement(j);
    }
    packages();
    transfers();
    hiring();
    if (chance(40)) {
      add("deadline: {{max_extra_days: {}", between(0, 2));
      add(", cost_per_day: {}}}\n", between(0, 12));
    }
    if (shape_.rules) {
      rules();
    }
    if (shape_.outlook) {
      outlook();
    }
    return std::move(yaml_);
  }

 private:
  int between(int least, int most) {
    return least + static_cast<int>(random_() % (most - least + 1));
  }
  bool chance(int percent) { return between(1, 100) <= percent; }

  template <typename... Values>
  void add(fmt::format_string<Values...> format, Values&&... values) {
    yaml_ += fmt::format(format, std::forward<Values>(values)...);
  }
  template <typename Value>
  void add_if(int percent, std::string_view format, const Value& value) {
    yaml_ += chance(percent) ? fmt::format(fmt::runtime(format), value) : "";
  }

  Decimal hair() { return dec(fmt::format("{}e-{}", between(-2, 2), places_)); }

  Decimal days(int least, int most) {
    const Decimal whole = between(least, most);
    if (awkward_) {
      return whole + (whole > 0 ? hair() : 0);
    }
    return whole + (chance(30) ? between(1, 9) * dec("0.1") : 0);
  }

  Decimal money(int least, int most) {
    const Decimal amount = chance(15) ? 0 : between(least, most);
    if (awkward_ && chance(40)) {
      return amount + (chance(75) ? dec(fmt::format("1e{}", places_ - 1)) : hair());
    }
    return amount + (amount > 0 && chance(20) ? dec("0.5") : 0);
  }

  std::string efficiency() {
    const std::array<const char*, 6> choices{"0", "0.5", "0.7", "0.7", "0.9", "1"};
    return choices.at(between(0, 5));
  }

  int any_release() { return between(0, releases_ - 1); }
  int another(int j) { return (j + between(1, requirements_ - 1)) % requirements_; }

  std::string revenue() {
    if (releases_ == 0 || chance(70)) {
      return money(-5, 30).to_string();
    }
    std::string entries;
    for (int t = 0; t < releases_; ++t) {
      entries += chance(75) ? fmt::format("q{}: {}, ", t, money(-5, 30)) : "";
    }
    return "{" + entries + "}";
  }

  void releases() {
    add_if(50, "carry_over: {}\n", true);
    yaml_ += "releases:\n";
    for (int t = 0; t < releases_; ++t) {
      add("  - {{id: q{}, days: {}", t, between(1, 3));
      const std::array<const char*, 5> weights{"1", "0.9", "0.5", "0.5", "0"};
      add(", weight: {}", weights.at(chance(70) ? t : between(0, 4)));
      add_if(20, ", teams: {{t0: {{people: {}}}}}", between(0, 2));
      yaml_ += "}\n";
    }
  }

  void promises(int j) {
    const std::array<const char*, 3> keys{"by", "release", "not_before"};
    if (chance(25)) {
      add(", {}: ", keys.at(between(0, 2)));
      add("q{}", any_release());
    }
    if (requirements_ > 1 && chance(12)) {
      add(", after: [r{}]", another(j));
    }
  }

  /// The first requirement has every value that a rule may ask for.
  void attributes_and_options(int j) {
    const std::array<const char*, 3> themes{"[a, b]", "a", "b"};
    add(", attributes: {{theme: {}", themes.at(j == 0 ? 0 : between(0, 2)));
    add(", risk: {}}}", days(0, 5) - 1);
    if (requirements_ > 1 && chance(20)) {
      add(", requires_any: [r{}", another(j));
      add(", r{}]", another(j));
    }
  }

  void rule_subject(bool weighted) {
    if (weighted) {
      const int first = between(0, requirements_ - 1);
      add(", weights: {{r{}: {}", first, between(-2, 3));
      add(", r{}: ", another(first));
      add("{}}}", days(0, 3) - 1);
      return;
    }
    if (chance(60)) {
      add(", where: {{theme: {}}}", chance(50) ? "a" : "b");
    } else if (chance(60)) {
      add(", of: [r0, r{}]", between(0, requirements_ - 1));
    }
    const std::array<const char*, 5> measures{"count", "effort", "effort, team: t0", "revenue",
                                              "risk"};
    add(", measure: {}", measures.at(between(0, 4)));
  }

  void rules() {
    yaml_ += "rules:\n";
    for (int r = between(1, 3); r > 0; --r) {
      add("  - {{id: rule{}", r);
      const bool weighted = chance(20);
      rule_subject(weighted);
      const std::array<const char*, 6> sides{"at_least", "at_least", "at_most",
                                             "at_most",  "exactly",  "at_most: 6, at_least"};
      add(", {}: ", sides.at(between(0, 5)));
      yaml_ +=
          !weighted && chance(40) ? fmt::format("{}%", 10 * between(1, 7)) : days(0, 3).to_string();
      add_if(50, ", penalty: {}", between(0, 12) * dec(awkward_ ? "1" : "0.5"));
      if (releases_ > 0 && chance(60)) {
        yaml_ += chance(40)   ? ", each_release: true"
                 : chance(50) ? fmt::format(", by: q{}", any_release())
                              : fmt::format(", release: q{}", any_release());
      }
      yaml_ += "}\n";
    }
  }

  void outlook() {
    add_if(50, "robust: {{budget: {}, overrun: 0.5}}\n", between(0, 2));
    if (chance(50)) {
      add("baseline: {{change_cost: {}, selected: ", between(1, 8));
      yaml_ += releases_ > 0 ? fmt::format("{{q{}: [r0]}}}}\n", any_release()) : "[r0]}\n";
    }
  }

  void requirement(int j) {
    add("  - {{id: r{}, revenue: {}, effort: {{", j, revenue());
    for (int i = 0; i < teams_; ++i) {
      add("{}t{}: {}", i > 0 ? ", " : "", i, chance(60) ? days(1, 4) : 0);
    }
    yaml_ += "}";
    add_if(12, ", fixed: {}", chance(60) ? "in" : "out");
    for (const char* key : {"requires", "excludes", "together"}) {
      if (requirements_ > 1 && chance(key[0] == 'r' ? 20 : 7)) {
        add(", {}: [r{}]", key, (j + between(1, requirements_ - 1)) % requirements_);
      }
    }
    if (shape_.rules) {
      attributes_and_options(j);
    }
    if (releases_ > 0) {
      promises(j);
    }
    yaml_ += "}\n";
  }

  void packages() {
    const int count = chance(60) ? between(1, 3) : 0;
    yaml_ += count > 0 ? "packages:\n" : "";
    for (int p = 0; p < count; ++p) {
      add("  - {{id: p{}, bonus: {}, requirements: [", p, money(-10, 25));
      for (int members = between(1, 3); members > 0; --members) {
        add("r{}{}", between(0, requirements_ - 1), members > 1 ? ", " : "]");
      }
      if (chance(40)) {
        add(", effort: {{t{}: ", between(0, teams_ - 1));
        add("{}}}", between(-3, 2));
      }
      yaml_ += "}\n";
    }
  }

  void transfers() {
    add("transfers:\n  efficiency: {}\n", efficiency());
    add_if(30, "  unit: {}\n", between(2, 3));
    if (!chance(40)) {
      return;
    }
    yaml_ += "  pairs:\n";
    for (int pair = 0; pair < teams_ * teams_; ++pair) {
      if (pair / teams_ != pair % teams_ && chance(40)) {
        add("    - {{from: t{}, to: t{}, efficiency: {}}}\n", pair / teams_, pair % teams_,
            efficiency());
      }
    }
  }

  void hiring() {
    if (!chance(40)) {
      return;
    }
    yaml_ += "hiring:\n";
    add_if(50, "  budget: {}\n", days(0, 9));
    yaml_ += "  offers:\n";
    for (int i = between(0, teams_ - 1), offers = 0; i < teams_ && offers < 2; ++i, ++offers) {
      add("    - {{team: t{}, cost_per_day: {}", i, between(0, 5));
      add(", max_days: {}", between(0, 3));
      add(", efficiency: {}}}\n", efficiency());
    }
  }

  std::mt19937 random_;
  bool awkward_;
  int teams_;
  int requirements_;
  int places_;
  RandomShape shape_;
  int releases_;
  std::string yaml_;
};

}  // namespace

std::string random_scenario_yaml(std::uint32_t seed, const RandomShape& shape) {
  return RandomScenario(seed, shape).write();
}

}  // namespace relplan::testing

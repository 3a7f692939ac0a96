
#include <array>
#include <functional>
#include <iterator>
#include <utility>

#include "generator/text/format.hpp"
#include "generator/writers/file_job.hpp"

namespace relplan::writers {
namespace {

/// Every id is quoted, or `007` would be a number and `end` a keyword.
class AmplData {
 public:
  AmplData(FileWriter& out, const Scenario& scenario, const IdSpellings& ids, bool roadmap)
      : out_(out), scenario_(scenario), ids_(ids), roadmap_(roadmap) {}

  void selection() {
    const std::vector<Requirement>& requirements = scenario_.requirements;
    if (roadmap_) {
      releases();
    }
    open_figures("TEAMS", "m");
    by_release(ids_.teams, [&](auto i, auto t) { return scenario_.teams[i].staff[t].capacity; });
    open_figures("REQUIREMENTS", "v");
    by_release(ids_.requirements, [&](auto j, auto t) { return requirements[j].revenue_in(t); });
    if (roadmap_) {
      promises();
    }
    efforts("a", requirements, ids_.requirements);
    open_table("FIXED", "f");
    for (RequirementIndex j = 0; j < requirements.size(); ++j) {
      if (requirements[j].fixed != Fixed::no) {
        record("'{}' {:d}", ids_.requirements[j], requirements[j].fixed == Fixed::in);
      }
    }
  }

  void dependencies() {
    constexpr std::array<std::string_view, 4> names{"REQUIRES", "EXCLUDES", "TOGETHER", "AFTER"};
    for (std::size_t kind = 0; kind < (roadmap_ ? 4U : 3U); ++kind) {
      open_set(names[kind]);
      for (const Dependency& dependency : scenario_.dependencies) {
        if (static_cast<std::size_t>(dependency.kind) == kind) {
          record("'{}' '{}'", ids_.requirements[dependency.from], ids_.requirements[dependency.to]);
        }
      }
    }
    const std::vector<AnyOf>& conditions = scenario_.requires_any;
    if (!conditions.empty()) {
      open_set("CONDITIONS");
    }
    for (std::size_t n = 0; n < conditions.size(); ++n) {
      record("'{}' {}", ids_.requirements[conditions[n].from], n + 1);
    }
    for (std::size_t n = 0; n < conditions.size(); ++n) {
      requirement_set(fmt::format("ANY['{}',{}]", ids_.requirements[conditions[n].from], n + 1),
                      conditions[n].options);
    }
  }

  void packages() {
    const std::vector<Package>& packages = scenario_.packages;
    open_table("PACKAGES", "b");
    for (PackageIndex p = 0; p < packages.size(); ++p) {
      record("'{}' {}", ids_.packages[p], packages[p].bonus);
    }
    for (PackageIndex p = 0; p < packages.size(); ++p) {
      requirement_set(fmt::format("P['{}']", ids_.packages[p]), packages[p].requirements);
    }
    efforts("e", packages, ids_.packages);
  }

  void hiring() {
    open_table("OFFERS", "c beta H");
    for (const DayOffer& offer : scenario_.offers[DecisionKind::hire].list) {
      record("'{}' {} {} {}", ids_.teams[offer.team], offer.unit_cost, offer.efficiency,
             offer.limit);
    }
    open_set("BUDGET");
    if (const std::optional<Decimal>& budget = scenario_.offers[DecisionKind::hire].budget) {
      record("{}", *budget);
    }
  }

  void deadline() {
    open_parameter("n");
    by_release(ids_.teams,
               [&](auto i, auto t) { return scenario_.teams[i].staff[t].per_day.value(); });
    scalar("delta", scenario_.deadline()->unit_cost);
    scalar("D", scenario_.deadline()->limit);
  }

  void robust() {
    const Robust& robust = scenario_.robust.value();
    scalar("gamma", robust.budget);
    open_parameter("o");
    for (RequirementIndex j = 0; j < robust.overrun.size(); ++j) {
      record("'{}' {}", ids_.requirements[j], robust.overrun[j]);
    }
  }

  void baseline() {
    const Baseline& baseline = scenario_.baseline.value();
    open_set("S");
    for (RequirementIndex j = 0; j < baseline.selected.size(); ++j) {
      if (baseline.selected[j]) {
        record("'{}'{}", ids_.requirements[j], release_index(baseline.selected.release_of(j)));
      }
    }
    scalar("kappa", baseline.change_cost);
  }

  void rules() {
    const std::vector<Rule>& rules = scenario_.rules;
    id_set("RULES", ids_.rules);
    open_set("CONCERNS");
    for (std::size_t r = 0; r < rules.size(); ++r) {
      for (const Rule::Term& term : rules[r].terms) {
        if (term.concerned) {
          record("'{}' '{}'", ids_.rules[r], ids_.requirements[term.requirement]);
        }
      }
    }
    open_parameter("mu");
    for (std::size_t r = 0; r < rules.size(); ++r) {
      for (const Rule::Term& term : rules[r].terms) {
        for (ReleaseIndex t = 0; t < scenario_.release_count(); ++t) {
          record("'{}' '{}'{} {}", ids_.rules[r], ids_.requirements[term.requirement],
                 release_index(t), term.amount_in(t));
        }
      }
    }
    limits("LEAST", "L lambda", &Rule::at_least);
    limits("MOST", "M sigma", &Rule::at_most);
    open_table("SOFT", "penalty");
    for (std::size_t r = 0; r < rules.size(); ++r) {
      if (rules[r].penalty) {
        record("'{}' {}", ids_.rules[r], *rules[r].penalty);
      }
    }
    if (roadmap_) {
      spans();
    }
  }

  void transfers() {
    scalar("efficiency", scenario_.transfers.efficiency);
    open_parameter("alpha");
    for (const auto& [teams, efficiency] : scenario_.transfers.pairs) {
      record("'{}' '{}' {}", ids_.teams[teams.first], ids_.teams[teams.second], efficiency);
    }
    scalar("u", scenario_.transfers.unit);
  }

  /// Ends the open statement.
  void close() {
    out_.write(std::exchange(ending_, ""));
    opening_.clear();
  }

 private:
  /// A further subscript in a roadmap, whose releases count from 1.
  std::string release_index(ReleaseIndex release) const {
    return roadmap_ ? fmt::format(" {}", release + 1) : "";
  }

  /// A record for each id and release, with `value_of(position, release)`.
  void by_release(const std::vector<std::string>& ids,
                  const std::function<Decimal(std::size_t, ReleaseIndex)>& value_of) {
    for (std::size_t i = 0; i < ids.size(); ++i) {
      for (ReleaseIndex t = 0; t < scenario_.release_count(); ++t) {
        record("'{}'{} {}", ids[i], release_index(t), value_of(i, t));
      }
    }
  }

  void id_set(std::string_view name, const std::vector<std::string>& ids) {
    open_set(name);
    for (const std::string& id : ids) {
      record("'{}'", id);
    }
  }

  void requirement_set(std::string_view name, const std::vector<RequirementIndex>& members) {
    open_set(name);
    for (const RequirementIndex j : members) {
      record("'{}'", ids_.requirements[j]);
    }
  }

  void releases() {
    scalar("T", scenario_.releases.size());
    scalar("ended", scenario_.current_release());
    open_parameter("W");
    for (ReleaseIndex t = 0; t < scenario_.release_count(); ++t) {
      record("{} {} /* {} */", t + 1, scenario_.releases[t].weight, ids_.releases[t]);
    }
    id_set("TEAMS", ids_.teams);
    id_set("REQUIREMENTS", ids_.requirements);
  }

  void promises() {
    constexpr std::array<std::string_view, 3> names{"SHIP_BY", "SHIP_IN", "NOT_BEFORE"};
    for (std::size_t kind = 0; kind < names.size(); ++kind) {
      open_set(names[kind]);
      for (const Promise& promise : scenario_.promises) {
        if (static_cast<std::size_t>(promise.kind) == kind) {
          record("'{}' {}", ids_.requirements[promise.requirement], promise.release + 1);
        }
      }
    }
    open_set("DONE");
    for (RequirementIndex j = 0; j < scenario_.requirements.size(); ++j) {
      if (scenario_.is_done(j)) {
        record("'{}'", ids_.requirements[j]);
      }
    }
  }

  void limits(std::string_view set, std::string_view parameters,
              std::optional<Rule::Limit> Rule::*side) {
    open_table(set, parameters);
    for (std::size_t r = 0; r < scenario_.rules.size(); ++r) {
      if (const auto& limit = scenario_.rules[r].*side) {
        record("'{}' {} {}", ids_.rules[r], limit->is_share ? 0 : limit->value,
               limit->is_share ? limit->value : 0);
      }
    }
  }

  void spans() {
    open_table("SPANS", "from_release to_release");
    for (std::size_t r = 0; r < scenario_.rules.size(); ++r) {
      const Rule& rule = scenario_.rules[r];
      for (const Rule::Span span : rule.spans(scenario_.releases.size())) {
        record("'{}' {} {} {}", ids_.rules[r], rule.scope == Rule::Scope::whole ? 0 : span.last + 1,
               span.first + 1, span.last + 1);
      }
    }
  }

  template <typename Item>
  void efforts(std::string_view name, const std::vector<Item>& items,
               const std::vector<std::string>& spellings) {
    open_parameter(name);
    for (std::size_t item = 0; item < items.size(); ++item) {
      for (const Effort& effort : items[item].effort) {
        record("'{}' '{}' {}", ids_.teams[effort.team], spellings[item], effort.days);
      }
    }
  }

  /// `opening` is written before the first record, and `if_empty` when none comes.
  void open(std::string opening, std::string if_empty) {
    close();
    opening_ = std::move(opening);
    ending_ = std::move(if_empty);
  }
  void open_set(std::string_view name) {
    open(fmt::format("\nset {} :=", name), fmt::format("\nset {} := ;\n", name));
  }
  void open_table(std::string_view set, std::string_view parameters) {
    open(fmt::format("\nparam: {}: {} :=", set, parameters), fmt::format("\nset {} := ;\n", set));
  }
  void open_parameter(std::string_view name) { open(fmt::format("\nparam {} :=", name), ""); }
  /// A roadmap has declared the set already, since its figures also go by release.
  void open_figures(std::string_view set, std::string_view name) {
    return roadmap_ ? open_parameter(name) : open_table(set, name);
  }
  void scalar(std::string_view name, Decimal value) {
    open("", fmt::format("\nparam {} := {};\n", name, value));
  }

  template <typename... Values>
  void record(fmt::format_string<Values...> format, Values&&... values) {
    if (!opening_.empty()) {
      out_.write(std::exchange(opening_, ""));
      ending_ = ";\n";
    }
    out_.write("\n  ");
    fmt::format_to(std::back_inserter(out_.buffer()), format, std::forward<Values>(values)...);
  }

  FileWriter& out_;
  const Scenario& scenario_;
  const IdSpellings& ids_;
  bool roadmap_;  ///< The data is for roadmap.mod.
  std::string opening_;
  std::string ending_;
};

}  // namespace

void write_ampl_data(FileWriter& out, const FileJob& job, bool roadmap) {
  const Variant& variant = job.model.options.variant;
  // In the order of `Extension`.
  constexpr std::array extension_data{
      &AmplData::dependencies, &AmplData::packages, &AmplData::hiring, &AmplData::deadline,
      &AmplData::robust,       &AmplData::baseline, &AmplData::rules};
  static_assert(extension_data.size() == extension_names.size());
  out.write("\ndata;\n");
  AmplData data(out, *job.model.scenario, job.ids, roadmap);
  data.selection();
  for (const Extension extension : variant.extensions.members()) {
    (data.*extension_data[static_cast<std::size_t>(extension)])();
  }
  if (variant.formulation == Formulation::transfers) {
    data.transfers();
  }
  data.close();
  out.write("\nend;\n");
}

}  // namespace relplan::writers

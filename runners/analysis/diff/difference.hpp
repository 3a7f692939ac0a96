#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/input/results/stored_result.hpp"
#include "runners/analysis/inquiry/proved_range.hpp"
#include "runners/plan/change/plan_change.hpp"
#include "runners/plan/result/result_json.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {

/// One figure in two results. A side that lacks it has nothing.
using FigureShift = Shift<std::optional<Decimal>>;

inline std::optional<Decimal> change_of(const FigureShift& figure) {
  return figure.before && figure.after ? std::optional(*figure.after - *figure.before)
                                       : std::nullopt;
}

/// A stored result, with what it says of its proof.
struct ComparedResult : StoredResult {
  std::optional<Decimal> bound{};
  bool interrupted = false;
  Node json{};
  /// What `correct_figures` did: "checked", "corrected", "dropped" or "unchecked"; else empty.
  std::string_view figures_are{};
  std::string correction{};  ///< The sentence that says so, if one is needed.

  /// The resolved scenario beside it, if that was read.
  std::shared_ptr<const Scenario> scenario{};

  bool unproved() const { return status.text == "feasible"; }
  /// What is known of the optimum of its scenario.
  ProvedRange optimum() const { return {objective, status.text == "optimal" ? objective : bound}; }
};

/// Numbers the ids of two results in the order in which they first appear, since the two need not
/// share a scenario.
struct JointIds {
  std::vector<std::string> ids{};
  std::map<std::string, std::uint32_t> numbers{};

  std::uint32_t number(const std::string& id);
};

/// The requirements, or the packages, of two results.
struct Turnover : JointIds {
  Shift<Selection> selected{};
  PlanChange change{};
};

/// How one stored plan differs from another. Only the results are filled unless both have a plan.
struct Difference : Shift<ComparedResult> {
  struct NamedFigure {
    std::string_view key;
    std::string_view title;
    FigureShift shift;
    bool is_money = true;
  };

  /// One release in both results, or all together.
  struct Part {
    std::string id{};  ///< Empty unless a side is a roadmap.
    Shift<std::string> date{};
    FigureShift selected{0, 0};
    JointIds teams{};
    JointIds partners{};  ///< The teams that decisions about pairs name.
    std::map<TeamIndex, FigureShift> work{};
    std::map<TeamIndex, FigureShift> available{};
    Shift<Decisions> decisions{};

    /// The work, the available days and each decision about that team, under their keys.
    std::vector<NamedFigure> team_figures(TeamIndex team) const;
    /// Each decision about the release as a whole.
    std::vector<NamedFigure> release_figures() const;
  };

  Turnover requirements{};
  Turnover packages{};
  std::vector<NamedFigure> figures{};  ///< The objective, its terms, and the extra days.
  Part whole{};
  /// By id. A result of one release stands for the first of the other's roadmap.
  std::vector<Part> releases{};

  bool names_releases() const { return before.names_releases() || after.names_releases(); }
  bool first_release_only() const {
    return before.names_releases() != after.names_releases() && releases.size() > 1;
  }
  bool scenario_changed() const {
    return !before.scenario_fingerprint.empty() && !after.scenario_fingerprint.empty() &&
           before.scenario_fingerprint != after.scenario_fingerprint;
  }

  bool comparable() const { return before.has_plan() && after.has_plan(); }
  /// Whether both make the same decisions, whatever their objectives.
  bool same_plan() const;
};

/// The result that a file or folder holds; nothing for what is to be read as a scenario.
std::optional<ComparedResult> stored_result_at(const std::filesystem::path& path);
/// A fresh result as it would be stored, under the `name` of its scenario's file.
ComparedResult as_stored(const Scenario& scenario, const Result& result, const std::string& name);

/// Makes sure that a stored result holds no figure that its plan contradicts. Its scenario is the
/// one of `scenarios`, or the resolved one beside it, that has its fingerprint.
void correct_figures(ComparedResult& stored, const std::vector<const Scenario*>& scenarios);

Difference difference_between(ComparedResult before, ComparedResult after);

/// Titles come from the first of `scenarios` that has the id, and else from those of the results.
Document difference_document(const Difference& difference,
                             const std::vector<const Scenario*>& scenarios);
Json difference_json(const Difference& difference);

/// That of the scenarios, unless they name different ones.
std::string currency_of(const Difference& difference,
                        const std::vector<const Scenario*>& scenarios);

}  // namespace relplan

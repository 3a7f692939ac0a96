#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/input/results/stored_result.hpp"
#include "runners/analysis/inquiry/proved_range.hpp"
#include "runners/plan/result/result_json.hpp"
#include "runners/render/document/document.hpp"

namespace relplan::review {

/// One figure in two plans. A side that lacks it has nothing.
struct Movement {
  std::optional<Decimal> before;
  std::optional<Decimal> after;

  std::optional<Decimal> change() const {
    return before && after ? std::optional(*after - *before) : std::nullopt;
  }
};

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
  ProvedRange optimum() const {
    return {objective(), status.text == "optimal" ? objective() : bound};
  }
};

struct Turnover {
  struct Move {
    std::string id;
    std::string from;
    std::string to;
  };
  std::vector<std::string> entered{};
  std::vector<std::string> left{};
  std::vector<Move> moved{};                        ///< From one release to another.
  std::size_t kept = 0;                             ///< In the same release.
  std::map<std::string, std::string> release_of{};  ///< For those that enter or leave a roadmap.
};

/// How one plan differs from another. Only the summaries are filled unless both have a plan.
struct Difference {
  struct TeamMovement {
    std::string id;
    Movement work{};
    Movement available{};
    Movement hired{0, 0};
  };
  struct TransferMovement {
    std::string from;
    std::string to;
    Movement days{0, 0};
  };

  /// The loads and transfers of a release, or of all together.
  struct Days {
    std::vector<TeamMovement> teams{};
    std::vector<TransferMovement> transfers{};
  };
  struct ReleaseMovement {
    std::string id;  ///< Empty unless a side is a roadmap.
    std::string date_before{};
    std::string date_after{};
    Movement selected{0, 0};
    Movement extra_days{0, 0};
    Days days{};
  };

  ComparedResult before;
  ComparedResult after;
  Turnover requirements{};
  Turnover packages{};
  std::vector<Movement> figures{};  ///< In the order of `StoredResult::figure_names`.
  Days days{};
  /// By id. A result of one release stands for the first of the other's roadmap.
  std::vector<ReleaseMovement> releases{};

  bool is_roadmap() const { return before.is_roadmap() || after.is_roadmap(); }
  bool first_release_only() const {
    return before.is_roadmap() != after.is_roadmap() && releases.size() > 1;
  }
  bool scenario_changed() const {
    return !before.scenario_fingerprint.empty() && !after.scenario_fingerprint.empty() &&
           before.scenario_fingerprint != after.scenario_fingerprint;
  }

  bool comparable() const { return before.has_plan() && after.has_plan(); }
  /// Whether both make the same decisions, whatever those are worth.
  bool same_plan() const;
};

/// The result that a file or folder holds; nothing for what is to be read as a scenario.
std::optional<ComparedResult> stored_result_at(const std::filesystem::path& path);
/// A fresh result as it would be stored, under the `name` of its scenario's file.
ComparedResult as_stored(const Scenario& scenario, const Result& result, const std::string& name);

/// Sees to it that a stored result holds no figure that its plan contradicts. Its scenario is the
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

}  // namespace relplan::review

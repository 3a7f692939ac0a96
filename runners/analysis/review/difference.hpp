#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/input/results/stored_result.hpp"
#include "runners/plan/result_json.hpp"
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

struct Turnover {
  std::vector<std::string> entered{};
  std::vector<std::string> left{};
  std::size_t kept = 0;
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

  StoredResult before;
  StoredResult after;
  Turnover requirements{};
  Turnover packages{};
  std::vector<Movement> figures{};  ///< In the order of `StoredResult::figure_names`.
  std::vector<TeamMovement> teams{};
  std::vector<TransferMovement> transfers{};

  bool comparable() const { return before.has_plan() && after.has_plan(); }
  /// Whether both make the same decisions, whatever those are worth.
  bool same_plan() const;
};

/// The result that a file or folder holds; nothing for what is to be read as a scenario.
std::optional<StoredResult> stored_result_at(const std::filesystem::path& path);
/// A fresh result as it would be stored, under the `name` of its scenario's file.
StoredResult as_stored(const Scenario& scenario, const Result& result, const std::string& name);

Difference difference_between(StoredResult before, StoredResult after);

/// Titles come from the first of `scenarios` that has the id.
Document difference_document(const Difference& difference,
                             const std::vector<const Scenario*>& scenarios);
Json difference_json(const Difference& difference);

}  // namespace relplan::review

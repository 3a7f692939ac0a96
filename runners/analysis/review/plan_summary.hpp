#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "runners/plan/result_json.hpp"

namespace relplan::review {

/// What a result says, by id, so that results of different scenarios can be compared.
/// A result written by hand may leave figures out.
struct PlanSummary {
  /// Keys of a result, each with its name for people.
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 7> figure_names{
      {{"objective", "Worth"},
       {"revenue", "Revenue"},
       {"bonuses", "Package bonuses"},
       {"hiring_cost", "Hiring cost"},
       {"deadline_cost", "Deadline cost"},
       {"change_cost", "Cost of changes"},
       {"extra_days", "Extra days"}}};

  struct TeamLoad {
    std::string id;
    Decimal work;
    Decimal available;
  };
  struct Lent {
    std::string from;
    std::string to;
    Decimal days;
  };

  std::string source;  ///< The file, as the user named it.
  std::string status;
  std::string formulation;
  bool has_plan = false;
  std::array<std::optional<Decimal>, figure_names.size()> figures;
  std::vector<std::string> selected;
  std::vector<std::string> packages;
  std::vector<TeamLoad> teams;
  std::vector<Lent> transfers;
  std::vector<std::pair<std::string, Decimal>> hired;
};

/// Throws `InputError`, naming `source`, for JSON that is no result.
PlanSummary summarise_result(const Json& result, const std::string& source);

}  // namespace relplan::review

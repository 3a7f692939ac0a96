#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "generator/model/release_model.hpp"

namespace relplan {

/// What a model's columns and rows are called in a file, in the model's order.
struct ModelNames {
  std::vector<std::string> columns;
  std::vector<std::string> rows;
};

/// Names such as `select_sso`: readable, distinct, and safe in every format and solver.
ModelNames readable_names(const ReleaseModel& model);

/// How a scenario's ids are spelled inside names, in the order of its lists. An id of up to 32
/// ASCII letters, digits and `_` stays as it is. Others lose their accents and punctuation; where
/// that loses letters or meets another id, `#` and a digest of the id follow. So a spelling does
/// not depend on the order of the list.
struct IdSpellings {
  explicit IdSpellings(const Scenario& scenario);

  /// A `number` is spelled as its digits.
  std::string of(Subject subject) const;

  std::vector<std::string> teams;
  std::vector<std::string> requirements;
  std::vector<std::string> packages;
  std::vector<std::string> rules;
  std::vector<std::string> releases;  ///< At most 14 characters.
};

ModelNames readable_names(const LinearModel& model, const IdSpellings& ids);

/// The objective's name in every file. No row has it.
inline constexpr std::string_view objective_name = "objective";

}  // namespace relplan

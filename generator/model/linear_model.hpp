#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "generator/diagnostics/location.hpp"
#include "generator/model/expression.hpp"

namespace relplan {

/// A kind of variable. Each is a constant, defined beside the unit that uses it.
struct Symbol {
  std::string_view name;   ///< Starts the column names: "select". Lower-case letters and `_`.
  std::string_view plain;  ///< "x[j]"
  std::string_view latex;  ///< "x_j"
  std::string_view meaning;
};

/// A kind of constraint, defined once like a `Symbol`.
struct Family {
  std::string_view name;        ///< Starts the row names: "capacity".
  std::string_view equation{};  ///< In the paper: "(2)". Empty if the paper prints none.
  std::string_view source{};    ///< Without an equation: what the paper says, or whose idea it is.
  std::string_view meaning;
  std::string_view plain;
  std::string_view latex;
};

/// The part of the scenario that a row or column is about.
struct Subject {
  enum class Kind : std::uint8_t { none, team, requirement, package, number, rule, release };
  Kind kind = Kind::none;
  std::uint32_t index = 0;  ///< In the scenario's list; a `number` only tells rows apart.
};
/// In a roadmap, the release comes last.
using Subjects = std::array<Subject, 3>;

constexpr Subject of_team(std::uint32_t index) { return {Subject::Kind::team, index}; }
constexpr Subject of_package(std::uint32_t index) { return {Subject::Kind::package, index}; }
constexpr Subject of_rule(std::uint32_t index) { return {Subject::Kind::rule, index}; }
constexpr Subject numbered(std::uint32_t number) { return {Subject::Kind::number, number}; }
constexpr Subject of_requirement(std::uint32_t index) {
  return {Subject::Kind::requirement, index};
}

enum class Domain : std::uint8_t { binary, integer, continuous };

/// Every column's lower bound is zero.
struct Column {
  const Symbol* symbol = nullptr;
  Subjects about{};
  Domain domain = Domain::binary;
  std::optional<Decimal> upper = Decimal(1);  ///< An integer, and always there, unless continuous.
  Location where{};
  Decimal objective{};
  /// Of a continuous column with an objective: no solution is better for taking other than whole
  /// multiples of this.
  Decimal step = 1;
};

/// `terms <= bound` or `terms = bound`.
struct Row {
  const Family* family = nullptr;
  Subjects about{};
  Location where{};
  Sense sense = Sense::at_most;
  std::vector<Term> terms{};  ///< Sorted by column, none twice, no zero. May be empty.
  Decimal bound{};
  Decimal unit = 1;  ///< What 1 in this row is in the scenario's days or money.
};

/// A mixed-integer model that maximises. It may have no rows or no columns.
/// The scenario's objective = `objective_scale` x the model's + `objective_offset`.
struct LinearModel {
  std::vector<Column> columns;
  std::vector<Row> rows;
  Decimal objective_scale = 1;
  Decimal objective_offset;

  Variable add_column(const Column& column);
  void add_row(const Family& family, const Subjects& about, const Location& where,
               Relation relation);
};

}  // namespace relplan

#pragma once

#include <cstddef>
#include <limits>
#include <vector>

namespace relplan::glpk {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Sums and products of whole numbers are exact in a double while they stay below this.
inline constexpr double exact_limit = 4e15;

struct Column {
  double cost = 0;
  double lower = 0;
  double upper = infinity;
  bool integer = false;

  bool fixed() const { return lower == upper; }
  bool binary() const { return integer && lower == 0 && upper == 1; }
};

struct Entry {
  std::size_t column = 0;
  double weight = 0;

  friend bool operator==(const Entry&, const Entry&) = default;
  friend bool operator<(const Entry& a, const Entry& b) {
    return a.column != b.column ? a.column < b.column : a.weight < b.weight;
  }
};

/// sum of weight * column <= limit. An equation is two rows.
struct Row {
  std::vector<Entry> entries{};  ///< By rising column, without zeros.
  double limit = 0;
  bool whole = false;  ///< Integer columns, whole weights and a whole limit: no tolerance needed.
};

/// A whole row that must hold with its `budget` largest overruns added, of those whose binaries
/// are 1. It stands for exponentially many rows, which are added as they are needed (see
/// reserves.hpp).
struct Reserve {
  Row row;
  std::size_t budget = 0;
  std::vector<Entry> overruns{};  ///< Whole and positive, by falling weight. A column may repeat.
  std::vector<double> certain{};  ///< The largest of those that always count, falling.
};

/// A value for every column.
using Point = std::vector<double>;

/// The program as the worker sees it: minimise offset + sum of cost * column, subject to the rows.
struct Milp {
  std::vector<Column> columns{};
  std::vector<Row> rows{};
  double offset = 0;
  std::vector<Reserve> reserves{};
};

/// One entry of the matrix, seen from its column.
struct Use {
  std::size_t row = 0;
  double weight = 0;
};

double objective(const Milp& model, const Point& point);
double activity(const Row& row, const Point& point);

/// Whether the point keeps all bounds, integrality, reserves and rows: whole rows exactly, others
/// to 1e-9.
bool feasible(const Milp& model, const Point& point);

/// Whether the row says "this binary only with that one": x - y <= 0.
bool is_implication(const Row& row, const std::vector<Column>& columns);

Row implication(std::size_t dependent, std::size_t prerequisite);

/// For an implication, the column that needs the other, and the one that is needed.
std::size_t dependent_of(const Row& row);
std::size_t prerequisite_of(const Row& row);

std::size_t count_entries(const Milp& model);

/// Several rows that each hold nearly every column.
bool is_dense(const Milp& model);

/// A column this near a whole number counts as whole. Rounding it must not move a row or the
/// objective by anything like 1.
double integer_tolerance(const Milp& model);

/// The matrix by columns.
std::vector<std::vector<Use>> transpose(const Milp& model);

/// Sorts entries by column, adds up repeats and drops zeros.
void combine_entries(std::vector<Entry>& entries);

}  // namespace relplan::glpk

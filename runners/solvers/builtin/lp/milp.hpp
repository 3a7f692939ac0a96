#pragma once

#include <cstddef>
#include <limits>
#include <optional>
#include <vector>

namespace relplan::glpk {

inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// Sums and products of integers are exact in a double while they stay below this.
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
  bool integral = false;  ///< Columns, weights and limit are integers: no tolerance is needed.
};

/// A value for every column.
using Point = std::vector<double>;

/// One requirement's possible excess over its estimate. It counts when the binary `with` is 1 and
/// `without` is 0: shipped by this release, and not by the one before.
struct Overrun {
  double weight = 0;  ///< Integer and positive.
  std::optional<std::size_t> with{};
  std::optional<std::size_t> without{};

  /// 1 if it counts. Linear in the point.
  double share(const Point& point) const {
    return (with ? point[*with] : 1) - (without ? point[*without] : 0);
  }
};

/// A budgeted robust row (Bertsimas and Sim): it must hold with the `budget` largest overruns that
/// count added to it. It stands for exponentially many rows, which are added as they are needed
/// (see reserves.hpp).
struct Reserve {
  Row row;
  std::size_t budget = 0;
  std::vector<Overrun> overruns{};  ///< By falling weight.
  std::vector<double> certain{};    ///< The largest of those that always count, falling.
};

/// The program as the worker sees it: minimise offset + sum of cost * column, subject to the rows.
struct Milp {
  std::vector<Column> columns{};
  std::vector<Row> rows{};
  double offset = 0;
  std::vector<Reserve> reserves{};
};

/// A part of a model's search space, given without a copy of the model.
struct Restriction {
  std::vector<Column> columns;  ///< The model's, with narrower bounds.
  std::vector<Row> rows{};      ///< In addition to the model's.
};

/// One entry of the matrix, seen from its column.
struct ColumnEntry {
  std::size_t row = 0;
  double weight = 0;
};

/// Visits the rows, then the linear part of each reserve.
template <typename Visit>
void for_each_row(const Milp& model, Visit visit) {
  for (const Row& row : model.rows) {
    visit(row);
  }
  for (const Reserve& reserve : model.reserves) {
    visit(reserve.row);
  }
}

double objective(const Milp& model, const Point& point);
double activity(const Row& row, const Point& point);
/// In absolute value; 0 for an empty row.
double largest_weight(const Row& row);

/// Whether the point keeps all bounds, integrality, reserves and rows: integral rows exactly,
/// others to 1e-9.
bool feasible(const Milp& model, const Point& point);

/// Whether the row says "this binary only with that one": x - y <= 0.
bool is_implication(const Row& row, const std::vector<Column>& columns);

Row implication(std::size_t dependent, std::size_t prerequisite);

/// For an implication, the column that needs the other, and the one that is needed.
std::size_t dependent_of(const Row& row);
std::size_t prerequisite_of(const Row& row);

std::size_t count_entries(const Milp& model);

/// Whether there are several rows that each hold nearly every column.
bool is_dense(const Milp& model);

/// A value this near an integer counts as one. Rounding it must not move a row or the
/// objective by anything like 1.
double integer_tolerance(const Milp& model);

/// The matrix by columns.
std::vector<std::vector<ColumnEntry>> transpose(const Milp& model);

/// Sorts entries by column, adds up repeats and drops zeros.
void combine_entries(std::vector<Entry>& entries);

}  // namespace relplan::glpk

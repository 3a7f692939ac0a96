#include "runners/solvers/builtin/presolve/presolve.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <tuple>
#include <utility>

#include "runners/solvers/builtin/presolve/reserves.hpp"
#include "runners/solvers/builtin/presolve/row_tightening.hpp"

namespace relplan::glpk {
namespace {

/// Each round is linear in the model. Stopping early only leaves a larger model.
constexpr int most_rounds = 30;

/// Which columns have been found equal: a union-find forest.
class EqualColumns {
 public:
  explicit EqualColumns(std::size_t count) : parent_(count) {
    std::iota(parent_.begin(), parent_.end(), std::size_t{0});
  }

  /// The first column of the group.
  std::size_t leader(std::size_t column) {
    while (parent_[column] != column) {
      column = parent_[column] = parent_[parent_[column]];
    }
    return column;
  }

  void join(std::size_t a, std::size_t b) {
    a = leader(a);
    b = leader(b);
    parent_[std::max(a, b)] = std::min(a, b);
  }

 private:
  std::vector<std::size_t> parent_;
};

/// The directions in which moving a column can violate a row.
struct Locks {
  bool against_rising = false;
  bool against_falling = false;         ///< Not counting support rows.
  std::vector<std::size_t> dependents;  ///< The columns that need this one, in order.
};

/// An implication, or x <= y for general integers where y can come down to any value of x.
bool is_support_row(const Row& row, const std::vector<Column>& columns) {
  if (row.entries.size() != 2 || row.limit != 0 ||
      row.entries[0].weight != -row.entries[1].weight) {
    return false;
  }
  const Column& dependent = columns[dependent_of(row)];
  const Column& support = columns[prerequisite_of(row)];
  return dependent.integer && support.integer && support.lower <= dependent.lower;
}

std::vector<Locks> find_locks(const Milp& model) {
  std::vector<Locks> locks(model.columns.size());
  const auto lock_by = [&](const std::vector<Entry>& entries) {
    for (const Entry& entry : entries) {
      Locks& lock = locks[entry.column];
      (entry.weight > 0 ? lock.against_rising : lock.against_falling) = true;
    }
  };
  for (const Reserve& reserve : model.reserves) {
    lock_by(reserve.row.entries);
    for (const Overrun& overrun : reserve.overruns) {
      if (overrun.with) {
        locks[*overrun.with].against_rising = true;
      }
      if (overrun.without) {
        locks[*overrun.without].against_falling = true;
      }
    }
  }
  for (const Row& row : model.rows) {
    if (is_support_row(row, model.columns)) {
      locks[dependent_of(row)].against_rising = true;
      locks[prerequisite_of(row)].dependents.push_back(dependent_of(row));
    } else {
      lock_by(row.entries);
    }
  }
  for (Locks& lock : locks) {
    std::ranges::sort(lock.dependents);
    lock.dependents.erase(std::unique(lock.dependents.begin(), lock.dependents.end()),
                          lock.dependents.end());
  }
  return locks;
}

/// A column that earns nothing and is only held up by its dependents can be lowered until it equals
/// the largest of them. So it equals a sole dependent, and any such column with the same
/// dependents.
void join_supports(std::vector<std::size_t> supports, const std::vector<Locks>& locks,
                   EqualColumns& equal) {
  std::ranges::sort(supports, [&](std::size_t a, std::size_t b) {
    return locks[a].dependents < locks[b].dependents;
  });
  for (std::size_t k = 0; k < supports.size(); ++k) {
    const std::vector<std::size_t>& dependents = locks[supports[k]].dependents;
    if (dependents.size() == 1) {
      equal.join(supports[k], dependents.front());
    } else if (k > 0 && dependents == locks[supports[k - 1]].dependents) {
      equal.join(supports[k], supports[k - 1]);
    }
  }
}

/// Dual fixing of columns without locks towards their cheaper bound. Gives those to aggregate.
EqualColumns reduce_columns(Milp& model) {
  const std::vector<Locks> locks = find_locks(model);
  EqualColumns equal(model.columns.size());
  std::vector<std::size_t> supports;
  for (std::size_t j = 0; j < model.columns.size(); ++j) {
    Column& column = model.columns[j];
    const Locks& lock = locks[j];
    const bool may_fall = column.cost >= 0 && !lock.against_falling;
    if (may_fall && lock.dependents.empty() && std::isfinite(column.lower)) {
      column.upper = column.lower;
    } else if (column.cost <= 0 && !lock.against_rising && std::isfinite(column.upper)) {
      column.lower = column.upper;
    } else if (may_fall && !lock.dependents.empty()) {
      supports.push_back(j);
    }
    for (const std::size_t dependent : lock.dependents) {
      if (std::ranges::binary_search(locks[dependent].dependents, j)) {
        equal.join(j, dependent);  // Each needs the other.
      }
    }
  }
  join_supports(std::move(supports), locks, equal);
  return equal;
}

void rewrite(Row& row, const std::vector<Reduction::Source>& sources) {
  double moved = 0;
  std::size_t kept = 0;
  for (const Entry entry : row.entries) {
    const Reduction::Source& source = sources[entry.column];
    if (source.column) {
      row.entries[kept++] = {*source.column, entry.weight};
    } else {
      row.limit -= entry.weight * source.constant;
      moved += std::abs(entry.weight * source.constant);
    }
  }
  row.entries.resize(kept);
  combine_entries(row.entries);
  row.integral = row.integral && moved + std::abs(row.limit) < exact_limit;
  if (!row.integral) {
    row.limit += 1e-14 * moved;  // Rounding errs towards keeping a point.
  }
}

void rewrite(Reserve& reserve, const std::vector<Reduction::Source>& sources) {
  rewrite(reserve.row, sources);
  std::size_t kept = 0;
  for (const Overrun overrun : reserve.overruns) {
    const Reduction::Source with = overrun.with ? sources[*overrun.with] : Reduction::Source{{}, 1};
    const Reduction::Source without =
        overrun.without ? sources[*overrun.without] : Reduction::Source{{}, 0};
    if ((!with.column && with.constant == 0) || (!without.column && without.constant == 1)) {
      continue;
    }
    if (with.column != without.column) {
      reserve.overruns[kept++] = {overrun.weight, with.column, without.column};
    } else if (!with.column) {
      reserve.certain.push_back(overrun.weight);
    }
  }
  reserve.overruns.resize(kept);
}

/// Removes fixed columns and aggregates equal ones. The result has no rows yet.
Reduction compact_columns(std::vector<Column> columns, double offset, EqualColumns equal) {
  Reduction result{.model = {.offset = offset},
                   .sources = std::vector<Reduction::Source>(columns.size())};
  for (std::size_t j = 0; j < columns.size(); ++j) {
    Column& leader = columns[equal.leader(j)];
    leader.lower = std::max(leader.lower, columns[j].lower);
    leader.upper = std::min(leader.upper, columns[j].upper);
  }
  for (std::size_t j = 0; j < columns.size(); ++j) {
    const Column& column = columns[j];
    Reduction::Source& source = result.sources[j];
    if (equal.leader(j) != j) {
      source = result.sources[equal.leader(j)];
    } else if (column.fixed()) {
      source.constant = column.lower;
    } else {
      source.column = result.model.columns.size();
      result.model.columns.push_back(column);
      continue;
    }
    if (source.column) {
      result.model.columns[*source.column].cost += column.cost;
    } else {
      result.model.offset += column.cost * source.constant;
    }
  }
  return result;
}

void add_reserves(std::vector<Reserve> reserves, Reduction& result) {
  for (Reserve& reserve : reserves) {
    rewrite(reserve, result.sources);
    if (std::optional<Row> row = simplify(reserve)) {
      result.model.rows.push_back(std::move(*row));
    } else {
      result.model.reserves.push_back(std::move(reserve));
    }
  }
}

Reduction compact(Milp model, EqualColumns equal) {
  Reduction result = compact_columns(std::move(model.columns), model.offset, std::move(equal));
  result.model.rows = std::move(model.rows);
  for (Row& row : result.model.rows) {
    rewrite(row, result.sources);
  }
  add_reserves(std::move(model.reserves), result);
  return result;
}

/// Most rows of a small part are left empty, and are never copied.
Reduction compact(const Milp& model, Restriction part) {
  Reduction result =
      compact_columns(std::move(part.columns), model.offset, EqualColumns(model.columns.size()));
  Row rest;
  for (const auto* rows : {&model.rows, &std::as_const(part.rows)}) {
    for (const Row& row : *rows) {
      rest = row;
      rewrite(rest, result.sources);
      if (!rest.entries.empty() || rest.limit < 0) {
        result.model.rows.push_back(rest);
      }
    }
  }
  add_reserves(model.reserves, result);
  return result;
}

/// Of rows with the same left side, keeps the tightest.
void drop_repeated_rows(std::vector<Row>& rows) {
  std::ranges::sort(rows, [](const Row& a, const Row& b) {
    return std::tie(a.entries, a.limit, a.integral) < std::tie(b.entries, b.limit, b.integral);
  });
  const auto alike = [](const Row& a, const Row& b) { return a.entries == b.entries; };
  rows.erase(std::unique(rows.begin(), rows.end(), alike), rows.end());
}

RowVerdict tighten_rows(Milp& model) {
  RowVerdict overall = RowVerdict::unchanged;
  std::vector<Row> kept;
  kept.reserve(model.rows.size());
  for (Row& row : model.rows) {
    const RowVerdict verdict = tighten_row(row, model.columns);
    if (verdict == RowVerdict::infeasible) {
      return verdict;
    }
    if (verdict == RowVerdict::tightened) {
      overall = verdict;
    }
    if (verdict != RowVerdict::redundant) {
      kept.push_back(std::move(row));
    }
  }
  model.rows = std::move(kept);
  return overall;
}

bool bounds_cross(const std::vector<Column>& columns) {
  return std::ranges::any_of(columns, [](const Column& c) { return c.lower > c.upper; });
}

}  // namespace

Point Reduction::expand(const Point& point) const {
  Point original;
  original.reserve(sources.size());
  for (const Source& source : sources) {
    original.push_back(source.column ? point[*source.column] : source.constant);
  }
  return original;
}

Point Reduction::project(const Point& original) const {
  Point point(model.columns.size(), infinity);
  for (std::size_t j = 0; j < sources.size(); ++j) {
    if (const std::optional<std::size_t> k = sources[j].column) {
      const Column& column = model.columns[*k];
      point[*k] = std::min(point[*k], std::clamp(original[j], column.lower, column.upper));
    }
  }
  return point;
}

void Reduction::then(Reduction next) {
  for (Source& source : sources) {
    if (source.column) {
      source = next.sources[*source.column];
    }
  }
  model = std::move(next.model);
}

std::optional<Reduction> presolve(const Milp& model) { return presolve(model, {model.columns}); }

std::optional<Reduction> presolve(const Milp& model, Restriction part) {
  if (bounds_cross(part.columns)) {
    return std::nullopt;
  }
  Reduction result = compact(model, std::move(part));
  for (int round = 0; round < most_rounds; ++round) {
    const std::size_t columns_before = result.model.columns.size();
    const RowVerdict verdict = tighten_rows(result.model);
    if (verdict == RowVerdict::infeasible || bounds_cross(result.model.columns)) {
      return std::nullopt;
    }
    EqualColumns equal = reduce_columns(result.model);
    result.then(compact(std::move(result.model), std::move(equal)));
    if (verdict == RowVerdict::unchanged && result.model.columns.size() == columns_before) {
      break;
    }
  }
  drop_repeated_rows(result.model.rows);
  return bounds_cross(result.model.columns) ? std::nullopt : std::optional(std::move(result));
}

}  // namespace relplan::glpk

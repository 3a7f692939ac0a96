#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "runners/solvers/builtin/lp/milp.hpp"
#include "runners/solvers/builtin/lp/safe_bound.hpp"

struct glp_prob;

namespace relplan::glpk {

/// GLPK hit an internal error. Every Lp of this thread must be destroyed before the next is made;
/// the last one to go resets the library.
class GlpkFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// One linear program was too awkward, but the library is still sound.
class SimplexFailure : public GlpkFailure {
 public:
  using GlpkFailure::GlpkFailure;
};

enum class LpStatus : std::uint8_t { optimal, infeasible, stopped };

/// A model loaded into GLPK. Columns and rows count from 0 here.
class Lp {
 public:
  /// `plain` does without the long-step ratio test.
  enum class Style : std::uint8_t { tuned, plain };

  explicit Lp(const Milp& model, Style style = Style::tuned);
  ~Lp();
  Lp(const Lp&) = delete;
  Lp& operator=(const Lp&) = delete;

  /// Solves the relaxation from the last basis, asking `stop` now and then. Throws SimplexFailure,
  /// also when the relaxation is unbounded, which no release model is.
  LpStatus solve(const std::function<bool()>& stop = {});

  double objective() const;
  Point values() const;

  /// Each row's dual value (shadow price); never negative. Not during a tree search.
  std::vector<double> duals() const;

  bool is_slack(std::size_t row) const;

  /// A safe bound on the relaxation as it stands, cuts included, without its duals. `columns` are
  /// the model's, after `read_bounds`.
  DualBound safe_bound(const std::vector<Column>& columns) const;

  void add_row(const Row& row);
  void remove_rows(const std::vector<std::size_t>& rows);

  /// During a tree search, those of the current node.
  std::pair<double, double> bounds(std::size_t column) const;
  void read_bounds(std::vector<Column>& columns) const;
  void set_bounds(std::size_t column, double lower, double upper);

  /// Values for glp_ios_heur_sol, which does not check feasibility. They make the tree search prune
  /// from this objective up, whether or not a plan has it.
  std::vector<double> cutoff_solution(double objective) const;

  std::size_t column_count() const { return column_count_; }
  std::size_t row_count() const;
  /// The power of two by which GLPK's row is a multiple of ours.
  double row_factor(std::size_t row) const { return row_factors_.at(row); }
  std::size_t steps() const;
  glp_prob* get() const { return problem_; }

  /// GLPK's number for a column, and back. Its first column is the one `cutoff_solution` uses.
  static int number(std::size_t column) { return static_cast<int>(column) + 2; }
  static std::size_t column(int number) { return static_cast<std::size_t>(number - 2); }

  /// Whether threads may use GLPK side by side, which depends on how it was built.
  static bool is_reentrant();

  /// Restarts the count of warnings by which an endless simplex run is detected.
  static void note_progress();

 private:
  /// Keeps GLPK's error and terminal hooks in place while any Lp of the thread lives.
  struct Session {
    Session();
    ~Session();
    Session(const Session&) = delete;
    Session& operator=(const Session&) = delete;
  };

  Session session_;
  glp_prob* problem_;
  std::size_t column_count_;
  bool tuned_;
  std::vector<double> row_factors_;
};

}  // namespace relplan::glpk

#include "runners/solvers/builtin/lp/lp.hpp"

#include <glpk.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <exception>
#include <string>
#include <string_view>
#include <tuple>

namespace relplan::glpk {
namespace {

/// GLPK's simplex method can warn and start again for ever on a badly conditioned basis.
constexpr int most_warnings = 2000;
constexpr int steps_between_checks = 1000;

struct ThreadState {
  int sessions = 0;
  int warnings = 0;
  bool broken = false;
  std::string last_message;
};

ThreadState& thread_state() {
  thread_local ThreadState state;
  return state;
}

/// GLPK aborts if this returns. The exception unwinds through its C frames, whose memory is
/// reclaimed by glp_free_env.
[[noreturn]] void on_error(void* /*unused*/) {
  thread_state().broken = true;
  throw GlpkFailure("GLPK failed: " + thread_state().last_message);
}

int on_output(void* /*unused*/, const char* text) {
  ThreadState& state = thread_state();
  const std::string_view line = text;
  if (!line.starts_with("Error detected")) {
    state.last_message = line.substr(0, line.find('\n'));
  }
  if (line.starts_with("Warning") && ++state.warnings > most_warnings) {
    on_error(nullptr);
  }
  return 1;  // Print nothing.
}

int bound_type(double lower, double upper) {
  if (std::isfinite(lower) && std::isfinite(upper)) {
    return lower == upper ? GLP_FX : GLP_DB;
  }
  if (std::isfinite(lower)) {
    return GLP_LO;
  }
  return std::isfinite(upper) ? GLP_UP : GLP_FR;
}

/// What an integral row's limit is raised by. That admits no further integer point, but puts those
/// that meet the limit exactly clear of it: with large weights, rounding errors otherwise make GLPK
/// call their nodes infeasible.
double leeway(double weight) { return weight < 200 ? 0 : std::min(0.25, 1e-5 * weight); }

int row_number(std::size_t row) { return static_cast<int>(row) + 1; }

}  // namespace

Lp::Session::Session() {
  if (thread_state().sessions++ == 0) {
    glp_term_hook(on_output, nullptr);
    glp_error_hook(on_error, nullptr);
  }
}

Lp::Session::~Session() {
  if (--thread_state().sessions == 0) {
    glp_free_env();
    thread_state() = {};
  }
}

Lp::Lp(const Milp& model, Style style)
    : problem_(glp_create_prob()),
      column_count_(model.columns.size()),
      tuned_(style == Style::tuned) {
  // The extra column is always 0. Being continuous, it also stops GLPK from rounding bounds up to
  // integers, which it does with a margin that is too thin for large costs.
  glp_add_cols(problem_, static_cast<int>(column_count_) + 1);
  glp_set_col_bnds(problem_, 1, GLP_LO, 0, 0);
  glp_set_obj_coef(problem_, 1, 1);
  glp_set_obj_coef(problem_, 0, model.offset);
  for (std::size_t j = 0; j < column_count_; ++j) {
    const Column& column = model.columns[j];
    set_bounds(j, column.lower, column.upper);
    glp_set_obj_coef(problem_, number(j), column.cost);
    glp_set_col_kind(problem_, number(j), column.integer ? GLP_IV : GLP_CV);
    if (column.cost < 0) {
      glp_set_col_stat(problem_, number(j), GLP_NU);  // The dual method can start from here.
    }
  }
  for (const Row& row : model.rows) {
    add_row(row);
  }
  if (model.rows.empty()) {
    add_row({});  // GLPK cannot factorise an empty basis.
  }
}

Lp::~Lp() {
  // After an error, or an exception through the tree search, the problem is in no state to delete.
  if (!thread_state().broken && std::uncaught_exceptions() == 0) {
    glp_delete_prob(problem_);
  }
}

LpStatus Lp::solve(const std::function<bool()>& stop) {
  note_progress();
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_ERR;
  settings.meth = GLP_DUALP;
  settings.r_test = tuned_ ? GLP_RT_FLIP : GLP_RT_HAR;
  settings.it_lim = steps_between_checks;
  const std::size_t most_steps = steps() + 100 * (column_count_ + row_count() + 100);
  int code = glp_simplex(problem_, &settings);
  while (code == GLP_EITLIM && steps() < most_steps) {
    if (stop && stop()) {
      return LpStatus::stopped;
    }
    code = glp_simplex(problem_, &settings);
  }
  if (code == 0 && glp_get_status(problem_) == GLP_OPT &&
      (glp_bf_exists(problem_) != 0 || glp_factorize(problem_) == 0)) {
    return LpStatus::optimal;
  }
  if (code == 0 && glp_get_prim_stat(problem_) == GLP_NOFEAS) {
    return LpStatus::infeasible;
  }
  throw SimplexFailure(code == 0
                           ? "the relaxation is unbounded"
                           : "GLPK's simplex method failed with code " + std::to_string(code));
}

double Lp::objective() const { return glp_get_obj_val(problem_); }

Point Lp::values() const {
  Point point(column_count_);
  for (std::size_t j = 0; j < column_count_; ++j) {
    point[j] = glp_get_col_prim(problem_, number(j));
  }
  return point;
}

std::vector<double> Lp::duals() const {
  std::vector<double> duals(row_count());
  for (std::size_t i = 0; i < duals.size(); ++i) {
    duals[i] = std::max(0.0, -glp_get_row_dual(problem_, row_number(i))) * row_factors_.at(i);
  }
  return duals;
}

bool Lp::is_slack(std::size_t row) const {
  return glp_get_row_stat(problem_, row_number(row)) == GLP_BS;
}

DualBound Lp::safe_bound(const std::vector<Column>& columns) const {
  Milp loaded{.columns = columns, .offset = glp_get_obj_coef(problem_, 0)};
  std::vector<double> row_duals;
  std::vector<int> numbers(column_count_ + 2);
  std::vector<double> weights(numbers.size());
  for (int i = 1; i <= glp_get_num_rows(problem_); ++i) {
    // GLPK frees a row that it finds redundant at a node.
    const double limit = glp_get_row_ub(problem_, i);
    if (const double dual = -glp_get_row_dual(problem_, i); dual > 0 && limit < DBL_MAX) {
      row_duals.push_back(dual);
      Row& row = loaded.rows.emplace_back(Row{.limit = limit});
      for (int k = glp_get_mat_row(problem_, i, numbers.data(), weights.data()); k > 0; --k) {
        row.entries.push_back({column(numbers[k]), weights[k]});
      }
    }
  }
  DualBound bound = dual_bound(loaded, std::move(row_duals));
  bound.duals.clear();
  return bound;
}

void Lp::add_row(const Row& row) {
  const double largest = row.entries.empty() ? 1 : largest_weight(row);
  // GLPK prunes branches by its unscaled tableau, ignoring entries below 1e-9, so the row itself is
  // brought down to weights near 1. A power of two changes no digit.
  const double factor = std::ldexp(1, -std::ilogb(largest));
  std::vector<int> columns = {0};  // GLPK's arrays count from 1.
  std::vector<double> weights = {0};
  columns.reserve(row.entries.size() + 1);
  weights.reserve(row.entries.size() + 1);
  for (const Entry& entry : row.entries) {
    columns.push_back(number(entry.column));
    weights.push_back(entry.weight * factor);
  }
  const int i = glp_add_rows(problem_, 1);
  glp_set_mat_row(problem_, i, static_cast<int>(row.entries.size()), columns.data(),
                  weights.data());
  glp_set_row_bnds(problem_, i, GLP_UP, 0,
                   (row.limit + (row.integral ? leeway(largest) : 0)) * factor);
  row_factors_.resize(static_cast<std::size_t>(i));
  row_factors_.back() = factor;
}

void Lp::remove_rows(const std::vector<std::size_t>& rows) {
  std::vector<int> numbers = {0};
  for (const std::size_t row : rows) {
    numbers.push_back(row_number(row));
    row_factors_.at(row) = 0;
  }
  std::erase(row_factors_, 0.0);
  if (!rows.empty()) {
    glp_del_rows(problem_, static_cast<int>(rows.size()), numbers.data());
  }
}

std::pair<double, double> Lp::bounds(std::size_t column) const {
  const double lower = glp_get_col_lb(problem_, number(column));
  const double upper = glp_get_col_ub(problem_, number(column));
  return {lower == -DBL_MAX ? -infinity : lower, upper == DBL_MAX ? infinity : upper};
}

void Lp::read_bounds(std::vector<Column>& columns) const {
  for (std::size_t j = 0; j < column_count_; ++j) {
    std::tie(columns[j].lower, columns[j].upper) = bounds(j);
  }
}

void Lp::set_bounds(std::size_t column, double lower, double upper) {
  glp_set_col_bnds(problem_, number(column), bound_type(lower, upper), lower, upper);
}

bool Lp::is_reentrant() { return glp_config("TLS") != nullptr; }

void Lp::note_progress() { thread_state().warnings = 0; }

std::vector<double> Lp::cutoff_solution(double objective) const {
  std::vector<double> values(column_count_ + 2);
  values[1] = objective - glp_get_obj_coef(problem_, 0);
  return values;
}

std::size_t Lp::row_count() const { return static_cast<std::size_t>(glp_get_num_rows(problem_)); }

std::size_t Lp::steps() const { return static_cast<std::size_t>(glp_get_it_cnt(problem_)); }

}  // namespace relplan::glpk

#include "runners/solvers/builtin/lp/farkas.hpp"

#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <vector>

namespace relplan::glpk {
namespace {

constexpr double wide_ratio = 1000;
constexpr double rounding_noise = 1e-13;
constexpr int most_verifying_steps = 1000;

/// Whether the tableau row that GLPK gave up on is a Farkas certificate: nothing can move its basic
/// variable towards its bounds.
bool has_farkas_certificate(glp_prob* problem) {
  const int rows = glp_get_num_rows(problem);
  const auto status_of = [&](int k) {
    return k <= rows ? glp_get_row_stat(problem, k) : glp_get_col_stat(problem, k - rows);
  };
  const int stuck = glp_get_unbnd_ray(problem);
  if (stuck == 0 || status_of(stuck) != GLP_BS || glp_bf_exists(problem) == 0) {
    return false;
  }
  const bool must_rise = stuck > rows && glp_get_col_prim(problem, stuck - rows) <
                                             glp_get_col_lb(problem, stuck - rows);
  std::vector<int> numbers(static_cast<std::size_t>(glp_get_num_cols(problem)) + 1);
  std::vector<double> entries(numbers.size());
  const auto count =
      static_cast<std::size_t>(glp_eval_tab_row(problem, stuck, numbers.data(), entries.data()));
  for (std::size_t k = 1; k <= count; ++k) {
    const int status = status_of(numbers[k]);
    const bool helps_by_rising = (entries[k] > 0) == must_rise;
    if (std::abs(entries[k]) > rounding_noise && status != GLP_NS &&
        status != (helps_by_rising ? GLP_NU : GLP_NL)) {
      return false;
    }
  }
  return true;
}

glp_smcp verifying_settings() {
  glp_smcp settings;
  glp_init_smcp(&settings);
  settings.msg_lev = GLP_MSG_ERR;
  settings.meth = GLP_DUALP;
  settings.it_lim = most_verifying_steps;
  return settings;
}

void copy_basis(glp_prob* from, glp_prob* to) {
  for (int i = 1; i <= glp_get_num_rows(from); ++i) {
    glp_set_row_stat(to, i, glp_get_row_stat(from, i));
  }
  for (int j = 1; j <= glp_get_num_cols(from); ++j) {
    glp_set_col_stat(to, j, glp_get_col_stat(from, j));
  }
}

/// Leaves a feasible basis if there is one after all.
bool stays_infeasible(glp_prob* problem) {
  if (has_farkas_certificate(problem)) {
    return true;
  }
  const glp_smcp settings = verifying_settings();
  return glp_exact(problem, &settings) == 0 && glp_get_prim_stat(problem) == GLP_NOFEAS;
}

}  // namespace

bool has_wide_rows(const Milp& model) {
  const auto is_wide = [](const Row& row) {
    const auto size = [](const Entry& entry) { return std::abs(entry.weight); };
    return !row.entries.empty() && size(std::ranges::max(row.entries, {}, size)) >=
                                       wide_ratio * size(std::ranges::min(row.entries, {}, size));
  };
  return std::ranges::any_of(model.rows, is_wide) ||
         std::ranges::any_of(model.reserves, is_wide, &Reserve::row);
}

LpStatus verify_infeasibility(LpStatus status, Lp& lp) {
  if (status != LpStatus::infeasible || stays_infeasible(lp.get())) {
    return status;
  }
  if (lp.solve() != LpStatus::optimal) {
    throw SimplexFailure("GLPK cannot tell whether the relaxation is feasible");
  }
  return LpStatus::optimal;
}

void solve_node_verified(const Lp& lp, double cutoff) {
  // GLPK lets nobody else solve the problem that its tree is working on. If it fails meanwhile, the
  // copy goes when the library is reset.
  glp_prob* const copy = glp_create_prob();
  glp_copy_prob(copy, lp.get(), GLP_OFF);
  glp_smcp settings = verifying_settings();
  settings.obj_ul = std::min(settings.obj_ul, cutoff);
  const int code = glp_simplex(copy, &settings);
  const bool infeasible = code == 0 && glp_get_prim_stat(copy) == GLP_NOFEAS;
  if (code == GLP_EOBJUL || (code == 0 && !(infeasible && stays_infeasible(copy)))) {
    copy_basis(copy, lp.get());
  }
  glp_delete_prob(copy);
}

}  // namespace relplan::glpk

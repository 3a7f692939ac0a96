// The constructor that reads GLPK's tableau, for strong branching.

#include <glpk.h>

#include <algorithm>
#include <cmath>
#include <tuple>

#include "runners/solvers/builtin/dense/tableau.hpp"
#include "runners/solvers/builtin/lp/lp.hpp"

namespace relplan::glpk {
namespace {

/// One of GLPK's variables, which are its rows followed by its columns.
struct GlpkVariable {
  int number = 0;
  double cost = 0;
  Tableau::Variable variable;
  bool integer = false;
};

GlpkVariable read_row(glp_prob* problem, int i) {
  return {i,
          std::abs(glp_get_row_dual(problem, i)),
          {.value = glp_get_row_prim(problem, i),
           .lower = -infinity,
           .upper = glp_get_row_ub(problem, i),
           .index = static_cast<std::uint32_t>(i - 1),
           .scale = 1}};
}

GlpkVariable read_column(const Lp& lp, std::size_t column) {
  glp_prob* problem = lp.get();
  const int j = Lp::number(column);
  const auto [lower, upper] = lp.bounds(column);
  return {glp_get_num_rows(problem) + j,
          std::abs(glp_get_col_dual(problem, j)),
          {.value = glp_get_col_prim(problem, j),
           .lower = lower,
           .upper = upper,
           .index = static_cast<std::uint32_t>(column)},
          glp_get_col_kind(problem, j) != GLP_CV};
}

bool can_move(const GlpkVariable& read, double gap) {
  return read.variable.lower < read.variable.upper && !(read.integer && read.cost >= gap);
}

}  // namespace

Tableau::Tableau(const Lp& lp, double cutoff, std::size_t width) : objective_(lp.objective()) {
  glp_prob* problem = lp.get();
  const int rows = glp_get_num_rows(problem);
  std::vector<std::size_t> place(static_cast<std::size_t>(rows + glp_get_num_cols(problem) + 1));
  std::vector<GlpkVariable> free;
  const auto classify = [&](const GlpkVariable& read, int status) {
    if (status == GLP_BS) {
      place[static_cast<std::size_t>(read.number)] = basic_.size();
      basic_.push_back(read.variable);
    } else if (status != GLP_NF && can_move(read, cutoff - objective_)) {
      free.push_back(read);
    }
  };
  for (int i = 1; i <= rows; ++i) {
    classify(read_row(problem, i), glp_get_row_stat(problem, i));
  }
  const std::ptrdiff_t tight_rows = std::ssize(free);
  for (std::size_t j = 0; j < lp.column_count(); ++j) {
    if (const int status = glp_get_col_stat(problem, Lp::number(j)); status != GLP_NS) {
      classify(read_column(lp, j), status);
    }
  }
  if (const std::size_t most = static_cast<std::size_t>(tight_rows) + width; free.size() > most) {
    std::sort(free.begin() + tight_rows, free.end(),
              [](const GlpkVariable& a, const GlpkVariable& b) {
                return std::tie(a.cost, a.number) < std::tie(b.cost, b.number);
              });
    free.resize(most);
  }

  entries_.resize(basic_.size() * free.size());
  std::vector<int> numbers(basic_.size() + 1);
  std::vector<double> values(basic_.size() + 1);
  for (const GlpkVariable& read : free) {
    const auto count = static_cast<std::size_t>(
        glp_eval_tab_col(problem, read.number, numbers.data(), values.data()));
    for (std::size_t k = 1; k <= count; ++k) {
      entries_[place[static_cast<std::size_t>(numbers[k])] * free.size() + nonbasic_.size()] =
          values[k] * read.variable.inward();
    }
    nonbasic_.push_back(read.variable);
    costs_.push_back(read.cost);
  }
}

}  // namespace relplan::glpk

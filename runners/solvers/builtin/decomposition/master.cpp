#include "runners/solvers/builtin/decomposition/master.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace relplan::glpk {

Master::Master(const Decomposition& whole, const std::vector<Pattern>& patterns,
               double violation_cost)
    : whole_(&whole),
      size_(whole.links.size() + whole.blocks.size()),
      tolerance_(1e-11 * violation_cost),
      basis_(size_),
      inverse_(size_ * size_),
      values_(size_, 1),
      penalties_(size_),
      prices_(size_) {
  const std::size_t links = whole.links.size();
  for (std::size_t r = 0; r < links; ++r) {
    // Most limits are 0, and the simplex method would stall on them.
    values_[r] = whole.links[r].limit + 1e-8 * static_cast<double>(100 + r * 7919 % 100);
  }
  for (std::size_t block = 0; block < patterns.size(); ++block) {
    basis_[links + block] = column_of(block, patterns[block]);
    for (const auto& [r, weight] : basis_[links + block]->entries) {
      values_[r] -= r < links ? weight : 0;
    }
  }
  std::vector<SharedColumn> logicals;
  for (std::size_t r = 0; r < links; ++r) {
    const double cost = std::min(violation_cost, whole.links[r].most_dual);
    logicals.push_back(std::make_shared<MasterColumn>(MasterColumn{0, {{r, 1}}}));
    logicals.push_back(std::make_shared<MasterColumn>(MasterColumn{cost, {{r, -1}}}));
    basis_[r] = logicals[2 * r + (values_[r] < 0 ? 1 : 0)];
    inverse_[r * size_ + r] = basis_[r]->entries[0].weight;
    values_[r] = std::abs(values_[r]);
  }
  logicals_ = std::make_shared<std::vector<SharedColumn>>(std::move(logicals));
  for (std::size_t row = links; row < size_; ++row) {
    for (const auto& [r, weight] : basis_[row]->entries) {
      inverse_[row * size_ + r] = r < links ? -weight * inverse_[r * size_ + r] : 1;
    }
  }
  update_prices();
}

Master::SharedColumn Master::column_of(std::size_t block, const Pattern& pattern) const {
  MasterColumn column{.pattern = pattern};
  std::vector<double> weights(whole_->links.size());
  for (const OptionIndex option : pattern) {
    column.cost += whole_->options[option].cost;
    for (const auto& [r, weight] : whole_->options[option].links) {
      weights[r] += weight;
    }
  }
  for (std::size_t r = 0; r < weights.size(); ++r) {
    if (weights[r] != 0) {
      column.entries.push_back({r, weights[r]});
    }
  }
  column.entries.push_back({weights.size() + block, 1});
  return std::make_shared<MasterColumn>(std::move(column));
}

double Master::reduced_cost(const MasterColumn& column) const {
  double reduced = column.cost;
  for (const auto& [r, weight] : column.entries) {
    reduced -= prices_[r] * weight;
  }
  return reduced;
}

void Master::update_prices() {
  std::ranges::fill(prices_, 0);
  for (std::size_t i = 0; i < size_; ++i) {
    if (const double cost = basis_[i]->cost + penalties_[i]; cost != 0) {
      for (std::size_t r = 0; r < size_; ++r) {
        prices_[r] += cost * inverse_[r * size_ + i];
      }
    }
  }
  work_ += static_cast<double>(size_ * size_);
}

bool Master::add_if_improving(std::size_t block, const Pattern& pattern) {
  double reduced = -prices_[whole_->links.size() + block];
  for (const OptionIndex option : pattern) {
    reduced += whole_->options[option].cost;
    for (const auto& [r, weight] : whole_->options[option].links) {
      reduced -= prices_[r] * weight;
    }
  }
  const bool improves = reduced < -10 * tolerance_;
  if (improves) {
    pool_.push_back(column_of(block, pattern));
  }
  return improves;
}

bool Master::pivot(const SharedColumn& entering, double reduced) {
  std::vector<double> direction(size_);
  for (const auto& [r, weight] : entering->entries) {
    const double* const row = &inverse_[r * size_];
    for (std::size_t i = 0; i < size_; ++i) {
      direction[i] += weight * row[i];
    }
  }
  std::size_t leaving = size_;
  double least_ratio = infinity;
  for (std::size_t i = 0; i < size_; ++i) {
    // Among ties, the small addend favours a large pivot.
    if (direction[i] > 1e-7 && values_[i] + 1e-10 < least_ratio * direction[i]) {
      least_ratio = (values_[i] + 1e-10) / direction[i];
      leaving = i;
    }
  }
  if (leaving == size_) {
    return false;
  }
  const double step = values_[leaving] / direction[leaving];
  for (std::size_t i = 0; i < size_; ++i) {
    values_[i] = std::max(0.0, values_[i] - step * direction[i]);
  }
  values_[leaving] = step;
  std::size_t rows = entering->entries.size();
  for (std::size_t r = 0; r < size_; ++r) {
    double* const row = &inverse_[r * size_];
    if (const double factor = std::exchange(row[leaving], 0) / direction[leaving];
        std::abs(factor) > 1e-12) {
      for (std::size_t i = 0; i < size_; ++i) {
        row[i] -= factor * direction[i];
      }
      row[leaving] = factor;
      prices_[r] += reduced * factor;
      ++rows;
    }
  }
  const std::size_t steps =
      size_ * (12 + rows / 2) + pool_.size() * (10 + entering->entries.size());
  work_ += static_cast<double>(steps);
  basis_[leaving] = entering;
  penalties_[leaving] = 0;
  return true;
}

void Master::solve() {
  for (std::size_t pivots = 0; pivots < 20 * size_; ++pivots) {
    const SharedColumn* entering = nullptr;
    double least = -tolerance_;
    for (const auto* columns : {logicals_.get(), &std::as_const(pool_)}) {
      for (const SharedColumn& column : *columns) {
        if (const double reduced = reduced_cost(*column); reduced < least) {
          least = reduced;
          entering = &column;
        }
      }
    }
    if (entering == nullptr || !pivot(*entering, least)) {
      return;
    }
  }
}

void Master::restrict_to(const std::vector<bool>& banned, double gap) {
  const auto is_banned = [&](const MasterColumn& column) {
    return std::ranges::any_of(column.pattern, [&](OptionIndex option) { return banned[option]; });
  };
  std::erase_if(pool_, [&](const SharedColumn& column) {
    return reduced_cost(*column) > gap || is_banned(*column);
  });
  for (std::size_t i = 0; i < size_; ++i) {
    penalties_[i] += is_banned(*basis_[i]) ? 3 * gap + 1000 * tolerance_ : 0;
  }
  update_prices();
}

bool Master::raise_penalties() {
  bool any = false;
  for (std::size_t i = 0; i < size_; ++i) {
    if (penalties_[i] > 0 && values_[i] > 1e-5) {
      penalties_[i] *= 4;
      any = true;
    }
  }
  if (any) {
    update_prices();
  }
  return any;
}

double Master::objective() const {
  double sum = 0;
  for (std::size_t i = 0; i < size_; ++i) {
    sum += values_[i] * (basis_[i]->cost + penalties_[i]);
  }
  return sum;
}

std::vector<double> Master::shares() const {
  std::vector<double> shares(whole_->options.size());
  for (std::size_t i = 0; i < size_; ++i) {
    for (const OptionIndex option : basis_[i]->pattern) {
      shares[option] += penalties_[i] == 0 ? values_[i] : 0;
    }
  }
  return shares;
}

double Master::take_work() { return std::exchange(work_, 0); }

}  // namespace relplan::glpk

#include "runners/solvers/builtin/decomposition/diagram_compiler.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace relplan::glpk {

DiagramCompiler::DiagramCompiler(const Decomposition& whole, std::size_t block,
                                 std::vector<double> multipliers)
    : whole_(&whole),
      items_(&whole.blocks[block].items),
      multipliers_(std::move(multipliers)),
      suffix_(items_->size() + 1) {
  int shift = 0;
  for (const Decomposition::Knapsack& knapsack : whole.blocks[block].knapsacks) {
    Table& table = tables_.emplace_back(Table{knapsack, shift});
    table.completion.resize(table.at(items_->size() + 1, 0));
    table.usable.resize(table.completion.size());
    shift += knapsack.bits();
  }
  // A state keeps its budget, and of its capacity the most that the items can fill.
  for (std::size_t i = items_->size(); i-- > 0;) {
    for (std::size_t k = 0; k < tables_.size(); ++k) {
      Table& table = tables_[k];
      const int width = table.knapsack.capacity + 1;
      for (int state = 0; state < table.knapsack.states(); ++state) {
        int filled = table.usable[table.at(i + 1, state)] % width;
        for (OptionIndex o = item(i).first; o < item(i).end; ++o) {
          const Decomposition::Option& option = whole.options[o];
          if (const int next = std::cmp_equal(option.knapsack, k) ? table.after(state, option) : -1;
              next >= 0) {
            filled = std::max(
                filled, table.usable[table.at(i + 1, next)] % width + state % width - next % width);
          }
        }
        table.usable[table.at(i, state)] = state - state % width + filled;
      }
    }
  }
}

int DiagramCompiler::Table::after(int state, const Decomposition::Option& option) const {
  const int width = knapsack.capacity + 1;
  if (state < width) {
    return std::max(state - option.weight, -1);
  }
  const int load = option.weight + option.overrun;
  return state % width < load ? -1 : state - width - load;
}

double DiagramCompiler::fill_tables() {
  for (std::size_t i = items_->size(); i-- > 0;) {
    suffix_[i] = suffix_[i + 1] + multipliers_[i];
    for (Table& table : tables_) {
      std::copy_n(&table.completion[table.at(i + 1, 0)], table.knapsack.states(),
                  &table.completion[table.at(i, 0)]);
      work_ += 20 + table.knapsack.states();
    }
    for (OptionIndex o = item(i).first; o < item(i).end; ++o) {
      const Decomposition::Option& option = whole_->options[o];
      if (const double cost = costs_[o] - multipliers_[i]; option.knapsack >= 0 && cost < 0) {
        Table& table = tables_[option.knapsack];
        const int width = table.knapsack.capacity + 1;
        for (int budget = 0; budget <= table.knapsack.budget; ++budget) {
          const int load = option.weight + (budget > 0 ? option.overrun : 0);
          double* const row = &table.completion[table.at(i, budget * width)];
          const double* const next =
              &table.completion[table.at(i + 1, std::max(budget - 1, 0) * width)];
          for (int left = load; left < width; ++left) {
            row[left] = std::min(row[left], next[left - load] + cost);
          }
        }
      }
    }
  }
  double bound = suffix_.front();
  for (const Table& table : tables_) {
    bound += table.completion[table.knapsack.states() - 1];
  }
  return bound;
}

std::vector<double> DiagramCompiler::subgradient() const {
  std::vector<double> excess(items_->size(), -1);
  std::vector<int> states;
  states.reserve(tables_.size());
  for (const Table& table : tables_) {
    states.push_back(table.knapsack.states() - 1);
  }
  for (std::size_t i = 0; i < excess.size(); ++i) {
    int last_taken = -1;
    for (OptionIndex o = item(i).first; o < item(i).end; ++o) {
      const int k = whole_->options[o].knapsack;
      const double cost = costs_[o] - multipliers_[i];
      if (k >= 0 && k != last_taken && cost < 0) {
        const Table& table = tables_[k];
        const int next = table.after(states[k], whole_->options[o]);
        if (next >= 0 && table.completion[table.at(i + 1, next)] + cost <=
                             table.completion[table.at(i, states[k])]) {
          states[k] = next;
          ++excess[i];
          last_taken = k;
        }
      }
    }
  }
  return excess;
}

void DiagramCompiler::set_costs(const std::vector<double>& costs, double target, int steps) {
  costs_ = costs;
  ceilings_.assign(items_->size(), infinity);
  for (std::size_t i = 0; i < ceilings_.size(); ++i) {
    for (OptionIndex o = item(i).first; o < item(i).end; ++o) {
      ceilings_[i] = std::min(ceilings_[i], whole_->options[o].knapsack < 0 ? costs[o] : infinity);
    }
    multipliers_[i] = std::min(multipliers_[i], ceilings_[i]);
  }
  double best = fill_tables();
  target = std::isfinite(target) ? target : best + 0.01 * std::abs(best) + 1;
  std::vector<double> best_multipliers = multipliers_;
  std::vector<double> direction(multipliers_.size());
  double step_size = 0.5;
  for (int step = 0; step < steps && best < target; ++step) {
    const std::vector<double> excess = subgradient();
    double norm = 0;
    for (std::size_t i = 0; i < direction.size(); ++i) {
      // Some of the last direction damps the zigzag.
      direction[i] = 0.6 * direction[i] - excess[i];
      direction[i] = direction[i] > 0 && multipliers_[i] >= ceilings_[i] ? 0 : direction[i];
      norm += direction[i] * direction[i];
    }
    if (norm < 1e-9) {
      break;
    }
    for (std::size_t i = 0; i < direction.size(); ++i) {
      multipliers_[i] = std::min(
          ceilings_[i], multipliers_[i] + step_size * (target - best) / norm * direction[i]);
    }
    if (const double bound = fill_tables(); bound > best) {
      best = bound;
      best_multipliers = multipliers_;
    } else {
      step_size *= 0.9;
    }
  }
  if (best_multipliers != multipliers_) {
    multipliers_ = std::move(best_multipliers);
    fill_tables();
  }
}

std::vector<DiagramCompiler::State> DiagramCompiler::expand(const std::vector<State>& layer,
                                                            std::size_t i, double limit,
                                                            Diagram& diagram) {
  const std::size_t most_states = layer.size() * (item(i).end - item(i).first);
  slots_.assign(std::bit_ceil(2 * most_states + 2), -1);
  const int hash_shift = 64 - std::countr_zero(slots_.size());
  work_ += static_cast<double>(25 * most_states);

  std::vector<State> next;
  const auto node_of = [&](const State& state) {
    std::size_t slot = state.key * 0x9E3779B97F4A7C15U >> hash_shift;
    while (slots_[slot] >= 0 && next[slots_[slot]].key != state.key) {
      slot = (slot + 1) & (slots_.size() - 1);
    }
    if (slots_[slot] < 0) {
      slots_[slot] = static_cast<std::int32_t>(next.size());
      next.push_back({state.key, infinity, infinity, diagram.nodes++});
    }
    State& known = next[slots_[slot]];
    known.cost = std::min(known.cost, state.cost);
    known.bound = std::min(known.bound, state.bound);
    return known.node;
  };
  for (const State& state : layer) {
    State idle{0, state.cost, state.cost + suffix_[i + 1]};
    for (const Table& table : tables_) {
      const std::size_t at = table.at(i + 1, table.state_in(state.key));
      idle.bound += table.completion[at];
      idle.key |= static_cast<std::uint64_t>(table.usable[at]) << table.shift;
    }
    for (OptionIndex o = item(i).first; o < item(i).end; ++o) {
      State child{idle.key, idle.cost + costs_[o], idle.bound + costs_[o]};
      if (const Decomposition::Option& option = whole_->options[o]; option.knapsack >= 0) {
        const Table& table = tables_[option.knapsack];
        const int now = table.state_in(state.key);
        const int next_state = table.after(now, option);
        if (next_state < 0) {
          continue;
        }
        const std::size_t before = table.at(i + 1, now);
        const std::size_t after = table.at(i + 1, next_state);
        child.bound += table.completion[after] - table.completion[before];
        child.key ^= static_cast<std::uint64_t>(table.usable[before] ^ table.usable[after])
                     << table.shift;
      }
      if (child.bound < limit) {
        diagram.arcs.push_back({state.node, node_of(child), o});
      }
    }
  }
  return next;
}

DiagramCompiler::Compiled DiagramCompiler::compile(double limit, std::size_t width) {
  Compiled result{{}, limit};
  std::vector<State> layer(1);
  for (const Table& table : tables_) {
    layer[0].key |= static_cast<std::uint64_t>(table.knapsack.states() - 1) << table.shift;
  }
  for (std::size_t i = 0; i < items_->size() && !layer.empty(); ++i) {
    layer = expand(layer, i, limit, result.diagram);
    if (layer.size() > width) {
      const auto first_dropped = layer.begin() + static_cast<std::ptrdiff_t>(width);
      std::ranges::nth_element(layer, first_dropped, {}, &State::bound);
      result.complete_below = std::min(result.complete_below, first_dropped->bound);
      layer.resize(width);
    }
  }
  // After the last item nothing is usable, so all states have merged into the last node.
  if (layer.empty()) {
    result.diagram = {};
  }
  return result;
}

double DiagramCompiler::magnitude() const {
  double sum = 0;
  for (const double multiplier : multipliers_) {
    sum += std::abs(multiplier);
  }
  return static_cast<double>(tables_.size() + 3) * sum;
}

double DiagramCompiler::take_work() { return std::exchange(work_, 0); }

}  // namespace relplan::glpk

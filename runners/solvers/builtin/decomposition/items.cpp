#include "runners/solvers/builtin/decomposition/items.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <span>
#include <utility>

namespace relplan::glpk {
namespace {

constexpr double most_values = 64;

class ItemFinder {
 public:
  ItemFinder(const Milp& model, const std::vector<int>& stages)
      : model_(model),
        stages_(stages),
        by_column_(model.columns.size()),
        grouped_(model.columns.size()) {
    for_each_row(model, [&](const Row& row) {
      for (const auto& [j, weight] : row.entries) {
        by_column_[j].push_back({rows_.size(), weight});
      }
      rows_.push_back(&row);
    });
    result_.rows.resize(rows_.size());
  }

  std::optional<ItemModel> find() && {
    for (const Row& row : model_.rows) {
      add_if_exclusive(row);
    }
    add_chains();
    for (std::size_t j = 0; j < grouped_.size(); ++j) {
      if (!grouped_[j] && !add_single(j)) {
        return std::nullopt;
      }
    }
    add_terms();
    if (!apply_own_rows()) {
      return std::nullopt;
    }
    add_terms();
    add_overruns();
    return std::move(result_);
  }

 private:
  bool is_free_binary(std::size_t j) const { return model_.columns[j].binary() && !grouped_[j]; }

  void add_if_exclusive(const Row& row) {
    std::map<int, std::size_t> by_stage;
    for (const auto& [j, weight] : row.entries) {
      if (weight != 1 || !is_free_binary(j) || !by_stage.emplace(stages_[j], j).second) {
        return;
      }
    }
    if (row.limit == 1 && by_stage.size() > 1) {
      ItemModel::Options& options = result_.items.emplace_back();
      for (const auto& [stage, j] : by_stage) {
        options.push_back({{j, 1}});
        grouped_[j] = true;
      }
      options.emplace_back();
    }
  }

  void add_chains() {
    std::vector<std::optional<std::size_t>> next(grouped_.size());
    std::vector<bool> follows(grouped_.size());
    for (const Row& row : model_.rows) {
      if (is_implication(row, model_.columns)) {
        const std::size_t from = dependent_of(row);
        const std::size_t to = prerequisite_of(row);
        if (!grouped_[from] && !grouped_[to] && stages_[from] < stages_[to] && !next[from] &&
            !follows[to]) {
          next[from] = to;
          follows[to] = true;
        }
      }
    }
    for (std::size_t first = 0; first < next.size(); ++first) {
      if (!follows[first] && is_free_binary(first)) {
        ItemModel::Options& options = result_.items.emplace_back(1);
        for (std::optional<std::size_t> j = first; j; j = next[*j]) {
          std::ranges::for_each(options, [&](auto& option) { option.push_back({*j, 1}); });
          options.emplace_back();
          grouped_[*j] = true;
        }
      }
    }
  }

  bool add_single(std::size_t j) {
    const Column& column = model_.columns[j];
    if (column.fixed() && column.lower == 0) {
      return true;
    }
    if (column.fixed() || (column.integer && column.upper - column.lower < most_values)) {
      ItemModel::Options& options = result_.items.emplace_back();
      const double least = column.integer ? std::ceil(column.lower) : column.lower;
      for (int step = 0; least + step <= column.upper; ++step) {
        options.push_back({{j, least + step}});
      }
      return true;
    }
    if (column.lower != 0 || column.cost < 0 || by_column_[j].size() != 1) {
      return false;
    }
    const auto [row, weight] = by_column_[j].front();
    return weight < 0 && row < model_.rows.size() &&
           !std::exchange(result_.rows[row].elastic, Entry{j, weight});
  }

  void add_terms() {
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      result_.rows[i] = {{}, rows_[i]->limit, rows_[i]->integral, result_.rows[i].elastic};
    }
    for (std::size_t item = 0; item < result_.items.size(); ++item) {
      const ItemModel::Options& options = result_.items[item];
      for (std::size_t option = 0; option < options.size(); ++option) {
        for (const auto& [j, value] : options[option]) {
          for (const auto& [row, weight] : by_column_[j]) {
            std::vector<ItemModel::Term>& terms = result_.rows[row].terms;
            if (terms.empty() || terms.back().item != item) {
              terms.push_back({item, std::vector<double>(options.size())});
            }
            terms.back().activity[option] += weight * value;
          }
        }
      }
    }
    for (ItemModel::ItemRow& row : std::span(result_.rows).first(model_.rows.size())) {
      double greatest = 0;
      for (const ItemModel::Term& term : row.terms) {
        greatest += std::ranges::max(term.activity);
      }
      if (row.integral && greatest <= row.limit) {
        row = {.integral = true};
      }
    }
  }

  /// An overrun that is left out only relaxes its reserve.
  void add_overruns() {
    // A column that no option is left to switch on is in no item.
    std::vector<std::optional<std::size_t>> item_of(grouped_.size());
    for (std::size_t item = 0; item < result_.items.size(); ++item) {
      for (const std::vector<Entry>& option : result_.items[item]) {
        std::ranges::for_each(option, [&](const Entry& entry) { item_of[entry.column] = item; });
      }
    }
    const auto is_on = [](const std::vector<Entry>& option, std::optional<std::size_t> column) {
      return column && std::ranges::count(option, Entry{*column, 1}) > 0;
    };
    for (std::size_t k = 0; k < model_.reserves.size(); ++k) {
      ItemModel::ItemRow& row = result_.rows[model_.rows.size() + k];
      row.budget = model_.reserves[k].budget;
      for (const auto& [weight, with, without] : model_.reserves[k].overruns) {
        if (with && item_of[*with] &&
            (!without || !item_of[*without] || item_of[*without] == item_of[*with])) {
          ItemModel::Term& term = row.overruns.emplace_back(ItemModel::Term{*item_of[*with], {}});
          for (const std::vector<Entry>& option : result_.items[term.item]) {
            term.activity.push_back(is_on(option, with) && !is_on(option, without) ? weight : 0);
          }
        }
      }
    }
  }

  /// Removes the options that break a row of their item alone. False if an item has none left.
  bool apply_own_rows() {
    std::vector<std::vector<bool>> broken;
    for (const ItemModel::Options& options : result_.items) {
      broken.emplace_back(options.size());
    }
    for (const ItemModel::ItemRow& row : result_.rows) {
      if (row.terms.size() == 1 && row.integral && !row.elastic) {
        const auto& [item, activity] = row.terms.front();
        for (std::size_t option = 0; option < activity.size(); ++option) {
          broken[item][option] = broken[item][option] || activity[option] > row.limit;
        }
      }
    }
    for (std::size_t item = 0; item < broken.size(); ++item) {
      ItemModel::Options kept;
      for (std::size_t option = 0; option < broken[item].size(); ++option) {
        if (!broken[item][option]) {
          kept.push_back(std::move(result_.items[item][option]));
        }
      }
      result_.items[item] = std::move(kept);
    }
    return std::ranges::none_of(result_.items, &ItemModel::Options::empty);
  }

  const Milp& model_;
  const std::vector<int>& stages_;
  std::vector<const Row*> rows_;
  std::vector<std::vector<ColumnEntry>> by_column_;
  std::vector<bool> grouped_;  ///< By column.
  ItemModel result_;
};

}  // namespace

std::optional<ItemModel> as_items(const Milp& model, const std::vector<int>& stages) {
  const auto has_no_value = [](const Column& column) {
    return (column.integer ? std::ceil(column.lower) : column.lower) > column.upper;
  };
  if (std::ranges::any_of(model.columns, has_no_value)) {
    return std::nullopt;
  }
  return ItemFinder(model, stages).find();
}

}  // namespace relplan::glpk

#include "generator/input/tables/reading/labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "generator/input/tables/reading/table_file.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {

Labels::Labels(std::string role, const std::map<std::string, Node>& stated)
    : role_(std::move(role)) {
  for (const auto& [key, label] : stated) {
    if (key == "*") {
      other_ = &label;
    } else {
      matcher_.add(label.key, labels_.size());
      labels_.push_back(&label);
    }
  }
  matched_.resize(labels_.size());
}

void Labels::apply_to(const Columns& columns, const TableFile& table) {
  add_columns(columns_, columns);
  learn_date_order(table.sheet(), table.header(), columns, matcher_);
}

const Node* Labels::find_whole(std::string_view text) {
  const auto number = matcher_.find(text);
  if (!number) {
    return nullptr;
  }
  matched_[*number] = true;
  return labels_[*number];
}

const Node* Labels::find(std::string_view cell) {
  const std::vector<std::size_t> numbers = matcher_.find_all(cell);
  for (const std::size_t number : numbers) {
    matched_[number] = true;
  }
  return numbers.empty() ? nullptr : labels_[numbers.front()];
}

const Node* Labels::other_for(std::string_view cell) {
  if (other_ != nullptr && !other_cells_.contains(cell)) {
    other_cells_.emplace(cell);
  }
  return other_;
}

Mentions Labels::unmatched(const TableFile& table) {
  // A label that only finished or filtered rows have is no slip, and those rows were not read.
  for (Row row(table.header().end());
       std::ranges::count(matched_, false) > 0 && !columns_.empty() && table.sheet().next(row);) {
    for (const std::uint32_t column : columns_) {
      find(row[column].text);
    }
  }
  Mentions names;
  for (std::size_t number = 0; number < labels_.size(); ++number) {
    if (!matched_[number]) {
      names.add(in_quotes(labels_[number]->key), labels_[number]->key_where);
    }
  }
  return names;
}

void Labels::report(TableFile& table) {
  Mentions others;
  Mentions unsure_dates;
  for (const std::string& cell : other_cells_) {
    others.add(in_quotes(cell));
    if (matcher_.has_dates() && matcher_.could_match(cell)) {
      unsure_dates.add(in_quotes(cell), other_->key_where);
    }
  }
  const std::string key = in_quotes("labels." + role_);
  if (others) {
    table.note(fmt::format("'*' in {} gives {} to ", key, in_quotes(other_->text)), others);
  }
  table.remark(false, "'*' takes dates that can be read two ways: ", unsure_dates,
               fmt::format("write them in {} as the table does", key));
  if (const Mentions names = unmatched(table)) {
    const std::string cause = columns_.empty() ? "; no column is read as " + in_quotes(role_)
                              : others         ? "; '*' takes " + others.names()
                                               : "";
    table.diagnostics().warning(names.where(), "in {}, no row matches {}{}", key, names.names(),
                                cause);
  }
}

}  // namespace relplan::tables

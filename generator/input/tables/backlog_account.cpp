#include <algorithm>
#include <unordered_map>
#include <utility>

#include "generator/input/tables/backlog.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

RowFate row_fate(Backlog::Fate fate, bool groups) {
  return fate == Backlog::Fate::finished      ? RowFate::finished
         : fate == Backlog::Fate::unestimated ? RowFate::unestimated
         : fate == Backlog::Fate::part        ? RowFate::part
         : groups                             ? RowFate::parent
                                              : RowFate::filtered;
}

}  // namespace

std::string Backlog::reason_for(std::uint32_t entry) const {
  const Facts& known = facts[entry];
  return known.fate == Fate::part          ? "a part of " + in_quotes(entries[known.whole].id)
         : known.fate == Fate::unestimated ? "left out for want of an estimate"
                                           : reasons.at(known.left_out_by);
}

TableAccount account_for_rows(Backlog& backlog, const TableFile& table) {
  TableAccount account;
  account.path = table.spec().path;
  account.doubts = std::move(backlog.doubts);
  const auto planned = static_cast<std::size_t>(
      std::ranges::count(backlog.facts, Backlog::Fate::planned, &Backlog::Facts::fate));
  account.counts.at(static_cast<std::size_t>(RowFate::requirement)) = planned;
  account.counts.at(static_cast<std::size_t>(RowFate::further_row)) = backlog.further_rows;
  account.left_out.reserve(backlog.entries.size() - planned + backlog.skipped_rows.size() +
                           backlog.dropped_rows.size());

  std::unordered_map<std::string, std::uint32_t> reason_numbers;
  const auto leave_out = [&](TableAccount::LeftOutRow row, const std::string& reason) {
    const auto [known, added] = reason_numbers.try_emplace(reason, account.reasons.size());
    if (added) {
      account.reasons.push_back(reason);
    }
    row.reason = known->second;
    ++account.counts.at(static_cast<std::size_t>(row.fate));
    account.left_out.push_back(std::move(row));
  };
  for (SkippedRow& row : backlog.skipped_rows) {
    leave_out({row.fate, 0, {}, std::move(row.first_cell), row.where}, std::string(row.reason));
  }
  for (const Backlog::DroppedRow& row : backlog.dropped_rows) {
    const Requirement& entry = backlog.entries[row.entry];
    leave_out({row_fate(row.fate, false), 0, entry.id, entry.title, row.where},
              backlog.reasons.at(row.left_out_by));
  }
  for (std::uint32_t index = 0; index < backlog.entries.size(); ++index) {
    Requirement& entry = backlog.entries[index];
    const Backlog::Facts& facts = backlog.facts[index];
    if (!backlog.is_planned(index)) {
      leave_out({row_fate(facts.fate, facts.groups), 0, entry.id, std::move(entry.title),
                 entry.where, facts.has_revenue ? std::optional(entry.revenue) : std::nullopt},
                backlog.reason_for(index));
    }
  }
  std::ranges::sort(account.left_out, {},
                    [](const TableAccount::LeftOutRow& row) { return row.where.line; });
  return account;
}

}  // namespace relplan::tables

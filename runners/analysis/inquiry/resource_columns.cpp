#include "runners/analysis/inquiry/resource_columns.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "generator/text/format.hpp"
#include "runners/render/document/figures.hpp"

namespace relplan {
namespace {

constexpr std::array<std::string_view, 3> resource_titles{"Delay", "Hired", "Lent"};

std::string signed_days(Decimal days) { return (days > 0 ? "+" : "") + quantity(days); }

/// "+5", "+5 (2027-04-07)" or "Q1 +5, Q2 -1".
std::string delay_cell(const Scenario& scenario, const ResourceChange& change) {
  std::vector<std::string> parts;
  for (const ResourceChange::InRelease& release : change.releases) {
    // A longer period moves the date too, and says so itself unless extra days come on top.
    if (release.extra_days.changes() || (release.date.changes() && release.extra_days.to > 0)) {
      parts.push_back(fmt::format(
          "{}{}{}", scenario.is_roadmap() ? scenario.releases[release.release].id + " " : "",
          signed_days(release.extra_days.to - release.extra_days.from),
          release.date.to ? " (" + date_text(*release.date.to) + ")" : ""));
    }
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

/// The net change in the days of a list of hires or transfers; empty if none of them changes.
template <typename List>
std::string net_days_cell(const ResourceChange& change, List ResourceChange::InRelease::*list) {
  std::optional<Decimal> net;
  for (const ResourceChange::InRelease& release : change.releases) {
    for (const auto& entry : release.*list) {
      net = net.value_or(0) + entry.days.to - entry.days.from;
    }
  }
  return net ? signed_days(*net) : "";
}

}  // namespace

void finish_with_resources(Table& table, const Scenario& scenario,
                           const std::vector<ResourceChange>& changes) {
  for (const std::string_view title : resource_titles) {
    table.columns.push_back({std::string(title), Table::Content::number});
  }
  for (std::size_t index = 0; index < changes.size(); ++index) {
    const ResourceChange& change = changes[index];
    table.rows[index].insert(
        table.rows[index].end(),
        {delay_cell(scenario, change), net_days_cell(change, &ResourceChange::InRelease::hires),
         net_days_cell(change, &ResourceChange::InRelease::transfers)});
  }
  remove_blank_columns(table);
}

void add_resource_legend(Document& document) {
  const auto has_such_a_column = [](const Block& block) {
    const Table* table = std::get_if<Table>(&block);
    return table != nullptr && std::ranges::count(resource_titles, table->columns.back().title) > 0;
  };
  if (std::ranges::any_of(document.blocks, has_such_a_column)) {
    document.add(
        Paragraph{"Delay is the change in extra days; Hired and Lent are the changes in hired and "
                  "transferred days, and 0 if as many go elsewhere. --json has them by team."});
  }
}

}  // namespace relplan

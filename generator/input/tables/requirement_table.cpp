#include <fmt/format.h>

#include <utility>

#include "generator/input/tables/backlog.hpp"
#include "generator/input/tables/scenario_tables.hpp"
#include "generator/text/text.hpp"

namespace relplan {

void read_requirement_table(const Node& table, Draft& draft) {
  tables::TableFile file(tables::read_table_spec(table, tables::TableKind::requirements, draft),
                         {"id"}, draft);
  tables::Backlog backlog = read_backlog(file, draft);
  check_statuses(backlog, file);
  check_shared_names(backlog, file);
  join_parts(backlog, file);
  settle_estimates(backlog, file);
  std::vector<Link> links = settle_links(backlog, file);

  RequirementIndex planned = 0;
  std::vector<RequirementIndex> positions(backlog.entries.size());
  tables::Mentions worthless;
  for (std::size_t index = 0; index < backlog.entries.size(); ++index) {
    Requirement& entry = backlog.entries[index];
    if (backlog.facts[index].fate != tables::Backlog::Fate::planned) {
      continue;
    }
    if (!backlog.facts[index].has_revenue) {
      worthless.add(in_quotes(entry.id), entry.where);
    }
    std::erase_if(entry.effort, [](const Effort& effort) { return effort.days.is_zero(); });
    if (planned != index) {
      backlog.entries[planned] = std::move(entry);
    }
    positions[index] = planned++;
  }
  backlog.entries.resize(planned);
  draft.scenario.requirements = std::move(backlog.entries);
  for (Link& link : links) {
    link.from = positions[link.from];
    draft.links.push_back(std::move(link));
  }
  if (worthless && !file.columns_of("revenue").empty()) {
    file.note("no revenue, so worth 0: " + worthless.names());
  }
  if (planned == 0 && !draft.diagnostics.has_errors()) {
    draft.diagnostics.error(
        file.header().where(),
        backlog.facts.empty()
            ? "no requirement stands below the header"
            : fmt::format("nothing is left to plan of {}: each is finished, left out by a filter "
                          "or without an estimate",
                          counted(backlog.facts.size(), "requirement")));
  }
  // Later sections would report each requirement that is missing for a fault here.
  file.stop_if_faulty();
  file.close(counted(planned, "requirement"));
}

}  // namespace relplan

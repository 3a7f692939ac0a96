#include <fmt/format.h>

#include <memory>
#include <utility>

#include "generator/input/tables/backlog.hpp"
#include "generator/input/tables/scenario_tables.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

void give_attributes(Backlog& backlog, std::uint32_t entry, const TableSpec& spec, Draft& draft) {
  const auto found = backlog.attributes.find(entry);
  for (std::size_t i = 0; found != backlog.attributes.end() && i < spec.attributes.size(); ++i) {
    AttributeValues& values = found->second[i];
    set_attribute(backlog.entries[entry], spec.attributes[i].first, std::move(values.texts),
                  values.where, draft);
  }
}

/// A requirement's figures are its own cells and those of its parts.
void record_cells(const Requirement& entry, const TableFile& file, Draft& draft) {
  TableTrace& trace = *file.trace();
  const auto record = [&](const std::string& key, TextPieces name) {
    std::vector<Traced> terms = std::move(trace.parts[key]);
    if (const Traced* own = trace.find(key)) {
      terms.insert(terms.begin(), *own);
    }
    draft.record({key}, Traced::sum(std::move(terms)).named(name));
  };
  record(file.key_of(entry.id, "revenue"), {"revenue of ", entry.id});
  for (const Effort& part : entry.effort) {
    record(file.effort_key(entry.id, part.team),
           {"effort of ", entry.id, " in ", draft.scenario.teams[part.team].id});
  }
  for (const auto& attribute : file.spec().attributes) {
    const std::string key = file.key_of(entry.id, "attributes." + attribute.first);
    if (const Traced* cell = trace.find(key)) {
      draft.record({key}, *cell);
    }
  }
}

/// Numbers the planned entries and gives their count. Tells the draft why each other is left out.
RequirementIndex number_planned(Backlog& backlog, Draft& draft) {
  using Fate = Backlog::Fate;
  RequirementIndex planned = 0;
  for (std::size_t index = 0; index < backlog.entries.size(); ++index) {
    Backlog::Facts& facts = backlog.facts[index];
    if (facts.fate == Fate::planned) {
      facts.position = planned++;
    } else {
      draft.left_out[backlog.entries[index].id] = backlog.reason_for(index);
    }
  }
  return planned;
}

std::string why_nothing_is_left(const Backlog& backlog) {
  if (backlog.facts.empty()) {
    return "no requirement stands below the header";
  }
  std::string text = fmt::format(
      "nothing is left to plan of {}: each is finished, left out by a filter or without an "
      "estimate",
      counted(backlog.facts.size(), "requirement"));
  for (const auto& reason : backlog.reasons) {
    text.append("; some are ").append(reason.second);
  }
  return text;
}

}  // namespace

void read_requirement_table(const Node& table, Draft& draft) {
  TableFile file(read_table_spec(table, TableKind::requirements, draft), {"id"}, draft);
  Backlog backlog = read_backlog(file, draft);
  check_statuses(backlog, file);
  check_shared_names(backlog, file);
  join_parts(backlog, file);
  settle_estimates(backlog, file);
  const RequirementIndex planned = number_planned(backlog, draft);
  settle_links(backlog, file, draft);
  settle_promises(backlog, draft);
  draft.scenario.table_account =
      std::make_shared<const TableAccount>(account_for_rows(backlog, file));

  Mentions without_revenue;
  for (std::size_t index = 0; index < backlog.entries.size(); ++index) {
    Requirement& entry = backlog.entries[index];
    if (!backlog.is_planned(index)) {
      continue;
    }
    entry.states_revenue = backlog.facts[index].has_revenue;
    if (!entry.states_revenue) {
      without_revenue.add(in_quotes(entry.id), entry.where);
    }
    give_attributes(backlog, index, file.spec(), draft);
    if (file.trace() != nullptr) {
      record_cells(entry, file, draft);
    }
    std::erase_if(entry.effort, [](const Effort& effort) { return effort.days.is_zero(); });
    if (const RequirementIndex position = backlog.facts[index].position; position != index) {
      backlog.entries[position] = std::move(entry);
    }
  }
  backlog.entries.resize(planned);
  draft.scenario.requirements = std::move(backlog.entries);
  if (!file.columns_of("revenue").empty()) {
    file.note(fmt::format("no revenue, so worth {}: ",
                          file.spec().attributes.empty() ? "0" : "0, or what 'value' gives"),
              without_revenue);
  }
  if (planned == 0 && !draft.diagnostics.has_errors()) {
    draft.diagnostics.error(file.header().where(), why_nothing_is_left(backlog));
  }
  // Later sections would report each requirement that is missing for a fault here.
  file.stop_if_faulty();
  file.close(counted(planned, "requirement"));
}

}  // namespace relplan::tables

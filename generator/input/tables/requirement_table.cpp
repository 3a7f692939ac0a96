#include <fmt/format.h>

#include <utility>

#include "generator/input/tables/backlog.hpp"
#include "generator/input/tables/scenario_tables.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

void give_attributes(tables::Backlog& backlog, std::uint32_t entry, const tables::TableSpec& spec,
                     Draft& draft) {
  const auto found = backlog.attributes.find(entry);
  for (std::size_t i = 0; found != backlog.attributes.end() && i < spec.attributes.size(); ++i) {
    tables::AttributeValues& values = found->second[i];
    set_attribute(backlog.entries[entry], spec.attributes[i].first, std::move(values.texts),
                  values.where, draft);
  }
}

/// A requirement's figures are its own cells and those of its parts.
void record_cells(const Requirement& entry, const tables::TableFile& file, Draft& draft) {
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

void list_left_out(const tables::Backlog& backlog, Draft& draft) {
  using Fate = tables::Backlog::Fate;
  for (std::size_t index = 0; index < backlog.entries.size(); ++index) {
    const tables::Backlog::Facts& facts = backlog.facts[index];
    if (facts.fate != Fate::planned) {
      draft.left_out[backlog.entries[index].id] =
          facts.fate == Fate::part ? "a part of " + in_quotes(backlog.entries[facts.whole].id)
          : facts.fate == Fate::unestimated ? "left out for want of an estimate"
                                            : backlog.reasons.at(facts.left_out_by);
    }
  }
}

std::string why_nothing_is_left(const tables::Backlog& backlog) {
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
  tables::TableFile file(tables::read_table_spec(table, tables::TableKind::requirements, draft),
                         {"id"}, draft);
  tables::Backlog backlog = read_backlog(file, draft);
  check_statuses(backlog, file);
  check_shared_names(backlog, file);
  join_parts(backlog, file);
  settle_estimates(backlog, file);
  tables::SettledLinks links = settle_links(backlog, file);
  std::vector<Promise> promises = settle_promises(backlog, file);

  list_left_out(backlog, draft);

  RequirementIndex planned = 0;
  std::vector<RequirementIndex> positions(backlog.entries.size());
  tables::Mentions without_revenue;
  for (std::size_t index = 0; index < backlog.entries.size(); ++index) {
    Requirement& entry = backlog.entries[index];
    if (backlog.facts[index].fate != tables::Backlog::Fate::planned) {
      continue;
    }
    if (!backlog.facts[index].has_revenue) {
      without_revenue.add(in_quotes(entry.id), entry.where);
    }
    entry.states_revenue = backlog.facts[index].has_revenue;
    give_attributes(backlog, index, file.spec(), draft);
    if (file.trace() != nullptr) {
      record_cells(entry, file, draft);
    }
    std::erase_if(entry.effort, [](const Effort& effort) { return effort.days.is_zero(); });
    if (planned != index) {
      backlog.entries[planned] = std::move(entry);
    }
    positions[index] = planned++;
  }
  backlog.entries.resize(planned);
  draft.scenario.requirements = std::move(backlog.entries);
  for (Link& link : links.pairs) {
    link.from = positions[link.from];
    draft.links.push_back(std::move(link));
  }
  for (AnyLink& link : links.any) {
    link.from = positions[link.from];
    draft.any_links.push_back(std::move(link));
  }
  for (Promise& promise : promises) {
    promise.requirement = positions[promise.requirement];
    draft.scenario.promises.push_back(promise);
  }
  if (without_revenue && !file.columns_of("revenue").empty()) {
    file.note(fmt::format("no revenue, so worth {}: {}",
                          file.spec().attributes.empty() ? "0" : "0, or what 'value' gives",
                          without_revenue.names()));
  }
  if (planned == 0 && !draft.diagnostics.has_errors()) {
    draft.diagnostics.error(file.header().where(), why_nothing_is_left(backlog));
  }
  // Later sections would report each requirement that is missing for a fault here.
  file.stop_if_faulty();
  file.close(counted(planned, "requirement"));
}

}  // namespace relplan

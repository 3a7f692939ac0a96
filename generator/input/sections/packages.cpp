#include <unordered_set>

#include "generator/input/draft/entries.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/input/tables/scenario_tables.hpp"

namespace relplan {
namespace {

void read_package(const Node& node, Draft& draft) {
  const Fields fields(node, "a package", {"id", "title", "requirements", "bonus", "effort"},
                      draft.diagnostics);
  const auto id = fields.required_text("id");
  Package package;
  package.id = id.value_or("");
  package.where = node.where;
  package.title = fields.text("title").value_or("");
  package.bonus = draft.figure(fields, "bonus", any_number).value();
  if (const Node* effort = fields.entry("effort")) {
    read_effort(*effort, any_number, {"packages", package.id}, draft, package.effort);
  }
  const Node* members = fields.require("requirements");
  if (members != nullptr && !members->is_map() && fields.list("requirements").empty()) {
    draft.diagnostics.error(members->where, "a package needs at least one requirement");
  }
  std::unordered_set<RequirementIndex> seen;
  const std::span<const Node> ids = fields.list("requirements");
  for (const Node& member : ids) {
    const auto index = draft.requirements.resolve(member, draft.diagnostics);
    if (index && seen.insert(*index).second) {
      package.requirements.push_back(*index);
    }
  }
  PhraseBuilder count;
  draft.mention_all(ids, "the count of ", count);
  draft.record({"packages", package.id, "requirements"}, count.with_value(seen.size()));
  if (id) {
    draft.scenario.packages.push_back(std::move(package));
  }
}

void read_packages(const Node& section, Draft& draft) {
  const Node list = entries_of(section, tables::read_package_table, draft);
  for (const Node& node : items_of(list, "package", max_packages, draft.diagnostics)) {
    read_package(node, draft);
  }
  index_unique("package", draft.scenario.packages, draft.diagnostics);
}

void write_packages(ScenarioText& out) {
  const Scenario& scenario = out.scenario;
  out.yaml += scenario.packages.empty() ? "" : "packages:\n";
  for (const Package& package : scenario.packages) {
    out.start_entry(package.id, package.title);
    out.yaml +=
        package.requirements.empty() ? "" : ", requirements: " + out.id_list(package.requirements);
    out.number(", bonus: ", package.bonus);
    out.effort(package.effort);
    out.yaml += "}\n";
  }
}

}  // namespace

const Section packages_section{"packages", read_packages, write_packages};

}  // namespace relplan

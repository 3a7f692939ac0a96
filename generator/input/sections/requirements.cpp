#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "generator/input/draft/entries.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/input/tables/scenario_tables.hpp"
#include "generator/text/format.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

constexpr std::array<std::string_view, 2> fixed_names{"in", "out"};

void read_revenue(const Node& node, Requirement& requirement, Draft& draft) {
  const auto read = [&draft](const Node& amount) {
    return draft.figure(&amount, draft.number(amount, "revenue", any_number)).value();
  };
  requirement.states_revenue = !node.is_null();
  requirement.revenue = node.is_map() ? 0 : read(node);
  requirement.revenue_by_release.clear();
  if (node.is_map() && require_roadmap("a revenue by release", node.where, draft)) {
    requirement.revenue_by_release.resize(draft.scenario.releases.size());
    for (const Node& entry : node.children()) {
      if (const auto release =
              draft.releases.resolve(entry.key, entry.key_where, draft.diagnostics)) {
        requirement.revenue_by_release[*release] = read(entry);
      }
    }
    requirement.revenue = std::ranges::max(requirement.revenue_by_release);
  }
}

/// The first value is the attribute's figure, and a rule may mention any. Of two values that are
/// the same, the first is recorded last and so stays.
void record_attribute(const Node& entry, std::span<const Node> values, std::string_view id,
                      Draft& draft) {
  const Node& first = values.empty() ? entry : values.front();
  draft.figure(&first, parse_number_or_share(first.text).value_or(0));
  std::for_each(values.rbegin(), values.rend(), [&](const Node& value) {
    draft.record({"requirements", id, "values", entry.key, value.text}, draft.mention(value));
  });
}

void read_attributes(const Fields& fields, Requirement& requirement, Draft& draft) {
  for (const Node& entry : fields.map("attributes", "a map such as {theme: Reports, sales: 8}")) {
    std::vector<std::string> values;
    const auto items =
        entry.is_list() ? entry.children() : std::span(&entry, entry.is_null() ? 0 : 1);
    for (const Node& value : items) {
      if (auto text = read_text(value, "an attribute", draft.diagnostics); text && !text->empty()) {
        values.push_back(std::move(*text));
      }
    }
    set_attribute(requirement, entry.key, std::move(values), entry.where, draft);
    if (draft.recorder != nullptr) {
      record_attribute(entry, items, requirement.id, draft);
    }
  }
}

/// Reads the keys that `node` has over `requirement`, which is or will be at `index`.
/// Gives whether the node has an id.
bool read_requirement(const Node& node, RequirementIndex index, Requirement& requirement,
                      Draft& draft) {
  const Fields fields(
      node, "a requirement",
      {"id", "title", "revenue", "effort", "fixed", "requires", "excludes", "together",
       "requires_any", "attributes", "after", "by", "release", "not_before"},
      draft.diagnostics);
  const auto id = fields.required_text("id");
  const bool amends = index < draft.scenario.requirements.size();
  if (!amends) {
    requirement.id = id.value_or("");
    requirement.where = node.where;
  }
  if (node.entry("title") != nullptr) {
    requirement.title = fields.text("title").value_or("");
  }
  if (const Node* revenue = node.entry("revenue")) {
    read_revenue(*revenue, requirement, draft);
  }
  if (const Node* effort = node.entry("effort")) {
    read_effort(*effort, non_negative, {"requirements", requirement.id}, draft, requirement.effort);
  }
  if (const Node* fixed = node.entry("fixed")) {
    const auto choice = fields.choice("fixed", fixed_names);
    requirement.fixed = !choice ? Fixed::no : *choice == 0 ? Fixed::in : Fixed::out;
    requirement.fixed_where = fixed->key_where;
  }

  read_attributes(fields, requirement, draft);
  if (id) {
    read_links(node, fields, index, draft);
    read_promises(node, index, draft);
  }
  return id.has_value();
}

void add_requirement(const Node& node, Draft& draft) {
  std::vector<Requirement>& requirements = draft.scenario.requirements;
  Requirement requirement;
  if (read_requirement(node, requirements.size(), requirement, draft)) {
    requirements.push_back(std::move(requirement));
  }
}

void apply_changes(std::span<const Node> changes, Draft& draft) {
  std::vector<Requirement>& requirements = draft.scenario.requirements;
  // The index views the ids, so they must not move while it is in use.
  requirements.reserve(requirements.size() + changes.size());
  IdIndex rows("requirement", requirements);
  rows.explain_with(draft.left_out, draft.scenario.table_account.get());
  std::set<RequirementIndex> amended;
  for (const Node& change : changes) {
    const Node* id = change.entry("id");
    const auto row = id != nullptr ? rows.find(id->text) : std::nullopt;
    if (row && amended.insert(*row).second) {
      read_requirement(change, *row, requirements[*row], draft);
    } else if (id != nullptr && change.must_exist) {
      draft.diagnostics.error(change.where, rows.unknown(id->text));
    } else {
      add_requirement(change, draft);
    }
  }
}

void read_requirements(const Node& section, Draft& draft) {
  if (is_table(section)) {
    tables::read_requirement_table(section, draft);
    if (const Node* changes = section.find("changes")) {
      apply_changes(items_of(*changes, "change", max_requirements, draft.diagnostics), draft);
    }
  } else {
    const auto items = items_of(section, "requirement", max_requirements, draft.diagnostics);
    draft.scenario.requirements.reserve(items.size());
    for (const Node& node : items) {
      add_requirement(node, draft);
    }
  }
  draft.requirements = index_unique("requirement", draft.scenario.requirements, draft.diagnostics);
  draft.requirements.explain_with(draft.left_out, draft.scenario.table_account.get());
  resolve_links(draft);
  check_promises(draft);
}

void write_revenue(const Requirement& requirement, ScenarioText& out) {
  if (requirement.revenue_by_release.empty()) {
    if (requirement.states_revenue || !out.scenario.value) {
      out.number(", revenue: ", requirement.revenue);
    }
    return;
  }
  for (std::size_t k = 0; k < out.scenario.releases.size(); ++k) {
    out.yaml += (k == 0 ? ", revenue: {" : ", ") + yaml_text(out.scenario.releases[k].id);
    out.number(": ", requirement.revenue_by_release[k]);
  }
  out.yaml += "}";
}

void write_attributes(const Requirement& requirement, ScenarioText& out) {
  std::vector<std::string> entries;
  for (const Attribute& attribute : requirement.attributes) {
    const std::vector<std::string>& values = attribute.values;
    entries.push_back(yaml_text(out.scenario.attribute_names[attribute.name]) + ": " +
                      (values.size() == 1 ? yaml_text(values.front()) : yaml_list(values)));
  }
  std::ranges::sort(entries);
  out.yaml += entries.empty() ? "" : fmt::format(", attributes: {{{}}}", fmt::join(entries, ", "));
}

void write_requirements(ScenarioText& out) {
  const Scenario& scenario = out.scenario;
  std::map<RequirementIndex, std::string> more_keys = link_keys(out);
  for (const Promise& promise : scenario.promises) {
    more_keys[promise.requirement] +=
        fmt::format(", {}: {}", promise_keys.at(static_cast<std::size_t>(promise.kind)),
                    yaml_text(scenario.releases[promise.release].id));
  }
  out.yaml += scenario.requirements.empty() ? "requirements: []\n" : "requirements:\n";
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    const Requirement& requirement = scenario.requirements[j];
    out.start_entry(requirement.id, requirement.title);
    write_revenue(requirement, out);
    out.effort(requirement.effort);
    if (requirement.fixed != Fixed::no) {
      out.yaml += requirement.fixed == Fixed::in ? ", fixed: in" : ", fixed: out";
    }
    if (const auto found = more_keys.find(j); found != more_keys.end()) {
      out.yaml += found->second;
    }
    write_attributes(requirement, out);
    out.yaml += "}\n";
  }
}

}  // namespace

const Section requirements_section{"requirements", read_requirements, write_requirements, true};

}  // namespace relplan

#include <array>
#include <map>
#include <set>
#include <tuple>

#include "generator/input/draft/entries.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/input/tables/scenario_tables.hpp"
#include "generator/text/format.hpp"

namespace relplan {
namespace {

constexpr std::array<std::string_view, 2> fixed_names{"in", "out"};

/// Reads the keys that `node` has over `requirement`, which is or will be at `index`.
/// Gives whether the node has an id.
bool read_requirement(const Node& node, RequirementIndex index, Requirement& requirement,
                      Draft& draft) {
  const Fields fields(
      node, "a requirement",
      {"id", "title", "revenue", "effort", "fixed", "requires", "excludes", "together"},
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
  if (node.entry("revenue") != nullptr) {
    requirement.revenue = fields.number("revenue", any_number).value_or(0);
  }
  if (const Node* effort = fields.find("effort")) {
    read_effort(*effort, non_negative, draft, requirement.effort);
  } else if (node.entry("effort") != nullptr) {
    requirement.effort.clear();
  }
  if (const Node* fixed = node.entry("fixed")) {
    const auto choice = fields.choice("fixed", fixed_names);
    requirement.fixed = !choice ? Fixed::no : *choice == 0 ? Fixed::in : Fixed::out;
    requirement.fixed_where = fixed->key_where;
  }
  for (std::size_t i = 0; i < dependency_keys.size(); ++i) {
    const auto kind = static_cast<Dependency::Kind>(i);
    if (amends && node.entry(dependency_keys[i]) != nullptr) {
      std::erase_if(draft.links,
                    [&](const Link& link) { return link.from == index && link.kind == kind; });
    }
    for (const Node& other : fields.list(dependency_keys[i])) {
      const auto other_id = read_text(other, "a requirement's id", draft.diagnostics);
      if (id && other_id) {
        draft.links.push_back({kind, index, *other_id, other.where});
      }
    }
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
  const IdIndex rows("requirement", requirements);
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

void resolve_links(Draft& draft) {
  using Kind = Dependency::Kind;
  // One order whatever the layout of the input, so that equal scenarios give equal models.
  std::stable_sort(draft.links.begin(), draft.links.end(), [](const Link& left, const Link& right) {
    return std::tie(left.from, left.kind) < std::tie(right.from, right.kind);
  });
  std::set<std::tuple<Kind, RequirementIndex, RequirementIndex>> stated;
  for (const Link& link : draft.links) {
    const auto to = draft.requirements.resolve(link.to, link.where, draft.diagnostics);
    if (to == link.from && link.kind == Kind::excludes) {
      draft.diagnostics.error(
          link.where, in_quotes(link.to) + " excludes itself; to leave it out, use 'fixed: out'");
    }
    if (!to || *to == link.from) {
      continue;
    }
    const bool reversed = link.kind != Kind::needs && *to < link.from;
    if (stated.emplace(link.kind, reversed ? *to : link.from, reversed ? link.from : *to).second) {
      draft.scenario.dependencies.push_back({link.kind, link.from, *to, link.where});
    }
  }
  draft.links = {};
}

void read_requirements(const Node& section, Draft& draft) {
  if (is_table(section)) {
    read_requirement_table(section, draft);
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
  resolve_links(draft);
}

void write_requirements(ScenarioText& out) {
  const Scenario& scenario = out.scenario;
  std::map<RequirementIndex, std::array<std::vector<RequirementIndex>, 3>> links;
  for (const Dependency& dependency : scenario.dependencies) {
    links[dependency.from][static_cast<std::size_t>(dependency.kind)].push_back(dependency.to);
  }
  out.yaml += scenario.requirements.empty() ? "requirements: []\n" : "requirements:\n";
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    const Requirement& requirement = scenario.requirements[j];
    out.start_entry(requirement.id, requirement.title);
    out.number(", revenue: ", requirement.revenue);
    out.effort(requirement.effort);
    if (requirement.fixed != Fixed::no) {
      out.yaml += requirement.fixed == Fixed::in ? ", fixed: in" : ", fixed: out";
    }
    if (const auto found = links.find(j); found != links.end()) {
      for (std::size_t kind = 0; kind < dependency_keys.size(); ++kind) {
        out.ids(dependency_keys[kind], found->second[kind]);
      }
    }
    out.yaml += "}\n";
  }
}

}  // namespace

const Section requirements_section{"requirements", read_requirements, write_requirements, true};

}  // namespace relplan

#include <algorithm>
#include <set>
#include <tuple>

#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

void read_any_links(const Node& list, RequirementIndex index, Draft& draft) {
  const auto add = [&](const Node& options) {
    const auto ids = options.items();
    if (ids.empty()) {
      draft.diagnostics.error(options.where, "a list in 'requires_any' needs at least one id");
    }
    draft.any_links.push_back({index, {ids.begin(), ids.end()}, options.where});
  };
  const auto items = list.children();
  const auto lists = static_cast<std::size_t>(std::ranges::count_if(items, &Node::is_list));
  if (list.is_map() || (lists > 0 && lists < items.size())) {
    draft.diagnostics.error(
        list.where,
        "'requires_any' must be a list of ids, such as [lite, full], or a list of such lists");
  } else if (lists > 0) {
    std::ranges::for_each(items, add);
  } else if (list.is_scalar() || !items.empty()) {
    add(list);
  }
}

void resolve_any_links(Draft& draft) {
  std::ranges::stable_sort(draft.any_links, {}, &AnyLink::from);
  for (const AnyLink& link : draft.any_links) {
    AnyOf condition{link.from, {}, link.where};
    for (const Node& id : link.options) {
      const auto option = draft.requirements.resolve(id, draft.diagnostics);
      if (option && std::ranges::count(condition.options, *option) == 0) {
        condition.options.push_back(*option);
      }
    }
    // A requirement that is among its own options always meets the condition.
    if (std::ranges::count(condition.options, link.from) == 0) {
      draft.scenario.requires_any.push_back(std::move(condition));
    }
  }
  draft.any_links = {};
}

void resolve_pairs(Draft& draft) {
  using Kind = Dependency::Kind;
  // One order whatever the layout of the input, so that equal scenarios give equal models.
  std::ranges::stable_sort(draft.links, {},
                           [](const Link& link) { return std::pair(link.from, link.kind); });
  std::set<std::tuple<Kind, RequirementIndex, RequirementIndex>> stated;
  for (const Link& link : draft.links) {
    const auto to = draft.requirements.resolve(link.to, link.where, draft.diagnostics);
    if (to == link.from && link.kind == Kind::excludes) {
      draft.diagnostics.error(
          link.where, in_quotes(link.to) + " excludes itself; to leave it out, use 'fixed: out'");
    }
    if (to == link.from && link.kind == Kind::after) {
      draft.diagnostics.error(link.where, in_quotes(link.to) + " cannot come after itself");
    }
    if (!to || *to == link.from) {
      continue;
    }
    const bool reversed =
        (link.kind == Kind::excludes || link.kind == Kind::together) && *to < link.from;
    if (stated.emplace(link.kind, reversed ? *to : link.from, reversed ? link.from : *to).second) {
      draft.scenario.dependencies.push_back({link.kind, link.from, *to, link.where});
    }
  }
  draft.links = {};
}

}  // namespace

void read_links(const Node& node, const Fields& fields, RequirementIndex index, Draft& draft) {
  const bool amends = index < draft.scenario.requirements.size();
  for (std::size_t i = 0; i < dependency_keys.size(); ++i) {
    const auto kind = static_cast<Dependency::Kind>(i);
    if (amends && node.entry(dependency_keys[i]) != nullptr) {
      std::erase_if(draft.links,
                    [&](const Link& link) { return link.from == index && link.kind == kind; });
    }
    for (const Node& other : fields.list(dependency_keys[i])) {
      if (const auto other_id = read_text(other, "a requirement's id", draft.diagnostics)) {
        draft.links.push_back({kind, index, *other_id, other.where});
      }
    }
  }
  if (const Node* list = node.entry("requires_any")) {
    if (amends) {
      std::erase_if(draft.any_links, [&](const AnyLink& link) { return link.from == index; });
    }
    read_any_links(*list, index, draft);
  }
}

void resolve_links(Draft& draft) {
  for (const Link& link : draft.links) {
    if (link.kind == Dependency::Kind::after) {
      require_roadmap("'after'", link.where, draft);
    }
  }
  resolve_pairs(draft);
  resolve_any_links(draft);
}

std::map<RequirementIndex, std::string> link_keys(const ScenarioText& out) {
  std::map<std::pair<RequirementIndex, Dependency::Kind>, std::vector<RequirementIndex>> lists;
  for (const Dependency& dependency : out.scenario.dependencies) {
    lists[{dependency.from, dependency.kind}].push_back(dependency.to);
  }
  std::map<RequirementIndex, std::string> keys;
  for (const auto& [key, others] : lists) {
    keys[key.first] += fmt::format(
        ", {}: {}", dependency_keys.at(static_cast<std::size_t>(key.second)), out.id_list(others));
  }
  std::map<RequirementIndex, std::string> conditions;
  for (const AnyOf& condition : out.scenario.requires_any) {
    conditions[condition.from] += ", " + out.id_list(condition.options);
  }
  for (const auto& [from, options] : conditions) {
    keys[from] += ", requires_any: [" + options.substr(2) + "]";
  }
  return keys;
}

}  // namespace relplan

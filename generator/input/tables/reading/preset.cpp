#include "generator/input/tables/reading/preset.hpp"

#include <algorithm>

namespace relplan::tables {
namespace {

/// Cloud and Data Center. A link is written on both of its issues, a column for each link.
Preset jira_preset() {
  return {
      .name = "jira",
      .product = "Jira",
      .signature = {"Issue key", "Summary", "Issue id"},
      .columns = {{"id", {"Issue key", "Work item key", "Key"}},
                  {"title", {"Summary"}},
                  {"revenue", {"Business Value", "Value"}},
                  {"team", {"Team Name", "Team"}},
                  {"effort", {"Original estimate", "Story Points", "Story point estimate"}},
                  {"requires", {"Inward issue link (Blocks)"}},
                  {"required_by", {"Outward issue link (Blocks)"}},
                  {"parent", {"Parent", "Parent id", "Parent key", "Epic Link"}},
                  {"internal_id", {"Issue id", "Work item id"}}},
      .in_seconds = {"Original estimate", "Remaining Estimate", "Σ Original Estimate",
                     "Σ Remaining Estimate"},
      .done = {{"Status", {"Done", "Closed", "Resolved"}},
               {"Status Category", {"Done"}},
               {"Resolved", {"*"}}},
      .exclude = {{"Issue Type", {"Epic", "Initiative"}}, {"Work type", {"Epic", "Initiative"}}},
  };
}

/// A tree query spreads titles over a column for each level. Links are not exported.
Preset azure_devops_preset() {
  return {
      .name = "azure-devops",
      .product = "Azure DevOps",
      .signature = {"ID", "Work Item Type"},
      .columns = {{"id", {"ID"}},
                  {"title", {"Title", "Title 1", "Title 2", "Title 3", "Title 4", "Title 5"}},
                  {"revenue", {"Business Value"}},
                  {"team", {"Area Path"}},
                  {"effort", {"Effort", "Story Points", "Size"}},
                  {"parent", {"Parent"}}},
      .in_hours = {"Original Estimate", "Remaining Work"},
      .done = {{"State", {"Done", "Closed", "Resolved", "Completed", "Removed"}}},
      .exclude = {{"Work Item Type", {"Epic", "Feature"}}},
  };
}

/// `IID`, the number that users see, was `Issue ID` before 18.4. Links are not exported.
Preset gitlab_preset() {
  return {
      .name = "gitlab",
      .product = "GitLab",
      .signature = {"Title", "Author Username", "Time Estimate"},
      .columns = {{"id", {"IID", "Issue ID"}},
                  {"title", {"Title"}},
                  {"effort", {"Time Estimate", "Weight"}},
                  {"parent", {"Parent ID"}},
                  {"internal_id", {"ID"}}},
      .in_seconds = {"Time Estimate"},
      .done = {{"State", {"Closed"}}},
      .exclude = {{"Type", {"Epic"}}},
      .zero_is_unestimated = true,
  };
}

Preset linear_preset() {
  return {
      .name = "linear",
      .product = "Linear",
      .signature = {"ID", "Estimate", "Cycle Number"},
      .columns = {{"id", {"ID"}},
                  {"title", {"Title"}},
                  {"team", {"Team"}},
                  {"effort", {"Estimate"}},
                  {"requires", {"Blocked by"}},
                  {"parent", {"Parent issue"}}},
      .done = {{"Status", {"Done", "Canceled", "Duplicate"}},
               {"Completed", {"*"}},
               {"Canceled", {"*"}}},
  };
}

}  // namespace

std::span<const std::string_view> Preset::headers_of(std::string_view role) const {
  for (const Headers& headers : columns) {
    if (headers.role == role) {
      return headers.names;
    }
  }
  return {};
}

const std::vector<Preset>& presets() {
  static const std::vector<Preset> all{jira_preset(), azure_devops_preset(), gitlab_preset(),
                                       linear_preset()};
  return all;
}

const Preset& common_headers() {
  static const Preset common{
      .columns = {
          {"id", {"id", "issue key", "key", "iid", "issue id", "requirement id", "ticket", "ref"}},
          {"title",
           {"title", "summary", "name", "feature", "requirement", "topic", "titel", "titre"}},
          {"revenue",
           {"revenue", "revenues", "business value", "value", "benefit", "profit", "umsatz",
            "nutzen", "wert", "valeur"}},
          {"team", {"team", "squad", "équipe"}},
          {"effort",
           {"effort", "estimate", "story points", "points", "days", "person-days", "hours", "size",
            "t-shirt size", "aufwand", "cost"}},
          {"fixed", {"fixed"}},
          {"requires", {"requires", "depends on", "blocked by", "dependencies", "predecessors"}},
          {"required_by", {"required by", "blocks"}},
          {"excludes", {"excludes"}},
          {"together", {"together"}},
          {"status", {"status", "state"}},
      }};
  return common;
}

const Preset* recognise_preset(const Header& header) {
  for (const Preset& preset : presets()) {
    if (std::none_of(preset.signature.begin(), preset.signature.end(),
                     [&](std::string_view name) { return header.find(name).empty(); })) {
      return &preset;
    }
  }
  return nullptr;
}

}  // namespace relplan::tables

#include <fmt/format.h>

#include <algorithm>

#include "generator/input/starter/proposal.hpp"
#include "generator/input/starter/roadmap_text.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

/// So that "1.9" comes before "1.10".
std::string version_order(std::string_view name) {
  constexpr std::size_t width = 9;
  std::string key;
  while (!name.empty()) {
    const std::size_t digits = std::min(name.find_first_not_of("0123456789"), name.size());
    key.append(digits == 0 ? 0 : width - std::min(digits, width), '0')
        .append(name.substr(0, std::max<std::size_t>(digits, 1)));
    name.remove_prefix(std::max<std::size_t>(digits, 1));
  }
  return key;
}

}  // namespace

void propose_releases(const Survey& survey, const std::string& path, std::size_t releases,
                      Proposal& proposal) {
  constexpr std::size_t most_versions = 100;
  const Candidates columns = survey.candidates("release", Evidence::name);
  if (columns.empty() || columns[0]->values.size() > most_versions) {
    return;
  }
  const std::string& name = columns[0]->name;
  std::vector<ValueCount> versions = columns[0]->values;
  std::ranges::sort(versions, {},
                    [](const ValueCount& value) { return version_order(value.text); });
  if (survey.column_of("row_ids") == nullptr) {
    proposal.evidence.push_back(fmt::format(
        "{} holds a plan of your own, which is not taken as binding. To have a version judged "
        "whose rows are all planned here, run: relplan evaluate SCENARIO {} --column {} --where {}",
        in_quotes(name), in_quotes(path), in_quotes(survey.column_of("id")->own_name),
        in_quotes(name + "=" + versions[0].text)));
  }
  if (releases == 0) {
    return;
  }
  proposal.ask(
      "release", "[]",
      fmt::format(
          "whether each row must ship in the release under {}; if so, name that column here",
          in_quotes(name)));
  proposal.labels.push_back(
      {"release:",
       fmt::format("the release for each {}, once that column is read", in_quotes(name))});
  for (std::size_t position = 0; position < versions.size(); ++position) {
    proposal.labels.push_back(
        {fmt::format("  {}: {}", yaml_text(versions[position].text),
                     position < releases ? starter_release_id(position) : std::string(no_figure)),
         counted(versions[position].count, "row")});
  }
}

}  // namespace relplan::tables

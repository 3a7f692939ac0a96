#include "generator/input/starter/roadmap_text.hpp"

#include <algorithm>

#include "generator/diagnostics/refusal.hpp"
#include "generator/text/format.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

/// The year, if there is one, and then the name with its numbers padded.
std::string version_order(std::string_view name) {
  constexpr std::size_t width = 9;
  if (name.find_first_of("0123456789") == std::string_view::npos) {
    return "~";
  }
  std::string year = "0000";
  std::string key;
  while (!name.empty()) {
    const std::size_t digits = std::min(name.find_first_not_of("0123456789"), name.size());
    if (digits == 4 && name.starts_with("20")) {
      year = name.substr(0, digits);
    }
    key.append(digits == 0 ? 0 : width - std::min(digits, width), '0')
        .append(name.substr(0, std::max<std::size_t>(digits, 1)));
    name.remove_prefix(std::max<std::size_t>(digits, 1));
  }
  return year + folded(key);
}

}  // namespace

void sort_as_releases(std::vector<ValueCount>& versions) {
  std::ranges::stable_sort(versions, {},
                           [](const ValueCount& value) { return version_order(value.text); });
}

std::vector<std::string> starter_release_ids(std::size_t count,
                                             const std::vector<ValueCount>& versions) {
  std::vector<std::string> ids;
  for (std::size_t i = 0; i < std::min(count, versions.size()); ++i) {
    ids.push_back(versions[i].text);
  }
  for (std::size_t number = ids.size() + 1; ids.size() < count; ++number) {
    if (std::ranges::count(ids, fmt::format("r{}", number), folded) == 0) {
      ids.push_back(fmt::format("R{}", number));
    }
  }
  return ids;
}

std::string starter_releases(const std::vector<std::string>& ids) {
  std::string yaml =
      "# A weight says what revenue is worth in that release: 0.9 means that shipping one release\n"
      "# later loses a tenth. Promise a requirement with by, release or not_before, and an id.\n"
      "releases:                           # TODO: the working days and the weight of each "
      "release\n";
  Decimal weight = 1;
  for (const std::string& id : ids) {
    yaml += fmt::format("  - {{id: {}, days: 40, weight: {}}}\n", yaml_text(id), weight);
    weight = (weight * 9).divided_by(10, weight * 10 > 1 ? 2 : 4, Rounding::down);
  }
  return yaml;
}

std::string with_releases(std::string starter, std::size_t count) {
  const std::size_t begin = ("\n" + starter).find("\nperiod: {");
  refuse_if(begin == std::string::npos,
            "--releases replaces the line 'period: {...}', which starter.yaml lacks");
  const std::size_t end = starter.find('\n', begin);
  return starter.replace(begin, end == std::string::npos ? end : end + 1 - begin,
                         starter_releases(starter_release_ids(count)));
}

}  // namespace relplan::tables

#include "generator/input/starter/roadmap_text.hpp"

#include "generator/diagnostics/refusal.hpp"
#include "generator/text/format.hpp"

namespace relplan::tables {

std::string starter_release_id(std::size_t position) { return fmt::format("R{}", position + 1); }

std::string starter_releases(std::size_t count) {
  std::string yaml =
      "# A weight says what revenue is worth in that release: 0.9 means that shipping one release\n"
      "# later loses a tenth. Promise a requirement with by, release or not_before: R1.\n"
      "releases:                           # TODO: the working days and the weight of each "
      "release\n";
  Decimal weight = 1;
  for (std::size_t position = 0; position < count; ++position) {
    yaml +=
        fmt::format("  - {{id: {}, days: 40, weight: {}}}\n", starter_release_id(position), weight);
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
                         starter_releases(count));
}

}  // namespace relplan::tables

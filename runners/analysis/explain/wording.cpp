#include "runners/analysis/explain/wording.hpp"

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {

std::string listed_briefly(const std::vector<std::string>& items, std::size_t most) {
  if (items.size() <= most) {
    return listed(std::vector<std::string_view>(items.begin(), items.end()));
  }
  const std::string rest = fmt::format("{} more", items.size() - most + 1);
  std::vector<std::string_view> shown(items.begin(), items.begin() + most - 1);
  shown.emplace_back(rest);
  return listed(shown);
}

}  // namespace relplan

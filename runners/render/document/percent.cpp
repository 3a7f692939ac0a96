#include <fmt/format.h>

#include <cmath>

#include "runners/render/document/document.hpp"

namespace relplan {

std::string percent(double share) {
  if (!std::isfinite(share)) {
    return "n/a";
  }
  const double tenths = std::round(share * 1000);
  if (tenths == 0) {
    if (share == 0) {
      return "0%";
    }
    return share > 0 ? "<0.1%" : ">-0.1%";
  }
  if (tenths == 1000 && share != 1) {
    return share < 1 ? ">99.9%" : ">100%";
  }
  return fmt::format("{:.{}f}%", tenths / 10, std::fmod(tenths, 10) == 0 ? 0 : 1);
}

}  // namespace relplan

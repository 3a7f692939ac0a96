#include "runners/plan/plan.hpp"

#include <algorithm>
#include <functional>

namespace relplan {

Resources Plan::total() const {
  Resources sum = releases.front();
  for (auto release = releases.begin() + 1; release != releases.end(); ++release) {
    for (const Transfer& transfer : release->transfers) {
      const auto known = std::ranges::find_if(sum.transfers, [&](const Transfer& other) {
        return other.from == transfer.from && other.to == transfer.to;
      });
      if (known != sum.transfers.end()) {
        known->days += transfer.days;
      } else {
        sum.transfers.push_back(transfer);
      }
    }
    std::ranges::transform(sum.hired, release->hired, sum.hired.begin(), std::plus<>());
    sum.extra_days += release->extra_days;
  }
  return sum;
}

}  // namespace relplan

#pragma once

#include <string>
#include <vector>

#include "generator/scenario/effort.hpp"

namespace relplan {

struct Package {
  std::string id;
  std::string title;
  std::vector<RequirementIndex> requirements;  ///< At least one, none twice.
  Decimal bonus;
  std::vector<Effort> effort;  ///< May be negative.
  Location where;
};

}  // namespace relplan

#pragma once

#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "generator/files/input_log.hpp"

namespace relplan {

/// The layered document, which `recorded_figures` reads again.
struct ScenarioDocument;

/// What a scenario was made from. It is no part of the content, and so of no fingerprint.
struct Origin {
  std::vector<HashedFile> files{};      ///< The scenario's own file first, if it has one.
  std::vector<std::string> settings{};  ///< `KEY=VALUE`, in order.
  std::vector<std::pair<std::string, std::string>> axes{};  ///< A grid cell's keys and values.
  std::map<std::string, std::vector<std::string>> flags{};
  std::shared_ptr<const ScenarioDocument> document{};
};

}  // namespace relplan

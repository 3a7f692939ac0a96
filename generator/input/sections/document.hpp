#pragma once

#include <memory>
#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

#include "generator/files/input_log.hpp"
#include "generator/files/templates.hpp"
#include "generator/yaml/node.hpp"

namespace relplan {

class FigureRecord;

/// All that it takes to read a scenario again. Every copy of the scenario shares it.
struct ScenarioDocument {
  Node root;
  Templates templates;
  std::vector<HashedFile> files;  ///< Those that `root` names.
  /// By id, why a row of the backlog is not planned.
  std::unordered_map<std::string, std::string> left_out;

  // Filled by the first call of `recorded_figures`.
  mutable std::once_flag recorded;
  mutable std::shared_ptr<const FigureRecord> figures;
};

}  // namespace relplan

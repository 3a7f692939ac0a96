#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "generator/files/input_log.hpp"
#include "generator/files/templates.hpp"
#include "generator/yaml/node.hpp"

namespace relplan {

class ScenarioSources;

/// All that it takes to read a scenario again. Every copy of the scenario shares it.
struct ScenarioDocument {
  Node root;
  Templates templates;
  std::vector<HashedFile> files;  ///< Those that `root` names.

  // Filled by the first call of `sources_of`.
  mutable std::once_flag traced;
  mutable std::shared_ptr<const ScenarioSources> sources;
};

}  // namespace relplan

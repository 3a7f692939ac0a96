#pragma once

#include <filesystem>
#include <vector>

namespace relplan {

/// The files that keep a run out of its folders, gathered so that one refusal names them all.
struct FolderObstacles {
  std::vector<std::filesystem::path> inputs{};  ///< The run reads them.
  std::vector<std::filesystem::path> users{};   ///< Not relplan's, or edited since.

  void add(const FolderObstacles& more);
  /// Throws `Error` (bad input), with the way on, if there is any.
  void refuse() const;
};

}  // namespace relplan

#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "generator/files/templates.hpp"
#include "generator/grid/grid.hpp"
#include "generator/scenario/scenario.hpp"

namespace relplan {

struct GridInput {
  std::filesystem::path file;
  std::vector<std::string> settings{};  ///< `--set`
  std::vector<std::string> axes{};      ///< `--axis`
};

/// A cell's scenario, and the choices of its axes that are not scenario keys.
struct CellScenario {
  Scenario scenario;
  std::optional<ExtensionSet> extensions{};
  std::optional<Form> form{};
  std::vector<std::string> solver_options{};
};

/// A scenario file with its grid. Makes each cell's scenario when asked, and keeps none.
class GridScenarios {
 public:
  /// Throws `InputError` for a fault in the grid. Those of single cells show in `resolve`.
  explicit GridScenarios(const GridInput& input, Templates templates = {});

  const Grid& grid() const { return grid_; }
  /// The scenario's name, or else its file's.
  const std::string& title() const { return title_; }
  /// Reads tables afresh. Thread-safe. Throws `InputError`.
  CellScenario resolve(CellIndex cell) const;

 private:
  Templates templates_;
  Grid grid_;
  std::string title_;
  std::vector<std::string> settings_;
  struct Layered {
    Node document;  ///< With `--set` applied.
    std::vector<HashedFile> files;
  };
  /// By the path that an `extends` axis gives; "" for none.
  std::map<std::string, Layered> documents_;
};

}  // namespace relplan

#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "generator/derivation/traced.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// Gathers the named figures that derivations mention, so that each is spelled out once.
class DerivedFigures {
 public:
  /// `figure.text()`; what that mentions joins the list.
  std::string text_of(const Traced& figure);
  /// Sets `sources` and, unless the figure `is_plain`, `derivation`, each after `prefix`.
  /// A source has `key`, `file` and `line`.
  void describe(Json& json, const Traced& figure, const std::string& prefix = {});

  bool empty() const { return figures_.empty(); }
  /// "capacity of api: 120 = ..."
  Bullets bullets() const;
  /// Objects with `name`, `value` and `derivation`.
  Json json() const;

 private:
  void gather(const Traced& figure);

  std::vector<Traced> figures_;  ///< Each after those that it mentions.
  std::set<std::string_view> names_;
};

}  // namespace relplan

#pragma once

#include <string>
#include <unordered_map>

#include "generator/derivation/traced.hpp"

namespace relplan {

/// The parts of a dotted key, such as {"hiring.offers", team.id, "efficiency"}. An empty part, like
/// the id of a period, is left out. Keys hold ids, so they stay right when an analysis adds or
/// removes entries.
using FigureKey = TextPieces;

std::string dotted(FigureKey key);

/// The derivations that the readers recorded for one scenario, by key.
class FigureRecord {
 public:
  /// In place of any earlier one.
  void set(FigureKey key, Traced figure) { figures_[dotted(key)] = std::move(figure); }
  /// A constant 0 if there is none.
  Traced at(FigureKey key) const;
  /// The derivation of `value`, which is unknown if the recorded figure has another value. Without
  /// a record, a term of 0 or a factor of 1 is a constant: the key was left at its default.
  Traced derivation_of(Decimal value, FigureKey key) const;

 private:
  std::unordered_map<std::string, Traced> figures_;
};

}  // namespace relplan

#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "generator/derivation/figure_record.hpp"
#include "generator/yaml/node.hpp"

namespace relplan {

/// The cells behind the figures of tables.
struct TableTrace {
  /// By key and row. A requirement's are under row 0, since no node stands for them.
  std::map<std::pair<std::string, std::uint32_t>, Traced> figures;
  /// By key: what the parts of a requirement add to its own figure.
  std::map<std::string, std::vector<Traced>> parts;
  std::set<const Source*> tables;

  /// The first one stays: the rows of an entry must agree.
  void add(const std::string& key, const Traced& figure, std::uint32_t row = 0) {
    figures.try_emplace({key, row}, figure);
  }
  const Traced* find(const std::string& key, std::uint32_t row = 0) const {
    const auto found = figures.find({key, row});
    return found != figures.end() ? &found->second : nullptr;
  }
};

/// What a reading keeps when it is asked for derivations. The readers reach it through `Draft`.
class Recorder {
 public:
  /// A copy in which each node is stamped with its dotted key. A node keeps its stamp when it is
  /// laid over another, so a reader cites whichever layer won without knowing of layers.
  Node stamped(const Node& node, const std::string& key);
  const std::string& key_of(const Node& node) const { return keys_[node.stamp]; }
  /// `value` as that node, or the table's cell behind it, states it.
  Traced cite(const Node& node, Decimal value) const;

  FigureRecord figures;
  TableTrace tables;

 private:
  std::vector<std::string> keys_{""};
};

}  // namespace relplan

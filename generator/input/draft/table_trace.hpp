#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "generator/derivation/traced.hpp"

namespace relplan {

/// The cells behind the figures of tables. Only a reading for generator/sources keeps one.
struct TableTrace {
  /// By key and row. A requirement's are under row 0, since no node stands for them.
  std::map<std::pair<std::string, std::uint32_t>, Traced> figures;
  /// By key: what the parts of a requirement add to its own figure.
  std::map<std::string, std::vector<Traced>> parts;
  /// By section: the list that its table and the changes to it stand for.
  std::map<std::string, Node> lists;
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

}  // namespace relplan

#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "generator/input/tables/reading/mentions.hpp"
#include "generator/input/tables/sheet/header.hpp"
#include "generator/text/matcher.hpp"
#include "generator/yaml/node.hpp"

namespace relplan::tables {

class TableFile;

/// What the words under one role stand for. It remembers what they matched, to report on the rest.
class Labels {
 public:
  /// `stated` must outlive this.
  Labels(std::string role, const std::map<std::string, Node>& stated);

  /// Call it for all the role's columns before reading any.
  void apply_to(const Columns& columns, const TableFile& table);

  // Each gives nullptr if there is no such label.

  /// The label that all of `text` is.
  const Node* find_whole(std::string_view text);
  /// The label that `cell` is, or else the first that it lists.
  const Node* find(std::string_view cell);
  /// The label `*`, which is for any other word.
  const Node* other() const { return other_; }
  /// The same, noting that `cell` is read by it.
  const Node* other_for(std::string_view cell);

  /// Once all rows are read: warns of labels that no row has, and notes what `*` took.
  void report(TableFile& table);

 private:
  Mentions unmatched(const TableFile& table);

  std::string role_;
  std::vector<const Node*> labels_;
  std::vector<bool> matched_;
  Matcher matcher_;  ///< Gives positions in `labels_`.
  const Node* other_ = nullptr;
  Columns columns_;
  std::set<std::string, std::less<>> other_cells_;
};

}  // namespace relplan::tables

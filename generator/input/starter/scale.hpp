#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "generator/input/starter/proposal.hpp"

namespace relplan::tables {

/// A word of a scale, with the figure that stands in for it.
struct ScaleStep {
  ValueCount value;
  std::optional<Decimal> figure;  ///< Nothing if it stands for none, as "TBD" does.
  bool known = true;
};
using Scale = std::vector<ScaleStep>;

/// Words in their true order, the largest figure first. An unknown word gets one from the middle.
/// `names` are the words for the column itself, which a label may repeat: "priority::high".
/// A number in a label is a rank, as in "P2-High", or else the figure itself.
Scale scale_of_words(const std::vector<ValueCount>& values, const Phrases& figures,
                     const std::vector<const Phrases*>& names, bool codes_are_ranks);
/// Numbers as ranks, of which the least gets the largest figure.
Scale scale_of_ranks(const std::vector<ValueCount>& values);
/// The words in a column of numbers, each for no figure.
Scale scale_of_gaps(const std::vector<ValueCount>& values);

/// The first column of tags with labels that give one of `names` ("priority::high", "size: M",
/// "P1"), and their scale; nullptr if there is none.
std::pair<const ColumnProfile*, Scale> scale_of_tags(const Survey& survey, const Phrases& figures,
                                                     const std::vector<const Phrases*>& names,
                                                     bool with_codes);

/// Writes `labels.<role>` under a TODO, and lists the counts in the evidence.
void propose_scale(const std::string& role, const ColumnProfile& column, const Scale& scale,
                   const std::string& question, Proposal& proposal);

}  // namespace relplan::tables
